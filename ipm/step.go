package ipm

// Mehrotra, "On the implementation of a primal-dual interior point method" (1992).

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/vector"
)

// step takes one iteration of the predictor-corrector method.
func (s *solver) step(ctx context.Context) error {
	began := s.now()
	if err := s.findHeading(ctx); err != nil {
		return err
	}
	s.length = s.stepLength()
	s.iterate.add(s.length, s.heading)
	s.count(began)
	s.balanceDamping()
	return nil
}

// wild is the excess of a solve whose error is many times the residual that it was to remove.
const wild = 10 / errorShare

// findHeading factorises again, more heavily padded, rather than give a wild direction.
func (s *solver) findHeading(ctx context.Context) error {
	for {
		if err := s.factorize(ctx); err != nil {
			return err
		}
		reach, err := s.predictAndCorrect(ctx)
		if err == nil {
			err = s.centre(ctx, reach)
		}
		if err != nil || s.excess <= wild || !s.system.Pad() {
			return err
		}
	}
}

// predictAndCorrect sets the heading, and returns how far it can be followed.
func (s *solver) predictAndCorrect(ctx context.Context) (reach sides, err error) {
	defer s.stopwatch(&s.stats.Time.Directions, s.now())
	if s.cfg.SelfDual {
		if err := s.findTauDirection(ctx); err != nil {
			return reach, err
		}
	}
	x, z := s.pairs(s.iterate)
	dx, dz := s.pairs(s.heading)
	_, h := s.pairs(s.corrector)

	// The predictor aims straight at the optimum, where every product is zero.
	vector.Product(dz, x, z, 0, -1)
	if err := s.direction(ctx, s.heading, 1); err != nil {
		return reach, err
	}
	reach = s.reach()

	// The corrector aims at σμ instead, and makes up for the predictor's second-order error.
	s.sigma = s.centring(reach)
	vector.Product(h, dx, dz, s.sigma*s.mu, -1)
	eta := 0.0
	if s.cfg.SelfDual {
		eta = -s.sigma // its residuals fall in step with μ
	}
	if err := s.direction(ctx, s.corrector, eta); err != nil {
		return reach, err
	}

	weight := both(1)
	if s.maxCorrectors > 0 {
		weight, reach = s.weigh(reach)
	}
	s.heading.add(weight, s.corrector)
	return reach, ctx.Err()
}

const (
	maxSigma = 0.9
	// gapShare keeps the products from falling far below a gap that the residuals
	// hold open, where the iterate would be stuck on the boundary.
	gapShare = 1e-4
)

// centring returns σ: the further the predictor gets, the less centring is needed.
func (s *solver) centring(reach sides) float64 {
	if s.mu == 0 {
		return 0
	}
	ratio := s.muAfter(reach) / s.mu
	sigma := ratio * ratio * ratio
	if !s.cfg.SelfDual {
		sigma = max(sigma, gapShare*math.Abs(s.gap)/s.complementarity)
	}
	return min(sigma, maxSigma)
}

// muAfter returns the mean product after a step along the heading.
func (s *solver) muAfter(length sides) float64 {
	x, z := s.pairs(s.iterate)
	dx, dz := s.pairs(s.heading)
	return max(0, vector.DotAfter(x, dx, z, dz, length.primal, length.dual)) / float64(max(len(x), 1))
}

// falls returns the largest share of itself that any value loses in a unit step along the heading.
func (s *solver) falls() sides {
	inverseX, inverseZ := s.pairs(s.inverse)
	dx, dz := s.pairs(s.heading)
	return sides{-vector.LeastProduct(inverseX, dx), -vector.LeastProduct(inverseZ, dz)}
}

// reach returns the longest steps along the heading, up to 1, that keep every pair nonnegative.
func (s *solver) reach() sides { return s.toBoundary(s.falls()) }

func (s *solver) toBoundary(fall sides) sides {
	return s.agree(sides{1 / max(fall.primal, 1), 1 / max(fall.dual, 1)})
}

// agree gives the self-dual method one length for both sides, since τ is on both.
func (s *solver) agree(length sides) sides {
	if s.cfg.SelfDual {
		return both(min(length.primal, length.dual))
	}
	return length
}

const (
	// blockingShare is the share of the mean product that the blocking pair should keep.
	blockingShare = 0.03
	// A step leaves the blocking value between these shares of itself.
	leastLeft = 1e-6
	mostLeft  = 0.1
)

// stepLength stops short of the boundary by just so much that the blocking pair
// is not left far off centre.
func (s *solver) stepLength() sides {
	x, z := s.pairs(s.iterate)
	dx, dz := s.pairs(s.heading)
	inverseX, inverseZ := s.pairs(s.inverse)
	fall := s.falls()
	full := s.toBoundary(fall)
	product := blockingShare * s.muAfter(full)

	length := both(1)
	if k := blocking(inverseX, dx, fall.primal); k >= 0 {
		length.primal = leaving(product/(x[k]*(z[k]+full.dual*dz[k])), fall.primal)
	}
	if k := blocking(inverseZ, dz, fall.dual); k >= 0 {
		length.dual = leaving(product/(z[k]*(x[k]+full.primal*dx[k])), fall.dual)
	}
	return s.agree(length)
}

// blocking returns the place of the given fall, or −1 if a full step is safe.
func blocking(inverse, d []float64, fall float64) int {
	if fall > 1-mostLeft {
		for k, change := range d {
			if -change*inverse[k] == fall {
				return k
			}
		}
	}
	return -1
}

// leaving returns the step that leaves the blocking value about this share of itself.
func leaving(share, fall float64) float64 {
	if !(share >= 0 && share < mostLeft) {
		share = mostLeft
	}
	return min(1, (1-max(share, leastLeft))/fall)
}
