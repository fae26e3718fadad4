package activeset_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/activeset"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

var sevenStart = activeset.Start{X: []float64{-0.01, -0.03, 0, -0.01, -0.1, 0.02, 0.01}}

func dense(p *model.Problem) *activeset.DenseProblem {
	a := mat.NewDense(p.A.Rows, p.A.Cols, nil)
	for j := range p.A.Cols {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			a.Set(int(i), j, values[k])
		}
	}
	return &activeset.DenseProblem{
		Sense: p.Sense, Cost: p.Cost, A: a,
		ColLower: p.ColLower, ColUpper: p.ColUpper, RowLower: p.RowLower, RowUpper: p.RowUpper,
	}
}

// recorded returns the default configuration, with a callback that keeps every report.
func recorded() (activeset.Config, *[]monitor.ActiveSet) {
	var reports []monitor.ActiveSet
	cfg := activeset.DefaultConfig()
	cfg.Report = func(r *monitor.Report) bool {
		details := *r.ActiveSet
		details.States = slices.Clone(details.States)
		reports = append(reports, details)
		return r.Point().X != nil
	}
	return cfg, &reports
}

func TestSevenVariables(t *testing.T) {
	cfg, reports := recorded()
	r, err := new(activeset.Solver).SolveDense(t.Context(), dense(lpgen.SevenVariables()), sevenStart, cfg)
	if err != nil || r.Weak || r.Iterations != 7 || math.Abs(r.Objective-lpgen.SevenVariablesOptimum) > 1e-11 {
		t.Fatalf("%+v, %v", r, err)
	}
	if first := (*reports)[0]; len(*reports) != 8 || first.Violations != 3 || math.Abs(first.Infeasibility-0.1038) > 1e-12 {
		t.Errorf("%d reports, starting with %+v", len(*reports), first)
	}
	if want := []model.WorkingState{1, 1, 2, 2, 0, 0, 0, 3, 0, 0, 0, 0, 1, 1}; !slices.Equal(r.States, want) {
		t.Errorf("states %v, want %v", r.States, want)
	}
	for _, v := range [][2][]float64{
		{r.X, {-0.01, -0.1, 0.03, 0.02, -0.0674853, -0.00228013, -0.000234528}},
		{r.Z, {0.330098, 0.0143844, -0.0909967, -0.0766124, 0, 0, 0}},
		{r.Y, {-1.43111, 0, 0, 0, 0, 1.50098, 1.51661}},
	} {
		if !floats.EqualApprox(v[0], v[1], 5e-6) {
			t.Errorf("got %v, want %v", v[0], v[1])
		}
	}
}

func TestWeakMinima(t *testing.T) {
	free := []float64{-lpgen.Inf, -lpgen.Inf}
	cut := lpgen.AtLeast(1, 1, 1)
	for name, test := range map[string]struct {
		lpgen.Literal
		weak bool
	}{
		"a vertex":           {lpgen.Literal{Cost: []float64{1, 2}, Rows: []lpgen.Row{cut}}, false},
		"an edge":            {lpgen.Literal{Cost: []float64{1, 1}, Rows: []lpgen.Row{cut}}, true},
		"a line":             {lpgen.Literal{Cost: []float64{1, 1}, Lower: free, Rows: []lpgen.Row{cut}}, true},
		"a line, three rows": {lpgen.Literal{Cost: []float64{1, 1}, Lower: free, Rows: []lpgen.Row{cut, cut, cut}}, true},
	} {
		if r := verify(t, test.Problem(), activeset.Start{}, activeset.DefaultConfig(), model.Optimal, 1); r.Weak != test.weak {
			t.Errorf("%s: weak is %v", name, r.Weak)
		}
	}
}

func TestCrashTolerance(t *testing.T) {
	p := lpgen.Literal{Cost: []float64{1, 1, 1}, Lower: []float64{1, 1, 1}}.Problem()
	for tolerance, want := range map[float64]int{0: 3, 0.01: 2, 0.5: 1, 7: 2} {
		cfg := activeset.DefaultConfig()
		cfg.CrashTolerance = tolerance
		if r := verify(t, p, activeset.Start{X: []float64{1.019, 1.021, 2.1}}, cfg, model.Optimal, 3); r.Iterations != want {
			t.Errorf("tolerance %g: %d iterations, want %d", tolerance, r.Iterations, want)
		}
	}
}

