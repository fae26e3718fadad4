package monitor

import (
	"time"

	"github.com/dikin-lp/dikin/model"
)

// ActiveSet describes the active-set method at the end of an iteration.
// Constraints are numbered from 0: the n columns, and then the rows.
type ActiveSet struct {
	Deleted, Added Change
	Step           float64 // the largest change in a variable

	Violations    int     // the number of violated constraints
	Infeasibility float64 // the sum of the violations

	// The n dimensions are shared among the bounds and the rows in the working
	// set, the artificial constraints, and the subspace that is being searched.
	Bounds, Rows, Artificial, Subspace int
	ReducedGradient                    float64 // the 2-norm of the gradient in that subspace

	// NonOptimal counts the multipliers that had the wrong sign, and Multiplier is
	// that of the deleted constraint. Both are 0 if nothing was deleted.
	NonOptimal int
	Multiplier float64

	// Diagonal is that of the triangular factor T, and Condition the ratio of its
	// extremes. IllConditioned warns that the added constraint, being nearly
	// dependent on the others, made that ratio dangerous.
	Diagonal       []float64
	Condition      float64
	IllConditioned bool

	States []model.WorkingState // of every constraint
}

// A Change names a constraint that entered or left the working set, and its
// state there. The zero Change, whose state is Inactive, names none.
type Change struct {
	Constraint int
	State      model.WorkingState
	Artificial bool // the artificial constraints were deleted; Constraint is their number
}

// A WorkingSet is the end of an active-set solve.
type WorkingSet struct {
	Cols, Rows []model.WorkingState // a disabled one is Inactive

	// Weak marks an optimum that need not be the only one. Any other is unique.
	Weak bool
	// Infeasibility is the sum of the violations beyond the tolerance.
	Infeasibility float64
	// Time is that of the solve, and zero unless timing was asked for.
	Time time.Duration
}
