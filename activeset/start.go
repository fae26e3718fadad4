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
	slices.SortStableFunc(wanted, func(a, b stop) int { return cmp.Compare(a.step, b.step) })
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

// refactorize rebuilds the factors of the working set, free of their updates' errors.
func (s *method) refactorize(ctx context.Context) {
	wanted := s.stops[:0]
	for _, k := range s.rows {
		wanted = append(wanted, stop{constraint: k, state: s.state[k]})
		s.state[k] = model.Inactive
	}
	s.factorize(ctx, wanted, min(warmSine, s.pivotTolerance))
}

// factorize makes a working set of the bounds that are held and as many of the
// wanted rows as are independent, and moves the point onto it.
//
// With no more rows than columns, temporary bounds fill the set up to a vertex.
// Then at most m + 1 variables are ever free, which bounds the factors' size.
// Otherwise what is left of the null space starts as artificial constraints.
func (s *method) factorize(ctx context.Context, wanted []stop, sine float64) {
	vertex := s.m <= s.n
	loose := 0
	for _, state := range s.state[:s.n] {
		if !state.Held() {
			loose++
		}
	}
	choose := vertex && loose > len(wanted) // each row picks the variable that it frees
	s.rows, s.free, s.fixed, s.subspace = s.rows[:0], s.free[:0], s.fixed[:0], 0
	for j := range s.n {
		if choose && !s.state[j].Held() {
			s.setState(j, model.HeldInPlace)
		}
		if s.state[j].Held() {
			s.fixed = append(s.fixed, j)
		} else {
			s.free = append(s.free, j)
		}
	}
	s.otherRows = s.otherRows[:0]
	for i := range s.m {
		s.otherRows = append(s.otherRows, s.n+i)
	}
	s.factors.restart(len(s.free))

	for _, row := range wanted {
		k := row.constraint
		if ctx.Err() != nil {
			break
		}
		if choose && !s.unpinFor(k, sine) {
			continue
		}
		if len(s.rows) < len(s.free) && !s.hold(k, row.state, sine*s.norm[k]) && choose {
			s.pinLoosest()
		}
	}
	for vertex && len(s.rows) < len(s.free) && ctx.Err() == nil {
		s.pinLoosest()
	}
	s.settleTemporaryBounds()
	clear(s.barred)
	s.reset()
}

// pinLoosest takes a dimension from the null space with a temporary bound.
func (s *method) pinLoosest() { s.hold(s.free[s.factors.loosest()], model.HeldInPlace, 0) }

// settleTemporaryBounds replaces each by the variable's own bound, if it has reached that.
func (s *method) settleTemporaryBounds() {
	for j, state := range s.state[:s.n] {
		switch {
		case state != model.HeldInPlace:
		case s.value[j] <= s.lower[j]:
			s.state[j] = s.heldState(j, model.HeldAtLower)
		case s.value[j] >= s.upper[j]:
			s.state[j] = s.heldState(j, model.HeldAtUpper)
		}
	}
}

// unpinFor deletes the temporary bound that moves a row fastest, if any moves it.
// The rates are the multipliers for a gradient that is the row's normal.
func (s *method) unpinFor(k int, sine float64) bool {
	normal, lambda, y := s.work[:len(s.free)], s.projected[:len(s.rows)], s.multiplier[s.n:]
	for at, j := range s.free {
		normal[at] = s.column(j)[k-s.n]
	}
	s.factors.project(lambda, 0, normal)
	s.factors.solve(lambda)
	clear(y)
	y[k-s.n] = -1
	for at, row := range s.rows {
		y[row-s.n] = lambda[at]
	}
	best, most := -1, sine*s.norm[k]
	for j, state := range s.state[:s.n] {
		if state != model.HeldInPlace {
			continue
		}
		if rate := math.Abs(floats.Dot(s.column(j), y)); rate > most {
			best, most = j, rate
		}
	}
	if best >= 0 {
		s.release(best)
	}
	return best >= 0
}
