package ipm

import (
	"math"

	"gonum.org/v1/gonum/floats"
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
	return residuals{
		rows: make([]float64, f.a.Rows), capped: make([]float64, len(f.caps)), cols: make([]float64, f.a.Cols),
	}
}

// measure computes the residuals of the iterate.
func (s *solver) measure() {
	p, r, n := s.iterate, &s.residuals, s.a.Cols
	tau := p.tau()
	for i, b := range s.b {
		r.rows[i] = b * tau
	}
	for j, c := range s.c {
		rows, values := s.a.Column(j)
		x, residual := p.primal[j], c*tau-p.dual[j]
		for k, i := range rows {
			r.rows[i] -= values[k] * x
			residual -= values[k] * p.y[i]
		}
		r.cols[j] = residual
	}
	var capSquares float64
	for k, cp := range s.caps {
		r.capped[k] = cp.limit*tau - cp.sign*p.primal[cp.col] - p.primal[n+k]
		r.cols[cp.col] += cp.sign * p.dual[n+k]
		// Rounding alone leaves a far cap a residual in proportion to its limit.
		relative := r.capped[k] / max(1, math.Abs(cp.limit))
		capSquares += relative * relative
	}
	r.primalNorm = math.Sqrt(floats.Dot(r.rows, r.rows) + capSquares)
	r.dualNorm = norm(r.cols)
	r.primalObjective, r.dualObjective = s.objectives(p)
	r.gap = r.primalObjective - r.dualObjective + p.kappa()

	x, z := s.pairs(p)
	r.complementarity = floats.Dot(x, z)
	r.mu = r.complementarity / float64(max(len(x), 1))
}

// objectives returns cᵀx and bᵀy − uᵀv.
func (f *form) objectives(p *point) (primal, dual float64) {
	dual = floats.Dot(f.b, p.y)
	for k, cp := range f.caps {
		dual -= cp.limit * p.dual[f.a.Cols+k]
	}
	return floats.Dot(f.c, p.primal[:f.a.Cols]), dual
}

func norm(v []float64) float64 { return math.Sqrt(floats.Dot(v, v)) }
