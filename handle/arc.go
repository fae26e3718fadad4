package handle

import (
	"context"
	"errors"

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
