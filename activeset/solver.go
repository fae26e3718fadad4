package activeset

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/model"
)

// A Solver holds the storage of a solve, for the next one to use. The zero Solver
// is ready. It serves one goroutine at a time, and must not be copied once used.
type Solver struct {
	cfg    Config
	direct model.Problem // the compressed form of a Problem

	problem              model.Problem // what is being solved
	lower, upper, noCost []float64     // its storage

	method   method
	reporter reporter
	checker  model.Checker

	result        Result
	values, duals []float64 // its storage, for the columns and then the rows
	states        []model.WorkingState
	proof         []float64
}

// A Start is where a solve begins. The zero Start is a cold start from the origin.
type Start struct {
	// X estimates the solution, and need not be feasible. Nil stands for zeros.
	X []float64

	// States, for the columns and then the rows, asks for a warm start from this
	// working set, and X is moved onto it. States that cannot hold (violations,
	// temporary bounds, missing bounds, dependent rows) are taken as Inactive.
	// If it is nil, the working set is made of the constraints near X.
	States []model.WorkingState
}

// A Result describes the last point of a solve.
type Result struct {
	Status model.Status
	// Weak marks an optimum that need not be the only one: a multiplier of an
	// inequality is zero, or the point is not a vertex. Any other is unique.
	Weak       bool
	Iterations int

	Objective     float64 // at X; zero if the Config is FeasibleOnly
	Infeasibility float64 // the sum of the violations beyond the tolerance

	// Y and Z are the multipliers of the working set, and zero elsewhere. They
	// belong to the sum of infeasibilities if X is not feasible. Basis is nil.
	model.Solution
	// States has the columns and then the rows.
	States []model.WorkingState
}

// Start returns a warm start from the result.
func (r *Result) Start() Start { return Start{X: r.X, States: r.States} }

// The errors of a solve that ends without the point that was asked for.
var (
	ErrInfeasible     = errors.New("no point satisfies the constraints")
	ErrUnbounded      = errors.New("the objective is unbounded")
	ErrInfiniteStep   = errors.New("the objective seems unbounded: the next step or point counts as infinite")
	ErrIterationLimit = errors.New("the iteration limit was reached")
	ErrStopped        = errors.New("the monitor stopped the solve")
	ErrInaccurate     = errors.New("the working set cannot be satisfied to the accuracy asked for")
)

// Solve solves p from the start. The error is nil only for an optimum, or for the
// feasible point that was asked for. Otherwise it is one of this package's, or the
// context's, and the result still holds the status, the last point and any proof.
// For bad input the result is nil.
//
// The result belongs to the Solver, and is valid until its next solve, whose
// start it may be.
func (s *Solver) Solve(ctx context.Context, p *Problem, start Start, cfg Config) (*Result, error) {
	if p == nil {
		return nil, errNoProblem
	}
	if err := p.compress(&s.direct); err != nil {
		return nil, err
	}
	return s.SolveModel(ctx, &s.direct, start, cfg)
}

var errNoProblem = errors.New("the problem is nil")

// SolveModel is Solve for a program in the form that the other solvers take.
func (s *Solver) SolveModel(ctx context.Context, p *model.Problem, start Start, cfg Config) (*Result, error) {
	if p == nil {
		return nil, errNoProblem
	}
	s.cfg = cfg.Resolved(p.A.Rows, p.A.Cols)
	if err := s.adopt(p); err != nil {
		return nil, err
	}
	if err := start.validate(&s.problem); err != nil {
		return nil, err
	}
	s.method.load(&s.problem, &s.cfg)
	s.method.begin(ctx, start)
	s.run(ctx)
	return &s.result, failure(ctx, s.result.Status)
}

// maxAttempts bounds the number of answers that are put to the check.
const maxAttempts = 4

// run iterates until an answer is proved on the user's problem, or a limit is met.
func (s *Solver) run(ctx context.Context) {
	if !s.reporter.attach(s) {
		s.publish(model.Stopped)
		return
	}
	for range maxAttempts {
		s.publish(s.method.minimise(ctx, &s.reporter))
		if !s.result.Status.Proved() || s.holds() {
			return
		}
		s.method.tighten(ctx)
	}
	s.result.Weak, s.result.Farkas, s.result.Ray = false, nil, nil
	if s.result.Status == model.Optimal {
		s.result.Status = model.Suboptimal
	} else {
		s.result.Status = model.NoProgress
	}
}

func failure(ctx context.Context, status model.Status) error {
	switch status {
	case model.Optimal, model.Feasible:
		return nil
	case model.Infeasible:
		return ErrInfeasible
	case model.Unbounded:
		return ErrUnbounded
	case model.InfeasibleOrUnbounded:
		return ErrInfiniteStep
	case model.IterationLimit:
		return ErrIterationLimit
	case model.Stopped:
		return ErrStopped
	case model.TimeLimit, model.Interrupted:
		return ctx.Err()
	}
	return ErrInaccurate
}

func (start Start) validate(p *model.Problem) error {
	m, n := p.A.Rows, p.A.Cols
	if start.X != nil && len(start.X) != n {
		return fmt.Errorf("the starting point has length %d, want %d", len(start.X), n)
	}
	if start.States != nil && len(start.States) != n+m {
		return fmt.Errorf("the starting states have length %d, want %d for the columns and %d for the rows",
			len(start.States), n, m)
	}
	for j, v := range start.X {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return fmt.Errorf("%s: the starting value is %g", describe(p, j), v)
		}
	}
	for k, state := range start.States {
		if state < model.BelowLower || state > model.HeldInPlace {
			return fmt.Errorf("%s: the starting state %d is outside [%d, %d]",
				describe(p, k), state, model.BelowLower, model.HeldInPlace)
		}
	}
	return nil
}
