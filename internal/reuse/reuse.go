// Package reuse sizes slices on the storage that they already have, so that
// repeated work allocates nothing.
package reuse

import "slices"

// Resize returns a slice of length n that begins with the elements of s. The others
// may have any value. Storage that must move gets room to grow again.
func Resize[T any](s []T, n int) []T {
	if cap(s) == 0 {
		return make([]T, n) // unlike Grow, it leaves fresh pages untouched
	}
	return slices.Grow(s, max(0, n-len(s)))[:n]
}

// Scratch returns n elements of any value.
func Scratch[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

// Zeros returns n zeros. The result is never nil.
func Zeros[T any](s []T, n int) []T {
	if cap(s) < n || s == nil {
		return make([]T, n)
	}
	clear(s[:n])
	return s[:n]
}

// Filled returns n copies of value.
func Filled[T any](s []T, n int, value T) []T {
	s = Scratch(s, n)
	Fill(s, value)
	return s
}

// Fill sets every element of s to value.
func Fill[T any](s []T, value T) {
	for k := range s {
		s[k] = value
	}
}
