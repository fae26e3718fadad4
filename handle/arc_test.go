package handle_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

// bareArcs has the arc method do all the work.
func bareArcs(t *testing.T, p *model.Problem, settings ...string) *handle.Handle {
	t.Helper()
	return loaded(t, p, append([]string{"Solver = arc", "Presolve = No", "Crossover = No"}, settings...)...)
}

// lpbMatrices returns the matrix of LPB's examples from each storage form, in both bases.
func lpbMatrices(t *testing.T) (all []model.Matrix) {
	for base := range 2 {
		from := func(indices ...int) []int {
			for k := range indices {
				indices[k] += base
			}
			return indices
		}
		for _, form := range []struct {
			model.Storage
			values []float64
		}{
			{model.Storage{Scheme: "dense"}, []float64{2, 1, 0, 0, 1, 1}},
			{model.Storage{Scheme: "DENSE_BY_COLUMNS"}, []float64{2, 0, 1, 1, 0, 1}},
			{model.Storage{Scheme: "coordinate", Row: from(1, 0, 1, 0), Col: from(2, 1, 1, 0)}, []float64{1, 1, 1, 2}},
			{model.Storage{Scheme: "sparse_by_rows", Start: from(0, 2, 4), Col: from(0, 1, 1, 2)}, []float64{2, 1, 1, 1}},
			{model.Storage{Scheme: "sparse_by_columns", Start: from(0, 1, 3, 4), Row: from(0, 1, 0, 1)}, []float64{2, 1, 1, 1}},
		} {
			form.Rows, form.Cols, form.OneBased = 2, 3, base == 1
			a, err := form.Matrix(form.values)
			must(t, err)
			all = append(all, a)
		}
	}
	return all
}

func lpbProblem(a model.Matrix) *model.Problem {
	return &model.Problem{
		Cost: []float64{0, 2, 0}, Constant: 1, A: a, RowLower: []float64{1, 2}, RowUpper: []float64{2, 2},
		ColLower: []float64{-1, math.Inf(-1), math.Inf(-1)}, ColUpper: []float64{1, math.Inf(1), 2},
	}
}

func TestLPBProblemsInEveryStorageWithEveryArc(t *testing.T) {
	for _, a := range lpbMatrices(t) {
		for k := range 8 {
			settings := []string{fmt.Sprint("Arc Path = ", 1+k/2), "Arc Series = " + []string{"Taylor", "Puiseux"}[k%2]}
			p := lpbProblem(a)
			r := solved(t, bareArcs(t, p, settings...))
			wantNear(t, "first", slices.Concat([]float64{r.Objective}, r.X[1:], r.Y, r.Z), []float64{1, 0, 2, 0, 2, 0, 0, -2})
			wantSame(t, *r.Active, handle.ActiveBounds{Variables: []int8{0, 0, 1}, Rows: []int8{0, -1}})
			if r.Method != "arc" || r.Iterations == 0 || r.X[0] < 0.5 || r.X[0] > 1 {
				t.Errorf("%s found %v in %d iterations", r.Method, r.X, r.Iterations)
			}
			p.Cost[0], p.ColLower[1] = 1, 3
			r = solved(t, bareArcs(t, p, settings...))
			wantNear(t, "second", append(r.X, r.Objective), []float64{-1, 3, -1, 6})
		}
	}
}

func TestArcsProveEveryStatus(t *testing.T) {
	check := func(seed uint64, p *model.Problem, status model.Status, optimum float64) {
		for _, settings := range [][]string{
			{"Solver = arc"},
			{"Solver = arc", "Presolve = No", "Crossover = No", fmt.Sprint("Arc Path = ", 1+seed/4%4), fmt.Sprint("Arc Order = ", 1+seed%5)},
		} {
			if err := checkProvedAnswer(p, status, optimum, settings...); err != nil {
				t.Errorf("seed %d, %q: %v", seed, settings, err)
			}
		}
	}
	for seed := range uint64(smallModels() / 6) {
		p := lpgen.Small(rand.New(rand.NewPCG(seed, 1)))
		status, optimum := exact.Solve(p)
		check(seed, p, status, optimum)
	}
	for seed := range uint64(smallModels() / 30) {
		p, status, optimum := planted(seed)
		check(seed, p, status, optimum)
	}
}

func TestArcsSolveAgainOnTheSameAnalysis(t *testing.T) {
	p := staircase()
	h := bareArcs(t, p)
	first := solved(t, h)
	p.A.Value[0], p.Cost[1] = 1.01*p.A.Value[0], 1.01*p.Cost[1]
	must(t, h.Load(p))
	again, fresh := solved(t, h), solved(t, bareArcs(t, p, "Threads = 1"))
	wantSame(t, again.Solution, fresh.Solution)
	must(t, h.SetOptions("Arc Keep Analysis = No"))
	solved(t, h)
	wantSame(t, []bool{first.Interior.Arc.Reanalyzed, again.Interior.Arc.Reanalyzed, solved(t, h).Interior.Arc.Reanalyzed}, []bool{true, false, true})
}

