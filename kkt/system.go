// Package kkt solves the Newton system of an interior-point method,
//
//	[ −D   Aᵀ ] [dx]   [rx]
//	[  A   δI ] [dy] = [ry]
//
// for a fixed sparse A, a positive diagonal D that changes in every iteration,
// and δ ≥ 0. Analyze once; then Factorize for each D and Solve for each right side.
//
// The columns of A are split in two. Those in S are eliminated by hand, with
// Θ = D⁻¹ and dx = Θ(Aᵀdy − rx), and those in K are kept. What is factorised is
//
//	[ A_S Θ_S A_Sᵀ + δI   A_K ]
//	[ A_Kᵀ               −D_K ]
//
// With K empty these are the normal equations. With the dense columns in K they
// are the normal equations bordered by a Schur complement, and with every
// column in K the matrix is the augmented system. It is always quasi-definite,
// so it has an LDLᵀ factorisation in any order (Vanderbei, "Symmetric
// quasidefinite matrices", 1995).
package kkt

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"time"

	"github.com/dikin-lp/dikin/internal/csc"
	"github.com/dikin-lp/dikin/internal/sliced"
	"github.com/dikin-lp/dikin/internal/team"
	"github.com/dikin-lp/dikin/kkt/internal/ldl"
	"github.com/dikin-lp/dikin/model"
)

// A System is the analysed Newton system of one matrix. It is not safe for
// concurrent use. Factorize and Solve allocate nothing.
type System struct {
	cfg   Config
	stats Stats
	team  *team.Team

	a, transposed *model.Matrix
	rows, cols    *sliced.Matrix // multiply by A and by Aᵀ

	analysis *Analysis // the first, before any move to a more stable one
	*reduced
	factor *ldl.Factor

	// These have one value for each row of A and then each kept column.
	rhs, solution, residual []float64
	permuted                []float64 // in the order of the factor

	scaled    []float64 // one value for each column of A
	basis     []correction
	gradients []correction
	trusted   bool // a solve with this factor was far more accurate than asked
}

// Stats describes the factorised matrix, and counts the work so far.
type Stats struct {
	Augmented    bool // every column with more than one entry is kept
	Pivoted      bool // the factor uses 1×1 and 2×2 pivots
	DenseColumns int  // kept out of the normal equations

	SystemNonzeros, FactorNonzeros int
	Flops                          float64 // of one factorisation
	CriticalPath                   float64 // the share of Flops that threads cannot overlap
	// SolvesPerFactorization is the predicted cost of Factorize over that of Solve.
	SolvesPerFactorization float64

	// SolveError is the largest residual of a checked solve with the latest
	// factor, over 1 + the norm of its right side.
	SolveError float64

	Factorizations, Refinements             int
	OrderingTime, SolveTime, RefinementTime time.Duration
}

// Analyze chooses a formulation and an order for a, which must be valid and must
// not change until the System is closed. The error is the context's or a *MemoryError.
func Analyze(ctx context.Context, a *model.Matrix, cfg Config) (*System, error) {
	transposed := model.Matrix(csc.Transpose(ctx, csc.Matrix(*a)))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if cfg.Threads <= 0 {
		cfg.Threads = runtime.GOMAXPROCS(0)
	}
	s := &System{cfg: cfg, team: team.New(cfg.Threads), a: a, transposed: &transposed, scaled: make([]float64, a.Cols)}
	var err error
	sideBySide(a, s.team.Size(),
		func() { err = s.arrange(ctx, cfg.Formulation) },
		func() { s.rows, s.cols = sliced.New(ctx, s.transposed, s.team), sliced.New(ctx, a, s.team) },
	)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return s, nil
}

// Close ends the goroutines of s. It may be called on a nil System.
func (s *System) Close() {
	if s != nil {
		s.team.Close()
	}
}

// sideBySide does two parts of the analysis of a, on two threads if it is worth starting one.
func sideBySide(a *model.Matrix, threads int, first, second func()) {
	const leastNonzeros = 10000
	var done sync.WaitGroup
	if threads > 1 && a.Nonzeros() >= leastNonzeros {
		done.Go(second)
	} else {
		second()
	}
	first()
	done.Wait()
}

// arrange prepares the factor of a formulation. On an error s is as it was.
func (s *System) arrange(ctx context.Context, formulation Formulation) error {
	chosen, err := s.analysisFor(ctx, formulation)
	if err != nil {
		return err
	}
	size, symbolic := len(chosen.order), chosen.symbolic
	var matrix *reduced
	var factor *ldl.Factor
	sideBySide(s.a, s.team.Size(),
		func() { matrix = newReduced(ctx, s.a, s.transposed, chosen.kept, symbolic.Order()) },
		func() { factor = ldl.New(symbolic, s.team) },
	)
	if err := ctx.Err(); err != nil {
		return err
	}
	s.analysis, s.reduced, s.factor = cmp.Or(s.analysis, chosen), matrix, factor
	room := make([]float64, 4*size)
	s.rhs, s.solution, s.residual, s.permuted = room[:size], room[size:2*size], room[2*size:3*size], room[3*size:]

	s.stats.Augmented, s.stats.DenseColumns = chosen.augmented, len(chosen.kept)
	if chosen.augmented {
		s.stats.DenseColumns = 0
	}
	s.basis = newBasis(min(s.maxRefinements(), maxBasis), s.a.Cols, size)
	if s.cfg.GradientSteps > 0 {
		s.gradients = newBasis(gradientVectors, s.a.Cols, size)
	}
	s.stats.SystemNonzeros = size + chosen.edges
	s.stats.FactorNonzeros, s.stats.Flops = chosen.cost.Nonzeros, chosen.cost.Flops
	s.stats.CriticalPath = symbolic.CriticalPath()
	s.stats.SolvesPerFactorization = chosen.factorCost() / chosen.solveCost(s.a)
	return nil
}

// Factorize factorises the system whose diagonal blocks are −diag(d) and δI.
// The error is the context's.
func (s *System) Factorize(ctx context.Context, d []float64, delta float64) error {
	s.setDiagonal(d, delta)
	s.stats.Factorizations++
	s.stats.SolveError = 0
	s.trusted = false
	_, err := s.factor.Factorize(ctx, (*columns)(s.reduced), s.stats.Pivoted)
	return err
}

// Pad makes the diagonal heavier in later factorisations, against pivots that
// are mostly rounding error. It returns false if that would do more harm than good.
func (s *System) Pad() bool {
	const step, most = 10, 1e5
	if s.padding >= most {
		return false
	}
	s.padding *= step
	return true
}

// Stabilize moves to a slower but more stable factorisation: from the normal
// equations to the augmented system, and from there to pivoting. It returns
// false if there is none, or none that fits in memory. Factorize must follow.
func (s *System) Stabilize(ctx context.Context) bool {
	switch {
	case !s.stats.Augmented:
		return s.arrange(ctx, AugmentedSystem) == nil
	case !s.stats.Pivoted:
		s.stats.Pivoted = true
		return true
	}
	return false
}

// MulVec sets dst to Ax.
func (s *System) MulVec(dst, x []float64) { s.rows.MulVec(dst, x) }

// MulTransVec sets dst to Aᵀy.
func (s *System) MulTransVec(dst, y []float64) { s.cols.MulVec(dst, y) }

// Stats returns the sizes and the counts so far.
func (s *System) Stats() Stats { return s.stats }

func (s *System) now() time.Duration {
	if s.cfg.Clock == nil {
		return 0
	}
	return s.cfg.Clock()
}
