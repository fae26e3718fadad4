package handle

import (
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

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

// convertAll applies bounds to every pair in p, in place.
func (limit infinity) convertAll(p *model.Problem) error {
	if k, err := limit.convert(p.ColLower, p.ColUpper); err != nil {
		return fmt.Errorf("variable %d (%q): %w", k, p.ColName(k), err)
	}
	if k, err := limit.convert(p.RowLower, p.RowUpper); err != nil {
		return fmt.Errorf("row %d (%q): %w", k, p.RowName(k), err)
	}
	return nil
}
