package handle_test

import (
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

func solved(t testing.TB, h *handle.Handle) *handle.Result {
	t.Helper()
	r, err := h.Solve(t.Context())
	must(t, err)
	return r
}

func wantNear[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-5, 1e-6), cmpopts.EquateNaNs()); diff != "" {
		t.Errorf("%s -want +got:\n%s", what, diff)
	}
}

// staircase takes a dozen iterations or so.
func staircase() *model.Problem { return lpgen.Staircase(rand.New(rand.NewPCG(1, 2)), 200) }

func TestSevenVariables(t *testing.T) {
	// NAG's solver takes 7 and 10 iterations with these settings.
	for algorithm, mostIterations := range map[string]int{"PD": 8, "SD": 11} {
		r := solved(t, loaded(t, lpgen.SevenVariables(), "LPIPM Algorithm = "+algorithm,
			"LPIPM Stop Tolerance = 1e-10", "LPIPM Stop Tolerance 2 = 1e-11", "LPIPM Centrality Correctors = -6"))
		wantNear(t, "objective", r.Objective, 2.359648e-02)
		wantNear(t, "x", r.X, []float64{-0.01, -0.1, 0.03, 0.02, -0.0674853, -0.00228013, -0.000234528})
		wantNear(t, "y", r.Y, []float64{-1.43111, 0, 0, 0, 0, 1.50098, 1.51661})
		variables, rows := r.Multipliers()
		wantNear(t, "multipliers of bounds", variables,
			[][2]float64{{0.330098, 0}, {0.0143844, 0}, {0, 0.0909967}, {0, 0.0766124}, {}, {}, {}})
		wantNear(t, "multipliers of rows", rows, [][2]float64{{0, 1.43111}, {}, {}, {}, {}, {1.50098, 0}, {1.51661, 0}})
		if r.Status != model.Optimal || r.Method != "ipm" || r.Iterations > mostIterations {
			t.Errorf("%s: %s by %s in %d iterations, want at most %d", algorithm, r.Status, r.Method, r.Iterations, mostIterations)
		}
	}
}

func TestSolveAfterEdits(t *testing.T) {
	h := production(t)
	first := solved(t, h)

	must(t, h.AddColumn("c", 7, 0, 50, handle.Terms{"machine": 5, "labour": 12, "material": 120}))
	r := solved(t, h)
	wantNear(t, "with a third product", append(r.X, r.Objective), []float64{50, 100, 50, 900})

	must(t, h.AddRow("quota", -inf, 100, handle.Terms{"b": 1, "c": 1}))
	r = solved(t, h)
	wantNear(t, "with a quota", append(r.X, r.Objective), []float64{150, 50, 50, 875})

	// The first result is still that of the first model.
	wantNear(t, "objective", first.Objective, 850)
	wantNear(t, "point", [][]float64{first.X, first.Activity, first.Y, first.Z},
		[][]float64{{200, 100}, {540, 2200, 16000}, {0, 0, 0.05}, {0, 0.5}})
	wantNear(t, "by name", []float64{first.Value("b"), first.Dual("material"), first.Value("c"), first.Dual("a")},
		[]float64{100, 0.05, nan, nan})
	variables, rows := first.Multipliers()
	wantNear(t, "multipliers", append(variables, rows...), [][2]float64{{}, {0, 0.5}, {}, {}, {0, 0.05}})
}

func TestDisabledPartsAreSolvedAsIfAbsent(t *testing.T) {
	h := production(t)
	must(t, h.DisableVariables(0, 0), h.DisableRows(1), h.SetCost(0, 3), h.SetConstant(1))
	r := solved(t, h)
	wantNear(t, "objective", r.Objective, 451)
	wantNear(t, "point", [][]float64{r.X, r.Activity, r.Y, r.Z}, [][]float64{{nan, 100}, {300, nan, 8000}, {0, nan, 0}, {nan, 4.5}})
	variables, _ := r.Multipliers()
	wantNear(t, "multipliers", variables, [][2]float64{{nan, nan}, {0, 4.5}})

	must(t, h.EnableVariables(0), h.EnableRows(1))
	wantNear(t, "the edited cost", solved(t, h).Objective, 1201)

	must(t, h.DisableRows(0, 1, 2))
	if r, err := h.Solve(t.Context()); !errors.Is(err, handle.ErrUnbounded) || r.Ray[0] <= 0 {
		t.Errorf("without rows: error %v, ray %v", err, r.Ray)
	}
	must(t, h.DisableVariables(0, 1))
	wantNear(t, "nothing enabled", solved(t, h).X, []float64{nan, nan})
}

