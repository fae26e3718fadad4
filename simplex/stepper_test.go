package simplex_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/simplex"
)

// la04 is the example of HSL's LA04.
func la04() *model.Problem {
	return lpgen.Literal{
		Cost: []float64{1, 1, 1, 1}, Lower: []float64{1, 0, 0, 0},
		Rows: []lpgen.Row{lpgen.Equal(3, 1, 2), lpgen.Equal(12, 0, 5, 3, 4)},
	}.Problem()
}

func near(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-9, 1e-9)); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestStepperSolvesTheLA04Example(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		cfg.Scaling = model.CurtisReidScaling
		s := newSolver(t, la04(), cfg)
		for steps := 1; s.Step(t.Context()) == model.Unsolved; steps++ {
			if got := s.Info().Total.Iterations; got != steps {
				t.Fatalf("%d steps made %d iterations", steps, got)
			}
		}
		must(t, s.Recompute(t.Context()))
		if status := s.Step(t.Context()); status != model.Optimal {
			t.Fatalf("the status is %v", status)
		}
		near(t, "objective", []float64{s.Objective()}, []float64{3.75})
		near(t, "values", s.Solution().X, []float64{1, 1, 0, 1.75})
		near(t, "duals", s.Solution().Y, []float64{-0.125, 0.25})
		near(t, "reduced costs", s.Solution().Z, []float64{1.125, 0, 0.25, 0})
	})
}

func TestSolvesWithTheBasisAreInTheUsersUnits(t *testing.T) {
	rng := seeded(1)
	p, _ := lpgen.Optimal(rng, lpgen.Shape{Rows: 30, Cols: 50})
	p = lpgen.Scale(rng, p)
	s := newSolver(t, p, simplex.DefaultConfig())
	for range 15 {
		s.Step(t.Context())
	}
	basics, err := s.Basics(t.Context())
	must(t, err)
	ones := slices.Repeat([]float64{1}, p.A.Rows)
	sums, dots := make([]float64, p.A.Rows), make([]float64, p.A.Rows)
	for position, j := range basics {
		rows, values := []int32{int32(j - p.A.Cols)}, []float64{1}
		if j < p.A.Cols {
			rows, values = p.A.Column(j)
		}
		for k, i := range rows {
			sums[i] += values[k]
			dots[position] += values[k]
		}
	}
	must(t, s.SolveBasis(t.Context(), sums))
	must(t, s.SolveBasisTransposed(t.Context(), dots))
	if diff := cmp.Diff([][]float64{ones, ones}, [][]float64{sums, dots}, cmpopts.EquateApprox(1e-5, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestRequestsBetweenStepsDoNoHarm(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		for seed := range 40 {
			rng := seeded(seed)
			p, planted := lpgen.Optimal(rng, randomShape(rng))
			s := newSolver(t, p, cfg)
			for range 30 {
				s.Step(t.Context())
				switch rng.IntN(6) {
				case 0:
					must(t, s.Refactorize(t.Context()))
					if updates := s.Info().Updates; updates != 0 {
						t.Fatalf("fresh factors have %d updates", updates)
					}
				case 1:
					must(t, s.Recompute(t.Context()))
				case 2:
					cfg.Scaling, cfg.SteepestEdge = model.Scaling(rng.IntN(4)), rng.IntN(2) == 0
					must(t, s.Configure(cfg))
				case 3:
					must(t, s.SetValues(t.Context(), planted.X))
				case 4:
					s.Solution()
				}
			}
			check(t, fmt.Sprint("seed ", seed), p, solve(t, s), model.Optimal, p.Objective(planted.X))
		}
	})
}

func TestASavedStateGoesOn(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		p := lpgen.Multicommodity(seeded(2), 400)
		whole := solve(t, newSolver(t, p, cfg))
		first := newSolver(t, p, cfg)
		for range 3 * whole.Simplex.Total.Iterations / 4 {
			first.Step(t.Context())
		}
		stored, err := json.Marshal(first.Save())
		must(t, err)
		var state simplex.Snapshot
		must(t, json.Unmarshal(stored, &state))
		second := newSolver(t, p, cfg)
		must(t, second.Restore(&state))
		if diff := cmp.Diff(first.Save(), second.Save()); diff != "" {
			t.Error(diff)
		}
		rest := solve(t, second)
		check(t, "restored", p, rest, model.Optimal, p.Objective(whole.X))
		if got, all := rest.Simplex.Total.Iterations, whole.Simplex.Total.Iterations; got > all/2 {
			t.Errorf("the last quarter of %d iterations took %d", all, got)
		}
	})
}

