package simplex

import (
	"time"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// Info describes the current iterate and counts the work so far. It costs a pass over the rows.
func (s *Solver) Info() monitor.Simplex {
	info, factors := s.info, s.factor.Stats()
	info.Phase, info.Refining = s.phase, s.refine
	if s.factored {
		info.Infeasibilities, info.Infeasibility = s.primalInfeasibilities()
	}
	info.LowerNonzeros, info.UpperNonzeros, info.Growth = factors.Lower, factors.Upper, factors.Largest
	info.Updates, info.Moves = factors.Updates, factors.Moves
	info.PivotTolerance, info.FeasibilityTolerance = s.factor.Threshold, s.boundTolerance
	info.Rows, info.Cols, info.Nonzeros, info.LargestEntry = s.m, s.n, len(s.a.Index)-s.m, s.largest
	info.Total.Work, info.Total.Time.Total = s.Work(), s.elapsed()
	return info
}

// Work returns Info().Total.Work, at no cost.
func (s *Solver) Work() int64 { return s.work + s.factor.Work() + s.byRows.work - s.workBefore }

// Objective returns the objective at the current point, which need not be feasible.
func (s *Solver) Objective() float64 {
	var sum float64
	for j, x := range s.shownValues() {
		sum += s.trueCost[j] * x
	}
	return s.problem.Constant + sum/s.costScale
}

func (s *Solver) resetStats() {
	s.info.Total, s.info.Entering, s.info.Leaving = monitor.SimplexStats{}, none, none
	s.workBefore += s.Work()
}

func (s *Solver) report(event monitor.SimplexEvent) error {
	if s.cfg.Report == nil {
		return nil
	}
	s.info.Event = event
	info, objective := s.Info(), s.Objective()
	// At a vertex the two objectives are equal, though one of its points may be infeasible.
	if !s.cfg.Report(&monitor.Report{
		Iteration: info.Total.Iterations, Start: event == monitor.SimplexStarted,
		PrimalObjective: objective, DualObjective: objective, Point: s.Solution, Simplex: &info,
	}) {
		return model.ErrStopped
	}
	return nil
}

func (s *Solver) now() time.Duration {
	if s.cfg.Clock == nil {
		return 0
	}
	return s.cfg.Clock()
}

// The clock runs only inside Step.
func (s *Solver) startClock() { s.stepping, s.stepBegan = true, s.now() }
func (s *Solver) stopClock()  { s.info.Total.Time.Total, s.stepping = s.elapsed(), false }

func (s *Solver) elapsed() time.Duration {
	if !s.stepping {
		return s.info.Total.Time.Total
	}
	return s.info.Total.Time.Total + s.now() - s.stepBegan
}
