package logbook

import (
	"time"

	"github.com/dikin-lp/dikin/monitor"
)

// A measure is a column of the interior-point log.
type measure struct {
	heading string
	level   int
	ofStep  bool // a starting point has none
	value   func(*monitor.Interior) float64
}

var primalDualMeasures = []measure{
	{"optim", levelLog, false, func(m *monitor.Interior) float64 { return m.RelativeDual }},
	{"feas", levelLog, false, func(m *monitor.Interior) float64 { return m.RelativePrimal }},
	{"compl", levelLog, false, func(m *monitor.Interior) float64 { return m.RelativeGap }},
	{"mu", levelLog, false, func(m *monitor.Interior) float64 { return m.Mu }},
	{"pstep", levelWide, true, func(m *monitor.Interior) float64 { return m.PrimalStep }},
	{"dstep", levelWide, true, func(m *monitor.Interior) float64 { return m.DualStep }},
	{"errbs", levelWide, true, func(m *monitor.Interior) float64 { return m.Last.SolveError }},
}

var selfDualMeasures = []measure{
	{"p.inf", levelLog, false, func(m *monitor.Interior) float64 { return m.RelativePrimal }},
	{"d.inf", levelLog, false, func(m *monitor.Interior) float64 { return m.RelativeDual }},
	{"d.gap", levelLog, false, func(m *monitor.Interior) float64 { return m.RelativeGap }},
	{"rhoa", levelWide, false, func(m *monitor.Interior) float64 { return m.Accuracy }},
	{"tau", levelLog, false, func(m *monitor.Interior) float64 { return m.Tau }},
	{"kappa", levelWide, false, func(m *monitor.Interior) float64 { return m.Kappa }},
	{"step", levelWide, true, func(m *monitor.Interior) float64 { return m.PrimalStep }},
	{"errbs", levelWide, true, func(m *monitor.Interior) float64 { return m.Last.SolveError }},
}

func (s *stream) interiorIteration(r *monitor.Report) {
	m, measures := r.Interior, primalDualMeasures
	if m.SelfDual {
		measures = selfDualMeasures
	}
	if r.Start {
		s.endIterations()
	}
	if !s.iterated {
		s.interiorHeading(measures)
		s.iterated = true
	}
	s.printf(" %3d %12.5E %12.5E", r.Iteration, r.PrimalObjective, r.DualObjective)
	for _, column := range measures {
		if s.level >= column.level && (!r.Start || !column.ofStep) {
			s.printf(" %9.2E", column.value(m))
		}
	}
	if r.Start {
		s.endLine()
		return
	}
	s.printf(" %3d", m.Last.Correctors)
	if m.Restarted {
		s.printf(" RS")
	}
	s.endLine()
	if s.level >= levelDetails {
		s.interiorDetails(r)
	}
}

func (s *stream) interiorHeading(measures []measure) {
	s.printf(" %3s %12s %12s", "it", "pobj", "dobj")
	for _, column := range measures {
		if s.level >= column.level {
			s.printf(" %9s", column.heading)
		}
	}
	s.printf(" mcc  I\n")
}

func (s *stream) interiorDetails(r *monitor.Report) {
	m := r.Interior
	s.printf(" Details of iteration %d\n", r.Iteration)
	s.word("System", systemOf(m))
	s.word("Factor", factorOf(m))
	s.number("Centring parameter", m.Sigma)
	s.count("Refinements", m.Last.Refinements)
	s.count("  for centrality correctors", m.Last.CorrectorRefinements)
	s.count("Factorisations", m.Last.Factorizations)
	s.number("Diagonal perturbation", m.Last.Perturbation)
	if t := m.Total.Time.LastIteration; t > 0 {
		s.printf("   %-34s%12.6f s\n", "Time", t.Seconds())
	}
	s.endIterations()
}

func systemOf(m *monitor.Interior) string {
	if m.Augmented {
		return "augmented system"
	}
	return "normal equations"
}

func factorOf(m *monitor.Interior) string {
	switch {
	case m.Pivoted:
		return "LDL, block pivots"
	case m.Augmented:
		return "LDL, fixed order"
	}
	return "Cholesky"
}

func (s *stream) interiorSummary(m *monitor.Interior) {
	s.printf(" Last iterate, on the presolved model\n")
	s.number("Absolute primal infeasibility", m.AbsolutePrimal)
	s.number("Relative primal infeasibility", m.RelativePrimal)
	s.number("Absolute dual infeasibility", m.AbsoluteDual)
	s.number("Relative dual infeasibility", m.RelativeDual)
	if m.SelfDual {
		s.number("Absolute duality gap", m.AbsoluteGap)
		s.number("Relative duality gap", m.RelativeGap)
		s.number("Accuracy", m.Accuracy)
	} else {
		s.number("Absolute complementarity gap", m.AbsoluteGap)
		s.number("Relative complementarity gap", m.RelativeGap)
	}
	if s.level >= levelWide {
		s.printf(" Linear algebra\n")
		s.word("System", systemOf(m))
		s.count("Nonzeros in its matrix", m.Total.SystemNonzeros)
		s.count("Nonzeros in its factor", m.Total.FactorNonzeros)
		s.number("Operations of a factorisation", m.Total.FactorFlops)
		s.count("Dense columns", m.Total.DenseColumns)
		s.count("Factorisations", m.Total.Factorizations)
		s.count("Centrality correctors", m.Total.Correctors)
		s.count("Refinements", m.Total.Refinements)
	}
	if m.Arc != nil {
		s.arcSummary(m.Arc)
	}
}

func (s *stream) timing(clock string, t monitor.InteriorTimes) {
	s.printf(" Timing (%s)\n", clock)
	for _, phase := range []struct {
		label string
		time  time.Duration
	}{
		{"Total", t.Total},
		{"  Presolve", t.Presolve},
		{"  Core", t.Total - t.Presolve},
		{"    Initialisation", t.Initialization},
		{"      of which ordering", t.Ordering},
		{"    Factorisation", t.Factorization},
		{"    Directions", t.Directions},
		{"    Centrality correctors", t.Correctors},
		{"  Linear solves, in all phases", t.Solves},
		{"    of which refinement", t.Refinement},
	} {
		share := 100 * float64(phase.time) / float64(max(t.Total, 1))
		s.printf("   %-34s%12.6f s %6.1f%%\n", phase.label, phase.time.Seconds(), share)
	}
}
