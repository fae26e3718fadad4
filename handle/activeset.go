package handle

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/dikin-lp/dikin/activeset"
	"github.com/dikin-lp/dikin/internal/denselimit"
	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

// runActiveSet solves p by the dense active-set method, which proves its own statuses.
func (j *job) runActiveSet(ctx context.Context, p *model.Problem) outcome {
	m, n := p.A.Rows, p.A.Cols
	cfg := activeSetConfig(j.options)
	cfg.FeasibleOnly = j.feasibleOnly() || j.options.Word(options.ProblemType) == "FP"
	if report := j.reporter(); report != nil {
		cfg.Report = j.subset.renumbering(report)
	}
	j.log.Begin("dense active-set method", p)
	j.log.Storage(denselimit.Bytes(m, n), denselimit.Iterations(cfg.IterationLimit, m, n))
	limit := min(cmp.Or(memoryLimit(j.options), denselimit.MaxBytes), denselimit.MaxBytes)
	if err := denselimit.Check(m, n, limit); err != nil {
		return unbegun(p, err)
	}

	now := clock(j.options)
	if now == nil {
		now = func() time.Duration { return 0 }
	}
	begun := now()
	r, err := new(activeset.Solver).Solve(ctx, p, j.activeStart(), cfg)
	if r == nil || r.States == nil {
		return unbegun(p, err)
	}

	point := j.noteWorkingSet(p, r, now()-begun)
	out := outcome{status: r.Status, solution: point, residuals: p.Residuals(point), iterations: r.Iterations, cause: err}
	if cfg.FeasibleOnly {
		out.residuals = model.Residuals{Primal: out.residuals.Primal}
	}
	return out
}

// noteWorkingSet gives the final working set to the result, the log and the next warm
// start, and returns the solution.
func (j *job) noteWorkingSet(p *model.Problem, r *activeset.Result, took time.Duration) *model.Solution {
	n := p.A.Cols
	set := &monitor.WorkingSet{
		Cols: spread(j.subset.cols, r.States[:n:n], model.Inactive), Rows: spread(j.subset.rows, r.States[n:], model.Inactive),
		Weak: r.Weak, Infeasibility: r.Infeasibility, Time: took,
	}
	point := r.Solution
	point.Basis = basisOf(p, r)
	whole := j.subset.expand(&point)
	j.result.WorkingSet = set
	j.start.last, j.start.given = lastSolve{slices.Clone(whole.X), slices.Clone(set.Cols), slices.Clone(set.Rows)}, false
	j.log.WorkingSet(j.whole, whole, set)
	return &point
}

func activeSetConfig(set options.Set) activeset.Config {
	cfg := activeset.Config{
		LeastInfeasibility:   set.Word(options.MinimumInfeasibility) == "Yes",
		CrashTolerance:       set.Real(options.CrashTolerance),
		FeasibilityTolerance: set.Real(options.FeasibilityTolerance),
		OptimalityTolerance:  set.Real(options.OptimalityTolerance),
		InfiniteBound:        math.Inf(1), // the handle has dealt with the bounds as they came
		InfiniteStep:         set.Real(options.InfiniteStepSize),
		IterationLimit:       set.Int(options.IterationLimit),
		CheckFrequency:       set.Int(options.CheckFrequency),
		ExpandFrequency:      set.Int(options.ExpandFrequency),
	}
	if !options.IsSet(set, options.InfiniteStepSize) {
		cfg.InfiniteStep = max(cfg.InfiniteStep, set.Real(options.InfiniteBoundSize))
	}
	return cfg
}

// unbegun is the outcome for a model that is too large, or whose context ended before
// it had a start. Its point is the origin.
func unbegun(p *model.Problem, cause error) outcome {
	m, n := p.A.Rows, p.A.Cols
	origin := &model.Solution{X: make([]float64, n), Z: make([]float64, n), Activity: make([]float64, m), Y: make([]float64, m)}
	blank := *p // the matrix does not count at the origin, and a pass over it would delay the end
	blank.A = model.Matrix{Rows: m, Cols: n, Start: make([]int, n+1)}
	return outcome{status: ending.Status(cause), solution: origin, residuals: blank.Residuals(origin), cause: cause}
}

// basisOf returns the basis of an optimum, or nil if that is no vertex. A free
// variable that is held at zero counts as nonbasic, as it does in the simplex method.
func basisOf(p *model.Problem, r *activeset.Result) *model.Basis {
	n, held := p.A.Cols, 0
	states := make([]model.State, len(r.States))
	for k, state := range r.States {
		switch {
		case state == model.HeldAtLower:
			states[k] = model.AtLower
		case state == model.HeldAtUpper:
			states[k] = model.AtUpper
		case state == model.HeldEqual:
			states[k] = model.Fixed
		case state == model.HeldInPlace && r.X[k] == 0 && !finite(p.ColLower[k]) && !finite(p.ColUpper[k]):
			states[k] = model.Free
		default:
			continue
		}
		held++
	}
	if r.Status != model.Optimal || held < n {
		return nil
	}
	return &model.Basis{Cols: states[:n:n], Rows: states[n:]}
}

// renumbering passes on the reports of the active-set method with the
// constraints numbered as the user has them.
func (s subset) renumbering(report monitor.Func) monitor.Func {
	if s.isWhole() {
		return report
	}
	enabled := s.cols.numbers()
	for _, i := range s.rows.numbers() {
		enabled = append(enabled, s.cols.total+i)
	}
	return func(r *monitor.Report) bool {
		shown, details := *r, *r.ActiveSet
		details.States = make([]model.WorkingState, s.cols.total+s.rows.total)
		for k, state := range r.ActiveSet.States {
			details.States[enabled[k]] = state
		}
		for _, change := range []*monitor.Change{&details.Deleted, &details.Added} {
			if change.State.Held() {
				change.Constraint = enabled[change.Constraint]
			}
		}
		shown.ActiveSet = &details
		return report(&shown)
	}
}
