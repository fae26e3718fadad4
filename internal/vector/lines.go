package vector

import "gonum.org/v1/gonum/floats"

// The lines of a matrix are its rows or its columns, whichever are contiguous.
// Line l starts at a[l·stride]. No destination may overlap another argument.

// Dots sets dst[l] to the product of line l with v.
func Dots(dst, a []float64, stride int, v []float64) {
	if len(dst) == 0 {
		return
	}
	_ = a[(len(dst)-1)*stride:][:len(v)]
	for l := dotsBlocks(dst, a, v, stride); l < len(dst); l++ {
		dst[l] = floats.Dot(v, a[l*stride:][:len(v)])
	}
}

// AddLines adds weights[l] times line l to dst, for every l.
func AddLines(dst, a []float64, stride int, weights []float64) {
	if len(weights) == 0 {
		return
	}
	_ = a[(len(weights)-1)*stride:][:len(dst)]
	for l := addLinesBlocks(weights, a, dst, stride); l < len(weights); l++ {
		floats.AddScaled(dst, weights[l], a[l*stride:][:len(dst)])
	}
}
