package ipm

import (
	"math"
	"time"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// report shows the iterate to the monitor, and returns false if it asks to stop.
func (s *solver) report() bool {
	if s.cfg.Report == nil {
		return true
	}
	measures := s.measures()
	measures.Last = measures.Total.Since(s.reported)
	measures.Last.Perturbation, measures.Last.SolveError = max(s.rho, s.delta), s.system.Stats().SolveError
	s.reported, s.restarted = measures.Total, false
	tau := s.iterate.tau()
	return s.cfg.Report(&monitor.Report{
		Iteration: s.stats.Iterations, Start: s.stats.Iterations == 0,
		PrimalObjective: s.objective(s.primalObjective / tau), DualObjective: s.objective(s.dualObjective / tau),
		Point:    func() *model.Solution { return s.solution(s.iterate) },
		Factor:   s.system.FactorPattern(),
		Interior: &measures,
	})
}

func (s *solver) measures() monitor.Interior {
	m := monitor.Interior{
		SelfDual:       s.cfg.SelfDual,
		AbsolutePrimal: s.primalNorm, AbsoluteDual: s.dualNorm, AbsoluteGap: s.complementarity,
		RelativePrimal: s.errors.primal, RelativeDual: s.errors.dual, RelativeGap: s.relativeMu(),
		Mu: s.mu, Sigma: s.sigma, PrimalStep: s.length.primal, DualStep: s.length.dual,
		Restarted: s.restarted, Total: s.stats,
	}
	if s.cfg.SelfDual {
		m.AbsoluteGap = math.Abs(s.gap)
		m.RelativePrimal, m.RelativeDual, m.RelativeGap = s.reductions()
		m.Accuracy, m.Tau, m.Kappa = s.accuracy(), s.iterate.tau(), s.iterate.kappa()
	}
	if s.system != nil {
		linear, t := s.system.Stats(), &m.Total
		m.Augmented, m.Pivoted = linear.Augmented, linear.Pivoted
		t.Factorizations, t.Refinements = linear.Factorizations, linear.Refinements
		t.SystemNonzeros, t.FactorNonzeros, t.DenseColumns = linear.SystemNonzeros, linear.FactorNonzeros, linear.DenseColumns
		t.FactorFlops, t.CriticalPath, t.MaxCorrectors = linear.Flops, linear.CriticalPath, s.maxCorrectors
		t.Time.Ordering, t.Time.Solves, t.Time.Refinement = linear.OrderingTime, linear.SolveTime, linear.RefinementTime
	}
	return m
}

// count adds an iteration to the statistics.
func (s *solver) count(began time.Duration) {
	s.stats.Iterations++
	s.stats.Perturbation = max(s.stats.Perturbation, s.rho, s.delta)
	s.stats.SolveError = max(s.stats.SolveError, s.system.Stats().SolveError)
	s.stats.Time.LastIteration = s.now() - began
}

func (s *solver) now() time.Duration {
	if s.cfg.Clock == nil {
		return 0
	}
	return s.cfg.Clock()
}

// stopwatch adds the time since began to total.
func (s *solver) stopwatch(total *time.Duration, began time.Duration) { *total += s.now() - began }
