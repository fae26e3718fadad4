package handle

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/dikin-lp/dikin/internal/logbook"
	"github.com/dikin-lp/dikin/kkt"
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
	if err := h.change("Solve", func() error { return h.begin(ctx, &j) }); err != nil {
		return &Result{Objective: math.NaN()}, err
	}
	defer h.finish(&j)

	ctx, cancel := j.withTimeLimit(ctx)
	defer cancel()
	j.openLog()
	p := j.pose()
	out := j.run(ctx, p)
	return j.conclude(p, out)
}

// longestLimit is as good as no time limit, and safely fits a Duration.
const longestLimit = 100 * 365 * 24 * time.Hour

func (j *job) withTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if seconds := j.options.Real(options.TimeLimit); seconds < longestLimit.Seconds() {
		return context.WithTimeout(ctx, time.Duration(seconds*float64(time.Second)))
	}
	return ctx, func() {}
}

// A job is one solve. It has what it needs of the handle, which cannot change
// until the job is finished, so it takes no lock.
type job struct {
	whole   *model.Problem // with the disabled parts
	subset  subset
	options options.Set
	monitor monitor.Func
	phases  *phases
	streams streams
	log     *logbook.Log
	result  *Result
	choices []choice
	start   start
	warm    warm

	analysis *kkt.Analysis
}

func (h *Handle) begin(ctx context.Context, j *job) error {
	if ctx == nil {
		return errNilContext
	}
	if err := h.options.Validate(); err != nil {
		return err
	}
	h.choices = h.choices[:0]
	*j = job{
		whole: h.problem(), subset: h.subset(),
		options: h.options, monitor: h.monitor, streams: h.streams, choices: h.choices, start: h.start, warm: h.warm,
		analysis: h.analysis, phases: newPhases(h.progress), result: &Result{Method: h.options.Word(options.Solver)},
	}
	h.solving = true
	return nil
}

func (h *Handle) finish(j *job) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.solving, h.choices, h.start, h.warm, h.analysis = false, j.choices, j.start, j.warm, j.analysis
	h.evidence = evidenceOf(j.result)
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

// pose returns the problem to solve: the enabled part of the model, in the sense that Task gives it.
func (j *job) pose() *model.Problem {
	if task := j.options.Word(options.Task); options.IsSet(j.options, options.Task) && !j.feasibleOnly() {
		sense := Minimize
		if task == "Maximize" {
			sense = Maximize
		}
		if sense != j.whole.Sense {
			j.log.Notice(fmt.Sprintf("Task = %s overrides the model's own sense, which is to %s", task, j.whole.Sense))
			j.whole.Sense = sense
		}
	}
	return j.subset.restrict(j.whole)
}

func (j *job) feasibleOnly() bool { return j.options.Word(options.Task) == "Feasible Point" }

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

// monitorInterval returns how many iterations pass between two that the monitor hears, or 0 if it hears none.
func (j *job) monitorInterval() int {
	switch {
	case j.monitor == nil:
		return 0
	case options.IsSet(j.options, options.MonitorFrequency):
		return j.options.Int(options.MonitorFrequency)
	}
	return 1
}

// reporter returns the function that passes an iteration to the log, the
// progress and the monitor, or nil if none listens.
func (j *job) reporter() monitor.Func {
	log, hear, subset, every := j.log, j.monitor, j.subset, j.monitorInterval()
	phases, monitored := j.phases, every > 0
	if log == nil && phases == nil && !monitored {
		return nil
	}
	return func(r *monitor.Report) bool {
		// The monitor gets a copy, so nothing that it writes can reach the solver.
		shown := *r
		shown.Point = func() *model.Solution { return subset.expand(r.Point()) }
		if r.Interior != nil {
			shown.Interior = new(*r.Interior)
		}
		log.Iteration(&shown)
		phases.report(&shown)
		between := r.Start || r.Simplex != nil && r.Simplex.Event != monitor.SimplexIterated
		return !monitored || between || r.Iteration%every != 0 || hear(&shown)
	}
}

// openLog also says so on the output if an option names a stream that has no
// writer. That is no error, since option files are shared between programs.
func (j *job) openLog() {
	if len(j.streams) == 0 {
		return
	}
	j.log = j.streams.log(j.options)
	for _, notice := range j.options.Notices() {
		j.log.Notice(notice)
	}
	for _, key := range []options.Int{options.PrintFile, options.MonitoringFile} {
		if number := j.options.Int(key); number >= 0 && number != outputStream && j.streams[number] == nil {
			log := j.log
			if key == options.PrintFile {
				log = logbook.New(j.options, j.streams[outputStream], nil)
			}
			log.Notice(fmt.Sprintf("%s names stream %d, which has no writer, so that log is not written", key, number))
		}
	}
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