func TestPartialAndSingularBasesAreRepaired(t *testing.T) {
	p := lpgen.Literal{
		Cost: []float64{1, 3, 1},
		Rows: []lpgen.Row{lpgen.AtLeast(2, 1, 2), lpgen.AtLeast(3, 1, 2, 1)},
	}.Problem()
	const basic, out = model.Basic, model.AtUpper
	for repairs, cols := range [][]model.State{{basic, out, out}, {basic, basic, out}} {
		s := newSolver(t, p, simplex.DefaultConfig())
		must(t, s.SetBasis(&model.Basis{Cols: cols, Rows: []model.State{out, out}}))
		r := solve(t, s)
		if check(t, "repaired", p, r, model.Optimal, 3); r.Simplex.Total.Repairs != repairs {
			t.Errorf("%v: %d repairs, want %d", cols, r.Simplex.Total.Repairs, repairs)
		}
	}
}

func TestEveryPauseCanBeResumed(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		p, _ := lpgen.Optimal(seeded(3), lpgen.Shape{Rows: 80, Cols: 120, FreeCols: 20})
		whole := solve(t, newSolver(t, p, cfg))
		cancelled, cancel := context.WithCancel(t.Context())
		cancel()
		cfg.IterationLimit = 10
		cfg.Report = func(r *monitor.Report) bool {
			near(t, "reported objective", []float64{r.PrimalObjective}, []float64{p.Objective(r.Point().X)})
			return r.Iteration != 15
		}
		s := newSolver(t, p, cfg)
		interrupted, err := s.Solve(cancelled)
		if !errors.Is(err, context.Canceled) {
			t.Errorf("the error is %v", err)
		}
		statuses := []model.Status{interrupted.Status, solve(t, s).Status}
		cfg.IterationLimit = math.MaxInt
		must(t, s.Configure(cfg))
		statuses = append(statuses, solve(t, s).Status)
		cfg.Report = nil
		must(t, s.Configure(cfg))
		rest := solve(t, s)
		if want := []model.Status{model.Interrupted, model.IterationLimit, model.Stopped}; !slices.Equal(statuses, want) {
			t.Errorf("the statuses are %v, want %v", statuses, want)
		}
		if !slices.Equal(rest.X, whole.X) || rest.Simplex.Total.Iterations+25 != whole.Simplex.Total.Iterations {
			t.Error("the pauses changed the path")
		}
	})
}

func TestARefusedAnswerIsNeverClaimed(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		cfg.Accept = func(*model.Solution) bool { return false }
		for seed := range 200 {
			status := solve(t, newSolver(t, lpgen.Small(seeded(seed)), cfg)).Status
			if status != model.Suboptimal && status != model.NoProgress {
				t.Fatalf("seed %d: the status is %v", seed, status)
			}
		}
	})
}

func TestBadInputIsRefusedByName(t *testing.T) {
	s := newSolver(t, la04(), simplex.DefaultConfig())
	cfg := simplex.DefaultConfig()
	cfg.PivotTolerance = math.NaN()
	for want, err := range map[string]error{
		"Config.PivotTolerance is NaN":  s.Configure(cfg),
		"column 4 is outside [0, 4)":    s.SetCost(4, 1),
		`column 1 ("C2"): the cost`:     s.SetCost(1, math.Inf(1)),
		`row 0 ("R1"): the lower bound`: s.SetRowBounds(0, 2, 1),
		"0 columns and 0 rows":          s.SetBasis(&model.Basis{}),
		"6 basic variables":             s.SetBasis(&model.Basis{Cols: make([]model.State, 4), Rows: make([]model.State, 2)}),
		"unknown state 9":               s.SetBasis(&model.Basis{Cols: make([]model.State, 4), Rows: []model.State{9, 0}}),
		"the point's X has length 0":    s.Crossover(&model.Solution{}),
		"entry 1 of w is NaN":           s.SolveBasis(t.Context(), []float64{0, math.NaN()}),
		"Weights has length 1":          s.Restore(&simplex.Snapshot{Weights: []float64{1}}),
		"the problem is nil":            s.Reload(nil),
		"the snapshot is nil":           s.Restore(nil),
		"the point is nil":              s.Crossover(nil),
		"Cost has length 1":             s.Reload(&model.Problem{Cost: []float64{1}}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want one with %q", err, want)
		}
	}
	check(t, "after the refusals", la04(), solve(t, s), model.Optimal, 3.75)
}
