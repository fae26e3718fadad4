package handle

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
	"github.com/dikin-lp/dikin/presolve"
	"github.com/dikin-lp/dikin/simplex"
)

// runSimplex solves p by the simplex method.
func (j *job) runSimplex(ctx context.Context, p *model.Problem) outcome {
	pl := j.plan()
	j.useSimplex(&pl)
	if pl.simplex.Algorithm == simplex.Primal {
		j.log.Begin("primal simplex method", p)
	} else {
		j.log.Begin("simplex method", p)
	}

	pl.interior = ipm.DefaultConfig()
	pl.interior.Threads, pl.interior.MemoryLimit = j.options.Int(options.Threads), memoryLimit(j.options)
	attempts := append(append(j.warmAttempts(toTheEnd), pl.simplexAttempts()...), attempt{
		"the self-dual interior-point method, for a proof that there is no optimum",
		presolve.Config{Level: pl.presolve}, certificateOnly(selfDualInterior),
	})
	out := pl.follow(ctx, p, attempts)
	out.iterations = pivotsOf(out.simplex)
	return out
}

func pivotsOf(m *monitor.Simplex) int {
	if m == nil {
		return 0
	}
	return m.Total.Iterations
}

// useSimplex lets the options steer the simplex method.
func (j *job) useSimplex(pl *plan) {
	pl.simplex = simplexConfig(j.options)
	pl.tolerance = max(pl.tolerance, pl.simplex.FeasibilityTolerance, pl.simplex.OptimalityTolerance)
}

func simplexConfig(set options.Set) simplex.Config {
	cfg := simplex.DefaultConfig()
	cfg.DataTolerance = set.Real(options.SimplexDataTolerance)
	cfg.FeasibilityTolerance = set.Real(options.FeasibilityTolerance)
	cfg.OptimalityTolerance = set.Real(options.OptimalityTolerance)
	cfg.SteepestEdge = set.Word(options.SimplexSteepestEdge) == "Yes"
	cfg.Refine = set.Word(options.SimplexRefinement) == "Yes"
	cfg.PivotTolerance = set.Real(options.SimplexPivotTolerance)
	cfg.GrowthLimit = set.Real(options.SimplexGrowthLimit)
	cfg.DropTolerance = set.Real(options.SimplexDropTolerance)
	cfg.StepTolerance = set.Real(options.SimplexStepTolerance)
	if cfg.IterationLimit = set.Int(options.IterationLimit); cfg.IterationLimit < 0 {
		cfg.IterationLimit = math.MaxInt
	}
	if seed := set.Int(options.SimplexRandomSeed); seed != 0 {
		cfg.Random = rand.New(rand.NewPCG(uint64(seed), 0))
	}
	switch set.Word(options.SimplexAlgorithm) {
	case "Dual":
		cfg.Algorithm = simplex.Dual
	case "Primal":
		cfg.Algorithm = simplex.Primal
	}
	cfg.Scaling = scalingOf(set.Word(options.SimplexScaling))
	return cfg
}
