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
	s.reported = measures.Total
	tau := s.iterate.tau()
	return s.cfg.Report(&monitor.Report{
		Iteration: s.stats.Iterations, Start: s.stats.Iterations == 0,
		PrimalObjective: s.objective(s.primalObjective / tau), DualObjective: s.objective(s.dualObjective / tau),
		Point:    func() *model.Solution { return s.solution(s.iterate) },
		Interior: &measures,
	})
}

func (s *solver) measures() monitor.Interior {
	m := monitor.Interior{
		SelfDual:       s.cfg.SelfDual,
		AbsolutePrimal: s.primalNorm, AbsoluteDual: s.dualNorm, AbsoluteGap: s.complementarity,
		RelativePrimal: s.errors.primal, RelativeDual: s.errors.dual, RelativeGap: s.errors.gap,
		Mu: s.mu, Sigma: s.sigma, PrimalStep: s.length.primal, DualStep: s.length.dual,
		Total: s.stats,
	}
	if s.cfg.SelfDual {
		m.AbsoluteGap = math.Abs(s.gap)
		m.Accuracy, m.Tau, m.Kappa = s.accuracy(), s.iterate.tau(), s.iterate.kappa()
	}
	if s.system != nil {
		linear, t := s.system.Stats(), &m.Total
		m.Augmented, m.Pivoted = linear.Augmented, linear.Pivoted
		t.Factorizations, t.Refinements = linear.Factorizations, linear.Refinements
		t.SystemNonzeros, t.FactorNonzeros, t.DenseColumns = linear.SystemNonzeros, linear.FactorNonzeros, linear.DenseColumns
		t.FactorFlops, t.CriticalPath, t.MaxCorrectors = linear.Flops, linear.CriticalPath, s.maxCorrectors
		t.Time.Ordering, t.Time.Solves, t.Time.Refinement = linear.OrderingTime, linear.SolveTime, linear.RefinementTime
		t.SolveError = s.excess
	}
	return m
}

func (s *solver) now() time.Duration {
	if s.cfg.Clock == nil {
		return 0
	}
	return s.cfg.Clock()
}

// stopwatch adds the time since began to total.
func (s *solver) stopwatch(total *time.Duration, began time.Duration) { *total += s.now() - began }
