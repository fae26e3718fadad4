package lu

import (
	"slices"

	"github.com/dikin-lp/dikin/internal/reuse"
)

// extend lengthens s by n elements of any value, at least doubling its storage when it must move.
func extend[T any](s []T, n int) []T {
	if len(s)+n > cap(s) {
		s = slices.Grow(s, max(n, len(s)))
	}
	return s[:len(s)+n]
}

// reserve returns s with room for n elements in all.
func reserve[T any](s []T, n int) []T { return reuse.Resize(s, max(n, len(s)))[:len(s)] }
