package ipm

// The homogeneous self-dual model of Xu, Hung and Ye (1996) scales b, u and c by
// a variable τ ≥ 0, and asks that the duality gap be −κ ≤ 0. It always has a
// solution. If τ > 0 there, dividing by τ gives an optimum; if κ > 0, the
// solution is a ray that proves the problem or its dual infeasible.
//
// Its Newton system has one more unknown and two more equations,
//
//	g(d) − dκ = η·gap,      κ dτ + τ dκ = h,      where g(d) = bᵀdy − uᵀdv − cᵀdx,
//
// so a direction is d₁ + dτ·d₂, where d₁ holds τ fixed and d₂ answers a unit change of τ.

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/vector"
)

// findTauDirection computes d₂, once for each factorisation. Its right side
// would be (b, u, c), which is large beside the final directions. The iterate
// over τ nearly solves that system, so only the small remainder is solved for.
func (s *solver) findTauDirection(ctx context.Context) error {
	p, d := s.iterate, s.tauDirection
	tau := p.tau()
	x, z := s.pairs(p)
	_, h := s.pairs(d)
	vector.Product(h, x, z, 0, -2)
	s.condense(d.dual, 1)
	// Unless ρ and δ act on the whole of d₂, they hold the iterate back from a ray.
	vector.AddScaled(s.rx, p.primal, s.rho)
	vector.AddScaled(s.ry, p.y, -s.delta)
	if err := s.solveAtFixedTau(ctx, d, 1); err != nil {
		return err
	}
	primal, dual := s.objectives(d)
	// g(iterate) is κ − gap.
	s.tauPivot = (dual - primal + 2*p.kappa() - s.gap) / tau
	d.add(both(1), p)
	d.setTauKappa(tau, -p.kappa())
	return nil
}

// moveTau turns d₁ into the whole direction. s.tauDirection holds τ·d₂.
func (s *solver) moveTau(d *point, eta float64) {
	tau := s.iterate.tau()
	d.setTauKappa(0, d.kappa()/tau)
	primal, dual := s.objectives(d)
	dTau := (eta*s.gap + d.kappa() - (dual - primal)) / s.tauPivot
	d.add(both(dTau/tau), s.tauDirection)
}

// An early stop needs this many iterations, a step this long and τ this many times κ.
// The iterates then converge so fast that the tests are eased by the factor earlySlack.
const (
	earlyIterations = 10
	earlyStep       = 0.9
	earlyTau        = 1000
	earlySlack      = 10
)

// selfDualConverged tests the homogeneous model, and the true errors of the iterate over τ.
func (s *solver) selfDualConverged() bool {
	slack := 1.0
	if s.stats.Iterations > earlyIterations && s.length.primal > earlyStep && s.iterate.tau() > earlyTau*s.iterate.kappa() {
		slack = earlySlack
	}
	primal, dual, gap := s.reductions()
	return max(primal, dual, gap) <= slack*s.cfg.Tolerance && s.accuracy() <= slack*s.cfg.SelfDualTolerance &&
		s.errors.worst() <= s.cfg.Tolerance
}

// tauVanished reports whether the self-dual method has converged to a ray.
func (s *solver) tauVanished() bool {
	if !s.cfg.SelfDual {
		return false
	}
	tau, kappa, tiny := s.iterate.tau(), s.iterate.kappa(), s.cfg.SelfDualTolerance
	primal, dual, _ := s.reductions()
	return max(primal, dual) <= s.cfg.Tolerance && tau <= tiny*max(1, kappa) ||
		s.mu <= tiny*s.first.mu && tau <= tiny*min(1, kappa)
}

// reductions returns the residuals of the homogeneous model over their starting values.
func (s *solver) reductions() (primal, dual, gap float64) {
	return s.primalNorm / max(1, s.first.primal), s.dualNorm / max(1, s.first.dual), math.Abs(s.gap) / max(1, s.first.gap)
}

// accuracy is |cᵀx − bᵀy| / (τ + |bᵀy|).
func (s *solver) accuracy() float64 {
	return math.Abs(s.primalObjective-s.dualObjective) / (s.iterate.tau() + math.Abs(s.dualObjective))
}
