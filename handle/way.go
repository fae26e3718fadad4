package handle

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/presolve"
	"github.com/dikin-lp/dikin/simplex"
)

// A plan is what the options ask of one solve. Its functions may be nil.
type plan struct {
	presolve presolve.Level
	// The methods' configs are used but for Accept and Report. A MemoryLimit of 0 is the machine's.
	interior     ipm.Config
	simplex      simplex.Config
	basisBytes   int64   // that the factors of a basis may take, or 0 for any number
	tolerance    float64 // of a proof
	feasibleOnly bool    // ignore the objective
	totalLimit   bool    // the interior iteration limit covers all attempts together, not each one

	clock       func() time.Duration
	reportEvery func(p *model.Problem, done int) int // the simplex iterations on p that report must hear

	report    monitor.Func           // hears every iterate, in the user's terms
	phases    *phases                // hears where the attempts have got to
	presolved func(*presolve.Result) // hears the presolve of each attempt
	notice    func(string)           // hears why another attempt is made
}

// An outcome is the end of a solve, in the user's terms.
type outcome struct {
	status    model.Status
	solution  *model.Solution // never nil, and always with a point
	residuals model.Residuals // of that point
	method    string          // that found the answer, or "" if presolve did
	// iterations counts those of all attempts, but not those of the simplex method.
	iterations int
	// Each method's measures are of its last iterate, and their Total covers all attempts.
	interior  monitor.Interior
	simplex   *monitor.Simplex // nil unless the method ran
	solver    *simplex.Solver  // that holds the solution's basis, if it worked without presolve
	cause     error            // what the context or the memory limit said, if either ended the solve
	exhausted bool             // the iteration limit that ran out covers all attempts
}

// An attempt is one try at a problem: a level of presolve, and a method for what it leaves.
type attempt struct {
	name     string // completes "trying …" in the log
	presolve presolve.Config
	method   method
}

var noPresolve = presolve.Config{Level: presolve.None}

// A method solves a trip's presolved problem, and its outcome is in those terms.
type method func(context.Context, *way, *trip) outcome

// A way is a plan under way, with the work of its attempts so far.
type way struct {
	*plan
	began      time.Duration
	iterations int
	work       monitor.InteriorStats
	last       monitor.Interior // the last interior iterate
	pivots     *monitor.Simplex // the last simplex iterate, with the work of all
}

// follow finds and proves the status of p, which is valid, with the given
// attempts. The context carries the time limit.
func (pl *plan) follow(ctx context.Context, p *model.Problem, attempts []attempt) outcome {
	w := &way{plan: pl, began: pl.now()}
	if pl.feasibleOnly {
		p = withoutObjective(p)
	}
	out := w.decide(ctx, p, attempts)
	if ray := out.solution.Ray; ray != nil && out.status != model.Unbounded {
		w.tell("the objective can improve without limit; looking for a feasible point")
		if out = w.decide(ctx, withoutObjective(p), attempts); out.status == model.Optimal {
			out.status, out.solution.Ray = model.Unbounded, ray
		} else if inconclusive(out.status) {
			out.status = model.InfeasibleOrUnbounded
		}
	}
	if pl.feasibleOnly && out.status == model.Optimal {
		out.status = model.Feasible
	}
	out.residuals = p.Residuals(out.solution)
	if out.interior.Total.Factorizations == 0 {
		out.interior = w.last
	}
	out.iterations, out.interior.Total, out.simplex = w.iterations, w.total(monitor.InteriorStats{}), w.pivots
	return out
}

// decide makes attempts until one proves an optimum, infeasibility or an
// improving ray, or must stop. If none does, it returns the nearest to optimal.
func (w *way) decide(ctx context.Context, p *model.Problem, attempts []attempt) outcome {
	var best, last outcome
	var t *trip
	for k, a := range attempts {
		if k > 0 {
			w.tell(fmt.Sprintf("that attempt proved nothing (%s); trying %s", last.status, a.name))
		}
		if k == 0 || a.presolve != attempts[k-1].presolve {
			var err error
			if t, err = w.setOut(ctx, p, a.presolve); err != nil {
				return cancelled(p, err)
			}
		}
		last = t.make(ctx, w, a)
		if !mayRetry(last) {
			return last
		}
		last.residuals = p.Residuals(last.solution)
		if k == 0 || last.residuals.Worst() < best.residuals.Worst() {
			best = last
		}
	}
	return best
}

func mayRetry(out outcome) bool {
	if out.status == model.IterationLimit {
		return !out.exhausted
	}
	return inconclusive(out.status) && out.solution.Ray == nil
}

func inconclusive(s model.Status) bool {
	return s == model.Suboptimal || s == model.NoProgress || s == model.InfeasibleOrUnbounded
}

// reporter returns the function that passes a method's reports on in the user's terms, or nil.
func (w *way) reporter(t *trip) monitor.Func {
	if w.report == nil {
		return nil
	}
	return func(r *monitor.Report) bool {
		shown, sign := *r, t.reduced.Sign()
		if r.Simplex != nil {
			shown.Iteration += pivotsOf(w.pivots)
		} else {
			shown.Iteration += w.iterations
		}
		shown.PrimalObjective, shown.DualObjective = sign*r.PrimalObjective, sign*r.DualObjective
		if t.reduced.Dualized() {
			shown.PrimalObjective, shown.DualObjective = shown.DualObjective, shown.PrimalObjective
		}
		shown.Point = func() *model.Solution { return t.reduced.Restore(r.Point()) }
		if r.Interior != nil {
			r.Interior.Total = w.total(r.Interior.Total)
		}
		return w.report(&shown)
	}
}

// total returns the work of the earlier attempts and of the current one.
func (w *way) total(current monitor.InteriorStats) monitor.InteriorStats {
	total := w.work
	if current.Factorizations > 0 {
		total = total.Plus(current)
	}
	total.Time.Total = w.now() - w.began
	return total
}

func (pl *plan) now() time.Duration {
	if pl.clock == nil {
		return 0
	}
	return pl.clock()
}

func (pl *plan) tell(text string) {
	if pl.notice != nil {
		pl.notice(text)
	}
}

func hasObjective(p *model.Problem) bool {
	return slices.ContainsFunc(p.Cost, func(c float64) bool { return c != 0 })
}

func withoutObjective(p *model.Problem) *model.Problem {
	q := *p
	q.Cost, q.Constant = make([]float64, len(p.Cost)), 0
	return &q
}

// cancelled is the outcome of a solve whose context ended before it had a point.
func cancelled(p *model.Problem, err error) outcome {
	return outcome{status: ending.Status(err), solution: ending.Origin(p), cause: err}
}
