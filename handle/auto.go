package handle

import (
	"context"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// runAuto solves p to a vertex by the method that suits it.
func (j *job) runAuto(ctx context.Context, p *model.Problem) outcome {
	pl := j.plan()
	j.useInterior(&pl)
	j.useSimplex(&pl)
	j.log.Begin("automatic choice of method", p)

	interior, pivoting := withCrossover(pl.interiorAttempts()), pl.simplexAttempts()
	first := attempt{"a cold start", pivoting[0].presolve, either(interior[0].method, pivoting[0].method)}
	out := pl.follow(ctx, p, slices.Concat(j.warmAttempts(), []attempt{first}, pivoting, interior[1:]))
	if out.interior.Total.Factorizations > 0 {
		j.noteInterior(out)
	}
	if out.method != "ipm" {
		out.method, out.iterations = "simplex", pivotsOf(out.simplex)
	}
	return out
}

// either chooses between the two methods.
func either(interior, pivoting method) method {
	return func(ctx context.Context, w *way, t *trip) outcome {
		if t.reduced.Problem().A.Rows > 200 {
			if out := interior(ctx, w, t); out.status != model.MemoryLimit {
				return out
			}
			w.tell("the interior-point method's factor would not fit in memory; trying the simplex method")
		}
		return pivoting(ctx, w, t)
	}
}
