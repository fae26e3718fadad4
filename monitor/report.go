// Package monitor defines what a solver reports as it runs, the callback that
// hears it, and the printers that turn reports into logs. Solvers never print.
package monitor

import (
	"iter"
	"time"

	"github.com/dikin-lp/dikin/model"
)

// A Func is called with the report of an iteration, and returns false to stop
// the solve. The report is valid only during the call.
type Func func(*Report) (proceed bool)

// A Report describes one iteration.
type Report struct {
	// Iteration counts the steps taken so far, over all attempts. A starting
	// point is reported too, with Start set.
	Iteration int
	Start     bool

	// The objectives are in the user's sense and include the constant.
	PrimalObjective, DualObjective float64

	// Point computes the current primal and dual point in the user's own
	// variables. The caller may keep the result.
	Point func() *model.Solution

	// Factor yields the pattern of an interior-point method's triangular factor: the
	// rows of each column in turn, ascending from the diagonal. They include the
	// zeros that dense blocks store, and must not be changed. Other methods leave it nil.
	Factor iter.Seq[[]int32]

	// Interior is set by the interior-point methods.
	Interior *Interior

	// Simplex is set by the simplex method and by crossover.
	Simplex *Simplex
	// ActiveSet is set by the active-set method.
	ActiveSet *ActiveSet
}

// Interior holds the measures of an interior-point iterate. They refer to the
// presolved and scaled model in the form Ax = b, l ≤ x ≤ u, and use 2-norms.
type Interior struct {
	SelfDual bool // the homogeneous self-dual method made the iterate

	// The residuals and the total complementarity, undivided. For the self-dual
	// method they are those of the homogeneous model, and AbsoluteGap is the
	// residual of its gap equation.
	AbsolutePrimal, AbsoluteDual, AbsoluteGap float64

	// The measures that the stop tolerance bounds. The primal-dual method divides
	// the residuals by 1 + ‖b‖ and 1 + ‖c‖, and Mu by 1 + |cᵀx|. The self-dual
	// method divides each absolute measure by max(1, its starting value).
	RelativePrimal, RelativeDual, RelativeGap float64

	Mu    float64 // the mean complementarity product
	Sigma float64 // the centring parameter of the last step

	PrimalStep, DualStep float64 // the self-dual method takes one step for both

	// Self-dual method only. Accuracy is |cᵀx − bᵀy| / (τ + |bᵀy|).
	Accuracy, Tau, Kappa float64

	Augmented bool // the Newton system is the augmented one, not the normal equations
	Pivoted   bool // its factor uses 1×1 and 2×2 pivots, not Cholesky's fixed order
	Restarted bool // the step was begun again on a more stable system

	Arc *Arc // set by the arc method

	Last  InteriorStats // the work of this iteration
	Total InteriorStats // the work so far
}

// InteriorStats counts the work of an interior-point solve.
type InteriorStats struct {
	Iterations           int
	Correctors           int // centrality correctors accepted
	Refinements          int // steps of iterative refinement
	CorrectorRefinements int // those of them spent on centrality correctors
	Factorizations       int

	Perturbation float64 // the largest regularisation of the diagonal
	SolveError   float64 // the largest relative residual of a linear solve

	SystemNonzeros int     // in the lower triangle of the matrix that is factorised
	FactorNonzeros int     // in its factor
	FactorFlops    float64 // of one factorisation
	CriticalPath   float64 // the share of FactorFlops that no number of threads can overlap
	DenseColumns   int     // kept out of the normal equations
	MaxCorrectors  int     // centrality correctors allowed in one iteration

	Time InteriorTimes // zero unless timing was asked for
}

// InteriorTimes splits the time of a solve by phase.
type InteriorTimes struct {
	Total    time.Duration
	Presolve time.Duration

	Initialization time.Duration // scaling, ordering, analysis and the starting point
	Ordering       time.Duration // the part of Initialization that finds the order
	Factorization  time.Duration
	Directions     time.Duration // the predictor and Mehrotra's corrector
	Correctors     time.Duration // the centrality correctors
	Solves         time.Duration // the part of those two spent on linear systems
	Refinement     time.Duration // the part of Solves spent on refinement

	LastIteration time.Duration
}
