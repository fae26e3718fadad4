package monitor

import "time"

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

// Plus returns the work of s followed by that of next. The sizes are next's.
func (s InteriorStats) Plus(next InteriorStats) InteriorStats {
	next.Perturbation, next.SolveError = max(s.Perturbation, next.Perturbation), max(s.SolveError, next.SolveError)
	return next.adding(1, s)
}

// Since returns the work done after an earlier state of s.
func (s InteriorStats) Since(earlier InteriorStats) InteriorStats { return s.adding(-1, earlier) }

func (s InteriorStats) adding(sign int, other InteriorStats) InteriorStats {
	s.Iterations += sign * other.Iterations
	s.Correctors += sign * other.Correctors
	s.Refinements += sign * other.Refinements
	s.CorrectorRefinements += sign * other.CorrectorRefinements
	s.Factorizations += sign * other.Factorizations

	t, o, factor := &s.Time, other.Time, time.Duration(sign)
	t.Presolve += factor * o.Presolve
	t.Initialization += factor * o.Initialization
	t.Ordering += factor * o.Ordering
	t.Factorization += factor * o.Factorization
	t.Directions += factor * o.Directions
	t.Correctors += factor * o.Correctors
	t.Solves += factor * o.Solves
	t.Refinement += factor * o.Refinement
	return s
}
