package monitor

import "time"

// Arc holds what the arc method measures beside the rest of Interior.
type Arc struct {
	// The last step followed a series of this Order, along Zhang's arc (1), Zhao
	// and Sun's (2) or the mixed one (4). Its length is Interior.PrimalStep.
	Path, Order int
	Puiseux     bool
	Target      float64 // of the products, in that step
	Pounced     bool    // it was a full step, projected onto the bounds

	Backtracks, TotalBacktracks int // the halvings of a step that gained too little

	Errors, InitialErrors ArcErrors
	Feasible              bool    // the primal error is within its accuracy
	Potential             float64 // −Σ log(distance to a bound)

	DependentRows int     // that were found and removed, after presolve
	LeastPivot    float64 // the smallest that this search took for nonzero, or 0 if it needed none
	Reanalyzed    bool    // false if the order and the factor's structure were those of an earlier solve
	Threads       int

	// Checkpoints[k] tells when all three errors first fell to 10⁻ᵏ⁻¹.
	Checkpoints [16]Checkpoint
	CPU, Clock  ArcTimes // CPU counts all threads of the process

	// GaveUp says why the method stopped without an answer or a limit, or is empty.
	GaveUp string
}

// ArcErrors are the measures that the arc method's accuracies bound: the residuals
// over 1 + ‖b‖ and 1 + ‖c‖, and the total complementarity or the gap, whichever is
// larger, over 1 + |cᵀx|.
type ArcErrors struct{ Primal, Dual, Complementarity float64 }

// A Checkpoint is an iteration and the clock time at its end. Both are −1 if it was never reached.
type Checkpoint struct {
	Iteration int
	Time      time.Duration
}

// ArcTimes splits the time of an arc solve by phase.
type ArcTimes struct {
	Total         time.Duration
	Preprocess    time.Duration // presolve and scaling
	FindDependent time.Duration
	Analyze       time.Duration
	Factorize     time.Duration
	Solve         time.Duration // the starting point and the terms of the series
}
