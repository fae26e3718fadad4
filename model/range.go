package model

// A Range is an interval that holds the present value of a cost or a bound, with
// the optimal objective at each end. Between them the objective is linear. An end
// may be a true infinity, and so is the objective there unless it is constant.
type Range struct {
	From, To                       float64
	ObjectiveAtFrom, ObjectiveAtTo float64
}
