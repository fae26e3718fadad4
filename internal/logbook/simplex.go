package logbook

import (
	"time"

	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

// SimplexInterval returns how many simplex iterations pass between two that
// the log prints, on a model of this size, or 0 if it prints none.
func (l *Log) SimplexInterval(rows, cols int) (least int) {
	if l == nil {
		return 0
	}
	for _, s := range l.streams {
		// Where the streams' intervals differ, the smaller is 1.
		if every := s.simplexInterval(rows+cols, l.options); s.level >= levelLog && (least == 0 || every < least) {
			least = every
		}
	}
	return least
}

// simplexInterval grows with the model, as the iterations and the cost of a report do.
func (s *stream) simplexInterval(size int, set options.Set) int {
	const aboutLines = 100
	if every := set.Int(options.SimplexPrintFrequency); every > 0 {
		return every
	}
	every := 1
	for s.level < levelDetails && every < size/aboutLines {
		every *= 10
	}
	return every
}

func (s *stream) simplexEvent(r *monitor.Report, set options.Set) {
	switch m := r.Simplex; {
	case m.Event == monitor.SimplexStarted:
		if s.endIterations(); s.level >= levelWide {
			s.simplexStart(m)
		}
	case m.Event == monitor.SimplexSwept && s.level >= levelWide:
		s.printf(" Crash sweep %d: %d basic, %d of them logical; %d columns had the fewest entries, %d\n",
			m.Sweep.Number, m.Sweep.Basic, m.Sweep.Logicals, m.Sweep.Ties, m.Sweep.Shortest)
	case m.Event == monitor.SimplexFactorized && s.level >= levelWide:
		s.factorization(r)
	case m.Event == monitor.SimplexIterated && m.Total.Iterations%s.simplexInterval(m.Rows+m.Cols, set) == 0:
		s.simplexIteration(r)
	}
}

func (s *stream) simplexStart(m *monitor.Simplex) {
	s.printf(" Simplex method, on the scaled model\n")
	s.count("Rows", m.Rows)
	s.count("Variables", m.Cols)
	s.count("Nonzeros", m.Nonzeros)
	s.number("Largest coefficient", m.LargestEntry)
	s.number("Bound tolerance", m.FeasibilityTolerance)
	s.number("Pivot tolerance", m.PivotTolerance)
	s.number("Limit on growth in updates", m.GrowthLimit)
	s.endLine()
}

func (s *stream) factorization(r *monitor.Report) {
	m := r.Simplex
	s.printf(" Factorised (%s): %d nonzeros, pivot tolerance %.2g, bound tolerance %.2g, %d infeasible, objective %.8E",
		m.Reason, m.LowerNonzeros+m.UpperNonzeros, m.PivotTolerance, m.FeasibilityTolerance, m.Infeasibilities, r.PrimalObjective)
	if m.Repaired > 0 {
		s.printf(", %d repaired", m.Repaired)
	}
	s.elapsed(m.Total.Time.Total)
}

func (s *stream) simplexIteration(r *monitor.Report) {
	m := r.Simplex
	if !s.iterated {
		s.iterated = true
		s.simplexHeading()
	}
	s.printf(" %8d  %-11s %16.8E %7d %9.2E", r.Iteration, m.Phase, r.PrimalObjective, m.Infeasibilities, m.Infeasibility)
	if s.level >= levelWide {
		s.printf(" %7d %7d %9.2E %8d %8d", m.Entering, m.Leaving, m.Pivot, m.LowerNonzeros, m.UpperNonzeros)
	}
	if s.level >= levelDetails {
		s.printf(" %9.2E %5d %10.3E %10.3E %10.3E %10.3E",
			m.Growth, m.Moves, m.ReducedCost, m.RecurredCost, m.Weight, m.RecurredWeight)
	}
	s.elapsed(m.Total.Time.Total)
}

func (s *stream) simplexHeading() {
	s.printf(" %8s  %-11s %16s %7s %9s", "it", "phase", "objective", "ninf", "sinf")
	if s.level >= levelWide {
		s.printf(" %7s %7s %9s %8s %8s", "in", "out", "pivot", "L", "U")
	}
	if s.level >= levelDetails {
		s.printf(" %9s %5s %10s %10s %10s %10s", "growth", "moves", "red.cost", "recurred", "weight", "recurred")
	}
	s.endLine()
}

// elapsed ends a line, with the time if the solve is timed.
func (s *stream) elapsed(t time.Duration) {
	if t > 0 {
		s.printf("  %.6f s", t.Seconds())
	}
	s.endLine()
}

func (s *stream) simplexSummary(m *monitor.Simplex) {
	total := &m.Total
	s.printf(" Simplex iterations\n")
	s.count("Pushes of crossover", total.Pushes)
	s.count("Dual", total.DualIterations)
	s.count("Primal", total.PrimalIterations)
	if s.level >= levelWide {
		s.printf(" The basis\n")
		s.count("Nonzeros in its factors", m.LowerNonzeros+m.UpperNonzeros)
		s.count("Factorisations", total.Factorizations)
		s.count("Dependent columns replaced", total.Repairs)
		s.count("Bound flips", total.Flips)
	}
}

func (s *stream) simplexTiming(t monitor.SimplexTimes) {
	s.seconds("Simplex method", t.Total)
	s.seconds("  Factorisation", t.Factorization)
	s.seconds("  Solves", t.Solves)
	s.seconds("  Updates", t.Updates)
}

func (s *stream) seconds(label string, t time.Duration) {
	s.printf("   %-34s%12.6f s\n", label, t.Seconds())
}
