package simplex

import (
	"cmp"
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/monitor"
)

// recompute replaces the recurred values and reduced costs, as the phase needs them.
// If ctx cuts it short, it must be called again before the next iteration.
func (s *Solver) recompute(ctx context.Context) error {
	switch s.phase {
	case monitor.DualPhaseOne, monitor.DualPhaseTwo:
		if err := s.computeDuals(ctx, s.refine); err != nil {
			return err
		}
		return s.resumeDual(ctx)
	case monitor.PrimalPhaseOne, monitor.PrimalPhaseTwo:
		if err := s.computeValues(ctx, true); err != nil {
			return err
		}
		return s.resumePrimal(ctx)
	case monitor.DualPush, monitor.PrimalPush:
		// Crossover carries the residuals of its point along until it has a vertex.
		s.fresh = true
		if s.point != nil {
			s.beginPushes()
		}
	case monitor.NoPhase:
		return s.computePoint(ctx)
	}
	return nil
}

// recomputeOrPutOff is recompute for the middle of a step. If ctx ends, it calls
// for a factorisation, which brings fresh values with it.
func (s *Solver) recomputeOrPutOff(ctx context.Context) {
	if s.recompute(ctx) != nil {
		s.refactorDue = monitor.RefactorRequested
	}
}

// computePoint computes the vertex of the true problem.
func (s *Solver) computePoint(ctx context.Context) error {
	s.useTrueCosts()
	s.useTrueBounds()
	err := cmp.Or(s.computeValues(ctx, true), s.computeDuals(ctx, true))
	s.fresh = err == nil
	return err
}

// accurate is the residual that refinement leaves alone.
const accurate = 1e-12

// computeValues solves B x = −N x for the basic variables. The error is that of ctx.
func (s *Solver) computeValues(ctx context.Context, refine bool) error {
	if refine {
		return steps.Run(ctx, s.formRightSide, s.keepRightSide, s.solveValues, s.refineValues)
	}
	return steps.Run(ctx, s.formRightSide, s.solveValues)
}

// formRightSide sets full to −N x.
func (s *Solver) formRightSide() {
	s.full.Clear()
	for j, x := range s.x {
		if x != 0 {
			s.addColumn(s.full.Value, int32(j), -x)
		}
	}
	s.full.Relist()
}

// keepRightSide copies it to residual, from which refineValues takes B x.
func (s *Solver) keepRightSide() { s.residual = append(s.residual[:0], s.full.Value...) }

func (s *Solver) solveValues() {
	s.solve(s.full)
	for p := range s.basics {
		s.basics[p].x = s.full.Value[p]
	}
	s.work += int64(len(s.x) + 2*s.m)
}

// refineValues makes one step of iterative refinement.
func (s *Solver) refineValues() {
	v := s.full
	for _, p := range v.Index {
		s.addColumn(s.residual, s.basis[p], -v.Value[p])
	}
	copy(v.Value, s.residual)
	v.Relist()
	if largestMagnitude(v) > accurate {
		s.solve(v)
		for _, p := range v.Index {
			s.basics[p].x += v.Value[p]
		}
	}
}

// computeDuals solves Bᵀy = c for the duals, and prices the nonbasic variables. The error is that of ctx.
func (s *Solver) computeDuals(ctx context.Context, refine bool) error {
	if refine {
		return steps.Run(ctx, s.solveDuals, s.refineDuals, s.price)
	}
	return steps.Run(ctx, s.solveDuals, s.price)
}

func (s *Solver) solveDuals() {
	for p, j := range s.basis {
		s.y.Value[p] = s.cost[j]
	}
	s.y.Relist()
	s.solveTransposed(s.y)
}

func (s *Solver) refineDuals() {
	s.refineTransposed(s.y, func(p int) float64 { return s.cost[s.basis[p]] })
}

// price sets d = c − [A I]ᵀy.
func (s *Solver) price() {
	copy(s.d, s.cost)
	s.byRows.subtractProduct(s.d, s.y)
	s.work += int64(len(s.a.Index) + s.m)
}

// refineTransposed improves y as a solution of Bᵀy = side.
func (s *Solver) refineTransposed(y *lu.Vector, side func(position int) float64) {
	v := s.full
	for p, j := range s.basis {
		v.Value[p] = side(p) - s.dot(j, y.Value)
	}
	v.Relist()
	if largestMagnitude(v) > accurate {
		s.solveTransposed(v)
		for _, i := range v.Index {
			y.Add(i, v.Value[i])
		}
	}
}

func largestMagnitude(v *lu.Vector) (largest float64) {
	for _, i := range v.Index {
		if size := math.Abs(v.Value[i]); size > largest {
			largest = size
		}
	}
	return largest
}
