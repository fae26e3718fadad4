package handle

import (
	"context"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/presolve"
)

// A trip leads from the user's problem to a presolved one, and back.
type trip struct {
	problem   *model.Problem
	reduced   *presolve.Result
	level     presolve.Level
	tolerance float64
	proved    *model.Solution // the answer that accept took, in the user's terms
}

// setOut presolves p.
func (w *way) setOut(ctx context.Context, p *model.Problem, cfg presolve.Config) (*trip, error) {
	if cfg.Level != presolve.None {
		w.phases.enter(monitor.Presolving)
	}
	began := w.now()
	reduced, err := presolve.Reduce(ctx, p, cfg)
	w.work.Time.Presolve += w.now() - began
	if err != nil {
		return nil, err
	}
	if w.presolved != nil && cfg.Level != presolve.None {
		w.presolved(reduced)
	}
	return &trip{problem: p, reduced: reduced, level: cfg.Level, tolerance: w.tolerance}, nil
}

// make runs the attempt's method, unless presolve has the answer already. The
// outcome is in the user's terms, and claims only what was proved there.
func (t *trip) make(ctx context.Context, w *way, a attempt) (out outcome) {
	t.proved = nil
	if found := t.reduced.Proof(); found != nil {
		t.check(found)
		out = outcome{status: model.InfeasibleOrUnbounded, solution: ending.Origin(t.problem)}
	} else {
		out = a.method(ctx, w, t)
		if out.status.Proved() && t.proved != nil && t.proved.X != nil && t.proved.Farkas == nil {
			out.solution = t.proved
			return out
		}
		out.solution = t.restorePoint(out.solution)
	}
	switch {
	case t.proved == nil && out.status.Proved():
		out.status = model.NoProgress
	case t.proved != nil && t.proved.Farkas != nil:
		out.status, out.solution.Farkas = model.Infeasible, t.proved.Farkas
	case t.proved != nil && t.proved.Ray != nil:
		out.status, out.solution.Ray = model.InfeasibleOrUnbounded, t.proved.Ray
	}
	return out
}

// restorePoint leaves out the rays, which only a check may pass on.
func (t *trip) restorePoint(s *model.Solution) *model.Solution {
	return t.reduced.Restore(&model.Solution{X: s.X, Activity: s.Activity, Y: s.Y, Z: s.Z, Basis: s.Basis})
}

// accept is the way back: it restores a method's candidate and checks it on the user's problem.
func (t *trip) accept(candidate *model.Solution) bool { return t.check(t.reduced.Restore(candidate)) }

func (t *trip) check(s *model.Solution) bool {
	if !hasObjective(t.problem) {
		clear(s.Y)
		clear(s.Z)
	}
	if !proof.Holds(t.problem, s, t.tolerance) {
		return false
	}
	switch {
	case s.Ray != nil && s.X != nil && !(t.problem.Infeasibility(s.X) <= t.tolerance):
		s = &model.Solution{Ray: s.Ray} // which still wants a feasible point
	case s.Ray == nil && s.Basis != nil && !proof.IsVertex(t.problem, s, t.tolerance):
		return false
	}
	t.proved = s
	return true
}
