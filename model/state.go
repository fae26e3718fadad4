package model

// Within returns the state that s stands for between these bounds: s itself if
// it is Basic or suits them, and otherwise the nearest one that does.
func (s State) Within(lower, upper float64) State {
	switch {
	case s == Basic:
		return Basic
	case lower == upper:
		return Fixed
	case finite(upper) && (s == AtUpper || !finite(lower)):
		return AtUpper
	case finite(lower):
		return AtLower
	}
	return Free
}