func TestFeasibilityToleranceIsAbsolute(t *testing.T) {
	p := lpgen.Literal{Cost: []float64{0}, Upper: []float64{1}, Rows: []lpgen.Row{lpgen.AtLeast(1000.0001, 1000)}}.Problem()
	for tolerance, want := range map[float64]model.Status{1e-8: model.Infeasible, 2e-4: model.Optimal} {
		cfg := activeset.DefaultConfig()
		cfg.FeasibilityTolerance = tolerance
		if r, _ := activeset.Solve(t.Context(), p, cfg); r.Status != want {
			t.Errorf("tolerance %g: %v", tolerance, r.Status)
		}
	}
}

func TestOptimalityTolerance(t *testing.T) {
	p := lpgen.Literal{Cost: []float64{1, 0.9999}, Rows: []lpgen.Row{lpgen.Equal(1, 1, 1)}}.Problem()
	for tolerance, want := range map[float64]float64{0: 0.9999, 1e-3: 1} {
		cfg := activeset.DefaultConfig()
		cfg.OptimalityTolerance = tolerance
		r, err := new(activeset.Solver).Solve(t.Context(), p, activeset.Start{X: []float64{1, 0}}, cfg)
		if err != nil || r.Objective != want {
			t.Errorf("tolerance %g: %+v, %v", tolerance, r, err)
		}
	}
}

func TestInfiniteSizes(t *testing.T) {
	p := lpgen.Literal{Cost: []float64{-1}, Upper: []float64{1e6}}.Problem()
	for _, test := range []struct {
		bound, step float64
		want        error
	}{{0, 0, nil}, {1e6, 0, model.ErrUnbounded}, {0, 1e5, model.ErrInfeasibleOrUnbounded}} {
		cfg := activeset.DefaultConfig()
		cfg.InfiniteBound, cfg.InfiniteStep = test.bound, test.step
		if _, err := activeset.Solve(t.Context(), p, cfg); !errors.Is(err, test.want) {
			t.Errorf("%+v: %v", test, err)
		}
	}
}

func TestExpandMakesEveryStepPositive(t *testing.T) {
	beale := lpgen.Literal{
		Cost: []float64{-0.75, 20, -0.5, 6},
		Rows: []lpgen.Row{lpgen.AtMost(0, 0.25, -8, -1, 9), lpgen.AtMost(0, 0.5, -12, -0.5, 3), lpgen.AtMost(1, 0, 0, 1)},
	}.Problem()
	for frequency, wantStall := range map[int]bool{5: false, activeset.NoExpansion: true} {
		cfg, reports := recorded()
		cfg.ExpandFrequency = frequency
		verify(t, beale, activeset.Start{}, cfg, model.Optimal, -1.25)
		if slices.ContainsFunc((*reports)[1:], func(r monitor.ActiveSet) bool { return r.Step == 0 }) != wantStall {
			t.Errorf("frequency %d: %+v", frequency, *reports)
		}
	}
}

func TestIllConditioningIsReported(t *testing.T) {
	free := []float64{-lpgen.Inf, -lpgen.Inf}
	p := lpgen.Literal{Cost: []float64{0, -1}, Lower: free, Rows: []lpgen.Row{lpgen.Equal(0, 1, 1), lpgen.AtMost(1, 1, 1+0x1p-30)}}.Problem()
	cfg, reports := recorded()
	verify(t, p, activeset.Start{}, cfg, model.Optimal, -0x1p30)
	if last := (*reports)[1]; !last.IllConditioned || last.Added.Constraint != 3 {
		t.Errorf("%+v", last)
	}
}

func TestReportsAccountForEveryDimension(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 3))
	for range 50 {
		p, planted := lpgen.Optimal(rng, randomShape(rng, 20))
		start := randomStart(rng, p)
		cfg, reports := recorded()
		watched := verify(t, p, start, cfg, model.Optimal, p.Objective(planted.X))
		if alone := verify(t, p, start, activeset.DefaultConfig(), model.Optimal, watched.Objective); !reflect.DeepEqual(alone, watched) {
			t.Fatal("the monitor changed the result")
		}
		for k, r := range *reports {
			if r.Bounds+r.Rows+r.Artificial+r.Subspace != p.A.Cols || p.A.Rows <= p.A.Cols && r.Artificial > 0 ||
				k > 0 && (r.Violations > (*reports)[k-1].Violations || r.States[r.Added.Constraint] != r.Added.State) {
				t.Fatalf("iteration %d: %+v", k, r)
			}
		}
	}
}

