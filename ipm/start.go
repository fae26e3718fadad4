package ipm

// The starting point of Mehrotra, "On the implementation of a primal-dual
// interior point method" (1992): the least-squares solutions of Ax = b and of
// Aᵀy + z = c, shifted into the interior, and then further to balance the products.

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/kkt"
)

// start sets the first iterate.
func (s *solver) start(ctx context.Context) error {
	if err := s.leastSquares(ctx); err != nil {
		return err
	}
	s.iterate.setTauKappa(1, 0)
	s.shiftInside()
	return nil
}

// leastSquares sets x, w, y, z and v without regard to their signs.
func (s *solver) leastSquares(ctx context.Context) error {
	p, n := s.iterate, s.a.Cols
	for j := range s.diagonal {
		s.diagonal[j] = 1
	}
	if err := s.system.Factorize(ctx, s.diagonal, 1e-10); err != nil {
		return err
	}
	const rough = 1e-4
	tolerance := kkt.Tolerance{Primal: rough * s.bSize, Dual: rough * s.cSize}
	z := p.dual[:n]
	s.system.Solve(p.primal[:n], p.y, s.rx, s.b, tolerance)
	s.system.Solve(z, p.y, s.c, s.ry, tolerance)
	floats.Scale(-1, z)
	// If c lies in the row space, z is noise and says nothing of the duals' size.
	if norm(z) < 0.05*norm(s.c) {
		floats.AddScaled(z, 0.05, s.c)
		floats.Scale(0.95, p.y)
	}
	for k, cp := range s.caps {
		p.primal[n+k] = cp.limit - cp.sign*p.primal[cp.col]
		if v := -cp.sign * z[cp.col]; v > 0 {
			p.dual[n+k], z[cp.col] = v, 0
		}
	}
	clear(z[:s.free])
	return nil
}

// shiftInside makes every pair positive, and their products alike.
func (s *solver) shiftInside() {
	p := s.iterate
	end := len(p.primal) - 1
	x, z := p.primal[s.free:end], p.dual[s.free:end]
	first := both(0)
	for k := range x {
		first.primal, first.dual = max(first.primal, -x[k]), max(first.dual, -z[k])
	}
	first = sides{tOneP + tFirst*first.primal, tOneD + tFirst*first.dual}

	// The slack of a far cap would swamp the means, so it is left out and centred afterwards.
	far := tFar * (first.primal + floats.Norm(p.primal[:s.a.Cols], math.Inf(1)))
	var product, sumX, sumZ, count float64
	for k := range x {
		x[k], z[k] = x[k]+first.primal, z[k]+first.dual
		if x[k] < far {
			product, sumX, sumZ, count = product+x[k]*z[k], sumX+x[k], sumZ+z[k], count+1
		}
	}
	mu := first.primal * first.dual
	s.reach = first.primal
	if count > 0 {
		second := sides{tSecond * product / sumZ, tSecond * product / sumX}
		mu = product/count*(1+2*tSecond) + second.primal*second.dual
		s.reach = sumX/count + second.primal
		for k := range x {
			if x[k] < far {
				x[k], z[k] = x[k]+second.primal, z[k]+second.dual
			} else {
				z[k] = 0
			}
		}
	}
	for k := range x {
		if z[k] == 0 || count == 0 {
			z[k] = mu / x[k]
		}
	}
	s.reach *= tReach
	if s.cfg.SelfDual {
		p.setTauKappa(1, mu)
	}
}
