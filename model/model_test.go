package model_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dikin-lp/dikin/model"
)

var inf = math.Inf(1)

// production is max 2x + 4.5y + 10 with 1.2x + 3y ≤ 1500, 40x + 80y ≤ 16000, x ≥ 0
// and 0 ≤ y ≤ 100, and its optimum.
func production() (*model.Problem, *model.Solution) {
	p := &model.Problem{
		Sense: model.Maximize, Cost: []float64{2, 4.5}, Constant: 10,
		A: model.Matrix{
			Rows: 2, Cols: 2, Start: []int{0, 2, 4}, Index: []int32{0, 1, 0, 1}, Value: []float64{1.2, 40, 3, 80},
		},
		ColLower: []float64{0, 0}, ColUpper: []float64{inf, 100},
		RowLower: []float64{-inf, -inf}, RowUpper: []float64{1500, 16000},
	}
	return p, &model.Solution{X: []float64{200, 100}, Y: []float64{0, 0.05}, Z: []float64{0, 0.5}}
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-12*(1+math.Abs(want)) }

func TestMatrixProducts(t *testing.T) {
	// [1 0 2; 0 0 3], with an empty column.
	a := model.Matrix{Rows: 2, Cols: 3, Start: []int{0, 1, 1, 3}, Index: []int32{0, 0, 1}, Value: []float64{1, 2, 3}}
	ax, aty := []float64{9, 9}, []float64{9, 9, 9}
	a.MulVec(ax, []float64{1, 10, 100})
	a.MulTransVec(aty, []float64{1, 10})
	if !slices.Equal(ax, []float64{201, 300}) || !slices.Equal(aty, []float64{1, 0, 32}) {
		t.Errorf("Ax = %v and Aᵀy = %v", ax, aty)
	}
	want := model.Matrix{Rows: 3, Cols: 2, Start: []int{0, 2, 3}, Index: []int32{0, 2, 2}, Value: []float64{1, 2, 3}}
	if diff := cmp.Diff(want, a.Transpose()); diff != "" {
		t.Error(diff)
	}
}

func TestTransposeSorts(t *testing.T) {
	a := model.Matrix{Rows: 3, Cols: 1, Start: []int{0, 2}, Index: []int32{2, 0}, Value: []float64{5, 7}}
	byRows := a.Transpose()
	if back := byRows.Transpose(); !slices.Equal(back.Index, []int32{0, 2}) || !slices.Equal(back.Value, []float64{7, 5}) {
		t.Errorf("transposed twice: %+v", back)
	}
}

func TestValidateNamesTheFault(t *testing.T) {
	if p, _ := production(); p.Validate() != nil || new(model.Problem).Validate() != nil {
		t.Fatal("a valid problem was refused")
	}
	for message, spoil := range map[string]func(*model.Problem){
		"-1 rows":                           func(p *model.Problem) { p.A.Rows = -1 },
		"4 indices but 3 values":            func(p *model.Problem) { p.A.Value = p.A.Value[:3] },
		"A.Start has length 2":              func(p *model.Problem) { p.A.Start = p.A.Start[:2] },
		"A.Start runs from 1":               func(p *model.Problem) { p.A.Start[0] = 1 },
		"A.Start falls after column 1":      func(p *model.Problem) { p.A.Start[1] = 9 },
		"Cost has length 0":                 func(p *model.Problem) { p.Cost = nil },
		"RowNames has length 1":             func(p *model.Problem) { p.RowNames = []string{"r"} },
		"sense 7":                           func(p *model.Problem) { p.Sense = 7 },
		"constant is +Inf":                  func(p *model.Problem) { p.Constant = inf },
		`column 1 ("C2"): the cost is NaN`:  func(p *model.Problem) { p.Cost[1] = math.NaN() },
		"row index 2 is outside":            func(p *model.Problem) { p.A.Index[1] = 2 },
		"row 0 appears twice":               func(p *model.Problem) { p.A.Index[1] = 0 },
		"row 0 comes after row 1":           func(p *model.Problem) { p.A.Index[0], p.A.Index[1] = 1, 0 },
		"coefficient in row 1 is -Inf":      func(p *model.Problem) { p.A.Value[3] = -inf },
		"101 is above the upper bound 100":  func(p *model.Problem) { p.ColLower[1] = 101 },
		"the lower bound is +Inf":           func(p *model.Problem) { p.ColLower[0] = inf },
		"the upper bound is -Inf":           func(p *model.Problem) { p.RowUpper[0] = -inf },
		`row 1 ("R2"): the upper bound is `: func(p *model.Problem) { p.RowUpper[1] = math.NaN() },
	} {
		p, _ := production()
		spoil(p)
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("error %v, want one with %q", err, message)
		}
	}
}

