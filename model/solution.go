package model

// A Solution is what a solver has to say about a Problem. A part that it does
// not have is nil.
//
// A dual is the rate at which the objective changes with the active bound, in
// either sense, so that c − AᵀY − Z = 0.
type Solution struct {
	X        []float64 // the value of each column
	Activity []float64 // AX, for each row
	Y        []float64 // the dual of each row
	Z        []float64 // the dual, or reduced cost, of each column

	// Farkas proves infeasibility with one multiplier y for each row. With
	// z = −Aᵀy, the positive entries of y and z times their lower bounds and the
	// negative ones times their upper bounds sum to more than zero.
	Farkas []float64

	// Ray is a direction, over the columns, that improves the objective and meets
	// no bound. Together with a feasible X it proves unboundedness.
	Ray []float64

	Basis *Basis
}
