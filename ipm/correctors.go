package ipm

// Weighted centrality correctors: Colombo and Gondzio, "Further development of
// multiple centrality correctors for interior point methods" (2008).
//
// A corrector looks at the point that a longer step would reach, and moves the
// products that are outliers there back towards the target σμ. It is added to
// the heading with the weight that allows the longest step, on each side.

import (
	"context"

	"github.com/dikin-lp/dikin/internal/vector"
)

const (
	// An iteration may try baseCorrectors, and one more for every so many solves that a factorisation costs.
	baseCorrectors     = 2
	solvesPerCorrector = 4

	// A corrector aspires to a step of stretch·α + bonus, in place of α.
	aspirationStretch = 1.5
	aspirationBonus   = 0.3
	// Products between these multiples of the target are no outliers.
	bandLow  = 0.4
	bandHigh = 2.5

	// A side takes a corrector that lengthens its step by the factor leastGain. No more are
	// tried once both steps are longEnough, or the last one stretched their sum by less than worthAnother.
	leastGain    = 1.01
	longEnough   = 0.9
	worthAnother = 1.05
)

// limitCorrectors returns how many correctors an iteration may try.
func limitCorrectors(setting int, solvesPerFactorization float64) int {
	if setting <= 0 {
		return -setting
	}
	return min(setting, int(baseCorrectors+solvesPerFactorization/solvesPerCorrector))
}

// centre adds correctors to the heading while they lengthen its reach.
func (s *solver) centre(ctx context.Context, reach sides) error {
	defer s.stopwatch(&s.stats.Time.Correctors, s.now())
	refinements := s.system.Stats().Refinements
	for range s.maxCorrectors {
		if min(reach.primal, reach.dual) >= longEnough || ctx.Err() != nil {
			break
		}
		s.aimAtBand(sides{aspiration(reach.primal), aspiration(reach.dual)})
		if err := s.direction(ctx, s.corrector, 0); err != nil {
			return err
		}
		weight, longer := s.weigh(reach)
		if longer.primal < leastGain*reach.primal {
			weight.primal, longer.primal = 0, reach.primal
		}
		if longer.dual < leastGain*reach.dual {
			weight.dual, longer.dual = 0, reach.dual
		}
		if weight == both(0) {
			break
		}
		s.heading.add(weight, s.corrector)
		s.stats.Correctors++
		if longer.primal+longer.dual < worthAnother*(reach.primal+reach.dual) {
			break
		}
		reach = longer
	}
	s.stats.CorrectorRefinements += s.system.Stats().Refinements - refinements
	return ctx.Err()
}

func aspiration(reach float64) float64 { return min(1, aspirationStretch*reach+aspirationBonus) }

// aimAtBand sets the corrector's h to the change that brings each product, after
// the trial step, into the band. A huge product is harmless, so its change is capped.
func (s *solver) aimAtBand(trial sides) {
	x, z := s.pairs(s.iterate)
	dx, dz := s.pairs(s.heading)
	_, h := s.pairs(s.corrector)
	target := s.sigma * s.mu
	vector.ToBand(h, x, dx, z, dz, trial.primal, trial.dual, bandLow*target, bandHigh*target)
}

// weigh returns the weights of the corrector that let the heading reach furthest,
// and that reach. They lie between 1 and the product of the present reaches.
func (s *solver) weigh(reach sides) (weight, longer sides) {
	inverseX, inverseZ := s.pairs(s.inverse)
	dx, dz := s.pairs(s.heading)
	cx, cz := s.pairs(s.corrector)
	spacing := (1 - reach.primal*reach.dual) / (vector.Weights - 1)
	primal, dual := vector.LeastProducts(inverseX, dx, cx, spacing), vector.LeastProducts(inverseZ, dz, cz, spacing)
	for k := range vector.Weights {
		w, length := 1-float64(k)*spacing, s.toBoundary(sides{-primal[k], -dual[k]})
		if length.primal > longer.primal {
			weight.primal, longer.primal = w, length.primal
		}
		if length.dual > longer.dual {
			weight.dual, longer.dual = w, length.dual
		}
	}
	return weight, longer
}
