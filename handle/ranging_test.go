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
	"github.com/dikin-lp/dikin/internal/cputime"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

var everySolver = []string{"ipm", "arc", "simplex", "auto", "active-set"}

func ranged(t testing.TB, h *handle.Handle) *handle.Ranging {
	t.Helper()
	r, err := h.Ranging(t.Context())
	must(t, err)
	return r
}

func span(from, to, atFrom, atTo float64) model.Range {
	return model.Range{From: from, To: to, ObjectiveAtFrom: atFrom, ObjectiveAtTo: atTo}
}

// furniture has the optimum 2000 at (20, 30), with a constant of 100.
func furniture(t testing.TB) *handle.Handle {
	h := handle.New()
	must(t,
		h.SetSense(handle.Maximize), h.SetConstant(100),
		h.AddVariable("chairs", 20, 0, inf),
		h.AddVariable("tables", 50, 0, 30),
		h.AddRow("wood", -inf, 400, handle.Terms{"chairs": 5, "tables": 10}),
		h.AddRow("hours", 10, 100, handle.Terms{"chairs": 1, "tables": 2}),
	)
	return h
}

func wantFurnitureRanges(t *testing.T, variables []handle.VariableRanges, rows []handle.RowRanges) {
	t.Helper()
	end := math.Inf(1)
	wantNear(t, "variables", variables, []handle.VariableRanges{
		{Cost: span(0, 25, 1600, 2100), Lower: span(-end, 20, 2000, 2000), Upper: span(20, end, 2000, 2000)},
		{Cost: span(40, end, 1700, end), Lower: span(-end, 30, 2000, 2000), Upper: span(0, 40, 1700, 2100)},
	})
	wantNear(t, "rows", rows, []handle.RowRanges{
		{Lower: span(-end, 400, 2000, 2000), Upper: span(300, 500, 1600, 2400)},
		{Lower: span(-end, 80, 2000, 2000), Upper: span(80, end, 2000, 2000)},
	})
}

func TestRangingAfterEverySolverAndAfterNone(t *testing.T) {
	for _, solver := range everySolver {
		h := furniture(t)
		must(t, h.SetOptions("Solver = "+solver))
		for range 2 {
			r := ranged(t, h)
			wantFurnitureRanges(t, r.Variables, r.Rows)
			wantNear(t, "vertex", []float64{r.Vertex.Objective, r.Vertex.Value("chairs"), r.Vertex.Dual("wood")}, []float64{2000, 20, 4})
			solved(t, h)
		}
	}
}

func TestRangingFollowsEditsTheTaskAndDisabledParts(t *testing.T) {
	h := furniture(t)
	must(t, h.SetOptions("Solver = Simplex"), h.SetSense(handle.Minimize), h.AddColumn("stools", -9, 0, 5, handle.Terms{"wood": 1}),
		h.AddRow("orders", 0, 1, handle.Terms{"chairs": 1}))
	solved(t, h)
	must(t, h.SetOptions("Task = Maximize"), h.DisableVariables(2), h.DisableRows(2))
	r := ranged(t, h)
	wantFurnitureRanges(t, r.Variables[:2], r.Rows[:2])
	absent := span(nan, nan, nan, nan)
	wantSame(t, r.Variables[2], handle.VariableRanges{Cost: absent, Lower: absent, Upper: absent})
	wantSame(t, r.Rows[2], handle.RowRanges{Lower: absent, Upper: absent})
	wantSame(t, r.Vertex.X, []float64{20, 30, nan})
}

func TestRangingNoticesAnEditOfTinyCosts(t *testing.T) {
	h := furniture(t)
	must(t, h.SetOptions("Solver = Simplex"), h.SetObjective([]float64{20e-10, 50e-10}))
	solved(t, h)
	must(t, h.SetCost(0, 30e-10))
	wantNear(t, "vertex", ranged(t, h).Vertex.X, []float64{80, 0})
}

func TestRangingKeepsTheBasisThatTheUserSaw(t *testing.T) {
	for seed := range uint64(60) {
		p, _ := lpgen.Optimal(rand.New(rand.NewPCG(seed, 1)), lpgen.Shape{Rows: 15, Cols: 25, Degeneracy: 0.6})
		h := loaded(t, p, "Solver = "+everySolver[seed%5], "Crossover = Yes", "Warm Start = No")
		if seen := solved(t, h); seen.Basis != nil {
			vertex := ranged(t, h).Vertex
			wantSame(t, vertex.Basis, seen.Basis)
			wantNear(t, "X", vertex.X, seen.X)
		}
	}
}

