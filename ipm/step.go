package ipm

import (
	"context"
	"math"
)

// step takes one iteration of Mehrotra's predictor-corrector method.
func (s *solver) step(ctx context.Context) error {
	if err := s.factorize(ctx); err != nil {
		return err
	}
	reach := s.predictAndCorrect()
	s.centre(ctx, reach)
	if err := ctx.Err(); err != nil {
		return err
	}
	s.length = s.stepLength()
	s.iterate.add(s.length, s.heading)
	s.stats.Iterations++
	s.balanceDamping()
	return nil
}

// predictAndCorrect sets the heading, and returns how far it can be followed.
func (s *solver) predictAndCorrect() sides {
	defer s.stopwatch(&s.stats.Time.Directions, s.now())
	if s.cfg.SelfDual {
		s.findTauDirection()
	}
	x, z := s.pairs(s.iterate)
	dx, dz := s.pairs(s.heading)

	// The predictor aims straight at the optimum, with every product zero.
	for k := range dz {
		dz[k] = -x[k] * z[k]
	}
	s.direction(s.heading, 1)
	reach := s.reachOf(s.heading)

	// The further it gets, the less centring is needed.
	s.sigma = 0
	if s.mu > 0 {
		s.sigma = min(math.Pow(s.muAfter(reach)/s.mu, tPow), tMaxSigma)
	}
	if !s.cfg.SelfDual && s.mu > 0 {
		s.sigma = max(s.sigma, min(tGapCap, tGapFloor*math.Abs(s.gap)/s.complementarity))
	}
	_, h := s.pairs(s.corrector)
	target := s.sigma * s.mu
	for k := range h {
		h[k] = target - dx[k]*dz[k]
	}
	if s.cfg.SelfDual {
		s.direction(s.corrector, -s.sigma) // its residuals fall in step with μ
	} else {
		s.direction(s.corrector, 0)
	}

	if s.maxCorrectors == 0 || tPlainM > 0 {
		s.heading.add(both(1), s.corrector)
		return s.reachOf(s.heading)
	}
	weight, reach := s.weigh(reach)
	s.heading.add(weight, s.corrector)
	return reach
}

// muAfter returns the mean product after a step along the heading.
func (s *solver) muAfter(length sides) float64 {
	x, z := s.pairs(s.iterate)
	dx, dz := s.pairs(s.heading)
	var sum float64
	for k := range x {
		sum += (x[k] + length.primal*dx[k]) * (z[k] + length.dual*dz[k])
	}
	return max(sum, 0) / float64(max(len(x), 1))
}

// reachOf returns the longest steps along d, up to 1, that keep every pair nonnegative.
func (s *solver) reachOf(d *point) sides {
	inverseX, inverseZ := s.pairs(s.inverse)
	dx, dz := s.pairs(d)
	primal, _ := steepestFall(inverseX, dx)
	dual, _ := steepestFall(inverseZ, dz)
	return s.agree(sides{1 / max(primal, 1), 1 / max(dual, 1)})
}

// agree gives the self-dual method one length for both sides, since τ is on both.
func (s *solver) agree(length sides) sides {
	if s.cfg.SelfDual {
		return both(min(length.primal, length.dual))
	}
	return length
}

// steepestFall returns the largest −d/v, and where it is; or 0 and −1 if no value falls.
func steepestFall(inverse, d []float64) (fall float64, at int) {
	at = -1
	inverse = inverse[:len(d)]
	for k, change := range d {
		if f := -change * inverse[k]; f > fall {
			fall, at = f, k
		}
	}
	return fall, at
}

// stepLength is Mehrotra's rule: stop short of the boundary by just so much that
// the blocking pair keeps a fair share of the mean product.
func (s *solver) stepLength() sides {
	x, z := s.pairs(s.iterate)
	dx, dz := s.pairs(s.heading)
	inverseX, inverseZ := s.pairs(s.inverse)
	primalFall, p := steepestFall(inverseX, dx)
	dualFall, d := steepestFall(inverseZ, dz)
	full := s.agree(sides{1 / max(primalFall, 1), 1 / max(dualFall, 1)})
	share := tBlock * s.muAfter(full)

	length := both(1)
	if p >= 0 {
		length.primal = shortOfBoundary(share/(x[p]*(z[p]+full.dual*dz[p])), primalFall)
	}
	if d >= 0 {
		length.dual = shortOfBoundary(share/(z[d]*(x[d]+full.primal*dx[d])), dualFall)
	}
	return s.agree(length)
}

// shortOfBoundary returns the step that leaves the blocking value about this share of itself.
func shortOfBoundary(left, fall float64) float64 {
	if !(left >= 0 && left < tMaxLeft) {
		left = tMaxLeft
	}
	return min(1, (1-max(left, tMinLeft))/fall)
}
