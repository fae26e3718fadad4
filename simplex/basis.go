package simplex

import "github.com/dikin-lp/dikin/internal/num"

// The values of way.
const (
	fromLower = 1.0
	fromUpper = -1.0
)

// rest puts the nonbasic variable j on the bound that way names, or on its only
// one. If way is 0, that is the bound nearer to its value.
func (s *Solver) rest(j int32, way float64) {
	lower, upper := s.lower[j], s.upper[j]
	hasLower, hasUpper := num.Finite(lower), num.Finite(upper)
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
	leaving, pivot := s.basis[p], s.column.Value[p]
	s.position[leaving] = none
	s.rest(leaving, way)
	s.seat(q, p, value)
	s.info.Entering, s.info.Leaving, s.info.Pivot = int(q), int(leaving), pivot
	s.updateFactors(p, pivot)
}
