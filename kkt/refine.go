package kkt

// Iterative refinement in its minimal-residual form: the generalised conjugate
// residual method of Eisenstat, Elman and Schultz (1983), preconditioned by the
// factor. Each step solves for the residual, as plain refinement does, but then
// takes the best combination of all the corrections so far. So the residual
// never grows, and a few replaced pivots cost a few steps.

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// maxBasis is the number of corrections that are remembered.
	maxBasis = 8
	// usefulGain is the least factor by which a step should cut the residual.
	usefulGain = 1.5
)

// A correction is a change of the solution, with its effect on the equations.
type correction struct{ dx, solution, image []float64 }

// krylov holds corrections whose images are orthonormal.
type krylov []correction

func newKrylov(count, cols, nodes int) krylov {
	k := make(krylov, count)
	for c := range k {
		k[c] = correction{make([]float64, cols), make([]float64, nodes), make([]float64, nodes)}
	}
	return k
}

func (c *correction) addScaled(factor float64, other *correction) {
	floats.AddScaled(c.dx, factor, other.dx)
	floats.AddScaled(c.solution, factor, other.solution)
	floats.AddScaled(c.image, factor, other.image)
}

// refine improves dx and s.solution, whose residual is s.residual, and returns the new excess.
func (s *System) refine(dx []float64, excess float64, tolerance Tolerance) float64 {
	began := s.now()
	m := s.matrix
	var squares [maxBasis]float64 // of the images' lengths
	used, doubled := 0, false
	for step := 0; step < s.cfg.MaxRefinements && excess > 1; step++ {
		s.stats.Refinements++
		used %= len(s.krylov)
		c := &s.krylov[used]
		s.correct(c)
		for k := range used {
			c.addScaled(-m.weightedDot(c.image, s.krylov[k].image, tolerance)/squares[k], &s.krylov[k])
		}
		squares[used] = m.weightedDot(c.image, c.image, tolerance)
		length := m.weightedDot(s.residual, c.image, tolerance) / squares[used]
		if !(math.Abs(length) < tMaxLen) {
			break
		}
		used++
		floats.AddScaled(dx, length, c.dx)
		floats.AddScaled(s.solution, length, c.solution)
		floats.AddScaled(s.residual, -length, c.image)

		before := excess
		excess = math.Sqrt(m.weightedDot(s.residual, s.residual, tolerance))
		if excess*usefulGain > before && excess > 1 {
			if doubled {
				break
			}
			m.preciseResidual(s.residual, s.rhs, dx, s.solution)
			doubled = true
		}
	}
	s.stats.RefinementTime += s.now() - began
	return excess
}

// correct sets c to the factor's answer to the residual.
func (s *System) correct(c *correction) {
	m := s.matrix
	copy(c.solution, s.residual)
	s.factor.Solve(c.solution)
	m.byCols.MulTransVec(c.dx, c.solution)
	floats.Mul(c.dx, m.theta)
	m.copyKept(c.dx, c.solution)
	m.multiply(c.image, c.dx, c.solution)
}

// preciseResidual sets dst to rhs less what multiply gives, summed in doubled precision.
func (r *reduced) preciseResidual(dst, rhs, dx, solution []float64) {
	for node, j := range r.keptWith {
		sum := doubleSum{high: rhs[node]}
		if j == none {
			cols, values := r.byRows.Column(node)
			sum.subtractDot(cols, values, dx)
			sum.addProduct(-r.delta, solution[node])
		} else {
			nodes, values := r.byCols.Column(int(j))
			sum.subtractDot(nodes, values, solution)
			sum.addProduct(r.d[j], dx[j])
		}
		dst[node] = sum.high + sum.low
	}
}

// A doubleSum carries its own rounding error (Ogita, Rump and Oishi, "Accurate
// sum and dot product", 2005).
type doubleSum struct{ high, low float64 }

func (s *doubleSum) addProduct(a, b float64) {
	product := float64(a * b) // the conversion forbids fusing
	total := s.high + product
	absorbed := total - s.high
	s.low += (s.high - (total - absorbed)) + (product - absorbed) + math.FMA(a, b, -product)
	s.high = total
}

func (s *doubleSum) subtractDot(index []int32, values, v []float64) {
	for k, i := range index {
		s.addProduct(-values[k], v[i])
	}
}
