package ipm

import (
	"math"

	"github.com/dikin-lp/dikin/internal/vector"
)

// residuals measure an iterate against the equations of the homogeneous model,
// which for τ = 1 are those of optimality:
//
//	rows = bτ − Ax      capped = uτ − Ex − w      cols = cτ − Aᵀy − z + Eᵀv
//	gap  = cᵀx − (bᵀy − uᵀv) + κ
type residuals struct {
	rows, capped, cols []float64
	gap                float64

	primalNorm, dualNorm           float64 // ‖rows, capped‖ and ‖cols‖
	primalObjective, dualObjective float64 // cᵀx and bᵀy − uᵀv
	complementarity, mu            float64 // the sum of the pairs' products, and their mean
}

func newResiduals(f *form) residuals {
	m, n := f.a.Rows, f.a.Cols
	room := make([]float64, m+n+len(f.caps))
	return residuals{rows: room[:m], cols: room[m : m+n], capped: room[m+n:]}
}

// measure computes the residuals of the iterate.
func (s *solver) measure() {
	p, r, n := s.iterate, &s.residuals, s.a.Cols
	tau := p.tau()
	s.system.MulVec(r.rows, p.primal)
	vector.Combine(r.rows, s.b, r.rows, tau, -1)
	s.system.MulTransVec(r.cols, p.y)
	vector.Combine(r.cols, s.c, r.cols, tau, -1)
	vector.AddScaled(r.cols, p.dual, -1)
	var capSquares float64
	for k, cp := range s.caps {
		r.capped[k] = cp.limit*tau - cp.sign*p.primal[cp.col] - p.primal[n+k]
		r.cols[cp.col] += cp.sign * p.dual[n+k]
		// Rounding alone leaves a far cap a residual in proportion to its limit.
		relative := r.capped[k] / max(1, math.Abs(cp.limit))
		capSquares += relative * relative
	}
	r.primalNorm = math.Sqrt(vector.Dot(r.rows, r.rows) + capSquares)
	r.dualNorm = norm(r.cols)
	r.primalObjective, r.dualObjective = s.objectives(p)
	r.gap = r.primalObjective - r.dualObjective + p.kappa()

	x, z := s.pairs(p)
	r.complementarity = vector.Dot(x, z)
	r.mu = r.complementarity / float64(max(len(x), 1))
}

// objectives returns cᵀx and bᵀy − uᵀv.
func (f *form) objectives(p *point) (primal, dual float64) {
	dual = vector.Dot(f.b, p.y)
	for k, cp := range f.caps {
		dual -= cp.limit * p.dual[f.a.Cols+k]
	}
	return vector.Dot(f.c, p.primal), dual
}

func norm(v []float64) float64 { return math.Sqrt(vector.Dot(v, v)) }
