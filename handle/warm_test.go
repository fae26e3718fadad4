package handle_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// cutOff makes one edit that the optimum r does not survive: a bound on one of
// its positive variables, or a row on two. It returns the way to lift that again.
func cutOff(t testing.TB, h *handle.Handle, r *handle.Result, rng *rand.Rand, byRow bool) (lift func() error) {
	t.Helper()
	inner := func() (int, handle.Variable) {
		for {
			j := rng.IntN(len(r.X))
			if v, _ := h.Variable(j); r.Basis.Cols[j] == model.Basic && r.X[j] > max(v.Lower, 0)+1e-3 {
				return j, v
			}
		}
	}
	j, v := inner()
	if !byRow {
		must(t, h.SetVariableBounds(j, v.Lower, (r.X[j]+max(v.Lower, 0))/2))
		return func() error { return h.SetVariableBounds(j, v.Lower, v.Upper) }
	}
	k, other := inner()
	for k == j {
		k, other = inner()
	}
	must(t, h.AddRow("", -inf, 0.8*(r.X[j]+r.X[k]), handle.Terms{v.Name: 1, other.Name: 1}))
	return func() error { return h.SetRowBounds(h.NumRows()-1, -inf, 2*(r.X[j]+r.X[k])) }
}

func TestWarmStartSavesNearlyAllIterations(t *testing.T) {
	for _, first := range []string{"Solver = simplex", "Crossover = Yes", "Solver = auto"} {
		rng := rand.New(rand.NewPCG(1, 2))
		h := loaded(t, lpgen.Multicommodity(rng, 400), first)
		r := solved(t, h)
		must(t, h.SetOptions("Defaults", "Solver = auto"))
		var warm, cold int
		for edit := range 6 {
			cutOff(t, h, r, rng, edit%2 == 1)
			r = solved(t, h)
			fresh := solved(t, loaded(t, h.Problem(), "Solver = simplex"))
			wantNear(t, "objective", r.Objective, fresh.Objective)
			wantSame(t, r.Method, "simplex")
			wantSame(t, r.Simplex.Total.PrimalIterations, 0)
			warm, cold = warm+r.Iterations, cold+fresh.Iterations
		}
		if warm == 0 || warm > cold/10 {
			t.Errorf("after %s: %d warm iterations, and %d cold", first, warm, cold)
		}
	}
}

func TestWarmStartKeepsItsFactorsAndPicksItsMethod(t *testing.T) {
	h := production(t)
	must(t, h.SetOptions("Solver = simplex", "Presolve = No"))
	solved(t, h)
	for _, step := range []struct {
		edit         func() error
		objective    float64
		primal, dual int
	}{
		{func() error { return nil }, 850, 0, 0},
		{func() error { return h.SetRowBounds(2, -inf, 4000) }, 225, 0, 1},
		{func() error { return h.SetCost(0, 3) }, 300, 1, 0},
		{func() error { return h.AddColumn("c", 10, 0, inf, handle.Terms{"material": 40}) }, 1000, 1, 0},
	} {
		must(t, step.edit())
		r := solved(t, h)
		total := r.Simplex.Total
		wantNear(t, "objective", r.Objective, step.objective)
		wantSame(t, []int{total.PrimalIterations, total.DualIterations}, []int{step.primal, step.dual})
		if total.Factorizations > 0 && r.Simplex.Reason == monitor.RefactorNewBasis {
			t.Errorf("the factors were not kept for the optimum %g", step.objective)
		}
	}
}

func TestWarmStartSurvivesDisabledParts(t *testing.T) {
	p := lpgen.Multicommodity(rand.New(rand.NewPCG(1, 2)), 400)
	h := loaded(t, p, "Solver = simplex")
	first := solved(t, h)
	row := slices.IndexFunc(first.Basis.Rows, func(s model.State) bool { return s == model.AtUpper })
	col := slices.Index(first.Basis.Cols, model.Basic)
	for _, edit := range []func() error{
		func() error { return h.DisableRows(row) }, func() error { return h.DisableVariables(col) },
		func() error { return errors.Join(h.EnableRows(row), h.EnableVariables(col)) },
	} {
		must(t, edit())
		if r := solved(t, h); r.Iterations > first.Iterations/5 || r.Simplex.Total.Repairs > 0 {
			t.Errorf("%d iterations and %d repairs, after %d from cold", r.Iterations, r.Simplex.Total.Repairs, first.Iterations)
		}
	}
	wantNear(t, "objective", solved(t, h).Objective, first.Objective)
}

func TestColdStartOnRequest(t *testing.T) {
	h := loaded(t, staircase(), "Solver = simplex")
	first := solved(t, h)
	wantSame(t, solved(t, h).Iterations, 0)
	for _, forget := range []func() error{
		func() error { return h.SetBasis(nil) }, func() error { return h.Load(staircase()) },
		func() error { return h.SetOptions("Cold Start") },
	} {
		must(t, forget())
		wantSame(t, solved(t, h).Iterations, first.Iterations)
	}
}

func TestSolveGoesOnAfterALimitOrAPanic(t *testing.T) {
	want := solved(t, loaded(t, staircase(), "Solver = simplex", "Presolve = No"))
	h := loaded(t, staircase(), "Solver = simplex", "Iteration Limit = 25")
	r, err := h.Solve(t.Context())
	must(t, h.SetOptions("Monitor Frequency = 3"), h.SetMonitor(func(*monitor.Report) bool { panic("in the monitor") }))
	func() {
		defer func() { wantSame(t, recover(), any("in the monitor")) }()
		solved(t, h)
	}()
	must(t, h.SetMonitor(nil))
	for solves := 1; errors.Is(err, handle.ErrIterationLimit) && 25*solves < 3*want.Iterations; solves++ {
		wantSame(t, r.Iterations, 25)
		r, err = h.Solve(t.Context())
	}
	must(t, err)
	wantNear(t, "objective", r.Objective, want.Objective)
}

