package simplex

import (
	"context"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/monitor"
)

// The dual's first phase solves the same problem inside small boxes, in which every
// basis is dual feasible and the objective is minus the sum of the true dual
// infeasibilities (Koberstein and Suhl, Computational Optimization and
// Applications 37, 2007).

// freeBox is the first phase's bound on a free variable; it is large so that these enter first.
const freeBox = 1000

// beginDual starts a round from the vertex of the true problem.
func (s *Solver) beginDual(ctx context.Context) error {
	first, cold := s.rounds == 1, s.rounds == 1 && s.start == coldBasis
	if cold {
		s.perturbCosts()
		if err := s.computeDuals(ctx, false); err != nil {
			return err
		}
	}
	if cold || first && s.needsDualPhaseOne() {
		if err := s.useImpliedBounds(ctx); err != nil {
			return err
		}
	}
	s.phase = monitor.DualPhaseTwo
	if first && s.needsDualPhaseOne() {
		s.phase = monitor.DualPhaseOne
		s.useBoxes()
		if err := s.computeDuals(ctx, false); err != nil {
			return err
		}
	}
	return s.resumeDual(ctx)
}

func (s *Solver) needsDualPhaseOne() bool {
	for j, priced := range s.byRows.priced {
		if priced && s.gain(int32(j)) > shiftLimit && !num.Finite(s.upper[j]-s.lower[j]) {
			return true
		}
	}
	return false
}

// useBoxes installs the bounds of the first phase.
func (s *Solver) useBoxes() {
	s.keptLower, s.keptUpper = append(s.keptLower[:0], s.lower...), append(s.keptUpper[:0], s.upper...)
	for j := range s.lower {
		switch hasLower, hasUpper := num.Finite(s.lower[j]), num.Finite(s.upper[j]); {
		case hasLower && hasUpper:
			s.lower[j], s.upper[j] = 0, 0
		case hasLower:
			s.lower[j], s.upper[j] = 0, 1
		case hasUpper:
			s.lower[j], s.upper[j] = -1, 0
		default:
			s.lower[j], s.upper[j] = -freeBox, freeBox
		}
	}
	s.applyBounds()
}

// endDualPhase follows the last iteration of a phase. If the first one found no
// dual feasible basis, shifted costs stand in: the second then proves
// infeasibility, or reaches a point from which the primal method finds the ray.
func (s *Solver) endDualPhase(ctx context.Context) {
	if s.phase == monitor.DualPhaseTwo {
		s.endRound()
		return
	}
	s.unbar()
	s.phase = monitor.DualPhaseTwo
	copy(s.lower, s.keptLower)
	copy(s.upper, s.keptUpper)
	s.applyBounds()
	s.recomputeOrPutOff(ctx)
}
