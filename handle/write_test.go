package handle_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
)

func TestWrittenModelReadsBack(t *testing.T) {
	h, back := production(t), handle.New()
	want := solved(t, h)
	for _, name := range []string{"a.mps", "a.LP", "a.mps.gz"} {
		path := filepath.Join(t.TempDir(), name)
		must(t, h.WriteFile(path), back.ReadFile(t.Context(), path))
		wantNear(t, name, solved(t, back).X, want.X)
	}
}

func TestWrittenModelLeavesOutTheDisabledAndKeepsNames(t *testing.T) {
	h := handle.New()
	var file strings.Builder
	must(t, h.AddVariables(3, 0, 1), h.AddRow("", 0, 1, nil), h.AddRow("", 1, 2, handle.Terms{"C1": 1, "C2": 2, "C3": 3}),
		h.DisableVariables(0), h.DisableRows(0), h.WriteModel(&file, ".mps"))
	must(t, h.ReadModel(t.Context(), strings.NewReader(file.String()), "file"))
	p := h.Problem()
	wantSame(t, slices.Concat(p.ColNames, p.RowNames), []string{"C2", "C3", "R2"})
	wantSame(t, p.A.Value, []float64{2, 3})
}

func TestRefusedWriteLeavesNoFile(t *testing.T) {
	h, folder := production(t), t.TempDir()
	wantText(t, fmt.Sprint(h.WriteFile(filepath.Join(folder, "a.txt"))), "a.txt: end the name of the output in .mps")
	wantText(t, fmt.Sprint(h.WriteFile(filepath.Join(folder, "none", "a.lp"))), "a.lp: ")
	wantText(t, fmt.Sprint(h.WriteModel(nil, "a.lp")), "is nil")
	if left, err := os.ReadDir(folder); len(left) > 0 || err != nil {
		t.Error(left, err)
	}
}
