package handle

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/dikin-lp/dikin/internal/cputime"
	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

// runArc solves p by the arc method.
func (j *job) runArc(ctx context.Context, p *model.Problem) outcome {
	pl := j.plan()
	pl.interior = interiorConfig(j.options)
	pl.interior.Clock = pl.clock
	lender := ipm.DefaultConfig()
	pl.interior.Correctors, pl.interior.IterationLimit = lender.Correctors, lender.IterationLimit
	pl.interior.Tolerance, pl.interior.SelfDualTolerance = lender.Tolerance, lender.SelfDualTolerance
	if j.options.Word(options.Crossover) == "Yes" {
		j.useSimplex(&pl)
	}
	cfg := arcConfig(j.options)
	cfg.Estimate = j.estimate(p)
	for _, e := range [...]monitor.ArcErrors{cfg.Absolute, cfg.Relative} {
		pl.tolerance = max(pl.tolerance, e.Primal, e.Dual, e.Complementarity)
	}
	j.log.Begin("high-order arc interior-point method", p)

	ctx, release := withCPULimit(ctx, j.options.Real(options.ArcCPULimit))
	defer release()
	run := newArcRun(j)
	out := pl.follow(ctx, p, run.attempts(&pl, cfg))
	if out.status == model.Interrupted && errors.Is(context.Cause(ctx), errCPULimit) {
		out.status, out.cause = model.TimeLimit, errCPULimit
	}
	run.conclude(&out)
	j.noteInterior(out)
	j.markActive(p, &out, run.previous, pl.tolerance)
	return out
}

func arcConfig(set options.Set) ipm.ArcConfig {
	yes := func(key options.Word) bool { return set.Word(key) == "Yes" }
	accuracies := func(primal, dual, gap options.Real) monitor.ArcErrors {
		return monitor.ArcErrors{Primal: set.Real(primal), Dual: set.Real(dual), Complementarity: set.Real(gap)}
	}
	paths := map[string]ipm.Path{"Zhang": ipm.Zhang, "Zhao-Sun": ipm.ZhaoSun, "Both": ipm.ZhangThenZhaoSun, "Mixed": ipm.Mixed}
	return ipm.ArcConfig{
		Path:              paths[set.Word(options.ArcPath)],
		Order:             set.Int(options.ArcOrder),
		Puiseux:           set.Word(options.ArcSeries) == "Puiseux",
		EveryOrder:        yes(options.ArcEveryOrder),
		PounceBelow:       set.Real(options.ArcPounce),
		Absolute:          accuracies(options.ArcAbsolutePrimal, options.ArcAbsoluteDual, options.ArcAbsoluteGap),
		Relative:          accuracies(options.ArcRelativePrimal, options.ArcRelativeDual, options.ArcRelativeGap),
		PrimalMargin:      set.Real(options.ArcPrimalMargin),
		DualMargin:        set.Real(options.ArcDualMargin),
		LeastSquaresDuals: yes(options.ArcLeastSquaresDuals),
		Balance:           yes(options.ArcBalanceStart),
		FirstTarget:       set.Real(options.ArcFirstTarget),
		HoldTarget:        set.Int(options.ArcHoldTarget),
		ResidualWeight:    set.Real(options.ArcResidualWeight),
		Centrality:        set.Real(options.ArcCentrality),
		Feasibility:       set.Real(options.ArcFeasibility),
		PoorIterations:    set.Int(options.ArcPoorIterations),
		PoorShare:         set.Real(options.ArcPoorShare),
		LeastObjective:    set.Real(options.ArcLeastObjective),
		RemoveDependent:   yes(options.ArcRemoveDependencies),
		GradientSteps:     set.Int(options.ArcGradientSteps),
	}
}

// estimate returns the user's start on the enabled part of the model, with the duals of a minimisation, or nil.
func (j *job) estimate(p *model.Problem) *model.Solution {
	if j.start.x == nil && j.start.z == nil {
		return nil
	}
	var s model.Solution
	if j.start.x != nil {
		s.X = enabledPart(j.subset.cols, j.start.x)
	}
	if j.start.z != nil {
		s.Y, s.Z = enabledPart(j.subset.rows, j.start.y), enabledPart(j.subset.cols, j.start.z)
		for _, duals := range [...][]float64{s.Y, s.Z} {
			for k := range duals {
				duals[k] *= p.Sense.Sign()
			}
		}
	}
	return &s
}

// SetDualStart gives the arc method estimates of a Result's Y and Z, or with two nils takes them back.
// Loading another model forgets them.
func (h *Handle) SetDualStart(y, z []float64) error {
	return h.change("SetDualStart", func() error {
		if y == nil && z == nil {
			h.start.y, h.start.z = nil, nil
			return nil
		}
		if err := checkEstimate("y", y, rowSide, h.rows.len()); err != nil {
			return err
		}
		if err := checkEstimate("z", z, variableSide, h.cols.len()); err != nil {
			return err
		}
		h.start.y, h.start.z = append([]float64{}, y...), append([]float64{}, z...)
		return nil
	})
}

func checkEstimate(argument string, values []float64, s side, want int) error {
	for k, v := range values {
		if err := checkFinite(argument, k, v); err != nil {
			return err
		}
	}
	return checkLength(argument, len(values), s.noun, want)
}

var errCPULimit = errors.New("the processor time passed Arc CPU Limit")

// withCPULimit returns a context that ends when the process has used so many more
// seconds, and a function that waits for its watcher to end.
func withCPULimit(ctx context.Context, seconds float64) (limited context.Context, release func()) {
	if seconds >= longestLimit.Seconds() {
		return ctx, func() {}
	}
	const interval = 5 * time.Millisecond
	limited, cancel := context.WithCancelCause(ctx)
	end := cputime.Used() + time.Duration(seconds*float64(time.Second))
	check := func() {
		if cputime.Used() >= end {
			cancel(errCPULimit)
		}
	}
	check()
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for ; limited.Err() == nil; check() {
			select {
			case <-limited.Done():
			case <-time.After(interval):
			}
		}
	})
	return limited, func() {
		cancel(nil)
		watcher.Wait()
	}
}
