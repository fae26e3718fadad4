// Package num holds the small numerical functions that package math lacks.
package num

import "math"

// Finite reports whether v is neither infinite nor NaN, for which v − v is NaN.
func Finite(v float64) bool { return v-v == 0 }

// OneIf is 1 if the condition holds and else 0. It compiles to code without a
// branch, which counts in a loop whose conditions cannot be predicted.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// Largest returns the greatest magnitude in v, or 0. It passes over NaN.
func Largest(v []float64) (largest float64) {
	for _, x := range v {
		if size := math.Abs(x); size > largest {
			largest = size
		}
	}
	return largest
}

// Normalized scales v in place by a power of two, so that its largest magnitude is in [1, 2).
func Normalized(v []float64) []float64 {
	_, exponent := math.Frexp(Largest(v))
	for k, x := range v {
		v[k] = math.Ldexp(x, 1-exponent)
	}
	return v
}
