package kkt

// Iterative refinement in its minimal-residual form: the generalised conjugate
// residual method of Eisenstat, Elman and Schultz (1983), preconditioned by the
// factor. Each step solves for the residual, as plain refinement does, but then
// takes the best combination of all the corrections so far. So the residual
// never grows, and a few replaced pivots cost a few steps.

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/vector"
)

const (
	// maxBasis is the number of corrections that are remembered.
	maxBasis = 3
	// augmentedRefinements is the number that one solve of the augmented system may make.
	augmentedRefinements = 6
	// usefulGain is the least factor by which a step should cut the residual.
	usefulGain = 1.5
	// maxStretch bounds the multiple of a correction. One that needs more has
	// only rounding error for an image: the system is singular along it.
	maxStretch = 1e6
)

// A correction is a change of the solution, with its effect on the equations.
type correction struct {
	dx, solution, image []float64
	square              float64 // of the image's length
}

func newBasis(count, cols, unknowns int) []correction {
	basis := make([]correction, count)
	room := make([]float64, count*(cols+2*unknowns))
	for k := range basis {
		c := &basis[k]
		c.dx, c.solution, c.image, room = room[:cols], room[cols:][:unknowns], room[cols+unknowns:][:unknowns], room[cols+2*unknowns:]
	}
	return basis
}

func (c *correction) addScaled(other *correction, factor float64) {
	vector.AddScaled(c.dx, other.dx, factor)
	vector.AddScaled(c.solution, other.solution, factor)
	vector.AddScaled(c.image, other.image, factor)
}

func (s *System) maxRefinements() int {
	if s.stats.Augmented {
		return augmentedRefinements
	}
	return s.cfg.MaxRefinements
}

// refine improves dx and s.solution, whose residual is s.residual, and returns the new excess.
func (s *System) refine(ctx context.Context, dx []float64, excess float64, tolerance Tolerance) float64 {
	began := s.now()
	doubled := false
	for step := 0; step < s.maxRefinements() && excess > 1; step++ {
		s.stats.Refinements++
		k := step % len(s.basis)
		c := &s.basis[k]
		if s.answerResidual(ctx, c) != nil {
			break
		}
		s.orthogonalise(c, s.basis[:k], tolerance)
		stretch := s.weightedDot(s.residual, c.image, tolerance) / c.square
		if !(math.Abs(stretch) < maxStretch) {
			break
		}
		vector.AddScaled(dx, c.dx, stretch)
		vector.AddScaled(s.solution, c.solution, stretch)
		vector.AddScaled(s.residual, c.image, -stretch)

		before := excess
		if excess = math.Sqrt(s.weightedDot(s.residual, s.residual, tolerance)); excess*usefulGain <= before {
			continue
		}
		if doubled {
			break
		}
		// What is left may be the rounding error of the residual itself.
		s.preciseResidual(dx)
		doubled = true
	}
	s.stats.RefinementTime += s.now() - began
	return excess
}

// orthogonalise takes from c what the earlier corrections cover.
func (s *System) orthogonalise(c *correction, earlier []correction, tolerance Tolerance) {
	for k := range earlier {
		e := &earlier[k]
		c.addScaled(e, -s.weightedDot(c.image, e.image, tolerance)/e.square)
	}
	c.square = s.weightedDot(c.image, c.image, tolerance)
}

// answerResidual sets c to the factor's solution for the residual.
func (s *System) answerResidual(ctx context.Context, c *correction) error {
	copy(c.solution, s.residual)
	if err := s.substitute(ctx, c.solution); err != nil {
		return err
	}
	s.MulTransVec(c.dx, c.solution)
	vector.Product(c.dx, c.dx, s.theta, 0, 1)
	s.scatterKept(c.dx, c.solution)
	s.apply(c.image, c.dx, c.solution)
	return ctx.Err()
}

// preciseResidual sets s.residual anew, summing in doubled precision.
func (s *System) preciseResidual(dx []float64) {
	m := s.a.Rows
	for i := range m {
		cols, values := s.transposed.Column(i)
		s.residual[i] = lessDot(s.rhs[i]-s.delta*s.solution[i], cols, values, dx)
	}
	for k, j := range s.kept {
		rows, values := s.a.Column(int(j))
		s.residual[m+k] = lessDot(math.FMA(s.d[j], dx[j], s.rhs[m+k]), rows, values, s.solution)
	}
}

// lessDot returns sum − Σ values·v[index], carrying the rounding error of each
// step along (Ogita, Rump and Oishi, "Accurate sum and dot product", 2005).
func lessDot(sum float64, index []int32, values, v []float64) float64 {
	var lost float64
	for k, i := range index {
		product := float64(-values[k] * v[i]) // the conversion forbids fusing
		total := sum + product
		absorbed := total - sum
		lost += (sum - (total - absorbed)) + (product - absorbed) + math.FMA(-values[k], v[i], -product)
		sum = total
	}
	return sum + lost
}
