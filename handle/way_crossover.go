package handle

import (
	"context"
	"fmt"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/simplex"
)

// withCrossover makes interior attempts end at a vertex.
func withCrossover(attempts []attempt) []attempt {
	for k, a := range attempts {
		attempts[k].presolve.Basis, attempts[k].method = true, crossingOver(a.method)
	}
	return attempts
}

// crossingOver follows an interior method by crossover. A point that is only
// near an optimum will do, since the simplex method finishes the work.
func crossingOver(interior method) method {
	return func(ctx context.Context, w *way, t *trip) outcome {
		inner := interior(ctx, w, t)
		if t.provedOptimal(inner) || inner.status == model.Suboptimal {
			return w.crossOver(ctx, t, inner)
		}
		return inner
	}
}

// tryingCrossover is crossingOver for the arc method, which must find its optima
// itself and owes no vertex. If crossover fails the optimum stands, but not if it is
// cut short: a solve that succeeds has one answer, whatever the clock.
func tryingCrossover(interior method) method {
	return func(ctx context.Context, w *way, t *trip) outcome {
		inner := interior(ctx, w, t)
		if inner.status != model.Optimal {
			return inner
		}
		proved := t.proved
		out := w.crossOver(ctx, t, inner)
		if t.provedOptimal(out) || out.status == model.TimeLimit || out.status == model.Interrupted {
			return out
		}
		w.tell(fmt.Sprintf("crossover found no vertex (%s), so the interior optimum stands", out.status))
		t.proved = proved
		return inner
	}
}

// crossOver moves an interior method's point to a vertex, which is then that method's answer.
func (w *way) crossOver(ctx context.Context, t *trip, inner outcome) outcome {
	t.proved = nil
	out := w.finishSimplex(ctx, t, w.simplex, func(s *simplex.Solver) error {
		w.phases.enter(monitor.CrossingOver)
		return s.Crossover(inner.solution)
	})
	out.method, out.interior = inner.method, inner.interior
	return out
}

func (t *trip) provedOptimal(out outcome) bool { return out.status == model.Optimal && t.proved != nil }
