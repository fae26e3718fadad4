package ipm

// Every direction solves, for some share η of the residuals and some change h of the products,
//
//	A dx = η·rows        E dx + dw = η·capped        Aᵀdy + dz − Eᵀdv = η·cols
//	Z dx + X dz = h      V dw + W dv = h
//
// Eliminating dz, dw and dv leaves the system of package kkt, with
//
//	D  = Z/X + Eᵀ(V/W)E
//	rx = η·cols − h/x + Eᵀ(h − η·v·capped)/w,      ry = η·rows
//
// The self-dual method adds one unknown and one equation: see selfdual.go.

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/kkt"
)

// newton holds the Newton system of the current iterate.
type newton struct {
	system    *kkt.System
	tolerance kkt.Tolerance
	excess    float64 // the worst error of a solve with this factor, over the tolerance

	inverse  *point // 1/x and 1/z for each pair
	diagonal []float64
	damping  []float64
	rx, ry   []float64
}

// factorize prepares the Newton system of the iterate.
func (s *solver) factorize(ctx context.Context) error {
	defer s.stopwatch(&s.stats.Time.Factorization, s.now())
	p, n := s.iterate, s.a.Cols
	x, z := s.pairs(p)
	inverseX, inverseZ := s.pairs(s.inverse)
	for k := range x {
		inverseX[k], inverseZ[k] = 1/x[k], 1/z[k]
	}
	for j := range s.diagonal {
		s.diagonal[j] = p.dual[j] * s.inverse.primal[j]
	}
	for k, cp := range s.caps {
		s.diagonal[cp.col] += p.dual[n+k] * s.inverse.primal[n+k]
	}
	s.regularise()
	s.tolerance, s.excess = s.solveTolerance(), 0
	return s.system.Factorize(ctx, s.diagonal, s.delta)
}

// regularise adds a proximal term to the diagonal. It damps the step but does not move the optimum.
func (s *solver) regularise() {
	p := s.iterate
	mu := s.mu
	if mu == 0 {
		mu = 1e-8 // there are no pairs
	}
	// A free column is weighted like a bounded one that lies well inside its bound.
	for j, x := range p.primal[:s.free] {
		reach := max(tFreeX*math.Abs(x), s.reach*max(p.tau(), tTauFloor))
		s.damping[j] = s.rho + mu/(reach*reach)
	}
	for j := s.free; j < len(s.damping); j++ {
		s.damping[j] = s.rho
	}
	floats.Add(s.diagonal, s.damping)
}

// solveTolerance returns the errors that a direction can bear: a small share of
// the residual that it is to remove, or of the residual that would matter at this gap.
func (s *solver) solveTolerance() kkt.Tolerance {
	p := s.iterate
	tau := p.tau()
	gap := s.complementarity / (s.objectiveSize()*tau*tau + s.complementarity)
	primal := min(gap*s.bSize*tau, s.complementarity/(tau+norm(p.y)))
	dual := min(gap*s.cSize*tau, s.complementarity/(tau+norm(p.primal[:s.a.Cols])))
	return kkt.Tolerance{
		Primal: tShare * max(s.primalNorm, primal, 1e-14*s.bSize*tau),
		Dual:   tShare * max(s.dualNorm, dual, 1e-14*s.cSize*tau),
	}
}

// direction solves the Newton system. On entry the duals of d's pairs hold h.
func (s *solver) direction(d *point, eta float64) {
	s.condense(d, eta)
	s.solve(d, eta)
	if s.cfg.SelfDual {
		s.moveTau(d, eta)
	}
}

// condense sets rx and ry.
func (s *solver) condense(d *point, eta float64) {
	p, inverse, n := s.iterate, s.inverse.primal, s.a.Cols
	h := d.dual
	for i, r := range s.rows {
		s.ry[i] = eta * r
	}
	for j, r := range s.cols {
		s.rx[j] = eta*r - h[j]*inverse[j]
	}
	for k, cp := range s.caps {
		s.rx[cp.col] += cp.sign * (h[n+k] - eta*p.dual[n+k]*s.capped[k]) * inverse[n+k]
	}
}

// solve sets d, with τ held fixed, from rx and ry.
func (s *solver) solve(d *point, eta float64) {
	p, inverse, n := s.iterate, s.inverse.primal, s.a.Cols
	h := d.dual
	s.excess = max(s.excess, s.system.Solve(d.primal[:n], d.y, s.rx, s.ry, s.tolerance))

	for k, cp := range s.caps {
		d.primal[n+k] = eta*s.capped[k] - cp.sign*d.primal[cp.col]
	}
	for j := s.free; j < len(h)-1; j++ {
		d.dual[j] = (h[j] - p.dual[j]*d.primal[j]) * inverse[j]
	}
}

func (s *solver) balanceDamping() {
	if tBal == 0 {
		return
	}
	moved := norm(s.heading.primal[:s.a.Cols])
	damped := s.rho * moved / s.tolerance.Dual
	switch {
	case s.excess > tBadExcess && s.excess > damped:
		s.rho *= min(tBal, math.Sqrt(s.excess/damped))
	case damped > max(1, s.excess):
		s.rho = max(tRhoMin, s.rho/min(tBal, damped/max(1, s.excess)))
	}
}