func TestRangingIsSilentAndChangesNothing(t *testing.T) {
	var log strings.Builder
	h := loaded(t, staircase(), "Monitor Frequency = 1")
	solved(t, h)
	before := h.Options()
	must(t, h.SetOutput(&log), h.SetMonitor(func(*monitor.Report) bool { return false }))
	ranged(t, h)
	if log.Len() > 0 || h.Basis() != nil || fmt.Sprint(h.Options()) != fmt.Sprint(before) {
		t.Errorf("the handle changed, or logged %q", log.String())
	}
}

func TestRangingWithoutAnOptimum(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx  context.Context
		edit func(*handle.Handle) error
		want error
	}{
		{t.Context(), func(h *handle.Handle) error { return h.SetRowBounds(1, 90, 100) }, handle.ErrInfeasible},
		{t.Context(), func(h *handle.Handle) error { return h.DisableRows(0, 1) }, handle.ErrUnbounded},
		{t.Context(), func(h *handle.Handle) error { return h.SetOptions("Time Limit = 1e-12") }, handle.ErrTimeLimit},
		{cancelled, func(*handle.Handle) error { return nil }, handle.ErrInterrupted},
		{cancelled, func(h *handle.Handle) error { return h.SetBasis(nil) }, context.Canceled},
	} {
		h := furniture(t)
		must(t, h.SetOptions("Solver = Simplex"))
		solved(t, h)
		must(t, c.edit(h))
		if r, err := h.Ranging(c.ctx); r != nil || !errors.Is(err, c.want) {
			t.Errorf("got %v and %v, want %v", r, err, c.want)
		}
		must(t, h.SetCost(0, 1)) // it is not left busy
	}
	h := furniture(t)
	must(t, h.SetOptions("Task = Feasible Point"))
	_, err := h.Ranging(t.Context())
	wantText(t, fmt.Sprint(err), "Ranging: ", "Feasible Point")
}

func TestRangingIsRefusedDuringASolve(t *testing.T) {
	var err error
	h := loaded(t, staircase(), "Monitor Frequency = 1")
	must(t, h.SetMonitor(func(*monitor.Report) bool {
		_, err = h.Ranging(t.Context())
		return true
	}))
	if solved(t, h); !errors.Is(err, handle.ErrBusy) {
		t.Errorf("got %v, want ErrBusy", err)
	}
}

// A number is a cost or a bound with its range. Two equal bounds are one number.
type number struct {
	model.Range
	name   string
	places []*float64 // in the problem
	free   bool       // a bound of a nonbasic variable that has none
}

func numbersOf(p *model.Problem, r *handle.Ranging) (numbers []number) {
	addBounds := func(name string, lower, upper *float64, ofLower, ofUpper model.Range, state model.State) {
		places := [2][]*float64{{lower}, {upper}}
		if *lower == *upper {
			places = [2][]*float64{{lower, upper}, {lower, upper}}
		}
		numbers = append(numbers, number{ofLower, "lower bound of " + name, places[0], state == model.Free},
			number{ofUpper, "upper bound of " + name, places[1], state == model.Free})
	}
	for j, v := range r.Variables {
		numbers = append(numbers, number{v.Cost, "cost of " + p.ColName(j), []*float64{&p.Cost[j]}, false})
		addBounds(p.ColName(j), &p.ColLower[j], &p.ColUpper[j], v.Lower, v.Upper, r.Vertex.Basis.Cols[j])
	}
	for i, row := range r.Rows {
		addBounds(p.RowName(i), &p.RowLower[i], &p.RowUpper[i], row.Lower, row.Upper, r.Vertex.Basis.Rows[i])
	}
	return numbers
}

// set changes the number in its problem, and returns what changes it back.
func (n number) set(value float64) (undo func()) {
	old := *n.places[0]
	for _, place := range n.places {
		*place = value
	}
	return func() { n.set(old) }
}

// staysOptimal reports whether the simplex method finds nothing to change in the basis of a vertex.
func staysOptimal(t *testing.T, p *model.Problem, vertex *handle.Result) bool {
	h := handle.New()
	if h.Load(p) != nil {
		return false // the bounds have crossed
	}
	must(t, h.SetOptions("Solver = Simplex", "Iteration Limit = 0", "Feasibility Tolerance = 1e-10", "Optimality Tolerance = 1e-10"),
		h.SetBasis(vertex.Basis))
	start := h.Basis()
	r, err := h.Solve(t.Context())
	return err == nil && slices.Equal(r.Basis.Cols, start.Cols) && slices.Equal(r.Basis.Rows, start.Rows)
}