func TestArcsStartFromTheUsersPointAndGoAroundPresolve(t *testing.T) {
	h := production(t)
	must(t, h.SetOptions("Solver = arc", "Arc Primal Margin = 1e-14", "Arc Dual Margin = 1e-14"), h.DisableRows(0),
		h.SetStart([]float64{200, 100}), h.SetDualStart([]float64{9, 0, 0.05}, []float64{0, 0.5}))
	r, log := logged(t, h)
	wantNoText(t, log, "Presolved model")
	wantSame(t, []any{r.Iterations, r.Active.Rows}, []any{0, []int8{0, 0, 1}})
	if must(t, h.SetDualStart(nil, nil)); solved(t, h).Iterations == 0 {
		t.Error("the duals were not taken back")
	}
	wantText(t, h.SetDualStart([]float64{0}, []float64{0, 0}).Error(), "y has length 1")
	wantText(t, h.SetDualStart([]float64{0, 0, 0}, []float64{0, nan}).Error(), "z[1] is NaN")
}

func TestArcIndicatorsCrossoverAndSnapping(t *testing.T) {
	// Three constraints meet at the optimum (1, 1), and the third variable rests on its lower bound.
	p := lpgen.Literal{
		Cost: []float64{-1, -1, 1}, Upper: []float64{1, 1, 5}, Rows: []lpgen.Row{lpgen.AtMost(2, 1, 1), lpgen.AtMost(9, 1, 0, 1)},
	}.Problem()
	marks := func(settings ...string) []int8 {
		active := solved(t, bareArcs(t, p, append(settings, "Arc Pounce = -1")...)).Active
		return slices.Concat(active.Variables, active.Rows)
	}
	for indicator, tolerance := range map[string]string{"Primal": "Primal", "Primal-dual": "Primal Dual", "Tapia": "Tapia"} {
		wantSame(t, marks("Arc Indicator = "+indicator, "Arc Primal Indicator = 1e-6"), []int8{1, 1, -1, 1, 0})
		wantSame(t, marks("Arc Indicator = "+indicator, "Arc "+tolerance+" Indicator = 0")[2], 0)
	}
	vertex := marks("Crossover = Yes")
	slices.Sort(vertex)
	wantSame(t, vertex, []int8{-1, 0, 1, 1, 2})

	if r := solved(t, bareArcs(t, p, "Arc Pounce = -1")); r.X[2] == 0 {
		t.Error("an interior point lies on its bound")
	}
	r := solved(t, bareArcs(t, p, "Arc Pounce = -1", "Arc Snap = Yes"))
	wantSame(t, append(r.X, r.Objective, r.Activity[0]), []float64{1, 1, 0, -2, 2})
	_, log := logged(t, bareArcs(t, lpgen.SevenVariables()), "Arc Snap = Yes", "Arc Indicator = Primal", "Arc Primal Indicator = 1")
	wantText(t, log, "were not moved")

	r, log = logged(t, bareArcs(t, staircase()), "Crossover = Yes", "Time Limit = 100", "Iteration Limit = 0")
	if r.Basis == nil {
		wantText(t, log, "the interior optimum stands")
	}
}

func TestArcLimitsAndWaysOfGivingUp(t *testing.T) {
	for settings, want := range map[string]struct {
		error
		text string
	}{
		"Arc Iteration Limit = 3":                    {handle.ErrIterationLimit, ""},
		"Arc CPU Limit = 0":                          {handle.ErrTimeLimit, "Arc CPU Limit"},
		"Time Limit = 0":                             {handle.ErrTimeLimit, ""},
		"Memory Limit = 1e-6":                        {handle.ErrMemoryLimit, ""},
		"Arc Poor Share = 0;Arc Poor Iterations = 1": {handle.ErrNoProgress, "the merit has stopped falling"},
		"Arc Least Objective = 1e30;Arc Absolute Primal Accuracy = 0.5": {handle.ErrInfeasibleOrUnbounded, "counts as unbounded"},
	} {
		r, err := bareArcs(t, staircase(), strings.Split(settings, ";")...).Solve(t.Context())
		if !errors.Is(err, want.error) || !strings.Contains(err.Error(), want.text) || r.Active != nil || r.Method != "arc" {
			t.Errorf("%s: %v by %s", settings, err, r.Method)
		}
	}
}

func ExampleHandle_Load_storage() {
	storage := model.Storage{Scheme: "sparse_by_rows", Rows: 2, Cols: 3, OneBased: true, Start: []int{1, 3, 5}, Col: []int{1, 2, 2, 3}}
	h := handle.New()
	for _, values := range [][]float64{{2, 1, 1, 1}, {2, 1, 2, 0.5}} {
		a, err := storage.Matrix(values)
		if err := errors.Join(err, h.SetOptions("Solver = arc", "Presolve = No"), h.Load(lpbProblem(a))); err != nil {
			fmt.Println(err)
			return
		}
		r, _ := h.Solve(context.Background())
		fmt.Printf("%v %.4f, analysed: %t\n", r.Status, r.Objective, r.Interior.Arc.Reanalyzed)
	}
	// Output:
	// optimal 1.0000, analysed: true
	// optimal 2.0000, analysed: false
}
