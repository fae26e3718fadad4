package monitor

import "time"

// Simplex describes the simplex method after an Event. Variables are numbered
// with the n columns first, so that n+i is the logical variable of row i, and
// -1 is none. Sizes refer to the scaled model that the solver was given.
type Simplex struct {
	Event SimplexEvent
	Phase SimplexPhase

	// Infeasibilities counts the basic variables that are outside their bounds by
	// more than FeasibilityTolerance, and Infeasibility sums the distances. In the
	// dual's first phase they are those of its auxiliary problem.
	Infeasibilities int
	Infeasibility   float64

	// The last iteration. A variable that only changed bounds both enters and leaves.
	Entering, Leaving int
	Pivot             float64
	// The entering variable's reduced cost as computed afresh and as recurred;
	// the dual method has only the second, and reports it twice.
	ReducedCost, RecurredCost float64
	// Likewise the steepest-edge weight of the variable that pricing chose.
	Weight, RecurredWeight float64

	Reason   RefactorReason // for the last factorisation
	Repaired int            // dependent columns that it replaced by logicals
	Sweep    CrashSweep     // the last sweep of the crash

	LowerNonzeros, UpperNonzeros int     // in the factors of the basis
	Growth                       float64 // the largest magnitude in U
	Updates                      int     // since the last factorisation
	Moves                        int     // rows of U moved to find room since then

	// The controls that the solver may change as it runs.
	PivotTolerance, FeasibilityTolerance float64
	Refining                             bool

	Rows, Cols, Nonzeros int
	LargestEntry         float64 // of the matrix
	GrowthLimit          float64 // the Growth at which an update forces a factorisation

	Total SimplexStats
}

// SimplexStats counts the work since the solver was given its last start, edit or Solve.
type SimplexStats struct {
	Iterations       int // of all kinds
	PrimalIterations int
	DualIterations   int
	Pushes           int // the iterations of crossover
	Flips            int // bounds changed by the dual ratio test
	Factorizations   int
	Repairs          int // dependent columns replaced in a basis
	Sweeps           int // of the crash

	// Work counts the entries visited. Unlike a time, it is the same in every run.
	Work int64

	Time SimplexTimes // zero unless timing was asked for
}

// Plus returns the work of s followed by that of next.
func (s SimplexStats) Plus(next SimplexStats) SimplexStats {
	next.Iterations += s.Iterations
	next.PrimalIterations += s.PrimalIterations
	next.DualIterations += s.DualIterations
	next.Pushes += s.Pushes
	next.Flips += s.Flips
	next.Factorizations += s.Factorizations
	next.Repairs += s.Repairs
	next.Sweeps += s.Sweeps
	next.Work += s.Work

	t := &next.Time
	t.Total += s.Time.Total
	t.Factorization += s.Time.Factorization
	t.Solves += s.Time.Solves
	t.Updates += s.Time.Updates
	t.AtFactorization += s.Time.Total
	return next
}

// SimplexTimes splits the time of the simplex method.
type SimplexTimes struct {
	Total         time.Duration
	Factorization time.Duration
	Solves        time.Duration // with the basis and its transpose
	Updates       time.Duration // of the factors

	LastFactorization time.Duration // how long it took, with the fresh values and reduced costs
	AtFactorization   time.Duration // Total when it ended
}

// A CrashSweep is one pass over the matrix in search of a triangular basis.
type CrashSweep struct {
	Number   int // from 1
	Basic    int // the variables chosen so far
	Logicals int // those of them that are logical
	// Shortest is the least number of entries that a column had in the rows still
	// open when the sweep began, and Ties the number of such columns.
	Shortest, Ties int
}

// SimplexEvent is what a report of the simplex method tells of.
type SimplexEvent int8

// The events.
const (
	SimplexStarted    SimplexEvent = iota // a solve begins; only the sizes and controls are set
	SimplexSwept                          // the crash made a sweep; there is no point yet
	SimplexFactorized                     // the basis was factorised, and the point computed afresh
	SimplexIterated                       // an iteration was made
)

// SimplexPhase is the part of the method that is running.
type SimplexPhase int8

// The phases.
const (
	NoPhase        SimplexPhase = iota // the basis has yet to be assessed
	PrimalPhaseOne                     // lowers the sum of infeasibilities
	PrimalPhaseTwo                     // lowers the objective at feasible points
	DualPhaseOne                       // seeks reduced costs of the right signs
	DualPhaseTwo                       // keeps them and removes infeasibilities
	DualPush                           // crossover: makes the basic reduced costs zero
	PrimalPush                         // crossover: takes the nonbasic variables to their bounds
)

// String returns a short name such as "dual 2".
func (p SimplexPhase) String() string {
	return wordAt(int(p), "start", "primal 1", "primal 2", "dual 1", "dual 2", "dual push", "primal push")
}

// RefactorReason tells why a basis was factorised.
type RefactorReason int8

// The reasons.
const (
	NoRefactor         RefactorReason = iota // none has been, or none is due
	RefactorNewBasis                         // the basis or the matrix is new
	RefactorRequested                        // the caller asked
	RefactorSpeed                            // it lowers the mean work of an iteration
	RefactorSpace                            // there is no room for more updates
	RefactorGrowth                           // the entries of U grew too large
	RefactorInaccurate                       // two ways to one number disagreed
	RefactorConfirm                          // a ray or a tiny pivot needs fresh factors
)

// String returns the reason in a few words.
func (r RefactorReason) String() string {
	return wordAt(int(r), "none", "new basis", "requested", "to save time", "out of space",
		"growth in the factors", "lost accuracy", "to confirm a result")
}

func wordAt(k int, words ...string) string {
	if k < 0 || k >= len(words) {
		return "unknown"
	}
	return words[k]
}