func TestBasisGoesThroughAFileToAnotherHandle(t *testing.T) {
	h, other := loaded(t, staircase(), "Crossover = Yes"), loaded(t, staircase(), "Solver = simplex")
	var file bytes.Buffer
	if err := h.WriteBasis(&file); !errors.Is(err, handle.ErrNoBasis) || h.Basis() != nil {
		t.Errorf("before a solve: %v", err)
	}
	first := solved(t, h)
	must(t, h.WriteBasis(&file), other.ReadBasis(&file, "staircase.bas"))
	wantSame(t, other.Basis(), first.Basis)
	second := solved(t, other)
	wantSame(t, second.Iterations, 0)
	wantNear(t, "x", second.X, first.X)
}

func TestBasisGrowsWithTheModelAndIsACopy(t *testing.T) {
	h := production(t)
	must(t, h.SetOptions("Solver = simplex"))
	clear(solved(t, h).Basis.Cols)
	clear(h.Basis().Cols)
	must(t, h.AddVariable("c", 0, -inf, 1), h.AddRow("quota", 0, 1, nil))
	wantSame(t, h.Basis(), &model.Basis{
		Cols: []model.State{model.Basic, model.AtUpper, model.AtUpper},
		Rows: []model.State{model.Basic, model.Basic, model.AtUpper, model.Basic},
	})
}

func TestBadBasisIsRefusedByName(t *testing.T) {
	h := production(t)
	good := &model.Basis{Cols: []model.State{model.AtLower, model.AtUpper}, Rows: make([]model.State, 3)}
	must(t, h.SetBasis(good))
	for _, c := range []struct {
		err  error
		want string
	}{
		{h.SetBasis(&model.Basis{Cols: good.Cols[:1], Rows: good.Rows}), "b.Cols has length 1, want 2"},
		{h.SetBasis(&model.Basis{Cols: good.Cols}), "b.Rows has length 0, want 3"},
		{h.SetBasis(&model.Basis{Cols: []model.State{1, 9}, Rows: good.Rows}), "b.Cols[1] is 9"},
		{h.SetBasis(&model.Basis{Cols: make([]model.State, 2), Rows: good.Rows}), "b has 5 basic"},
		{h.ReadBasis(strings.NewReader("NAME\n XU a quota\nENDATA\n"), "f.bas"), `f.bas:2: the model has no row "quota"`},
		{h.ReadBasis(nil, "f.bas"), "nil"},
		{h.WriteBasis(nil), "nil"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("error %v, want %q", c.err, c.want)
		}
	}
	wantSame(t, h.Basis(), good)
}

func TestGivenBasisIsRepairedCompletedOrLeftWithANotice(t *testing.T) {
	const basic, upper = model.Basic, model.AtUpper
	for _, c := range []struct {
		solver string
		rows   []model.State
		notice string
	}{
		{"simplex", []model.State{upper, basic, upper}, "the basis was singular"},
		{"simplex", []model.State{upper, upper, upper}, ""},
		{"ipm", []model.State{upper, basic, upper}, "was not used"},
	} {
		var log strings.Builder
		h := production(t)
		// The first row becomes parallel to the last.
		must(t, h.SetCoefficient(0, 1, 2.4), h.SetOutput(&log), h.SetOptions("Solver = "+c.solver, "Print Level = 1"),
			h.SetBasis(&model.Basis{Cols: []model.State{basic, basic}, Rows: c.rows}))
		wantNear(t, "objective", solved(t, h).Objective, 850)
		if text := log.String(); !strings.Contains(text, c.notice) || c.notice == "" && strings.Contains(text, "Notice") {
			t.Errorf("want the notice %q in\n%s", c.notice, text)
		}
	}
}

// BenchmarkWarmSolve reports the median time of an edit and a solve, as a
// percentage of the time of a cold solve by the simplex method.
func BenchmarkWarmSolve(b *testing.B) {
	const rows = 5000
	for _, family := range []struct {
		name     string
		generate func(*rand.Rand, int) *model.Problem
	}{{"multicommodity", lpgen.Multicommodity}, {"staircase", lpgen.Staircase}, {"regression", lpgen.Regression}} {
		for _, edit := range []string{"bound", "row"} {
			b.Run(fmt.Sprint(family.name, "/", edit), func(b *testing.B) {
				rng := rand.New(rand.NewPCG(1, 2))
				h := loaded(b, family.generate(rng, rows), "Solver = simplex")
				began := time.Now()
				r := solved(b, h)
				cold := time.Since(began)

				var times []time.Duration
				for b.Loop() {
					began = time.Now()
					lift := cutOff(b, h, r, rng, edit == "row")
					solved(b, h)
					times = append(times, time.Since(began))

					b.StopTimer()
					must(b, lift())
					r = solved(b, h)
					b.StartTimer()
				}
				slices.Sort(times)
				b.ReportMetric(math.Round(1e3*cold.Seconds()), "cold-ms")
				b.ReportMetric(100*times[len(times)/2].Seconds()/cold.Seconds(), "%-of-cold")
			})
		}
	}
}
