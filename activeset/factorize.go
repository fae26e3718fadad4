package activeset

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/model"
)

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
	pinned := s.holdBoundsOnly(vertex, len(wanted))
	for _, row := range wanted {
		if !pinned && len(s.rows) == len(s.free) || ctx.Err() != nil {
			break
		}
		k, least := row.constraint, sine*s.norm[row.constraint]
		if pinned && !s.unpinFor(k, least) {
			continue
		}
		if !s.hold(k, row.state, least) && pinned {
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

// holdBoundsOnly starts a working set without rows. If it is to become a vertex
// and the rows to come are too few for that, it pins every variable that is not
// held, and reports so: each row will then pick the one that it frees.
func (s *method) holdBoundsOnly(vertex bool, rowsToCome int) (pinned bool) {
	s.split(0)
	for j, state := range s.state[:s.n] {
		if !state.Held() {
			s.setFree(j)
		}
	}
	if pinned = vertex && len(s.free) > rowsToCome; pinned {
		for _, j := range s.free {
			s.setState(j, model.HeldInPlace)
		}
		s.split(0)
	}
	s.rows, s.otherRows, s.subspace = s.rows[:0], s.otherRows[:0], 0
	for i := range s.m {
		s.otherRows = append(s.otherRows, s.n+i)
	}
	s.factors.restart(len(s.free))
	return pinned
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

// unpinFor deletes the temporary bound that moves a row fastest, if any does at a
// rate above least. The rates are the multipliers for a gradient that is the row's normal.
func (s *method) unpinFor(k int, least float64) bool {
	lambda, y := s.projected[:len(s.rows)], s.multiplier[s.n:]
	s.factors.fit(lambda, s.freeNormal(k))
	clear(y)
	y[k-s.n] = -1
	for at, row := range s.rows {
		y[row-s.n] = lambda[at]
	}
	best, most := -1, least
	for at, rate := range s.timesColumns(s.fixed, y) {
		if j := s.fixed[at]; s.state[j] == model.HeldInPlace && math.Abs(rate) > most {
			best, most = j, math.Abs(rate)
		}
	}
	if best >= 0 {
		s.release(best)
	}
	return best >= 0
}