func TestStopsEarlyAndResumes(t *testing.T) {
	p := lpgen.SevenVariables()
	var solver activeset.Solver
	for _, test := range []struct {
		limit, stopAt, cancelAt int
		status                  model.Status
		err                     error
	}{
		{0, 9, 9, model.IterationLimit, model.ErrIterationLimit},
		{3, 9, 9, model.IterationLimit, model.ErrIterationLimit},
		{9, 0, 9, model.Stopped, model.ErrStopped},
		{9, 4, 9, model.Stopped, model.ErrStopped},
		{9, 9, 2, model.Interrupted, context.Canceled},
		{7, 9, 9, model.Optimal, nil},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		cfg := activeset.DefaultConfig()
		cfg.IterationLimit = test.limit
		cfg.Report = func(r *monitor.Report) bool {
			if r.Iteration == test.cancelAt {
				cancel()
			}
			return r.Iteration != test.stopAt
		}
		r, err := solver.Solve(ctx, p, sevenStart, cfg)
		cancel()
		done := min(test.limit, test.stopAt, test.cancelAt)
		if r.Status != test.status || !errors.Is(err, test.err) || r.Iterations != done {
			t.Fatalf("%+v: %+v, %v", test, r, err)
		}
		if r, err = solver.Solve(t.Context(), p, r.Start(), activeset.DefaultConfig()); err != nil || r.Iterations != 7-done {
			t.Errorf("%+v: resumed with %+v, %v", test, r, err)
		}
	}
	ctx, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	if r, err := solver.Solve(ctx, p, sevenStart, activeset.DefaultConfig()); r.Status != model.TimeLimit || !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("%v, %v", r.Status, err)
	}
}

func TestBadInputNamesTheCulprit(t *testing.T) {
	type change func(*activeset.DenseProblem, *activeset.Start)
	for want, spoil := range map[string]change{
		"no variables":                 func(p *activeset.DenseProblem, _ *activeset.Start) { *p = activeset.DenseProblem{} },
		"nil *mat.Dense":               func(p *activeset.DenseProblem, _ *activeset.Start) { p.A = (*mat.Dense)(nil) },
		"Cost has length 6":            func(p *activeset.DenseProblem, _ *activeset.Start) { p.Cost = p.Cost[1:] },
		"RowLower has length 7":        func(p *activeset.DenseProblem, _ *activeset.Start) { p.A = nil },
		`column 2 ("C3"): the lower`:   func(p *activeset.DenseProblem, _ *activeset.Start) { p.ColLower[2] = 1 },
		`row 6 ("R7"): the upper`:      func(p *activeset.DenseProblem, _ *activeset.Start) { p.RowUpper[6] = math.NaN() },
		`row 0 ("R1"): the bounds`:     func(p *activeset.DenseProblem, _ *activeset.Start) { p.RowLower[0], p.RowUpper[0] = 1e20, 1e20 },
		"coefficient in row 1 is +Inf": func(p *activeset.DenseProblem, _ *activeset.Start) { p.A.(*mat.Dense).Set(1, 2, math.Inf(1)) },
		"point has length 1":           func(_ *activeset.DenseProblem, s *activeset.Start) { s.X = s.X[:1] },
		`("C4"): the starting value`:   func(_ *activeset.DenseProblem, s *activeset.Start) { s.X[3] = math.NaN() },
		"states have length 7":         func(_ *activeset.DenseProblem, s *activeset.Start) { s.States = s.States[:7] },
		`("R2"): the starting state 5`: func(_ *activeset.DenseProblem, s *activeset.Start) { s.States[8] = 5 },
		"need 575 MB, and the limit is 128 MB; use the simplex": func(p *activeset.DenseProblem, _ *activeset.Start) {
			p.A = mat.NewDiagDense(5000, nil)
		},
	} {
		p, start := dense(lpgen.SevenVariables()), activeset.Start{X: make([]float64, 7), States: make([]model.WorkingState, 14)}
		spoil(p, &start)
		if r, err := new(activeset.Solver).SolveDense(t.Context(), p, start, activeset.DefaultConfig()); r != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAUsedSolverGivesTheSameBits(t *testing.T) {
	var used activeset.Solver
	for rng, p := range smallModels(500) {
		start, cfg := randomStart(rng, p), activeset.DefaultConfig()
		cfg.LeastInfeasibility, cfg.FeasibleOnly = rng.IntN(2) == 0, rng.IntN(4) == 0
		got, _ := used.Solve(t.Context(), p, start, cfg)
		if want, _ := new(activeset.Solver).Solve(t.Context(), p, start, cfg); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	}
}
