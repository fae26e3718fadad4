package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

// Two numbers that were computed from terms of a given size are equal if they
// differ by no more than noise(size), and certainly apart if they differ by more
// than doubt(size). What lies between is left to the solver.
const (
	relativeNoise = 1e-12 // a few thousand roundings, or the last digit of an MPS field
	largestNoise  = 1e-9  // large terms excuse no more than this and their own rounding
	rounding      = 0x1p-51
	relativeDoubt = 1e-9
	leastDoubt    = 1e-7 // models are commonly written to be feasible only to this
)

func noise(size float64) float64 {
	if relativeNoise*size <= largestNoise {
		return relativeNoise * size
	}
	if !num.Finite(size) {
		return 0
	}
	return largestNoise + rounding*size
}

func doubt(size float64) float64 { return leastDoubt + relativeDoubt*size }

// cancel returns a + b, or zero if that is no more than their noise.
func cancel(a, b float64) float64 {
	if sum := a + b; !(math.Abs(sum) <= noise(math.Abs(a))) {
		return sum
	}
	return 0
}

var infinity = math.Inf(1)

// An interval holds the bounds of a row, a column or a dual.
type interval struct{ lower, upper float64 }

var unbounded = interval{-infinity, infinity}

func (v interval) fixed() bool { return v.lower == v.upper }

// times returns the range of factor·v, for a factor other than zero.
func (v interval) times(factor float64) interval {
	if factor > 0 {
		return interval{factor * v.lower, factor * v.upper}
	}
	return interval{factor * v.upper, factor * v.lower}
}

// over returns the range of v/divisor.
func (v interval) over(divisor float64) interval {
	if divisor > 0 {
		return interval{v.lower / divisor, v.upper / divisor}
	}
	return interval{v.upper / divisor, v.lower / divisor}
}

func (v interval) plus(shift float64) interval { return interval{v.lower + shift, v.upper + shift} }

func (v interval) clamp(x float64) float64 { return min(max(x, v.lower), v.upper) }

// bound returns the bound that AtLower or AtUpper names.
func (v interval) bound(side model.State) float64 {
	if side == model.AtUpper {
		return v.upper
	}
	return v.lower
}

// only returns the interval with no other bound than this.
func (v interval) only(side model.State) interval {
	if side == model.AtUpper {
		return interval{-infinity, v.upper}
	}
	return interval{v.lower, infinity}
}

// rest returns the bound nearest to zero, or zero if there is none.
func (v interval) rest() (float64, model.State) {
	switch {
	case v == unbounded:
		return 0, model.Free
	case math.Abs(v.lower) <= math.Abs(v.upper):
		return v.lower, model.AtLower
	}
	return v.upper, model.AtUpper
}

// duals returns the values that the dual of something with these bounds may take.
func (v interval) duals() interval {
	var duals interval
	if num.Finite(v.lower) {
		duals.upper = infinity
	}
	if num.Finite(v.upper) {
		duals.lower = -infinity
	}
	return duals
}

// leansOn returns the bound that a dual of this sign belongs to.
func leansOn(dual float64) model.State {
	if dual < 0 {
		return model.AtUpper
	}
	return model.AtLower
}

// turned returns the state of factor·v, given that of v.
func turned(state model.State, factor float64) model.State {
	switch {
	case factor < 0 && state == model.AtLower:
		return model.AtUpper
	case factor < 0 && state == model.AtUpper:
		return model.AtLower
	}
	return state
}

// borrowed tells which bounds of a line came from elsewhere.
type borrowed struct{ lower, upper bool }

// has reports whether a state is at a borrowed bound.
func (b borrowed) has(state model.State) bool {
	return b.lower && state == model.AtLower || b.upper && state == model.AtUpper
}

// tighten narrows the bounds of l to v, which was computed from terms of the given
// size. If the two do not meet, it changes nothing and returns false.
func (l *line) tighten(v interval, size float64) (b borrowed, ok bool) {
	size = max(size, l.size)
	lowerNoise, upperNoise := noise(size+math.Abs(v.lower)), noise(size+math.Abs(v.upper))
	if !(v.lower <= l.upper+lowerNoise && v.upper >= l.lower-upperNoise) || v.lower == infinity || v.upper == -infinity {
		return b, false
	}
	b = borrowed{v.lower > l.lower+lowerNoise, v.upper < l.upper-upperNoise}
	if b.lower {
		l.lower, l.size = v.lower, size
		if l.lower >= l.upper-lowerNoise {
			l.lower = l.upper
		}
	}
	if b.upper {
		l.upper, l.size = v.upper, size
		if l.upper <= l.lower+upperNoise {
			l.upper = l.lower
		}
	}
	return b, true
}

// widen makes the bounds of l those of a sum with a term in v, which was computed
// from terms of the given size.
func (l *line) widen(v interval, size float64) {
	l.interval = interval{cancel(l.lower, v.lower), cancel(l.upper, v.upper)}
	l.upper = max(l.lower, l.upper) // cancelling one alone can cross them
	l.size = max(l.size, size)
}
