package simplex_test

import (
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/simplex"
)

// listen solves p and returns the reports of one kind of event.
func listen(t *testing.T, p *model.Problem, cfg simplex.Config, event monitor.SimplexEvent) (heard []monitor.Simplex) {
	t.Helper()
	cfg.Report = func(r *monitor.Report) bool {
		if r.Simplex.Event == event {
			heard = append(heard, *r.Simplex)
		}
		return true
	}
	if status := solve(t, newSolver(t, p, cfg)).Status; status != model.Optimal {
		t.Fatalf("the status is %v", status)
	}
	return heard
}

func TestTheCrashBasisIsTriangular(t *testing.T) {
	p, cfg := lpgen.Multicommodity(seeded(1), 300), configFor(simplex.Primal)
	sweeps := listen(t, p, cfg, monitor.SimplexSwept)
	if last := sweeps[len(sweeps)-1].Sweep; last.Basic-last.Logicals < p.A.Rows/4 {
		t.Errorf("the crash ended with %+v for %d rows", last, p.A.Rows)
	}
	if first := listen(t, p, cfg, monitor.SimplexFactorized)[0]; first.LowerNonzeros > 0 || first.Repaired > 0 {
		t.Errorf("its factors have %d entries in L, after %d repairs", first.LowerNonzeros, first.Repaired)
	}
}

func TestRecurredWeightsStayExact(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		for _, step := range listen(t, lpgen.Multicommodity(seeded(2), 200), cfg, monitor.SimplexIterated) {
			if ratio := step.RecurredWeight / step.Weight; !(ratio > 0.999 && ratio < 1.001) {
				t.Fatalf("iteration %d: the weight is %g, but was recurred as %g", step.Total.Iterations, step.Weight, step.RecurredWeight)
			}
		}
	})
}

func TestSteepestEdgeSavesIterations(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		p := lpgen.SetCover(seeded(3), 120)
		with := len(listen(t, p, cfg, monitor.SimplexIterated))
		cfg.SteepestEdge = false
		if without := len(listen(t, p, cfg, monitor.SimplexIterated)); with >= without {
			t.Errorf("%d iterations with weights, and %d without", with, without)
		}
	})
}

func TestGrowthForcesSaferFactors(t *testing.T) {
	cfg := simplex.DefaultConfig()
	cfg.GrowthLimit = 1
	heard := listen(t, lpgen.SetCover(seeded(4), 100), cfg, monitor.SimplexFactorized)
	if !slices.ContainsFunc(heard, func(r monitor.Simplex) bool { return r.Reason == monitor.RefactorGrowth }) {
		t.Error("growth never forced a factorisation")
	}
	if last := heard[len(heard)-1]; last.PivotTolerance <= cfg.PivotTolerance {
		t.Errorf("the pivot tolerance stayed at %g", last.PivotTolerance)
	}
}

func TestBoundsFromInfinityOnAreMissing(t *testing.T) {
	p := lpgen.Literal{Cost: []float64{-1}, Upper: []float64{1e10}}.Problem()
	cfg := simplex.DefaultConfig()
	check(t, "finite", p, solve(t, newSolver(t, p, cfg)), model.Optimal, -1e10)
	cfg.InfiniteBound = 1e10
	if status := solve(t, newSolver(t, p, cfg)).Status; status != model.Unbounded {
		t.Errorf("the status is %v", status)
	}
}
