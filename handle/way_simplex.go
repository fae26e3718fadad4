package handle

import (
	"context"
	"fmt"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/presolve"
	"github.com/dikin-lp/dikin/simplex"
)

// simplexAttempts lists what the simplex solver tries in turn from a cold start:
// what was asked for, then the other method, then the first without presolve.
func (pl *plan) simplexAttempts() []attempt {
	reduce, other := presolve.Config{Level: pl.presolve, Basis: true}, "the primal simplex method"
	if pl.simplex.Algorithm == simplex.Primal {
		other = "the dual simplex method"
	}
	return []attempt{
		{"the simplex method", reduce, askedSimplex},
		{other, reduce, otherSimplex},
		{"the simplex method without presolve, with refinement", noPresolve, carefulSimplex},
	}
}

func askedSimplex(ctx context.Context, w *way, t *trip) outcome {
	return w.finishSimplex(ctx, t, w.simplex, nil)
}

func otherSimplex(ctx context.Context, w *way, t *trip) outcome {
	cfg := w.simplex
	if cfg.Algorithm = simplex.Primal; w.simplex.Algorithm == simplex.Primal {
		cfg.Algorithm = simplex.Dual
	}
	return w.finishSimplex(ctx, t, cfg, nil)
}

func carefulSimplex(ctx context.Context, w *way, t *trip) outcome {
	cfg := w.simplex
	cfg.Scaling, cfg.Refine, cfg.PivotTolerance = model.CurtisReidScaling, true, max(cfg.PivotTolerance, 0.5)
	return w.finishSimplex(ctx, t, cfg, nil)
}

// interiorThenSimplex lists all that the interior-point solver may try.
func (pl *plan) interiorThenSimplex(crossover bool) []attempt {
	attempts := pl.interiorAttempts()
	if crossover {
		attempts = withCrossover(attempts)
	}
	return append(attempts, pl.simplexAttempts()...)
}

// certificateOnly lets a method prove that there is no optimum, but not supply one.
func certificateOnly(lender method) method {
	return func(ctx context.Context, w *way, t *trip) outcome {
		out := lender(ctx, w, t)
		if t.proved == nil || out.status == model.Optimal {
			t.proved, out.method, out.solution = nil, "", ending.Origin(t.reduced.Problem())
			if out.status != model.Stopped && ctx.Err() == nil {
				out.status, out.cause = model.NoProgress, nil
			}
		}
		return out
	}
}

// finishSimplex runs a new solver to its end, and cleans up after it.
func (w *way) finishSimplex(ctx context.Context, t *trip, cfg simplex.Config, begin func(*simplex.Solver) error) outcome {
	out := w.runSimplex(ctx, t, cfg, begin, toTheEnd)
	if inconclusive(out.status) && out.solution.Basis != nil && t.level != presolve.None {
		return w.cleanUp(ctx, t, out)
	}
	return out
}

// A driver makes a solver iterate on p, for as long as it sees fit.
type driver func(ctx context.Context, s *simplex.Solver, p *model.Problem) *simplex.Result

func toTheEnd(ctx context.Context, s *simplex.Solver, _ *model.Problem) *simplex.Result {
	result, _ := s.Solve(ctx) // the status says as much as the error
	return result
}

// runSimplex drives a new solver, from the start that begin gives it or from nothing.
func (w *way) runSimplex(ctx context.Context, t *trip, cfg simplex.Config, begin func(*simplex.Solver) error, drive driver) outcome {
	w.phases.enter(monitor.Iterating)
	p := t.reduced.Problem()
	s, err := simplex.New(ctx, p, w.harnessed(cfg, t))
	if err == nil && begin != nil {
		err = begin(s)
	}
	if err != nil && ctx.Err() != nil {
		return cancelled(p, ctx.Err())
	}
	if err != nil { // presolve or the interior-point method has overflowed
		return outcome{status: model.NoProgress, solution: ending.Origin(p), cause: err}
	}
	return w.pivot(ctx, t, s, drive)
}

// harnessed connects a config to the way back, the reports and the iterations that are left.
func (w *way) harnessed(cfg simplex.Config, t *trip) simplex.Config {
	cfg.Accept, cfg.Report, cfg.Clock = t.accept, w.reporter(t), w.clock
	cfg.IterationLimit -= pivotsOf(w.pivots)
	cfg.ReportEvery = 0
	if w.reportEvery != nil {
		cfg.ReportEvery = w.reportEvery(t.reduced.Problem(), pivotsOf(w.pivots))
	}
	if report := cfg.Report; w.basisBytes > 0 {
		cfg.Report = func(r *monitor.Report) bool {
			return w.checkMemory(r.Simplex) == nil && (report == nil || report(r))
		}
	}
	return cfg
}

// checkMemory holds fresh factors to the limit. No analysis can foretell their size.
func (w *way) checkMemory(m *monitor.Simplex) error {
	const bytesPerEntry = 24 // a value and an index, by rows and by columns
	needed := bytesPerEntry * int64(m.LowerNonzeros+m.UpperNonzeros+m.Rows)
	if w.basisBytes > 0 && needed > w.basisBytes && m.Event == monitor.SimplexFactorized {
		return &kkt.MemoryError{Needed: needed, Limit: w.basisBytes}
	}
	return nil
}

// pivot drives a solver, and counts its work.
func (w *way) pivot(ctx context.Context, t *trip, s *simplex.Solver, drive driver) outcome {
	result := drive(ctx, s, t.reduced.Problem())
	if w.pivots != nil {
		result.Simplex.Total = w.pivots.Total.Plus(result.Simplex.Total)
	}
	w.pivots = new(result.Simplex)
	out := outcome{status: result.Status, solution: &result.Solution, method: "simplex", exhausted: true}
	if out.status == model.TimeLimit || out.status == model.Interrupted {
		out.cause = ctx.Err()
	} else if err := w.checkMemory(w.pivots); err != nil && out.status == model.Stopped {
		out.status, out.cause = model.MemoryLimit, err
	}
	if t.level == presolve.None {
		out.solver = s
	}
	return out
}

// cleanUp goes on from the last basis of a presolved problem, on the user's own.
func (w *way) cleanUp(ctx context.Context, t *trip, reached outcome) outcome {
	w.tell(fmt.Sprintf("the last basis proved nothing (%s); going on from it without presolve", reached.status))
	direct, err := w.setOut(ctx, t.problem, noPresolve)
	if err != nil {
		return cancelled(t.reduced.Problem(), err)
	}
	cfg := w.simplex
	cfg.Algorithm = simplex.Auto
	basis := t.restorePoint(reached.solution).Basis
	out := w.runSimplex(ctx, direct, cfg, startingFrom(ctx, t.problem, basis), toTheEnd)
	t.proved, out.solution = direct.proved, reached.solution
	if t.proved == nil || t.proved.X == nil {
		out.solver = nil // its basis is not that of the outcome
	}
	return out
}
