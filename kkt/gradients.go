package kkt

// Conjugate gradients (Hestenes and Stiefel, 1952), preconditioned by the factor.
// They need three vectors however many steps they take, so they can go on where
// refinement has run out of memory for its corrections. Their residual may rise on
// the way, so the solution follows them only to a new record.

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/vector"
)

// gradientVectors is the number of corrections that conjugateGradients works with.
const gradientVectors = 3

// conjugateGradients improves dx and s.solution, whose residual is s.residual, and returns the new excess.
func (s *System) conjugateGradients(ctx context.Context, dx []float64, excess float64, tolerance Tolerance) float64 {
	began := s.now()
	answer, direction, pending := &s.gradients[0], &s.gradients[1], &s.gradients[2]
	direction.reset()
	pending.reset()
	lastEnergy := math.Inf(1)
	for step := 0; step < s.cfg.GradientSteps && excess > 1; step++ {
		s.stats.Refinements++
		if s.answerResidual(ctx, answer) != nil {
			break
		}
		energy := vector.Dot(s.residual, answer.solution)
		answer.addScaled(direction, energy/lastEnergy)
		answer, direction, lastEnergy = direction, answer, energy

		stretch := energy / vector.Dot(direction.solution, direction.image)
		if !(stretch > 0 && stretch < maxStretch) {
			break
		}
		pending.addScaled(direction, stretch)
		vector.AddScaled(s.residual, direction.image, -stretch)
		if left := math.Sqrt(s.weightedDot(s.residual, s.residual, tolerance)); left*usefulGain < excess || left <= 1 {
			vector.AddScaled(dx, pending.dx, 1)
			vector.AddScaled(s.solution, pending.solution, 1)
			pending.reset()
			excess = left
		}
	}
	vector.AddScaled(s.residual, pending.image, 1)
	s.stats.RefinementTime += s.now() - began
	return excess
}

func (c *correction) reset() {
	clear(c.dx)
	clear(c.solution)
	clear(c.image)
}