// checkEnd solves again just inside and just outside the end of a range that lies this way.
func checkEnd(t *testing.T, p *model.Problem, vertex *handle.Result, n number, way float64) error {
	now, end, atEnd := *n.places[0], n.To, n.ObjectiveAtTo
	if way < 0 {
		end, atEnd = n.From, n.ObjectiveAtFrom
	}
	if !(way*end >= way*now) {
		return fmt.Errorf("the present value %g is outside", now)
	}
	if math.IsInf(now, 0) {
		now = end - way
	}
	if math.IsInf(now, 0) {
		return nil
	}
	inside := now + 0.999*(end-now)
	if math.IsInf(end, 0) {
		inside = now + 100*way
	}
	defer n.set(inside)()
	got := solved(t, loaded(t, p, "Solver = Simplex")).Objective
	change, margin := got-vertex.Objective, 1e-7*(1+math.Abs(got))
	switch {
	case !n.free && !staysOptimal(t, p, vertex):
		return fmt.Errorf("the basis is not optimal at %g", inside)
	case math.IsInf(atEnd, 0) && change*atEnd > 0:
	case !(math.Abs(change-0.999*(atEnd-vertex.Objective)) <= margin):
		return fmt.Errorf("the objective goes from %g to %g at %g", vertex.Objective, got, inside)
	}
	outside := end + way*1e-3*(1+math.Abs(end))
	if n.set(outside); !math.IsInf(end, 0) && !n.free && staysOptimal(t, p, vertex) {
		return fmt.Errorf("the basis is still optimal at %g", outside)
	}
	return nil
}

func TestRangesAgreeWithSolvingAgainAroundEachEnd(t *testing.T) {
	for seed := range uint64(smallModels() / 10) {
		rng := rand.New(rand.NewPCG(seed, 2))
		p := lpgen.Small(rng)
		if seed%3 == 0 {
			p, _ = lpgen.Optimal(rng, lpgen.Shape{Rows: 2 + rng.IntN(12), Cols: 2 + rng.IntN(12), Degeneracy: float64(seed%2) / 3})
		}
		r, err := loaded(t, p).Ranging(t.Context())
		if errors.Is(err, handle.ErrInfeasible) || errors.Is(err, handle.ErrUnbounded) {
			continue
		}
		must(t, err)
		for _, n := range numbersOf(p, r) {
			if err := errors.Join(checkEnd(t, p, r.Vertex, n, -1), checkEnd(t, p, r.Vertex, n, 1)); err != nil {
				t.Fatalf("seed %d: %s, %+v: %v", seed, n.name, n.Range, err)
			}
		}
	}
}

func TestRangesFollowAChangeOfUnits(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 3))
		p, _ := lpgen.Optimal(rng, lpgen.Shape{Rows: 12, Cols: 16})
		want := ranged(t, loaded(t, p))
		// Each variable is counted in a unit of its own, from a millionth to a million.
		units := make([]float64, p.A.Cols)
		for j := range units {
			units[j] = math.Pow(10, float64(rng.IntN(13)-6))
			p.Cost[j], p.ColLower[j], p.ColUpper[j] = p.Cost[j]*units[j], p.ColLower[j]/units[j], p.ColUpper[j]/units[j]
			for k := p.A.Start[j]; k < p.A.Start[j+1]; k++ {
				p.A.Value[k] *= units[j]
			}
		}
		h := loaded(t, p)
		must(t, h.SetBasis(want.Vertex.Basis))
		got := ranged(t, h)
		for j, unit := range units {
			v := &got.Variables[j]
			v.Cost.From, v.Cost.To = v.Cost.From/unit, v.Cost.To/unit
			v.Lower.From, v.Lower.To, v.Upper.From, v.Upper.To = v.Lower.From*unit, v.Lower.To*unit, v.Upper.From*unit, v.Upper.To*unit
		}
		wantNear(t, "variables", got.Variables, want.Variables)
		wantNear(t, "rows", got.Rows, want.Rows)
	}
}

func BenchmarkRanging(b *testing.B) {
	for _, family := range []struct {
		name     string
		generate func(*rand.Rand, int) *model.Problem
	}{{"Staircase", lpgen.Staircase}, {"Regression", lpgen.Regression}} {
		b.Run(family.name, func(b *testing.B) {
			h := loaded(b, family.generate(rand.New(rand.NewPCG(1, 2)), 100000), "Solver = Auto")
			began := cputime.Used()
			solved(b, h)
			solving := cputime.Used() - began
			for b.Loop() {
				ranged(b, h)
			}
			b.ReportMetric(float64(cputime.Used()-began-solving)/float64(b.N)/float64(solving), "solves/op")
		})
	}
}
