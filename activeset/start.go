package activeset

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/model"
)

// A row joins a new working set only if the sine of its angle to the span of the
// others is above a threshold. A guess must be safely independent; a working set
// that has served before need only be numerically so.
const (
	crashSine = 1e-3
	warmSine  = 1e-10
)

// residualWeight is what the equalities count for, against the cost, in the choice
// of the bounds that make way for them. Half or twice as much does nearly as well.
const residualWeight = 0.5

// begin chooses the first working set and moves the point onto it.
func (s *method) begin(ctx context.Context, start Start) {
	for j, x := range start.X {
		s.value[j] = x / s.unit[j]
	}
	s.multiply()
	s.violations, s.gradientKnown, s.size = 0, false, 0

	// A wanted row is a stop whose step is its distance, so the nearest come first.
	wanted := s.stops[:0]
	for k := range s.state {
		var state model.WorkingState
		var distance float64
		if start.States == nil {
			state, distance = s.crashState(k)
		} else {
			state = s.warmState(k, start.States[k])
		}
		if k < s.n {
			s.state[k] = state
		} else if state.Held() {
			wanted = append(wanted, stop{distance, k, state})
		}
	}
	if start.States != nil {
		s.factorize(ctx, wanted, warmSine)
		return
	}
	slices.SortFunc(wanted, nearer)
	s.makeWayForEqualities(wanted)
	s.factorize(ctx, wanted, crashSine)
}

// crashState holds an equality, and a constraint that is near or beyond a bound.
func (s *method) crashState(k int) (state model.WorkingState, distance float64) {
	if s.lower[k] == s.upper[k] {
		return model.HeldEqual, -1
	}
	v, bound, state := s.value[k], s.lower[k], model.HeldAtLower
	if s.upper[k]-v < v-bound {
		bound, state = s.upper[k], model.HeldAtUpper
	}
	distance = math.Abs(v-bound) / (1/s.unit[k] + math.Abs(bound))
	if distance <= s.cfg.CrashTolerance || s.excess(k) > 0 {
		return state, distance
	}
	return model.Inactive, 0
}

// makeWayForEqualities lets go of bounds until there is a variable for each
// equality, which phase 1 would otherwise have to bring in one by one. It takes
// those whose variables lower a blend of the cost and the squared residuals fastest.
func (s *method) makeWayForEqualities(wanted []stop) {
	residual, missing := s.penalty, -s.n
	clear(residual)
	for _, row := range wanted {
		if k := row.constraint; row.state == model.HeldEqual {
			residual[k-s.n] = s.value[k] - s.lower[k]
			missing++
		}
	}
	for _, state := range s.state[:s.n] {
		if state.Held() {
			missing++
		}
	}
	if missing <= 0 {
		return
	}
	pull := s.timesColumns(s.order, residual)
	costNorm, pullNorm := cmp.Or(floats.Norm(s.cost, 2), 1), floats.Norm(pull, 2)
	bounds := wanted[len(wanted):]
	for at, j := range s.order {
		if inward := -wrongSign[s.state[j]]; inward != 0 && pull[at] != 0 {
			slope := inward * (s.cost[j]/costNorm + residualWeight*pull[at]/pullNorm)
			bounds = keepNearest(bounds, missing, stop{step: slope, constraint: j})
		}
	}
	for _, bound := range bounds {
		s.state[bound.constraint] = model.Inactive
	}
}

// keepNearest inserts a stop into a sorted list that keeps only the nearest so many.
func keepNearest(sorted []stop, count int, next stop) []stop {
	sorted = append(sorted, next)
	at := len(sorted) - 1
	for ; at > 0 && next.step < sorted[at-1].step; at-- {
		sorted[at] = sorted[at-1]
	}
	sorted[at] = next
	return sorted[:min(count, len(sorted))]
}

// warmState returns the state that was asked for, if the constraint can have it.
func (s *method) warmState(k int, state model.WorkingState) model.WorkingState {
	switch {
	case state == model.HeldAtLower && !math.IsInf(s.lower[k], 0),
		state == model.HeldAtUpper && !math.IsInf(s.upper[k], 0):
		return s.heldState(k, state)
	case state == model.HeldEqual:
		return s.heldState(k, model.Inactive)
	}
	return model.Inactive
}
