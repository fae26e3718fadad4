package simplex

import (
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
		return steps.Run(ctx, func() { s.computeDuals(s.refine) }, s.resumeDual)
	case monitor.PrimalPhaseOne, monitor.PrimalPhaseTwo:
		return steps.Run(ctx, func() { s.computeValues(true) }, s.resumePrimal)
	case monitor.DualPush, monitor.PrimalPush:
		// Crossover carries the residuals of its point along until it has a vertex.
		if s.fresh = true; s.point != nil {
			s.beginPushes()
		}
	case monitor.NoPhase:
		return s.computePoint(ctx)
	}
	return nil
}

// recomputeNow is recompute for the middle of a step, which cannot be taken up again.
func (s *Solver) recomputeNow() { _ = s.recompute(context.Background()) }

// computePoint computes the vertex of the true problem.
func (s *Solver) computePoint(ctx context.Context) error {
	s.useTrueCosts()
	err := steps.Run(ctx, s.useTrueBounds, func() { s.computeValues(true) }, func() { s.computeDuals(true) })
	s.fresh = err == nil
	return err
}

// accurate is the residual that refinement leaves alone.
const accurate = 1e-12

// computeValues solves B x = −N x for the basic variables.
func (s *Solver) computeValues(refine bool) {
	v := s.full
	v.Clear()
	for j, x := range s.x {
		if x != 0 {
			s.addColumn(v.Value, int32(j), -x)
		}
	}
	if refine {
		s.tau.Clear()
		copy(s.tau.Value, v.Value)
	}
	v.Relist()
	s.solve(v)
	for p := range s.basics {
		s.basics[p].x = v.Value[p]
	}
	s.work += int64(len(s.x) + 2*s.m)
	if !refine {
		return
	}
	for _, p := range v.Index {
		s.addColumn(s.tau.Value, s.basis[p], -v.Value[p])
	}
	v.Clear()
	v.Value, s.tau.Value = s.tau.Value, v.Value
	if v.Relist(); largestMagnitude(v) > accurate {
		s.solve(v)
		for _, p := range v.Index {
			s.basics[p].x += v.Value[p]
		}
	}
}

// computeDuals solves Bᵀy = c for the duals, and prices the nonbasic variables.
func (s *Solver) computeDuals(refine bool) {
	for p, j := range s.basis {
		s.y.Value[p] = s.cost[j]
	}
	s.y.Relist()
	s.solveTransposed(s.y)
	if refine {
		s.refineTransposed(s.y, func(p int) float64 { return s.cost[s.basis[p]] })
	}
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
	if v.Relist(); largestMagnitude(v) > accurate {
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

// excess is how far the variable lies outside its bounds, and negative inside them.
func (b *basic) excess() float64 {
	if b.x < b.lower {
		return b.lower - b.x
	}
	return b.x - b.upper
}

// primalInfeasibilities counts and sums the excesses that are beyond the tolerance.
func (s *Solver) primalInfeasibilities() (count int, sum float64) {
	for p := range s.basics {
		if excess := s.basics[p].excess(); !(excess <= s.boundTolerance) {
			count, sum = count+1, sum+excess
		}
	}
	return count, sum
}

// gain is the rate at which the priced variable j can lower the objective.
func (s *Solver) gain(j int32) float64 {
	if s.way[j] == 0 {
		return math.Abs(s.d[j])
	}
	return -s.way[j] * s.d[j]
}

// dualInfeasibilities counts the gains that are beyond the tolerance, straight
// after computeDuals. A gain that is only noise in the data becomes zero.
func (s *Solver) dualInfeasibilities() (count int) {
	for j, priced := range s.byRows.priced {
		if !priced || s.gain(int32(j)) <= s.costTolerance {
			continue
		}
		size := math.Abs(s.cost[j])
		rows, values := s.a.Column(j)
		for k, i := range rows {
			size += math.Abs(values[k] * s.y.Value[i])
		}
		if math.Abs(s.d[j]) <= s.dataTolerance()*size {
			s.d[j] = 0
		} else {
			count++
		}
	}
	return count
}

// dataTolerance gives way, like the other tolerances, once an answer has been refused.
func (s *Solver) dataTolerance() float64 {
	if s.refusal > 0 {
		return 10 * epsilon
	}
	return max(s.cfg.DataTolerance, 10*epsilon)
}
