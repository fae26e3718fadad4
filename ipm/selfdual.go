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

// findTauDirection computes d₂, once for each factorisation. Its right side
// would be (b, u, c), which is large beside the final directions. The iterate
// over τ nearly solves that system, so only the small remainder is solved for.
func (s *solver) findTauDirection() {
	p, d := s.iterate, s.tauDirection
	tau := p.tau()
	x, z := s.pairs(p)
	_, h := s.pairs(d)
	for k := range h {
		h[k] = -2 * x[k] * z[k]
	}
	s.condense(d, 1)
	// The proximal terms act on the whole of d₂, so the iterate's share moves to the right side.
	for j, damping := range s.damping {
		_ = damping
		s.rx[j] += s.rho * p.primal[j]
	}
	for i, y := range p.y {
		s.ry[i] -= s.delta * y
	}
	s.solve(d, 1)
	primal, dual := s.objectives(d)
	// g(iterate) is κ − gap.
	s.tauPivot = (dual - primal + 2*p.kappa() - s.gap) / tau
	d.add(both(1), p)
	d.setTauKappa(tau, -p.kappa())
}

// moveTau turns d₁ into the whole direction. s.tauDirection holds τ·d₂.
func (s *solver) moveTau(d *point, eta float64) {
	tau := s.iterate.tau()
	d.setTauKappa(0, d.kappa()/tau)
	primal, dual := s.objectives(d)
	dTau := (eta*s.gap + d.kappa() - (dual - primal)) / s.tauPivot
	d.add(both(dTau/tau), s.tauDirection)
}
