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

	"github.com/dikin-lp/dikin/internal/vector"
	"github.com/dikin-lp/dikin/kkt"
)

// newton holds the Newton system of the current iterate.
type newton struct {
	system    *kkt.System
	tolerance kkt.Tolerance
	excess    float64 // the worst error of a solve with this factor, over the tolerance

	inverse  *point // 1/x and 1/z for each pair
	diagonal []float64
	rx, ry   []float64
}

func newNewton(f *form) newton {
	return newton{
		inverse: newPoint(f), diagonal: make([]float64, f.a.Cols),
		rx: make([]float64, f.a.Cols), ry: make([]float64, f.a.Rows),
	}
}

// factorize prepares the Newton system of the iterate.
func (s *solver) factorize(ctx context.Context) error {
	defer s.stopwatch(&s.stats.Time.Factorization, s.now())
	p, n := s.iterate, s.a.Cols
	x, z := s.pairs(p)
	inverseX, inverseZ := s.pairs(s.inverse)
	vector.Reciprocal(inverseX, x)
	vector.Reciprocal(inverseZ, z)
	if err := ctx.Err(); err != nil {
		return err
	}

	vector.Product(s.diagonal, p.dual, s.inverse.primal, s.rho, 1)
	for k, cp := range s.caps {
		s.diagonal[cp.col] += p.dual[n+k] * s.inverse.primal[n+k]
	}
	s.dampFreeColumns()
	s.tolerance, s.excess = s.solveTolerance(), 0
	return s.system.Factorize(ctx, s.diagonal, s.delta)
}

const (
	// errorShare is the share of a residual that a direction may get wrong.
	errorShare = 3e-3
	// roundoff is a relative residual that is not worth refining.
	roundoff = 1e-14
)

// solveTolerance returns the errors that a direction can bear: a small share of
// the residual that it is to remove, or of the residual that would matter at this gap.
func (s *solver) solveTolerance() kkt.Tolerance {
	p, products := s.iterate, s.complementarity
	tau := p.tau()
	gap := products / (s.objectiveSize()*tau*tau + products)
	bearable := func(residual, dataSize float64, multiplier []float64) float64 {
		matters := min(gap*dataSize*tau, products/(tau+norm(multiplier)))
		return errorShare * max(residual, matters, roundoff*dataSize*tau)
	}
	return kkt.Tolerance{
		Primal: bearable(s.primalNorm, s.bSize, p.y),
		Dual:   bearable(s.dualNorm, s.cSize, p.primal[:s.a.Cols]),
	}
}

// direction solves the Newton system. On entry the duals of d's pairs hold h.
// An error, here and in all that calls it, is the context's.
func (s *solver) direction(ctx context.Context, d *point, eta float64) error {
	s.condense(d.dual, eta)
	err := s.solveAtFixedTau(ctx, d, eta)
	if err == nil && s.cfg.SelfDual {
		s.moveTau(d, eta)
	}
	return err
}

// condense sets rx and ry.
func (s *solver) condense(h []float64, eta float64) {
	n, inverse := s.a.Cols, s.inverse.primal
	if eta == 0 { // as for most directions, which then need not read the residuals
		clear(s.ry)
		vector.Product(s.rx, h, inverse, 0, -1)
		for k, cp := range s.caps {
			s.rx[cp.col] += cp.sign * h[n+k] * inverse[n+k]
		}
		return
	}
	vector.Combine(s.ry, s.rows, s.rows, eta, 0)
	vector.LessProduct(s.rx, s.cols, h, inverse, eta)
	h, v, inverseW := h[n:], s.iterate.dual[n:], inverse[n:]
	for k, cp := range s.caps {
		s.rx[cp.col] += cp.sign * (h[k] - eta*v[k]*s.capped[k]) * inverseW[k]
	}
}

// solveAtFixedTau sets d from rx, ry and the h that it holds.
func (s *solver) solveAtFixedTau(ctx context.Context, d *point, eta float64) error {
	n := s.a.Cols
	dx, dw := d.primal[:n], d.primal[n:]
	if err := ctx.Err(); err != nil {
		return err
	}
	excess, err := s.system.Solve(ctx, dx, d.y, s.rx, s.ry, s.tolerance)
	if err != nil {
		return err
	}
	s.excess = max(s.excess, excess)
	for k, cp := range s.caps {
		dw[k] = eta*s.capped[k] - cp.sign*dx[cp.col]
	}
	from, to := s.free, n+len(s.caps)
	vector.Eliminate(d.dual[from:to], s.iterate.dual[from:], d.primal[from:], s.inverse.primal[from:])
	return ctx.Err()
}
