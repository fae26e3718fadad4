package handle

import (
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// A draft is the model in a form that is cheap to edit.
type draft struct {
	name, objectiveName string
	sense               model.Sense
	cost                []float64
	constant            float64
	cols, rows          axis
	matrix              matrix
	start               start
	warm                warm
	evidence            evidence

	place []int // scratch for finding repeats: where each variable was last seen
}

// problem returns the whole model, disabled parts included. It shares the draft's storage.
func (d *draft) problem() *model.Problem {
	return &model.Problem{
		Name: d.name, ObjectiveName: d.objectiveName, Sense: d.sense, Cost: d.cost, Constant: d.constant,
		A:        d.matrix.settle(d.rows.len(), d.cols.len()),
		ColLower: d.cols.lower, ColUpper: d.cols.upper, ColNames: d.cols.names.lend(d.cols.len()),
		RowLower: d.rows.lower, RowUpper: d.rows.upper, RowNames: d.rows.names.lend(d.rows.len()),
	}
}

// checkRoom refuses to grow a model beyond what its 32-bit indices can number.
func (d *draft) checkRoom(more int) error {
	if more > math.MaxInt32-d.cols.len()-d.rows.len() {
		return fmt.Errorf("%d more would exceed the limit of %d variables and rows together", more, math.MaxInt32)
	}
	return nil
}

// An axis is the variables, or the rows.
type axis struct {
	lower, upper []float64
	names        names
	disabled     []bool // may end early: the rest are enabled
}

// A side tells the two axes apart.
type side struct {
	noun   string // in messages
	prefix string // of the names that the model gives to the unnamed
}

var variableSide, rowSide = side{"variable", "C"}, side{"row", "R"}

func (a *axis) len() int { return len(a.lower) }

func (a *axis) add(lower, upper float64) {
	a.lower, a.upper = append(roomy(a.lower), lower), append(roomy(a.upper), upper)
}

// addAlike appends count pairs of the same bounds.
func (a *axis) addAlike(count int, lower, upper float64) {
	both := make([]float64, 2*count)
	for k := range count {
		both[k], both[count+k] = lower, upper
	}
	a.lower, a.upper = joined(a.lower, both[:count:count]), joined(a.upper, both[count:])
}

// roomy gives a new slice room for a tiny model, which would otherwise spend most
// of its building on growing from one element to two to four.
func roomy[T entry | float64 | string](s []T) []T {
	if cap(s) == 0 {
		return make([]T, 0, 16)
	}
	return s
}

func (a *axis) isDisabled(k int) bool { return k < len(a.disabled) && a.disabled[k] }

// checkIndex names the argument, and with position ≥ 0 the element of it, that holds k.
func (a *axis) checkIndex(s side, argument string, position, k int) error {
	if 0 <= k && k < a.len() {
		return nil
	}
	return fmt.Errorf("%s is %d, but the %ss are numbered in [0, %d)", element(argument, position), k, s.noun, a.len())
}

// scalar is the position of an argument that is not a slice.
const scalar = -1

func element(argument string, position int) string {
	if position == scalar {
		return argument
	}
	return fmt.Sprintf("%s[%d]", argument, position)
}

// finite is false for NaN, and for the largest float64, which programs use for an infinity.
func finite(v float64) bool { return math.Abs(v) < math.MaxFloat64 }

func checkFinite(argument string, position int, v float64) error {
	if finite(v) {
		return nil
	}
	return fmt.Errorf("%s is %g, but must be finite", element(argument, position), v)
}

func checkLength(argument string, got int, per string, want int) error {
	if got == want {
		return nil
	}
	return fmt.Errorf("%s has length %d, want %d: one for each %s", argument, got, want, per)
}

// An infinity is the size from which a bound is infinite.
type infinity float64

func infinityOf(set options.Set) infinity { return infinity(set.Real(options.InfiniteBoundSize)) }

// bounds checks a pair of bounds, and makes the large ones infinite.
func (limit infinity) bounds(lower, upper float64) (float64, float64, error) {
	size := float64(limit)
	if err := model.ValidateBounds(lower, upper); err != nil {
		return 0, 0, err
	}
	switch {
	case lower >= size:
		return 0, 0, fmt.Errorf("the lower bound %g counts as +Inf, since Infinite Bound Size is %g", lower, size)
	case upper <= -size:
		return 0, 0, fmt.Errorf("the upper bound %g counts as -Inf, since Infinite Bound Size is %g", upper, size)
	}
	if lower <= -size {
		lower = math.Inf(-1)
	}
	if upper >= size {
		upper = math.Inf(1)
	}
	return lower, upper, nil
}

// convert applies bounds to each pair in place. With an error it returns the pair at fault.
func (limit infinity) convert(lower, upper []float64) (k int, err error) {
	for k := range lower {
		if lower[k], upper[k], err = limit.bounds(lower[k], upper[k]); err != nil {
			return k, err
		}
	}
	return 0, nil
}

// copyBounds returns converted copies of the arguments lower and upper.
func (limit infinity) copyBounds(lower, upper []float64, s side, count int) (lo, up []float64, err error) {
	if err := checkLength("lower", len(lower), s.noun, count); err != nil {
		return nil, nil, err
	}
	if err := checkLength("upper", len(upper), s.noun, count); err != nil {
		return nil, nil, err
	}
	both := append(append(make([]float64, 0, 2*count), lower...), upper...)
	lo, up = both[:count:count], both[count:]
	if k, err := limit.convert(lo, up); err != nil {
		return nil, nil, fmt.Errorf("lower[%d], upper[%[1]d]: %w", k, err)
	}
	return lo, up, nil
}
