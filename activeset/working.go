package activeset

import (
	"slices"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// hold puts a constraint into the working set, unless it is a row within the
// distance least of the span of those that are there.
func (s *method) hold(k int, state model.WorkingState, least float64) bool {
	if k < s.n {
		s.factors.deleteVariable(s.place[k])
		s.setFixed(k)
	} else {
		if !s.factors.addRow(s.freeNormal(k), least) {
			return false
		}
		s.rows, s.otherRows = append(s.rows, k), without(s.otherRows, k)
	}
	s.setState(k, state)
	return true
}

// release takes a constraint out of the working set. The direction that leaves
// it becomes the first column of Z.
func (s *method) release(k int) {
	if k < s.n {
		column, whole := s.work[:len(s.rows)], s.column(k)
		for at, row := range s.rows {
			column[at] = whole[row-s.n]
		}
		s.factors.addVariable(column)
		s.setFree(k)
	} else {
		at := slices.Index(s.rows, k)
		s.factors.deleteRow(at)
		s.rows, s.otherRows = slices.Delete(s.rows, at, at+1), append(s.otherRows, k)
	}
	s.state[k] = model.Inactive
}

// without removes an entry by putting the last one in its place.
func without(list []int, entry int) []int {
	last := len(list) - 1
	list[slices.Index(list, entry)] = list[last]
	return list[:last]
}

// add ends an iteration with the constraint that stopped the step.
func (s *method) add(k int, state model.WorkingState) {
	s.added = monitor.Change{}
	if state = s.heldState(k, state); s.hold(k, state, 0) {
		s.added = monitor.Change{Constraint: k, State: state}
		s.subspace--
	}
}

// restore takes back the deletion of this iteration.
func (s *method) restore() {
	if k := s.deleted.Constraint; s.deleted.State.Held() {
		s.hold(k, s.deleted.State, 0)
	}
	s.subspace = 0
}

// heldState returns the state in which a constraint is held at a bound.
func (s *method) heldState(k int, side model.WorkingState) model.WorkingState {
	if s.lower[k] == s.upper[k] {
		return model.HeldEqual
	}
	return side
}

// target returns the value at which the working set holds a constraint.
func (s *method) target(k int) float64 {
	switch s.state[k] {
	case model.HeldAtUpper:
		return s.upper[k]
	case model.HeldInPlace:
		return s.value[k]
	}
	return s.lower[k]
}

// setState changes the state of a constraint, and keeps count of the violations.
func (s *method) setState(k int, state model.WorkingState) {
	old := s.state[k]
	s.state[k] = state
	if old == state || !old.Violated() && !state.Violated() {
		return
	}
	if old.Violated() {
		s.violations--
	}
	if state.Violated() {
		s.violations++
	}
	s.gradientKnown = false
}

// excess is the distance by which a constraint's value misses its bounds.
func (s *method) excess(k int) float64 {
	return max(0, s.lower[k]-s.value[k], s.value[k]-s.upper[k])
}

// infeasibility sums the violations, in the user's units.
func (s *method) infeasibility() (sum float64) {
	for k, state := range s.state {
		if state.Violated() {
			sum += s.excess(k) * s.unit[k]
		}
	}
	return sum
}
