package handle

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/dikin-lp/dikin/internal/cputime"
	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/memory"
	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
	"github.com/dikin-lp/dikin/presolve"
)

// An arcRun is the work of the arc method in one solve, over all attempts.
type arcRun struct {
	*job
	began      time.Time
	cpuAtStart time.Duration

	iterations int
	last       monitor.Interior // its Arc has the counts and times of all attempts
	previous   *model.Solution  // the iterate before an optimum, in the user's terms
}

func newArcRun(j *job) *arcRun { return &arcRun{job: j, began: time.Now(), cpuAtStart: cputime.Used()} }

// attempts lists what the arc solver tries in turn. Other methods lend only certificates.
func (run *arcRun) attempts(pl *plan, asked ipm.ArcConfig) []attempt {
	crossover := run.options.Word(options.Crossover) == "Yes"
	// The dual of a model, which presolve avoids when a basis is wanted, has another objective on the way.
	primal := crossover || options.IsSet(run.options, options.ArcLeastObjective)
	reduce := presolve.Config{Level: pl.presolve, Basis: primal, KeepDependent: !asked.RemoveDependent}
	first := reduce
	if asked.Estimate != nil {
		first = noPresolve
	}
	// Where the margins misjudge the size of the solution, least squares may do better.
	careful := asked
	careful.Estimate, careful.LeastSquaresDuals, careful.PrimalMargin, careful.DualMargin = nil, true, 1, 1
	careful.Centrality = max(asked.Centrality, 1e-3)
	stable := pl.interior
	stable.Formulation, stable.Scaling = kkt.AugmentedSystem, model.GeometricScaling

	arcs := func(cfg ipm.Config, arcs ipm.ArcConfig, identical float64) method {
		if crossover {
			return tryingCrossover(run.method(cfg, arcs, identical))
		}
		return run.method(cfg, arcs, identical)
	}
	const forProof = ", for a proof that there is no optimum"
	return []attempt{
		{"the arc method", first, arcs(pl.interior, asked, run.options.Real(options.ArcIdenticalBounds))},
		{"the self-dual method" + forProof, reduce, certificateOnly(selfDualInterior)},
		{"the arc method from a least-squares start", reduce, arcs(pl.interior, careful, 0)},
		{"the arc method without presolve, on the augmented system", noPresolve, arcs(stable, careful, 0)},
		{"the primal-dual method without the objective" + forProof, noPresolve, certificateOnly(farkasSearch)},
		{"the simplex method" + forProof, noPresolve, certificateOnly(askedSimplex)},
	}
}

// method follows arcs on a problem whose bounds are equal where they differed by less than identical.
func (run *arcRun) method(cfg ipm.Config, arcs ipm.ArcConfig, identical float64) method {
	cfg.MemoryLimit = cmp.Or(cfg.MemoryLimit, memory.Total())
	limit, total := run.options.Int(options.ArcIterationLimit), options.IsSet(run.options, options.ArcIterationLimit)
	return func(ctx context.Context, w *way, t *trip) outcome {
		if cfg.IterationLimit = limit; total {
			cfg.IterationLimit -= run.iterations
		}
		earlier := run.soFar()
		cfg.Accept, cfg.Report, arcs.Analysis = t.accept, w.reporter(t), run.analysis
		if hear := cfg.Report; hear != nil {
			cfg.Report = func(r *monitor.Report) bool {
				continueArc(r.Interior.Arc, &earlier, w.iterations)
				return hear(r)
			}
		}
		p := *t.reduced.Problem()
		p.ColLower, p.ColUpper = mergeBounds(p.ColLower, p.ColUpper, identical)
		p.RowLower, p.RowUpper = mergeBounds(p.RowLower, p.RowUpper, identical)
		w.phases.enter(monitor.Ordering)
		result, err := ipm.SolveArc(ctx, &p, cfg, arcs)
		if result == nil { // presolve has overflowed
			return outcome{status: model.NoProgress, solution: ending.Origin(&p)}
		}
		m := result.Interior
		continueArc(m.Arc, &earlier, w.iterations)
		run.analysis, run.last, run.iterations = result.Analysis, m, run.iterations+m.Total.Iterations
		w.iterations, w.work, w.last = w.iterations+m.Total.Iterations, w.work.Plus(m.Total), m
		if result.Status == model.Optimal && run.options.Word(options.ArcIndicator) == "Tapia" {
			run.previous = t.restorePoint(result.Previous)
		}
		if m.Arc.GaveUp != "" {
			err = errors.New(m.Arc.GaveUp)
		}
		return outcome{status: result.Status, solution: &result.Solution, method: "arc", interior: m, cause: err, exhausted: total}
	}
}

// soFar returns the counts and times of the solve until now. What precedes the first attempt is presolve.
func (run *arcRun) soFar() (a monitor.Arc) {
	cpu, clock := cputime.Used()-run.cpuAtStart, time.Since(run.began)
	if run.last.Arc != nil {
		a = *run.last.Arc
	} else {
		a.CPU.Preprocess, a.Clock.Preprocess = cpu, clock
		for k := range a.Checkpoints {
			a.Checkpoints[k] = monitor.Checkpoint{Iteration: -1, Time: -1}
		}
	}
	a.CPU.Total, a.Clock.Total = cpu, clock
	return a
}

// continueArc adds to an attempt's counts and times those that came before it.
func continueArc(a, earlier *monitor.Arc, iterations int) {
	a.TotalBacktracks += earlier.TotalBacktracks
	for k, c := range a.Checkpoints {
		if c.Iteration >= 0 {
			a.Checkpoints[k] = monitor.Checkpoint{Iteration: iterations + c.Iteration, Time: earlier.Clock.Total + c.Time}
		}
	}
	add := func(t *monitor.ArcTimes, more monitor.ArcTimes) {
		t.Total, t.Preprocess, t.FindDependent = t.Total+more.Total, t.Preprocess+more.Preprocess, t.FindDependent+more.FindDependent
		t.Analyze, t.Factorize, t.Solve = t.Analyze+more.Analyze, t.Factorize+more.Factorize, t.Solve+more.Solve
	}
	add(&a.CPU, earlier.CPU)
	add(&a.Clock, earlier.Clock)
}

// conclude makes the outcome describe the arcs, whichever method came last.
func (run *arcRun) conclude(out *outcome) {
	arcs, total := run.soFar(), out.interior.Total
	out.iterations, out.interior = run.iterations, run.last
	out.interior.Arc, out.interior.Total = &arcs, total
	if run.options.Word(options.ArcKeepAnalysis) == "No" {
		run.analysis = nil
	}
}

// mergeBounds replaces each pair that is closer than the tolerance by its mean, in copies.
func mergeBounds(lower, upper []float64, tolerance float64) (merged, mergedUpper []float64) {
	merged, mergedUpper = slices.Clone(lower), slices.Clone(upper)
	for k := range lower {
		if width := upper[k] - lower[k]; width < tolerance {
			merged[k], mergedUpper[k] = lower[k]+width/2, lower[k]+width/2
		}
	}
	return merged, mergedUpper
}
