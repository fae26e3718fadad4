package handle

import (
	"context"

	"github.com/dikin-lp/dikin/internal/memory"
	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/presolve"
)

// interiorAttempts lists what the interior-point solver tries in turn: what was
// asked for, then the other method, then both without presolve.
func (pl *plan) interiorAttempts() []attempt {
	reduce, direct := presolve.Config{Level: pl.presolve}, presolve.Config{}
	asked, other := pl.interior, pl.interior
	other.SelfDual = !asked.SelfDual
	otherName := "the self-dual method"
	if asked.SelfDual {
		otherName = "the primal-dual method"
	}
	careful := asked
	careful.SelfDual, careful.Formulation, careful.Scaling = true, kkt.AugmentedSystem, ipm.GeometricScaling

	attempts := []attempt{{"the interior-point method", reduce, interiorMethod(asked)}, {otherName, reduce, interiorMethod(other)}}
	if pl.presolve != presolve.None {
		attempts = append(attempts, attempt{"the first method without presolve", direct, interiorMethod(asked)})
	}
	return append(attempts, attempt{
		"the self-dual method on the augmented system, scaled geometrically", direct, interiorMethod(careful),
	})
}

func interiorMethod(cfg ipm.Config) method {
	return func(ctx context.Context, w *way, t *trip) outcome {
		cfg := cfg
		cfg.Accept, cfg.Report = t.accept, w.reporter(t)
		if w.totalLimit {
			cfg.IterationLimit -= w.iterations
		}
		if cfg.MemoryLimit == 0 {
			cfg.MemoryLimit = memory.Total()
		}
		result, err := ipm.Solve(ctx, t.reduced.Problem(), cfg)
		w.iterations += result.Measures.Total.Iterations
		w.work, w.last = w.work.Plus(result.Measures.Total), result.Measures
		return outcome{
			status: result.Status, solution: result.Solution, method: "ipm", interior: result.Measures,
			cause: err, exhausted: w.totalLimit,
		}
	}
}
