package ipm

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/model"
)

const (
	// nearRay is the error below which the iterate is offered as a ray.
	nearRay = 1e-3
	// likelyRay is the error below which a ray that proves nothing is still a suspicion.
	likelyRay = 1e-2
	// nearOptimum is the error below which a point is suboptimal.
	nearOptimum = 1e-4

	// The iterations without a gain after which the method gives up: as a rule, if
	// the objectives have crossed, and if the solves were inaccurate or τ has vanished.
	longPatience    = 15
	crossedPatience = 7
	shortPatience   = 3
	// overflow is a residual from which nothing recovers.
	overflow = 1e200
)

// verdict returns the status at which to stop, or Unsolved to go on.
func (s *solver) verdict(ctx context.Context) model.Status {
	vanished := s.tauVanished()
	switch {
	case s.converged() && s.offerOptimum():
		return model.Optimal
	case (s.errors.farkas < nearRay || vanished) && s.offer(&model.Solution{Farkas: s.farkas(s.iterate)}):
		return model.Infeasible
	case (s.errors.ray < nearRay || vanished) && s.offer(&model.Solution{Ray: s.ray(s.iterate)}):
		return model.InfeasibleOrUnbounded
	case s.stats.Iterations >= s.cfg.IterationLimit:
		return model.IterationLimit
	case s.unstable() || s.idle >= s.patience():
		return s.fallBack(ctx)
	}
	return model.Unsolved
}

// converged applies the stop tests. The true gap is held to the tolerance, and
// not only μ, which would let a large model stop early.
func (s *solver) converged() bool {
	if s.cfg.SelfDual && !s.costless {
		return s.selfDualConverged()
	}
	return s.errors.worst() <= s.cfg.Tolerance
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

func (s *solver) patience() int {
	switch {
	case s.tauVanished():
		return shortPatience
	case s.crossed():
		return crossedPatience
	}
	return longPatience
}

// crossed reports whether the residuals hold the dual objective above the primal
// one, which is how the primal-dual method shows that there may be no optimum.
func (s *solver) crossed() bool { return !s.cfg.SelfDual && s.gap < -s.complementarity }

// unstable reports whether the linear solves have become too poor for progress.
func (s *solver) unstable() bool {
	return min(s.idle, s.inaccurate) >= shortPatience || !(s.primalNorm+s.dualNorm+math.Abs(s.mu) < overflow)
}

// gapAllowance is the multiple of the tolerance that the true gap of a stalled
// point may reach, if it passes the tests on the residuals and on μ.
const gapAllowance = 100

// fallBack returns to the best point. It says what that is worth, or prepares to
// go on from there with a more stable Newton system.
func (s *solver) fallBack(ctx context.Context) model.Status {
	unstable, diverged := s.unstable(), s.records[rayRecord] < likelyRay || s.tauVanished() || s.crossed()
	s.returnToBest()
	e := s.errors
	switch {
	case max(e.primal, e.dual, s.relativeMu(), e.gap/gapAllowance) <= s.cfg.Tolerance && s.offerOptimum():
		return model.Optimal
	case unstable && !diverged && s.system.Stabilize(ctx):
		s.restart()
		return model.Unsolved
	case e.worst() <= nearOptimum:
		return model.Suboptimal
	case diverged:
		return model.InfeasibleOrUnbounded
	}
	return model.NoProgress
}

// restart forgets the failed steps, which may have left anything in the directions.
func (s *solver) restart() {
	s.idle, s.inaccurate, s.restarted, s.rho = 0, 0, true, leastRho
	for _, d := range [...]*point{s.heading, s.corrector, s.tauDirection} {
		if d != nil {
			clear(d.primal)
			clear(d.dual)
		}
	}
}

// relativeMu is μ / (1 + |cᵀx|).
func (s *solver) relativeMu() float64 {
	tau := s.iterate.tau()
	return s.mu / (tau * tau * s.objectiveSize())
}
