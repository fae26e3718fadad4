package model

// A WorkingState places a column's value, or a row's activity, in the working
// set of the active-set method. The values are those of NAG's istate.
type WorkingState int8

// The states. The positive ones are in the working set.
const (
	BelowLower  WorkingState = iota - 2 // violates its lower bound
	AboveUpper                          // violates its upper bound
	Inactive                            // within its bounds, and not held at either
	HeldAtLower                         // held at its lower bound
	HeldAtUpper                         // held at its upper bound
	HeldEqual                           // held at its two equal bounds
	HeldInPlace                         // a column held at its value by a temporary bound
)

// Held reports whether the state is one of the working set.
func (s WorkingState) Held() bool { return s > Inactive }

// Violated reports whether the state is outside the bounds.
func (s WorkingState) Violated() bool { return s < Inactive }

// String returns "below", "above", "inactive", "lower", "upper", "equal" or "temporary".
func (s WorkingState) String() string {
	return nameIn([]string{"below", "above", "inactive", "lower", "upper", "equal", "temporary"}, int(s-BelowLower))
}
