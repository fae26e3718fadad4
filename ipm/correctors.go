package ipm

// Weighted centrality correctors: Colombo and Gondzio, "Further development of
// multiple centrality correctors for interior point methods" (2008).
//
// A corrector looks at the point that a longer step would reach, and moves the
// products that are outliers there back towards the target σμ. It is added to
// the heading with the weight that allows the longest step, on each side.

import "context"

// limitCorrectors returns how many correctors an iteration may try.
func limitCorrectors(setting int, solvesPerFactorization float64) int {
	if setting <= 0 {
		return -setting
	}
	return min(setting, int(tMinCorr+solvesPerFactorization/tPerCorr))
}

// centre adds correctors to the heading while they lengthen the step.
func (s *solver) centre(ctx context.Context, reach sides) {
	defer s.stopwatch(&s.stats.Time.Correctors, s.now())
	refinements := s.system.Stats().Refinements
	for range s.maxCorrectors {
		if min(reach.primal, reach.dual) >= tEnough || ctx.Err() != nil {
			break
		}
		s.aimAtBand(sides{aspiration(reach.primal), aspiration(reach.dual)})
		s.direction(s.corrector, 0)
		weight, longer := s.weigh(reach)
		if longer.primal < tGain*reach.primal {
			weight.primal, longer.primal = 0, reach.primal
		}
		if longer.dual < tGain*reach.dual {
			weight.dual, longer.dual = 0, reach.dual
		}
		if weight == both(0) {
			break
		}
		s.heading.add(weight, s.corrector)
		s.stats.Correctors++
		gain := longer.primal + longer.dual - reach.primal - reach.dual
		reach = longer
		if gain < tStopGain {
			break
		}
	}
	s.stats.CorrectorRefinements += s.system.Stats().Refinements - refinements
}

// aspiration is the step that a corrector tries to make possible.
func aspiration(reach float64) float64 { return min(1, tAspMul*reach+tAspAdd) }

// aimAtBand sets the corrector's h to the change that brings each product, after
// the trial step, into a band around the target.
func (s *solver) aimAtBand(trial sides) {
	x, z := s.pairs(s.iterate)
	dx, dz := s.pairs(s.heading)
	_, h := s.pairs(s.corrector)
	target := max(s.sigma, tMinTarget) * s.mu
	low, high := tLow*target, tHigh*target
	for k := range h {
		product := (x[k] + trial.primal*dx[k]) * (z[k] + trial.dual*dz[k])
		switch {
		case product < low:
			h[k] = low - product
		case product > high:
			h[k] = max(high-product, -high) // a huge product is harmless, and would drown the rest
		default:
			h[k] = 0
		}
	}
}

// weightCount is the number of weights tried.
const weightCount = 9

// weigh returns the weights of the corrector that let the heading reach furthest, and that reach.
func (s *solver) weigh(reach sides) (weight, longer sides) {
	var weights [weightCount]float64
	least := max(reach.primal*reach.dual, tMinWeight)
	for w := range weights {
		weights[w] = 1 - (1-least)*float64(w)/(weightCount-1)
	}
	inverseX, inverseZ := s.pairs(s.inverse)
	dx, dz := s.pairs(s.heading)
	cx, cz := s.pairs(s.corrector)
	primal, dual := falls(inverseX, dx, cx, &weights), falls(inverseZ, dz, cz, &weights)
	if s.cfg.SelfDual {
		for w := range weights {
			primal[w] = max(primal[w], dual[w])
		}
		dual = primal
	}
	p, d := leastAt(&primal), leastAt(&dual)
	return sides{weights[p], weights[d]}, sides{1 / primal[p], 1 / dual[d]}
}

// falls returns, for each weight ω, the largest −(d + ωc)/v, but at least 1.
func falls(inverse, d, c []float64, weights *[weightCount]float64) (worst [weightCount]float64) {
	for w := range worst {
		worst[w] = 1
	}
	least, lightest := 1.0, weights[weightCount-1]
	inverse, c = inverse[:len(d)], c[:len(d)]
	for k := range d {
		base, slope := -d[k]*inverse[k], -c[k]*inverse[k]
		// A fall is linear in ω, so one that is small at both ends is small throughout.
		if base+slope <= least && base+lightest*slope <= least {
			continue
		}
		for w, weight := range weights {
			if fall := base + weight*slope; fall > worst[w] {
				worst[w] = fall
			}
		}
		least = worst[leastAt(&worst)]
	}
	return worst
}

// leastAt returns the first place of the least value.
func leastAt(v *[weightCount]float64) (at int) {
	for w := range v {
		if v[w] < v[at] {
			at = w
		}
	}
	return at
}
