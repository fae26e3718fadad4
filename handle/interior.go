package handle

import (
	"context"

	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// runInterior solves p by the interior-point method.
func (j *job) runInterior(ctx context.Context, p *model.Problem) outcome {
	pl := j.plan()
	j.useInterior(&pl)
	if pl.interior.SelfDual {
		j.log.Begin("homogeneous self-dual interior-point method", p)
	} else {
		j.log.Begin("primal-dual interior-point method", p)
	}

	crossover := j.options.Word(options.Crossover) == "Yes"
	if crossover {
		j.useSimplex(&pl)
	}
	out := pl.follow(ctx, p, pl.interiorThenSimplex(crossover))
	j.noteInterior(out)
	return out
}

// useInterior lets the options steer the interior-point method.
func (j *job) useInterior(pl *plan) {
	pl.interior = interiorConfig(j.options)
	pl.interior.Clock = pl.clock
	pl.totalLimit = options.IsSet(j.options, options.IPMIterationLimit)
	pl.tolerance = max(pl.tolerance, pl.interior.Tolerance)
}

// noteInterior keeps what the interior-point method measured and chose.
func (j *job) noteInterior(out outcome) {
	j.result.Interior = new(out.interior)
	if out.interior.Total.SystemNonzeros > 0 {
		formulation := "Normal Equations"
		if out.interior.Augmented {
			formulation = "Augmented System"
		}
		j.choices = append(j.choices, choice{options.IPMFormulation, formulation})
	}
}

func interiorConfig(set options.Set) ipm.Config {
	cfg := ipm.Config{
		SelfDual:          set.Word(options.IPMAlgorithm) == "Self-dual",
		Scaling:           scalingOf(set.Word(options.IPMScaling)),
		Formulation:       kkt.Auto,
		Correctors:        set.Int(options.IPMCorrectors),
		IterationLimit:    set.Int(options.IPMIterationLimit),
		MaxRefinements:    set.Int(options.IPMRefinements),
		Tolerance:         set.Real(options.IPMStopTolerance),
		SelfDualTolerance: set.Real(options.IPMStopTolerance2),
		Threads:           set.Int(options.Threads),
		MemoryLimit:       memoryLimit(set),
	}
	switch set.Word(options.IPMFormulation) {
	case "Normal Equations":
		cfg.Formulation = kkt.NormalEquations
	case "Augmented System":
		cfg.Formulation = kkt.AugmentedSystem
	}
	return cfg
}

// scalingOf translates the word of a scaling option.
func scalingOf(word string) model.Scaling {
	switch word {
	case "Geometric":
		return model.GeometricScaling
	case "Curtis-Reid":
		return model.CurtisReidScaling
	case "None":
		return model.NoScaling
	}
	return model.ArithmeticScaling
}
