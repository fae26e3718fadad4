package kkt

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/vector"
)

// Tolerance bounds the 2-norms of a solve's residuals.
type Tolerance struct {
	Dual   float64 // in the first block, −D dx + Aᵀdy = rx
	Primal float64 // in the second, A dx + δ dy = ry
}

// trustMargin is the share of its tolerance below which one solve vouches for
// the later ones with the same factor, which are then not checked.
const trustMargin = 1e-2

// Solve sets dx and dy to the solution, refined until it meets the tolerance if
// that can be done. It returns the size of the residual as a multiple of the
// tolerance, or 0 if the factor was so accurate that it did not look. An error is
// the context's, and leaves dx and dy of no use.
func (s *System) Solve(ctx context.Context, dx, dy, rx, ry []float64, tolerance Tolerance) (excess float64, err error) {
	began := s.now()
	copy(s.rhs, ry)
	s.gatherKept(s.rhs, rx)

	vector.Product(s.scaled, s.theta, rx, 0, 1)
	s.MulVec(s.solution, s.scaled)
	clear(s.solution[s.a.Rows:])
	vector.AddScaled(s.solution, s.rhs, 1)
	if err := s.substitute(ctx, s.solution); err != nil {
		return 0, err
	}
	s.MulTransVec(dx, s.solution)
	vector.ScaledDifference(dx, rx, s.theta)
	s.scatterKept(dx, s.solution)

	if !s.trusted && ctx.Err() == nil {
		excess = s.check(ctx, dx, tolerance)
	}
	copy(dy, s.solution)
	s.stats.SolveTime += s.now() - began
	return excess, ctx.Err()
}

// check measures the residual of dx and s.solution, and refines them if it is too large.
func (s *System) check(ctx context.Context, dx []float64, tolerance Tolerance) (excess float64) {
	s.apply(s.residual, dx, s.solution)
	vector.Combine(s.residual, s.rhs, s.residual, 1, -1)
	excess = math.Sqrt(s.weightedDot(s.residual, s.residual, tolerance))
	s.trusted = excess < trustMargin
	if excess > 1 {
		excess = s.refine(ctx, dx, excess, tolerance)
	}
	if excess > 1 && s.gradients != nil {
		excess = s.conjugateGradients(ctx, dx, excess, tolerance)
	}
	relative := math.Sqrt(vector.Dot(s.residual, s.residual)) / (1 + math.Sqrt(vector.Dot(s.rhs, s.rhs)))
	s.stats.SolveError = max(s.stats.SolveError, relative)
	return excess
}

// substitute solves with the factor, in place.
func (s *System) substitute(ctx context.Context, v []float64) error {
	for node, unknown := range s.order {
		s.permuted[node] = v[unknown]
	}
	if err := s.factor.Solve(ctx, s.permuted); err != nil {
		return err
	}
	for node, unknown := range s.order {
		v[unknown] = s.permuted[node]
	}
	return nil
}

// gatherKept and scatterKept copy the kept columns' values between a vector of
// the reduced system and one over all columns.
func (s *System) gatherKept(unknowns, cols []float64) {
	for k, j := range s.kept {
		unknowns[s.a.Rows+k] = cols[j]
	}
}

func (s *System) scatterKept(cols, unknowns []float64) {
	for k, j := range s.kept {
		cols[j] = unknowns[s.a.Rows+k]
	}
}

// apply sets dst to the left side of each unknown's equation. The equations of
// the eliminated columns hold by construction.
func (s *System) apply(dst, dx, solution []float64) {
	m := s.a.Rows
	s.MulVec(dst, dx)
	vector.AddScaled(dst[:m], solution, s.delta)
	for k, j := range s.kept {
		sum := -s.d[j] * dx[j]
		rows, values := s.a.Column(int(j))
		for e, i := range rows {
			sum += values[e] * solution[i]
		}
		dst[m+k] = sum
	}
}

// weightedDot is the inner product in which a residual at its tolerance has length 1.
func (s *System) weightedDot(u, v []float64, tolerance Tolerance) float64 {
	m := s.a.Rows
	return vector.Dot(u[:m], v[:m])/(tolerance.Primal*tolerance.Primal) +
		vector.Dot(u[m:], v[m:])/(tolerance.Dual*tolerance.Dual)
}
