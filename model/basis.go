package model

import "github.com/dikin-lp/dikin/internal/num"

// A Basis gives the state of each column and row at a vertex. As many of them
// are Basic as there are rows.
type Basis struct {
	Cols, Rows []State
}

// State places a column's value, or a row's activity, in a Basis.
type State int8

// The states. Every one but Basic is nonbasic.
const (
	Basic   State = iota
	AtLower       // at its lower bound
	AtUpper       // at its upper bound
	Fixed         // at its two equal bounds
	Free          // without bounds
)

// String returns "basic", "lower", "upper", "fixed" or "free".
func (s State) String() string {
	return nameIn([]string{"basic", "lower", "upper", "fixed", "free"}, int(s))
}

// Within returns the state that s stands for between these bounds: s itself if
// it is Basic or suits them, and otherwise the nearest one that does.
func (s State) Within(lower, upper float64) State {
	switch {
	case s == Basic:
		return Basic
	case lower == upper:
		return Fixed
	case num.Finite(upper) && (s == AtUpper || !num.Finite(lower)):
		return AtUpper
	case num.Finite(lower):
		return AtLower
	}
	return Free
}
