package handle

import (
	"context"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/memory"
	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/presolve"
)

// interiorAttempts lists what the interior-point solver tries in turn.
func (pl *plan) interiorAttempts() []attempt {
	reduce, other := presolve.Config{Level: pl.presolve}, "the self-dual method"
	if pl.interior.SelfDual {
		other = "the primal-dual method"
	}
	attempts := append(make([]attempt, 0, mostAttempts),
		attempt{"the interior-point method", reduce, askedInterior},
		attempt{other, reduce, otherInterior},
	)
	if pl.presolve != presolve.None {
		attempts = append(attempts, attempt{"the first method without presolve", noPresolve, askedInterior})
	}
	return append(attempts,
		attempt{"for a proof of infeasibility without the objective", noPresolve, farkasSearch},
		attempt{"the self-dual method on the augmented system, scaled geometrically", noPresolve, carefulInterior},
	)
}

// mostAttempts leaves room for those of the simplex method.
const mostAttempts = 8

func askedInterior(ctx context.Context, w *way, t *trip) outcome {
	return w.runInterior(ctx, t, t.reduced.Problem(), w.interior, t.accept)
}

func otherInterior(ctx context.Context, w *way, t *trip) outcome {
	cfg := w.interior
	cfg.SelfDual = !cfg.SelfDual
	return w.runInterior(ctx, t, t.reduced.Problem(), cfg, t.accept)
}

func selfDualInterior(ctx context.Context, w *way, t *trip) outcome {
	cfg := w.interior
	cfg.SelfDual = true
	return w.runInterior(ctx, t, t.reduced.Problem(), cfg, t.accept)
}

func carefulInterior(ctx context.Context, w *way, t *trip) outcome {
	cfg := w.interior
	cfg.SelfDual, cfg.Formulation, cfg.Scaling = true, kkt.AugmentedSystem, model.GeometricScaling
	return w.runInterior(ctx, t, t.reduced.Problem(), cfg, t.accept)
}

// farkasSearch looks only for a Farkas ray. The costs blur one that is read from
// the duals, so it drops them, and stops without a claim at a feasible point.
func farkasSearch(ctx context.Context, w *way, t *trip) outcome {
	cfg := w.interior
	cfg.SelfDual = false
	return w.runInterior(ctx, t, withoutObjective(t.reduced.Problem()), cfg, func(s *model.Solution) bool {
		return s.Farkas == nil || t.accept(s)
	})
}

// renewals is how often an attempt that still gains at the default iteration
// limit goes on from its last point, which is better than any fresh start.
const renewals = 2

func (w *way) runInterior(ctx context.Context, t *trip, p *model.Problem, cfg ipm.Config, accept func(*model.Solution) bool) outcome {
	cfg.Accept, cfg.Report = accept, w.reporter(t)
	if w.totalLimit {
		cfg.IterationLimit -= w.iterations
	} else {
		cfg.Report = w.tellingOfRenewals(cfg.Report, cfg.IterationLimit)
		cfg.IterationLimit *= 1 + renewals
	}
	if cfg.MemoryLimit == 0 {
		cfg.MemoryLimit = memory.Total()
	}
	w.phases.enter(monitor.Ordering)
	result, err := ipm.Solve(ctx, p, cfg)
	if result == nil { // presolve has overflowed
		return outcome{status: model.NoProgress, solution: ending.Origin(p)}
	}
	w.iterations += result.Iterations
	w.work, w.last = w.work.Plus(result.Interior.Total), result.Interior
	return outcome{
		status: result.Status, solution: &result.Solution, method: "ipm", interior: result.Interior,
		cause: err, exhausted: w.totalLimit,
	}
}

func (w *way) tellingOfRenewals(report monitor.Func, limit int) monitor.Func {
	if report == nil {
		return nil
	}
	return func(r *monitor.Report) bool {
		if r.Iteration > limit && r.Iteration%limit == 1 {
			w.tell("that attempt reached the default iteration limit; trying again from its last point")
		}
		return report(r)
	}
}
