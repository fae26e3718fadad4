package ipm

// The Newton system is regularised by proximal terms, as in Friedlander and
// Orban, "A primal-dual regularized interior-point method for convex quadratic
// programs" (2012): ρ is added to D, and δ fills the zero block. They damp a
// step but do not move the optimum. Their price is that a step leaves ρ·dx in
// the dual residual and δ·dy in the primal one, so both are kept very small.

import "math"

const (
	leastRho = 1e-14
	// The self-dual method needs δ well above rounding error, to follow a ray
	// that only contradictory equations hold open.
	primalDualDelta = 1e-14
	selfDualDelta   = 1e-10
	// rhoChange bounds the factor by which ρ changes in one iteration.
	rhoChange = 1000
	// pairlessMu stands in for μ in a problem that has no bounds at all.
	pairlessMu = 1e-8
)

type damping struct {
	rho, delta float64
	// clearance is the least distance from a bound that a free column is taken to have.
	clearance float64
}

func newDamping(selfDual bool) damping {
	if selfDual {
		return damping{rho: leastRho, delta: selfDualDelta}
	}
	return damping{rho: leastRho, delta: primalDualDelta}
}

// dampFreeColumns gives a free column the diagonal μ/x² of a centred one that
// lies well inside its bound. So it needs no splitting, and fits the normal equations.
func (s *solver) dampFreeColumns() {
	mu := s.mu
	if mu == 0 {
		mu = pairlessMu
	}
	// Towards a ray the bounded columns shrink with τ. The free ones must stay looser than they.
	clearance := s.clearance * math.Sqrt(s.iterate.tau())
	for j, x := range s.iterate.primal[:s.free] {
		distance := max(math.Abs(x), clearance)
		s.diagonal[j] += mu / (distance * distance)
	}
}

// balanceDamping sets ρ and δ for the next iteration. A larger ρ narrows the range of
// D, and so makes the solves more accurate, while its own error grows. The two
// errors are best equal.
func (s *solver) balanceDamping() {
	if s.cfg.SelfDual {
		// Towards a ray AΘAᵀ shrinks with τ, and a δ that stayed would freeze y.
		s.delta = selfDualDelta * min(1, s.iterate.tau())
	}
	own := s.rho * norm(s.heading.primal[:s.a.Cols]) / s.tolerance.Dual
	if solves := max(1, s.excess); own > solves {
		s.rho = max(leastRho, s.rho/min(rhoChange, own/solves))
	} else if solves > 1 {
		s.rho *= min(rhoChange, math.Sqrt(solves/own))
	}
}