func TestEmptyModelAndZeroObjectiveAreOptimal(t *testing.T) {
	var empty handle.Handle
	h := production(t)
	must(t, h.SetSparseObjective(nil, nil))
	for _, r := range []*handle.Result{solved(t, &empty), solved(t, h)} {
		duals := append(append([]float64{}, r.Y...), r.Z...)
		wantSame(t, duals, make([]float64, len(duals)))
		if r.Status != model.Optimal || r.Objective != 0 {
			t.Errorf("%s, objective %g", r.Status, r.Objective)
		}
	}
}

func TestEachOutcomeHasItsError(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	infeasible, _ := lpgen.Infeasible(rng, lpgen.Shape{Rows: 10, Cols: 15})
	unbounded, _ := lpgen.Unbounded(rng, lpgen.Shape{Rows: 10, Cols: 15})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	expired, cancel := context.WithDeadline(t.Context(), time.Unix(0, 0))
	defer cancel()
	for _, c := range []struct {
		ctx     context.Context
		p       *model.Problem
		setting string
		status  model.Status
		errs    []error
	}{
		{t.Context(), infeasible, "Defaults", model.Infeasible, []error{handle.ErrInfeasible}},
		{t.Context(), unbounded, "Defaults", model.Unbounded, []error{handle.ErrUnbounded}},
		{t.Context(), staircase(), "LPIPM Iteration Limit = 2", model.IterationLimit, []error{handle.ErrIterationLimit}},
		{t.Context(), staircase(), "Memory Limit = 1e-9", model.MemoryLimit, []error{handle.ErrMemoryLimit}},
		{t.Context(), staircase(), "Monitor Frequency = 1", model.Stopped, []error{handle.ErrStopped}},
		{t.Context(), staircase(), "Time Limit = 0", model.TimeLimit, []error{handle.ErrTimeLimit, context.DeadlineExceeded}},
		{expired, staircase(), "Defaults", model.TimeLimit, []error{handle.ErrTimeLimit, context.DeadlineExceeded}},
		{cancelled, staircase(), "Defaults", model.Interrupted, []error{handle.ErrInterrupted, context.Canceled}},
	} {
		h := loaded(t, c.p, c.setting)
		if c.status == model.Stopped {
			must(t, h.SetMonitor(func(*monitor.Report) bool { return false }))
		}
		r, err := h.Solve(c.ctx)
		for _, want := range c.errs {
			if !errors.Is(err, want) || r.Status != c.status || len(r.X) != c.p.A.Cols {
				t.Fatalf("%s with error %v and %d values, want %s and %v", r.Status, err, len(r.X), c.status, want)
			}
		}
		if c.status == model.Infeasible && c.p.FarkasError(r.Farkas) > model.Tolerance ||
			c.status == model.Unbounded && max(c.p.RayError(r.Ray), c.p.Infeasibility(r.X)) > model.Tolerance {
			t.Errorf("%s without a proof", c.status)
		}
	}
}

func TestRefusedSolveStillHasAResult(t *testing.T) {
	var none context.Context
	r, err := production(t).Solve(none)
	if variables, _ := r.Multipliers(); err == nil || r.Status != model.Unsolved || !math.IsNaN(r.Value("a")) || variables != nil {
		t.Errorf("error %v, result %+v", err, r)
	}
}

