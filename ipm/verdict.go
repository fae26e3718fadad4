package ipm

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// progress follows the iterates, to tell when they have converged, diverged or stalled.
type progress struct {
	bSize, cSize float64 // 1 + ‖b‖ and 1 + ‖c‖
	costless     bool    // any feasible point is optimal

	errors errorMeasures // of the iterate
	first  struct{ primal, dual, gap, mu float64 }

	best      *point
	bestError float64
	// The least that each measure has been, and the last iteration to cut one of them well.
	record    [4]float64
	lastGain  int
	rayOffers int
}

// errorMeasures are relative, and refer to the iterate divided by τ.
type errorMeasures struct{ primal, dual, gap float64 }

func (e errorMeasures) worst() float64 { return max(e.primal, e.dual, e.gap) }

func newProgress(f *form) progress {
	inf := math.Inf(1)
	return progress{
		bSize: 1 + norm(f.b), cSize: 1 + norm(f.c), costless: norm(f.c) == 0,
		best: newPoint(f), bestError: inf, record: [4]float64{inf, inf, inf, inf},
	}
}

// objectiveSize is 1 + |objective|, in the units of the form. The 1 shrinks for
// a model whose costs and values are so small that every point would pass.
func (s *solver) objectiveSize() float64 {
	unit := s.valueUnit * s.costUnit
	return (min(1, unit) + math.Abs(s.objective(s.primalObjective/s.iterate.tau()))) / unit
}

// track updates the error measures, and remembers the iterate if it is the best.
func (s *solver) track() {
	tau := s.iterate.tau()
	if s.stats.Iterations == 0 {
		s.first.primal, s.first.dual, s.first.gap, s.first.mu = s.primalNorm, s.dualNorm, math.Abs(s.gap), s.mu
	}
	// The objectives may agree by chance while the products are still large.
	gap := max(math.Abs(s.primalObjective-s.dualObjective)/tau, s.complementarity/(tau*tau))
	s.errors = errorMeasures{s.primalNorm / (s.bSize * tau), s.dualNorm / (s.cSize * tau), gap / s.objectiveSize()}
	if s.costless {
		s.errors.dual, s.errors.gap = 0, 0
	}
	if worst := s.errors.worst(); worst < s.bestError {
		s.bestError = worst
		s.best.copyFrom(s.iterate)
	}
	for k, v := range [4]float64{s.errors.primal, s.errors.dual, gap / s.objectiveSize(), min(s.farkasError(), s.rayError())} {
		if v < tRecord*s.record[k] && (k == 3 || s.record[k] > s.cfg.Tolerance) {
			s.record[k], s.lastGain = v, s.stats.Iterations
		}
	}
}

// verdict returns the status at which to stop, or Unsolved to go on.
func (s *solver) verdict() model.Status {
	switch {
	case s.converged() && s.offerOptimum():
		return model.Optimal
	case s.farkasError() < tRayOffer && s.offer(&model.Solution{Farkas: s.farkas(s.iterate)}):
		return model.Infeasible
	case s.rayError() < tRayOffer && s.offer(&model.Solution{Ray: s.ray(s.iterate)}):
		return model.InfeasibleOrUnbounded
	case s.stalled():
		return s.giveUp()
	case s.stats.Iterations >= s.cfg.IterationLimit:
		return model.IterationLimit
	}
	return model.Unsolved
}

// converged applies the stop tests.
func (s *solver) converged() bool {
	tolerance := s.cfg.Tolerance
	if s.costless || !s.cfg.SelfDual {
		return s.errors.worst() <= tolerance
	}
	primal, dual, gap := s.reductions()
	slack := 1.0
	if s.stats.Iterations > 10 && s.length.primal > 0.9 && s.iterate.tau() > 1000*s.iterate.kappa() {
		slack = 10 // the iterates converge so fast that they are as good as there
	}
	return max(primal, dual, gap) <= slack*tolerance && s.accuracy() <= slack*s.cfg.Tolerance2 &&
		s.errors.worst() <= slack*tolerance
}

// reductions returns the residuals of the homogeneous model over their starting values.
func (s *solver) reductions() (primal, dual, gap float64) {
	return s.primalNorm / max(1, s.first.primal), s.dualNorm / max(1, s.first.dual), math.Abs(s.gap) / max(1, s.first.gap)
}

// accuracy is |cᵀx − bᵀy| / (τ + |bᵀy|).
func (s *solver) accuracy() float64 {
	return math.Abs(s.primalObjective-s.dualObjective) / (s.iterate.tau() + math.Abs(s.dualObjective))
}

// farkasError bounds ‖Aᵀy + z − Eᵀv‖ / (bᵀy − uᵀv), which is 0 for a proof of infeasibility.
func (s *solver) farkasError() float64 {
	if s.dualObjective <= 0 {
		return math.Inf(1)
	}
	return (s.dualNorm + (s.cSize-1)*s.iterate.tau()) * s.bSize / s.dualObjective
}

// rayError bounds ‖Ax‖ / −cᵀx, which is 0 for a direction of unbounded descent.
func (s *solver) rayError() float64 {
	if s.primalObjective >= 0 {
		return math.Inf(1)
	}
	return (s.primalNorm + s.bSize*s.iterate.tau()) * s.cSize / -s.primalObjective
}

func (s *solver) offerOptimum() bool {
	candidate := s.solution(s.iterate)
	if s.costless {
		clear(candidate.Y)
		copy(candidate.Z, s.source.Cost)
	}
	return s.offer(candidate)
}

func (s *solver) offer(candidate *model.Solution) bool {
	if !s.cfg.Accept(candidate) {
		return false
	}
	s.answer = candidate
	return true
}

// stalled reports whether more iterations are of no use.
func (s *solver) stalled() bool {
	if !(s.primalNorm+s.dualNorm+s.complementarity < 1e200) {
		return true
	}
	if s.cfg.SelfDual && s.mu < 1e-30*s.first.mu {
		return true
	}
	return s.stats.Iterations-s.lastGain >= int(tPatience)
}

// giveUp returns to the best point, and says what it is worth.
func (s *solver) giveUp() model.Status {
	diverged := s.record[3] < 1e-2
	s.iterate.copyFrom(s.best)
	s.measure()
	s.track()
	switch {
	case max(s.errors.primal, s.errors.dual, s.errors.gap/100) <= s.cfg.Tolerance && s.offerOptimum():
		return model.Optimal
	case s.bestError <= 1e-4:
		return model.Suboptimal
	case diverged:
		return model.InfeasibleOrUnbounded
	}
	return model.NoProgress
}