func TestResidualsVanishAtAnOptimumInEitherSense(t *testing.T) {
	p, s := production()
	for _, objective := range []float64{860, -860} {
		if r := p.Residuals(s); r.Worst() > 1e-15 || !near(r.PrimalObjective, objective) || !near(r.DualObjective, objective) {
			t.Errorf("%s: %+v", p.Sense, r)
		}
		p.Sense, p.Constant = model.Minimize, -p.Constant
		for _, vector := range [][]float64{p.Cost, s.Y, s.Z} {
			vector[0], vector[1] = -vector[0], -vector[1]
		}
	}
}

func TestResidualsMeasureEachError(t *testing.T) {
	primal := func(r model.Residuals) float64 { return r.Primal }
	dual := func(r model.Residuals) float64 { return r.Dual }
	gap := func(r model.Residuals) float64 { return r.Gap }
	for name, c := range map[string]struct {
		spoil   func(*model.Solution)
		measure func(model.Residuals) float64
		want    float64
	}{
		"bound":                  {func(s *model.Solution) { s.X[0] = -1 }, primal, 1.0 / 2},
		"row":                    {func(s *model.Solution) { s.X[0] = 201 }, primal, 40.0 / 16041},
		"dual equation":          {func(s *model.Solution) { s.Z[1] = 1.5 }, dual, 1 / 9.5},
		"dual of a missing side": {func(s *model.Solution) { s.Y[1], s.Z[0], s.Z[1] = 0, 2, 4.5 }, dual, 2.0 / 3},
		"gap":                    {func(s *model.Solution) { s.X[0] = 100 }, gap, 200.0 / 661},
	} {
		p, s := production()
		c.spoil(s)
		if got := c.measure(p.Residuals(s)); !near(got, c.want) {
			t.Errorf("%s: %g, want %g", name, got, c.want)
		}
	}
}

func TestNoPointWithANonFiniteEntryPasses(t *testing.T) {
	for _, bad := range []float64{math.NaN(), inf, -inf} {
		for k := range 6 {
			p, s := production()
			[][]float64{s.X, s.Y, s.Z}[k/2][k%2] = bad
			if worst := p.Residuals(s).Worst(); worst <= model.Tolerance {
				t.Errorf("%g at entry %d gives %g", bad, k, worst)
			}
		}
	}
}

func TestFarkasError(t *testing.T) {
	p, _ := production()
	if e := p.FarkasError([]float64{0, -1}); !math.IsInf(e, 1) {
		t.Errorf("a feasible model has a proof of infeasibility with error %g", e)
	}
	p.RowLower[0] = 1000 // the second row keeps the first below 600
	if e := p.FarkasError([]float64{1, -0.03}); e > 1e-15 {
		t.Errorf("a proof has error %g", e)
	}
	for _, y := range [][]float64{{0, 0}, {-1, 0.03}, {1, 0}, {math.NaN(), -0.03}, {inf, -0.03}} {
		if e := p.FarkasError(y); e <= model.Tolerance {
			t.Errorf("%v is no proof, but has error %g", y, e)
		}
	}
}

func TestRayError(t *testing.T) {
	p, _ := production()
	if e := p.RayError([]float64{1, 0}); !near(e, 20) {
		t.Errorf("a ray that meets a row at 40 for a gain of 2 has error %g", e)
	}
	p.RowUpper = []float64{inf, inf}
	if e := p.RayError([]float64{1, 0}); e != 0 {
		t.Errorf("a ray has error %g", e)
	}
	for _, d := range [][]float64{{0, 0}, {-1, 0}, {1, 1}, {math.NaN(), 0}, {inf, 0}} {
		if e := p.RayError(d); e <= model.Tolerance {
			t.Errorf("%v is no ray, but has error %g", d, e)
		}
	}
	if p.Sense = model.Minimize; !math.IsInf(p.RayError([]float64{1, 0}), 1) {
		t.Error("a ray that worsens the objective passes")
	}
}

func TestNames(t *testing.T) {
	p := model.Problem{ColNames: []string{"x", ""}}
	got := []string{
		p.ColName(0), p.ColName(1), p.RowName(4), model.Maximize.String(), model.AtUpper.String(),
		model.Optimal.String(), model.MemoryLimit.String(), model.Status(-1).String(),
	}
	if want := []string{"x", "C2", "R5", "maximize", "upper", "optimal", "memory-limit", "unknown"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestProvedStatuses(t *testing.T) {
	proved := []model.Status{model.Optimal, model.Feasible, model.Infeasible, model.Unbounded}
	for s := model.Unsolved; s <= model.MemoryLimit; s++ {
		if s.Proved() != slices.Contains(proved, s) {
			t.Errorf("%s.Proved() is %t", s, s.Proved())
		}
	}
}
