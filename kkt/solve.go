package kkt

import "math"

// Tolerance bounds the 2-norms of a solve's residuals.
type Tolerance struct {
	Dual   float64 // in the first block, −D dx + Aᵀdy = rx
	Primal float64 // in the second, A dx + δ dy = ry
}

// trustMargin is the share of its tolerance below which one solve vouches for
// the later ones with the same factor, which are then not checked.
const trustMargin = 1e-3

// Solve sets dx and dy to the solution, refined until it meets the tolerance if
// that can be done. It returns the size of the residual as a multiple of the
// tolerance, or 0 if the factor was so accurate that it did not look.
func (s *System) Solve(dx, dy, rx, ry []float64, tolerance Tolerance) (excess float64) {
	began := s.now()
	m := s.matrix
	for i, node := range m.rowNode {
		s.rhs[node] = ry[i]
	}
	for _, j := range m.kept {
		s.rhs[m.colNode[j]] = rx[j]
	}
	s.substitute(dx, rx)
	if !s.trusted {
		m.multiply(s.residual, dx, s.solution)
		for node, v := range s.rhs {
			s.residual[node] = v - s.residual[node]
		}
		excess = math.Sqrt(m.weightedDot(s.residual, s.residual, tolerance))
		s.trusted = excess < trustMargin
		if excess > 1 {
			excess = s.refine(dx, excess, tolerance)
		}
	}
	for i, node := range m.rowNode {
		dy[i] = s.solution[node]
	}
	s.stats.SolveTime += s.now() - began
	return excess
}

// substitute solves once with the factor, for s.solution and dx.
func (s *System) substitute(dx, rx []float64) {
	m := s.matrix
	for j, theta := range m.theta {
		s.scaled[j] = theta * rx[j]
	}
	m.byRows.MulTransVec(s.solution, s.scaled)
	for node, v := range s.rhs {
		s.solution[node] += v
	}
	s.factor.Solve(s.solution)
	m.byCols.MulTransVec(dx, s.solution)
	for j, theta := range m.theta {
		dx[j] = theta * (dx[j] - rx[j])
	}
	m.copyKept(dx, s.solution)
}

func (r *reduced) copyKept(dx, solution []float64) {
	for _, j := range r.kept {
		dx[j] = solution[r.colNode[j]]
	}
}

// multiply sets dst to the left side of each node's equation. The equations of
// the eliminated columns hold by construction.
func (r *reduced) multiply(dst, dx, solution []float64) {
	r.byRows.MulTransVec(dst, dx)
	for node, v := range solution {
		dst[node] += r.delta * v
	}
	for _, j := range r.kept {
		sum := -r.d[j] * dx[j]
		nodes, values := r.byCols.Column(int(j))
		for k, node := range nodes {
			sum += values[k] * solution[node]
		}
		dst[r.colNode[j]] = sum
	}
}

// weightedDot is the inner product in which a residual at its tolerance has length 1.
func (r *reduced) weightedDot(u, v []float64, tolerance Tolerance) float64 {
	var primal, dual float64
	for node, j := range r.keptWith {
		if j == none {
			primal += u[node] * v[node]
		} else {
			dual += u[node] * v[node]
		}
	}
	return primal/(tolerance.Primal*tolerance.Primal) + dual/(tolerance.Dual*tolerance.Dual)
}
