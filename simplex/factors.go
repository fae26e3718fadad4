package simplex

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/monitor"
)

// fewUpdates is the number of updates before which the factors are as good as fresh.
const fewUpdates = 10

// updateFactors follows a pivot at position p, and calls for fresh factors if those are due.
func (s *Solver) updateFactors(p int32, pivot float64) {
	// An update that misses its pivot by this share spoils the factors.
	const driftLimit = 1e-7
	// The work of the fresh values that follow a factorisation.
	const perEntry, perVariable = 4, 20
	began := s.now()
	drift := s.factor.Update(p, pivot)
	s.info.Total.Time.Updates += s.now() - began
	switch {
	case !(drift < driftLimit):
		s.refactorDue = monitor.RefactorInaccurate
	case s.factor.Stats().Largest > s.info.GrowthLimit:
		s.refactorDue = monitor.RefactorGrowth
	case s.factor.Full():
		s.refactorDue = monitor.RefactorSpace
	case s.factor.Stale(perEntry*int64(len(s.a.Index)) + perVariable*int64(s.m+s.n)):
		s.refactorDue = monitor.RefactorSpeed
	}
}

// pivotsAgree compares the pivot that the column gave with that of the row. If
// they differ it calls for fresh factors, unless those are what it has.
func (s *Solver) pivotsAgree(fromColumn, fromRow float64) bool {
	const updatedError, freshError = 1e-7, 1e-4
	relative := math.Abs(fromColumn/fromRow - 1)
	if s.factor.Updates() == 0 {
		return relative < freshError
	}
	if relative < updatedError {
		return true
	}
	s.refactorDue = monitor.RefactorInaccurate
	if s.factor.Updates() < fewUpdates {
		s.raisePivotTolerance() // the factorisation itself is to blame
	}
	return false
}

func (s *Solver) raisePivotTolerance() { s.factor.Threshold = min(1, 2*s.factor.Threshold) }

// confirmed reports whether the factors and the values are fresh, and calls for that if they are not.
func (s *Solver) confirmed() bool {
	if s.factor.Updates() > 0 || !s.fresh {
		s.refactorDue = monitor.RefactorConfirm
	}
	return s.refactorDue == monitor.NoRefactor
}

// refactorize factorises the basis, repairs it if it is singular, and computes the point afresh.
func (s *Solver) refactorize(ctx context.Context) error {
	began := s.now()
	dependent, err := s.factor.Factorize(ctx, s.basis)
	s.factored = err == nil
	if err != nil {
		return err
	}
	total := &s.info.Total
	total.Time.Factorization += s.now() - began
	s.repair(dependent)
	if s.factor.Stats().Largest > s.cfg.GrowthLimit*s.largest || len(dependent) > 0 && s.refactorDue != monitor.RefactorNewBasis {
		s.raisePivotTolerance()
	}
	s.info.Reason, s.info.Repaired = s.refactorDue, len(dependent)
	total.Factorizations++
	total.Repairs += len(dependent)
	if err := s.recompute(ctx); err != nil {
		return err // the factorisation is still due, and the values with it
	}
	s.refactorDue = monitor.NoRefactor
	total.Time.LastFactorization, total.Time.AtFactorization = s.now()-began, s.elapsed()
	return s.report(monitor.SimplexFactorized)
}

// repair takes note of the logicals that the factorisation put into the basis.
func (s *Solver) repair(dependent []int32) {
	for _, j := range dependent {
		s.x[j], s.position[j] = s.basics[s.position[j]].x, none
		s.edges.valid = false
		switch s.phase {
		case monitor.DualPush:
			s.place(j, s.x[j])
		case monitor.PrimalPush:
			s.place(j, s.x[j])
			s.pushes = append(s.pushes, j)
		default:
			s.rest(j, 0)
		}
	}
	for p, j := range s.basis {
		if s.position[j] == none {
			s.seat(j, int32(p), s.x[j])
			s.basics[p].weight = 1
		}
	}
}
