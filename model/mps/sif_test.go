package mps_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
)

// throughSIF also checks that nothing stands outside the format's six fields.
func throughSIF(t *testing.T, p *model.Problem) (back *model.Problem, notices string) {
	t.Helper()
	var file strings.Builder
	if err := mps.WriteSIF(&file, p, mps.WriteConfig{Notice: func(text string) { notices += text + "\n" }}); err != nil {
		t.Fatal(err)
	}
	const fields = " xx xxxxxxxx  xxxxxxxx  xxxxxxxxxxxx   xxxxxxxx  xxxxxxxxxxxx"
	for line := range strings.Lines(file.String()) {
		for k, c := range strings.TrimSuffix(line, "\n") {
			if line[0] == ' ' && c != ' ' && (k >= len(fields) || fields[k] == ' ') {
				t.Fatalf("column %d of %q is in no field", k+1, line)
			}
		}
	}
	back, err := mps.Read(strings.NewReader(file.String()), "model.sif", mps.Config{})
	if err != nil {
		t.Fatal(err)
	}
	return back, notices
}

func TestSIFKeepsToItsFieldsAndReadsBack(t *testing.T) {
	for seed := range uint64(20) {
		p, _ := lpgen.Optimal(rand.New(rand.NewPCG(seed, 1)), lpgen.Shape{Rows: 8, Cols: 12, FreeCols: 2})
		p.Sense, p.Cost[0], p.Cost[1] = model.Minimize, -math.Pi*1e-120, math.Pi
		back, notices := throughSIF(t, p)
		unnamed := cmpopts.IgnoreFields(model.Problem{}, "Name", "ObjectiveName", "RowNames", "ColNames")
		if diff := cmp.Diff(p, back, unnamed, cmpopts.EquateApprox(1e-4, 0)); diff != "" || !strings.Contains(notices, "is rounded to") {
			t.Fatal(diff, notices)
		}
	}
}

func TestSIFMinimisesAndNumbersLongNames(t *testing.T) {
	p := lpgen.Literal{Cost: []float64{1, 2}}.Problem()
	p.ColNames = []string{"x(1)", "y"}
	if back, _ := throughSIF(t, p); back.ColName(0) != "x_1_" || back.ColName(1) != "y" {
		t.Errorf("the names are %q", back.ColNames)
	}
	p.Sense, p.ColNames[0] = model.Maximize, "much_too_long"
	back, notices := throughSIF(t, p)
	if back.ColName(1) != "C2" || back.Cost[1] != -2 || !strings.Contains(notices, "numbered") || !strings.Contains(notices, "negated") {
		t.Errorf("names %q, costs %v, notices %s", back.ColNames, back.Cost, notices)
	}
}
