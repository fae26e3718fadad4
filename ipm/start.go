package ipm

// Mehrotra's starting point: the least-squares solutions of Ax = b and of
// Aᵀy + z = c, shifted into the interior, and then further to balance the products.

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/kkt"
)

const (
	startDelta     = 1e-10 // covers dependent rows
	startTolerance = 1e-4
	// costShare of c is added to a z that is smaller: c then lies in the row
	// space, and z is noise that says nothing of the duals' size.
	costShare = 0.05

	// The first shift is leastShift + overshoot × the worst violation; the second is balanceShare × a mean.
	leastShift   = 1
	overshoot    = 1.5
	balanceShare = 0.3

	// farSlack is the multiple of the largest x from which a cap's slack would swamp the means.
	farSlack = 1e3
	// freeClearance is the clearance of a free column, as a multiple of the mean x.
	freeClearance = 10
)

// start sets the first iterate.
func (s *solver) start(ctx context.Context) error {
	if err := s.leastSquares(ctx); err != nil {
		return err
	}
	p := s.iterate
	end := len(p.primal) - 1
	largest := floats.Norm(p.primal[:s.a.Cols], math.Inf(1))
	mu, meanX := shiftInside(p.primal[s.free:end], p.dual[s.free:end], largest)
	s.clearance = freeClearance * meanX
	if s.cfg.SelfDual {
		p.setTauKappa(1, mu)
	}
	return ctx.Err()
}

// leastSquares sets x, w, y, z and v without regard to their signs.
func (s *solver) leastSquares(ctx context.Context) error {
	p, n := s.iterate, s.a.Cols
	for j := range s.diagonal {
		s.diagonal[j] = 1
	}
	if err := s.system.Factorize(ctx, s.diagonal, startDelta); err != nil {
		return err
	}
	tolerance := kkt.Tolerance{Primal: startTolerance * s.bSize, Dual: startTolerance * s.cSize}
	x, z := p.primal[:n], p.dual[:n]
	// rx and ry are still zero.
	if _, err := s.system.Solve(ctx, x, p.y, s.rx, s.b, tolerance); err != nil {
		return err
	}
	if _, err := s.system.Solve(ctx, z, p.y, s.c, s.ry, tolerance); err != nil {
		return err
	}
	floats.Scale(-1, z)
	if norm(z) < costShare*norm(s.c) {
		floats.AddScaled(z, costShare, s.c)
		floats.Scale(1-costShare, p.y)
	}
	for k, cp := range s.caps {
		p.primal[n+k] = cp.limit - cp.sign*x[cp.col]
		if v := -cp.sign * z[cp.col]; v > 0 {
			p.dual[n+k], z[cp.col] = v, 0
		}
	}
	clear(z[:s.free])
	return ctx.Err()
}

// shiftInside makes every pair positive, and their products alike. It returns
// the mean product and the mean x. A far pair is left out of both, and centred on the first.
func shiftInside(x, z []float64, largest float64) (mu, meanX float64) {
	var violation sides
	for k := range x {
		violation = sides{max(violation.primal, -x[k]), max(violation.dual, -z[k])}
	}
	first := sides{leastShift + overshoot*violation.primal, leastShift + overshoot*violation.dual}
	far := farSlack * (first.primal + largest)

	// A pair of zeros is counted in, so that the means exist.
	sum, product, count := first, first.primal*first.dual, 1.0
	for k := range x {
		x[k], z[k] = x[k]+first.primal, z[k]+first.dual
		if x[k] < far {
			sum, product, count = sides{sum.primal + x[k], sum.dual + z[k]}, product+x[k]*z[k], count+1
		}
	}
	second := sides{balanceShare * product / sum.dual, balanceShare * product / sum.primal}
	mu = (1+2*balanceShare)*product/count + second.primal*second.dual
	for k := range x {
		if x[k] < far {
			x[k], z[k] = x[k]+second.primal, z[k]+second.dual
		} else {
			z[k] = mu / x[k]
		}
	}
	return mu, sum.primal/count + second.primal
}