func TestMonitorHearsEveryNthIterationInTheUsersNumbering(t *testing.T) {
	p := staircase()
	h := loaded(t, p)
	last := p.A.Cols
	must(t, h.AddVariable("spare", 1, 0, 1), h.AddVariable("fixed", 1, 3, 3), h.DisableVariables(last))
	var heard []int
	must(t, h.SetMonitor(func(r *monitor.Report) bool {
		heard = append(heard, r.Iteration)
		point := r.Point()
		wantNear(t, "the last two variables", point.X[last:], []float64{nan, 3})
		if len(point.Y) != p.A.Rows || r.Interior.Last.Factorizations == 0 || r.Interior.Total.Iterations != r.Iteration {
			t.Errorf("%d duals, and %+v", len(point.Y), r.Interior)
		}
		return r.Iteration < 6
	}))
	_, _ = h.Solve(t.Context()) // what the monitor heard tells how it ended
	must(t, h.SetOptions("LPIPM Monitor Frequency = 0"))
	solved(t, h)
	must(t, h.SetOptions("LPIPM Monitor Frequency = 2"))
	r, err := h.Solve(t.Context())
	wantSame(t, heard, []int{1, 2, 3, 4, 5, 6, 2, 4, 6})
	if !errors.Is(err, handle.ErrStopped) || r.Iterations != 6 {
		t.Errorf("error %v after %d iterations", err, r.Iterations)
	}
}

func TestHandleIsLockedButReadableDuringASolve(t *testing.T) {
	h := loaded(t, staircase(), "Monitor Frequency = 1")
	must(t, h.SetMonitor(func(*monitor.Report) bool {
		_, again := h.Solve(t.Context())
		for _, err := range []error{
			again, h.SetCost(0, 1), h.SetOptions("Task = Max"), h.AddVariables(1, -inf, inf), h.SetMonitor(nil), h.SetOutput(io.Discard),
			h.Load(staircase()), h.ReadOptions(strings.NewReader("Begin\nEnd"), "f"), h.ReadModel(t.Context(), strings.NewReader(""), "f"),
		} {
			if !errors.Is(err, handle.ErrBusy) {
				t.Errorf("error %v, want ErrBusy", err)
			}
		}
		wantSame(t, h.Problem(), staircase())
		return false
	}))
	if _, err := h.Solve(t.Context()); !errors.Is(err, handle.ErrStopped) {
		t.Errorf("error %v", err)
	}
	must(t, h.SetCost(0, 1))
}

func TestPanicInTheMonitorLeavesTheHandleUsable(t *testing.T) {
	h := loaded(t, staircase(), "Monitor Frequency = 2", "Threads = 2")
	must(t, h.SetMonitor(func(*monitor.Report) bool { panic("in the monitor") }))
	func() {
		defer func() { wantSame(t, recover(), any("in the monitor")) }()
		solved(t, h)
	}()
	must(t, h.SetMonitor(nil))
	wantSame(t, solved(t, h).X, solved(t, loaded(t, staircase())).X)
}

func TestHandlesSolveSideBySide(t *testing.T) {
	p := staircase()
	want := solved(t, loaded(t, p)).X
	var group sync.WaitGroup
	for range 8 {
		h := loaded(t, p)
		group.Go(func() {
			r, _ := h.Solve(t.Context())
			wantSame(t, r.X, want)
		})
	}
	group.Wait()
}

func TestGoroutinesShareAHandle(t *testing.T) {
	h := production(t)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 50 {
				r, err := h.Solve(t.Context())
				if err == nil {
					wantNear(t, "b", r.Value("b"), 100)
				}
				for _, err := range []error{
					err, h.SetCoefficient(1, 0, 0), h.SetCoefficient(1, 0, 6), h.AddVariable("", 1, 0, 1),
					h.SetOptions("Print Level = 1"), h.SetOutput(io.Discard), h.Print(io.Discard, "Objective, Options"),
				} {
					if err != nil && !errors.Is(err, handle.ErrBusy) {
						t.Error(err)
					}
				}
			}
		})
	}
	group.Wait()
}

func BenchmarkBuildTinyModel(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		production(b)
	}
}

func BenchmarkBuildAndSolveTinyModel(b *testing.B) {
	b.ReportAllocs()
	ctx := b.Context()
	for b.Loop() {
		if _, err := production(b).Solve(ctx); err != nil {
			b.Fatal(err)
		}
	}
}
