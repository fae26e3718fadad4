package handle_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
)

func TestModelFromAFileCanBeEdited(t *testing.T) {
	h := production(t)
	must(t, h.ReadFile(t.Context(), "../examples/models/bakery.mps"))
	wantNear(t, "profit", solved(t, h).Objective, 975.8730159)

	want := h.Problem()
	must(t, h.AddColumn("pies", 1000, 0, 1, handle.Terms{"flour": 1}), h.AddRow("cap", 0, 50, handle.Terms{"pies": 1, "bread": 1}))
	wantNear(t, "profit with a pie", solved(t, h).Objective, 1975.8730159)
	got := h.Problem()
	wantSame(t, [][]float64{got.Cost[:4], got.ColLower[:4], got.ColUpper[:4], got.RowLower[:5], got.RowUpper[:5]},
		[][]float64{want.Cost, want.ColLower, want.ColUpper, want.RowLower, want.RowUpper})
}

const integerModel = `NAME
ROWS
 N cost
 G need
COLUMNS
 M 'MARKER' 'INTORG'
 x cost 1 need 2
 M 'MARKER' 'INTEND'
 y cost 0
RHS
 rhs need 1
BOUNDS
 UP b x 5000
 UP b y -1
ENDATA
`

func TestOptionsSteerReading(t *testing.T) {
	h := production(t)
	err := h.ReadModel(t.Context(), strings.NewReader(integerModel), "int.mps")
	wantText(t, fmt.Sprint(err), "int.mps:6:", "relax")
	wantSame(t, h.Problem(), production(t).Problem())

	var log strings.Builder
	must(t, h.SetOptions("Relax = Yes", "Infinite Bound Size = 1000"), h.SetOutput(&log),
		h.ReadModel(t.Context(), strings.NewReader(integerModel), "int.mps"))
	wantText(t, log.String(), "Notice:", `"y"`)
	wantSame(t, h.Problem().ColUpper, []float64{math.Inf(1), -1})
	wantNear(t, "x", solved(t, h).Value("x"), 0.5)

	err = h.ReadModel(t.Context(), strings.NewReader(strings.Replace(integerModel, "UP b x", "LO b x", 1)), "int.mps")
	wantText(t, fmt.Sprint(err), `int.mps: variable 0 ("x"): the lower bound 5000 counts as +Inf`)
}

func TestUnreadableModel(t *testing.T) {
	h := handle.New()
	if err := h.ReadFile(t.Context(), "no such file.mps"); !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), "no such file.mps: ") {
		t.Errorf("error %v", err)
	}
	wantText(t, fmt.Sprint(h.ReadModel(t.Context(), nil, "f")), "is nil")
}

func TestEachFileLimitHasOneError(t *testing.T) {
	for _, limit := range []string{"Line", "Name", "Row", "Column", "Nonzero"} {
		h := handle.New()
		must(t, h.SetOptions("File "+limit+" Limit = 1"))
		if err := h.ReadFile(t.Context(), "../examples/models/bakery.mps"); !errors.Is(err, handle.ErrFileLimit) {
			t.Errorf("%s: %v", limit, err)
		}
	}
}

// endless is a file of comments, which cancels a context when it has been read a few times.
type endless struct {
	reads  int
	cancel context.CancelFunc
}

func (e *endless) Read(p []byte) (int, error) {
	if e.reads++; e.reads == 20 {
		e.cancel()
	}
	return copy(p, strings.Repeat("* a comment\n", 100)), nil
}

func TestCancelledReadKeepsTheModel(t *testing.T) {
	h := production(t)
	want := h.Problem()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	file := endless{cancel: cancel}
	if err := h.ReadModel(ctx, &file, "f"); !errors.Is(err, context.Canceled) || file.reads > 21 {
		t.Errorf("error %v after %d reads", err, file.reads)
	}
	wantSame(t, h.Problem(), want)
}
