package handle

import (
	"fmt"
	"math"
)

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

// checkValues wants a finite value for each of so many variables or rows.
func checkValues(argument string, values []float64, s side, want int) error {
	if err := checkLength(argument, len(values), s.noun, want); err != nil {
		return err
	}
	for k, v := range values {
		if err := checkFinite(argument, k, v); err != nil {
			return err
		}
	}
	return nil
}

// checkElements checks that cols are variables and that each has a finite value.
func (d *draft) checkElements(cols []int, values []float64) error {
	if err := checkLength("cols", len(cols), "value", len(values)); err != nil {
		return err
	}
	for k, j := range cols {
		if err := d.cols.checkIndex(variableSide, "cols", k, j); err != nil {
			return err
		}
		if err := checkFinite("values", k, values[k]); err != nil {
			return err
		}
	}
	return nil
}

// checkSparse is checkElements for one vector, in which no variable comes twice.
func (d *draft) checkSparse(cols []int, values []float64) error {
	if err := d.checkElements(cols, values); err != nil {
		return err
	}
	d.place = extended(d.place, d.cols.len())
	for k, j := range cols {
		if first := d.place[j]; first < k && cols[first] == j {
			return fmt.Errorf("cols[%d] and cols[%d] are both %d", first, k, j)
		}
		d.place[j] = k
	}
	return nil
}
