package simplex

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// The primal simplex method. The variable that enters has the largest gain²/γ,
// for the weights γ of edges.go. While some basic variables are outside their
// bounds, the objective is the sum of those distances: their costs are ±1, and
// all others 0.

// costDoubt is the relative error in a recurred reduced cost at which all are computed afresh.
const costDoubt = 0.1

// primalIteration makes one iteration, or finds out why it cannot.
func (s *Solver) primalIteration(ctx context.Context) error {
	q := s.ranking.best()
	s.work += int64(len(s.ranking.bound) + 4*blockSize)
	if q == none {
		s.endPrimalPhase()
		return nil
	}
	if s.outOfIterations() {
		return model.ErrIterationLimit
	}
	s.solveEntering(q)
	if !s.verifyReducedCost(q) {
		return nil
	}
	way := -math.Copysign(1, s.d[q])
	move := s.primalRatioTest(way, s.upper[q]-s.lower[q], math.Abs(s.d[q]), s.leastPrimalPivot())
	if !num.Finite(move.step) {
		if move = s.withoutPrimalPivot(q, way); !num.Finite(move.step) {
			return nil
		}
	}
	if move.position != none && !s.updatePricing(q, move.position) {
		s.barColumn(q)
		return nil
	}
	leaving := s.movePrimal(q, way, move)
	if s.phase == monitor.PrimalPhaseOne {
		s.updateInfeasibilities(ctx, leaving)
	}
	s.rankColumn(q)
	s.rankColumn(leaving)
	s.countStall(move.step <= s.boundTolerance)
	if s.stalled > stallLimit {
		s.widenBasicBounds()
	}
	return s.endIteration(&s.info.Total.PrimalIterations)
}

// beginPrimal starts a round from the vertex of the true problem.
func (s *Solver) beginPrimal(ctx context.Context) error {
	if s.rounds == 1 && s.start == coldBasis {
		if err := s.computeEdgeWeights(ctx); err != nil {
			return err
		}
	}
	s.infeasibilities = s.m
	return s.resumePrimal(ctx)
}

// resumePrimal chooses the phase from fresh values, and computes its reduced costs.
func (s *Solver) resumePrimal(ctx context.Context) error {
	s.choosePrimalPhase()
	if !s.edges.valid {
		s.resetEdgeWeights()
	}
	if err := s.computeDuals(ctx, true); err != nil {
		return err
	}
	s.dualInfeasibilities() // for the noise that it clears
	s.ranking.reset(s.n + s.m)
	for j := range int32(s.n + s.m) {
		s.rankColumn(j)
	}
	s.fresh = true
	return nil
}

// choosePrimalPhase counts the infeasibilities, and installs the costs of the phase that they call for.
func (s *Solver) choosePrimalPhase() {
	// Rounding alone does not end the second phase.
	const drift = 100
	count := 0
	for p := range s.basics {
		switch excess := s.basics[p].excess(); {
		case excess <= s.boundTolerance:
		case excess <= drift*s.boundTolerance && s.phase == monitor.PrimalPhaseTwo:
			s.shiftBound(int32(p))
		default:
			count++
		}
	}
	s.refine = s.refine || count > s.infeasibilities
	s.infeasibilities = count
	if count == 0 {
		s.phase = monitor.PrimalPhaseTwo
		s.useTrueCosts()
	} else {
		s.phase = monitor.PrimalPhaseOne
		clear(s.cost)
		for p, j := range s.basis {
			s.cost[j] = s.basics[p].penalty(s.boundTolerance)
		}
	}
}

// penalty is the variable's cost in the first phase.
func (b *basic) penalty(tolerance float64) float64 {
	return float64(num.OneIf(b.x-b.upper > tolerance) - num.OneIf(b.lower-b.x > tolerance))
}

func (s *Solver) rankColumn(j int32) {
	var merit float64
	if gain := s.gain(j); gain > s.costTolerance && s.byRows.priced[j] {
		merit = gain * gain / s.edges.weight[j]
	}
	s.ranking.set(j, merit)
}

// endPrimalPhase follows the last iteration of a phase.
func (s *Solver) endPrimalPhase() {
	switch {
	case s.phase == monitor.PrimalPhaseTwo:
		s.endRound()
	case s.confirmed() && !s.offer(model.Infeasible, s.farkas(s.y, 1)):
		// The infeasibilities are too slight to prove, or gains below the tolerance remain.
		s.endRound()
		s.stuck = true
		s.costTolerance = max(tightening*s.costTolerance, tightestTolerance)
	}
}

