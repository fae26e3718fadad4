package model

// Scaling chooses what a solver makes equal to 1 in each row and column of its
// own copy of A. Every factor is a power of two, so it adds no rounding error.
type Scaling int8

// The scalings.
const (
	ArithmeticScaling Scaling = iota // the mean magnitude
	GeometricScaling                 // the geometric mean of the least and greatest magnitude
	NoScaling                        // nothing: every factor is 1
	CurtisReidScaling                // the geometric mean of all magnitudes
)
