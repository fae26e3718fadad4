package handle

import (
	"cmp"
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/logbook"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
	"github.com/dikin-lp/dikin/presolve"
	"github.com/dikin-lp/dikin/simplex"
)

// Solve solves the model with the current options, until it is done or ctx ends.
//
// The error is nil only for an optimum, or for the feasible point that the option
// Task asked for. Use errors.Is with ErrInfeasible and its kin to tell the other
// outcomes apart. The result is never nil: whatever the outcome, it has the status
// and the last point, and a certificate if there is one. If the solve could not
// begin, its status is Unsolved.
//
// A panic in the monitor passes to the caller, and leaves the handle usable.
func (h *Handle) Solve(ctx context.Context) (*Result, error) {
	var j job
	if err := h.begin(ctx, "Solve", &j); err != nil {
		return &Result{Objective: math.NaN()}, err
	}
	defer h.release()
	h.entrust(&j)
	defer h.keep(&j)

	ctx, cancel := j.withTimeLimit(ctx)
	defer cancel()
	j.openLog()
	p := j.pose()
	out := j.run(ctx, p)
	return j.conclude(p, out)
}

// run hands the problem to the chosen solver.
func (j *job) run(ctx context.Context, p *model.Problem) outcome {
	switch solver := j.options.Word(options.Solver); solver {
	case "ipm":
		return j.runInterior(ctx, p)
	case "arc":
		return j.runArc(ctx, p)
	case "simplex":
		return j.runSimplex(ctx, p)
	case "auto":
		return j.runAuto(ctx, p)
	case "active-set":
		j.phases.enter(monitor.Iterating)
		return j.runActiveSet(ctx, p)
	default:
		panic("handle: the option table has a solver that is not wired in: " + solver)
	}
}

// plan returns the part of a plan that every solver has.
func (j *job) plan() plan {
	pl := plan{
		presolve: presolve.Full, simplex: simplex.DefaultConfig(), tolerance: model.Tolerance, feasibleOnly: j.feasibleOnly(),
		basisBytes: memoryLimit(j.options), clock: clock(j.options), report: j.reporter(), phases: j.phases,
	}
	if pl.report != nil {
		pl.reportEvery = j.simplexReports()
	}
	switch j.options.Word(options.Presolve) {
	case "Basic":
		pl.presolve = presolve.Basic
	case "No":
		pl.presolve = presolve.None
	}
	if log := j.log; log != nil {
		pl.notice = log.Notice
		if pl.presolve != presolve.None {
			pl.presolved = log.Presolved
		}
	}
	return pl
}

// conclude turns an outcome into the result and the error, and ends the log.
func (j *job) conclude(p *model.Problem, out outcome) (*Result, error) {
	r := j.result
	r.Status, r.Iterations, r.Residuals = out.status, out.iterations, out.residuals
	r.Objective = p.Objective(out.solution.X)
	r.Solution = *j.subset.expand(out.solution)
	r.shape = shapeOf(j.whole)
	r.Method, r.Simplex = cmp.Or(out.method, r.Method), out.simplex
	if j.warm.given {
		j.log.Notice("the basis that was given was not used: only the solvers simplex and auto start from one, unless Warm Start is No")
	}
	j.warm.remember(r.Basis, out.solver, j.subset)
	meaning, err := explain(out)
	if j.log != nil {
		j.log.End(j.whole, &logbook.Summary{
			Status: r.Status, Meaning: meaning, Objective: r.Objective, Residuals: r.Residuals,
			Iterations: r.Iterations, Interior: r.Interior, Simplex: r.Simplex, Presolve: out.interior.Total.Time.Presolve,
			X: r.X, Multipliers: r.Multipliers,
		})
		r.LogError = j.log.Err()
	}
	return r, err
}