// verifyReducedCost computes that of q from its column, and reports whether q may enter.
func (s *Solver) verifyReducedCost(q int32) bool {
	d := s.cost[q]
	for _, p := range s.column.Index {
		d -= s.cost[s.basis[p]] * s.column.Value[p]
	}
	s.work += int64(2 * len(s.column.Index))
	recurred := s.d[q]
	s.info.ReducedCost, s.info.RecurredCost, s.d[q] = d, recurred, d
	if math.Abs(d-recurred) <= costDoubt*math.Abs(d) {
		return true
	}
	if !s.fresh {
		s.refactorDue = monitor.RefactorInaccurate
	}
	s.rankColumn(q)
	return false
}

// updatePricing brings the reduced costs and weights up to the exchange of q
// with position p, unless the row and the column disagree about the pivot.
func (s *Solver) updatePricing(q, p int32) bool {
	s.solveLeaving(p)
	pivot := s.column.Value[p]
	if !s.pivotsAgree(pivot, s.dot(q, s.rho.Value)) {
		return false
	}
	s.row = s.byRows.multiply(s.rho)
	step := s.d[q] / pivot
	s.subtractRow(step)
	s.d[s.basis[p]] = -step
	s.updateEdgeWeights(q, p)
	for _, t := range s.row {
		s.rankColumn(t.col)
	}
	s.work += int64(4 * len(s.row))
	return true
}

// movePrimal moves q in this direction, and returns the variable that ends up on a bound.
func (s *Solver) movePrimal(q int32, way float64, move primalMove) (leaving int32) {
	if move.step < 0 {
		// The leaving variable is already a little beyond its bound.
		move.step = 0
		s.shiftBound(move.position)
	}
	for _, p := range s.column.Index {
		s.basics[p].x -= way * move.step * s.column.Value[p]
	}
	s.work += int64(2 * len(s.column.Index))
	if move.position == none {
		s.rest(q, -way)
		s.info.Entering, s.info.Leaving, s.info.Pivot = int(q), int(q), 0
		return q
	}
	leaving = s.basis[move.position]
	s.exchange(q, move.position, s.x[q]+way*move.step, move.way)
	return leaving
}

// updateInfeasibilities changes the first phase's costs for the variables that crossed a bound.
func (s *Solver) updateInfeasibilities(ctx context.Context, leaving int32) {
	before := s.infeasibilities
	if s.cost[leaving] != 0 {
		s.shiftCost(leaving, s.d[leaving]-s.cost[leaving])
		s.cost[leaving] = 0
		s.infeasibilities--
	}
	s.change.Clear()
	for _, p := range s.column.Index {
		j := s.basis[p]
		if penalty := s.basics[p].penalty(s.boundTolerance); penalty != s.cost[j] {
			s.change.Set(p, penalty-s.cost[j])
			s.infeasibilities += num.OneIf(penalty != 0) - num.OneIf(s.cost[j] != 0)
			s.cost[j] = penalty
		}
	}
	s.refine = s.refine || s.infeasibilities > before
	if s.infeasibilities == 0 && s.refactorDue == monitor.NoRefactor {
		s.recomputeOrPutOff(ctx)
	} else if len(s.change.Index) > 0 {
		s.solveTransposed(s.change)
		s.row = s.byRows.multiply(s.change)
		s.subtractRow(1)
		for _, t := range s.row {
			s.rankColumn(t.col)
		}
	}
}

// withoutPrimalPivot deals with a column that nothing blocks. It proves
// unboundedness, or settles for a tiny pivot, or bars the column.
func (s *Solver) withoutPrimalPivot(q int32, way float64) primalMove {
	unblocked := primalMove{position: none, step: math.Inf(1)}
	if !s.confirmed() || s.phase == monitor.PrimalPhaseTwo && s.offer(model.Unbounded, s.ray(q, way)) {
		return unblocked
	}
	move := s.primalRatioTest(way, math.Inf(1), math.Abs(s.d[q]), tiniestPivot)
	switch {
	case num.Finite(move.step):
	case s.boundsShifted && s.phase == monitor.PrimalPhaseTwo:
		s.endRound() // the ray needs a point within the true bounds
	default:
		s.barColumn(q)
	}
	return move
}

// barColumn keeps q from entering for the rest of the round, unless fresh factors are due.
func (s *Solver) barColumn(q int32) {
	if s.refactorDue == monitor.NoRefactor {
		s.barred, s.edges.weight[q] = append(s.barred, q), math.Inf(1)
		s.ranking.set(q, 0)
	}
}
