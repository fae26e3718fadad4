package simplex

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/monitor"
)

// The values of way.
const (
	fromLower = 1.0
	fromUpper = -1.0
)

// rest puts the nonbasic variable j on the bound that way names, or on its only
// one. If way is 0, that is the bound nearer to its value.
func (s *Solver) rest(j int32, way float64) {
	lower, upper := s.lower[j], s.upper[j]
	hasLower, hasUpper := lower >= -math.MaxFloat64, upper <= math.MaxFloat64
	switch {
	case lower == upper:
		s.x[j], s.way[j] = lower, 0
	case hasLower && (!hasUpper || way > 0 || way == 0 && s.x[j]-lower <= upper-s.x[j]):
		s.x[j], s.way[j] = lower, fromLower
	case hasUpper:
		s.x[j], s.way[j] = upper, fromUpper
	default:
		s.x[j], s.way[j] = 0, 0
	}
	s.byRows.setPriced(j, lower != upper)
}

// seat makes j the basic variable at position p, with this value.
func (s *Solver) seat(j, p int32, value float64) {
	s.basis[p], s.position[j] = j, p
	b := &s.basics[p]
	b.x, b.lower, b.upper = value, s.lower[j], s.upper[j]
	s.x[j], s.d[j], s.way[j] = 0, 0, 0
	s.byRows.setPriced(j, false)
}

// applyBounds brings every variable into line with new working bounds.
func (s *Solver) applyBounds() {
	for j, p := range s.position {
		if p == none {
			s.rest(int32(j), s.way[j])
		} else {
			s.seat(int32(j), p, s.basics[p].x)
		}
	}
	s.work += int64(3 * len(s.position))
}

// useTrueBounds ends any shift of the bounds.
func (s *Solver) useTrueBounds() {
	copy(s.lower, s.trueLower)
	copy(s.upper, s.trueUpper)
	s.boundsShifted = false
	s.applyBounds()
}

// useTrueCosts ends any perturbation of the costs.
func (s *Solver) useTrueCosts() {
	copy(s.cost, s.trueCost)
	s.costsPerturbed = false
}

// exchange brings q into the basis at position p with this value, and puts the
// variable that leaves on the bound that way names. It follows solveEntering
// and solveLeaving.
func (s *Solver) exchange(q, p int32, value, way float64) {
	// An update that misses its pivot by this share spoils the factors.
	const driftLimit = 1e-7
	leaving, pivot := s.basis[p], s.column.Value[p]
	s.position[leaving] = none
	s.rest(leaving, way)
	s.seat(q, p, value)
	s.info.Entering, s.info.Leaving, s.info.Pivot = int(q), int(leaving), pivot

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
	case s.factor.Stale(4*int64(len(s.a.Index)) + 20*int64(s.m+s.n)):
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
	if s.refactorDue = monitor.RefactorInaccurate; s.factor.Updates() < 10 {
		s.raisePivotTolerance()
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
	if s.factored = err == nil; err != nil {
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
		if s.phase != monitor.DualPush && s.phase != monitor.PrimalPush {
			s.rest(j, 0)
		} else if s.place(j, s.x[j]); s.phase == monitor.PrimalPush {
			s.pushes = append(s.pushes, j)
		}
	}
	for p, j := range s.basis {
		if s.position[j] == none {
			s.seat(j, int32(p), s.x[j])
			s.basics[p].weight = 1
		}
	}
}

// loadColumn sets v to column j of [A I].
func (s *Solver) loadColumn(v *lu.Vector, j int32) {
	v.Clear()
	rows, values := s.a.Column(int(j))
	for k, i := range rows {
		v.Set(i, values[k])
	}
}

// solveEntering sets column for variable q.
func (s *Solver) solveEntering(q int32) {
	s.loadColumn(s.column, q)
	began := s.now()
	s.factor.SolveEntering(s.column)
	s.info.Total.Time.Solves += s.now() - began
	if s.refine {
		s.refineColumn(q)
	}
}

// solveEnteringAndTau also sets tau to B⁻¹rho, if the weights need it.
func (s *Solver) solveEnteringAndTau(q int32) {
	if !s.cfg.SteepestEdge {
		s.solveEntering(q)
		return
	}
	s.loadColumn(s.column, q)
	began := s.now()
	s.factor.SolveEnteringAnd(s.column, s.rho, s.tau)
	s.info.Total.Time.Solves += s.now() - began
	if s.refine {
		s.refineColumn(q)
	}
}

func (s *Solver) refineColumn(q int32) {
	s.loadColumn(s.full, q)
	for _, p := range s.column.Index {
		s.addColumn(s.full.Value, s.basis[p], -s.column.Value[p])
	}
	s.full.Relist()
	s.solve(s.full)
	for _, p := range s.full.Index {
		s.column.Add(p, s.full.Value[p])
	}
}

// solveLeaving sets rho for position p.
func (s *Solver) solveLeaving(p int32) {
	began := s.now()
	s.factor.SolveLeaving(s.rho, p)
	s.info.Total.Time.Solves += s.now() - began
}

func (s *Solver) solve(v *lu.Vector) {
	began := s.now()
	s.factor.Solve(v)
	s.info.Total.Time.Solves += s.now() - began
}

func (s *Solver) solveTransposed(v *lu.Vector) {
	began := s.now()
	s.factor.SolveTransposed(v)
	s.info.Total.Time.Solves += s.now() - began
}
