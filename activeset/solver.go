package activeset

import (
	"context"
	"errors"
	"fmt"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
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
	Status     model.Status
	Objective  float64 // at X; zero if the Config is FeasibleOnly
	Iterations int

	// Weak marks an optimum that need not be the only one: a multiplier of an
	// inequality is zero, or the point is not a vertex. Any other is unique.
	Weak          bool
	Infeasibility float64 // the sum of the violations beyond the tolerance

	// Y and Z are the multipliers of the working set, and zero elsewhere. They
	// belong to the sum of infeasibilities if X is not feasible. Basis is nil.
	model.Solution
	// States has the columns and then the rows. It is nil if the context ended
	// before a large problem had its start. X is then the origin, unexamined.
	States []model.WorkingState
}

// Start returns a warm start from the result.
func (r *Result) Start() Start { return Start{X: r.X, States: r.States} }

// The causes that are joined to the errors of some statuses.
var (
	errInfiniteStep = errors.New("the next step or point counts as infinite")
	errInaccurate   = errors.New("the working set cannot be satisfied to the accuracy asked for")
)

// Solve solves p from the origin, with a Solver of its own. See [Solver.Solve].
func Solve(ctx context.Context, p *model.Problem, cfg Config) (*Result, error) {
	return new(Solver).Solve(ctx, p, Start{}, cfg)
}

// SolveDense is [Solver.Solve] for a program whose matrix is any of gonum's.
func (s *Solver) SolveDense(ctx context.Context, p *DenseProblem, start Start, cfg Config) (*Result, error) {
	if p == nil {
		return nil, refusal(errNoProblem)
	}
	if err := p.compress(ctx, &s.direct); err != nil {
		if errors.Is(err, ctx.Err()) {
			return s.unbegun(&s.direct, err)
		}
		return nil, refusal(err)
	}
	return s.Solve(ctx, &s.direct, start, cfg)
}

var errNoProblem = errors.New("the problem is nil")

func refusal(err error) error { return fmt.Errorf("activeset: %w", err) }

// Solve solves p from the start. The error is nil only for an optimum, or for the
// feasible point that was asked for. Otherwise it wraps one of package model's, and
// the result still holds the status, the last point and any proof. For bad input
// the result is nil, as it is for a problem that is too large to hold, whose error
// wraps model.ErrMemoryLimit.
//
// The result belongs to the Solver, and is valid until its next solve, whose
// start it may be.
func (s *Solver) Solve(ctx context.Context, p *model.Problem, start Start, cfg Config) (*Result, error) {
	if p == nil {
		return nil, refusal(errNoProblem)
	}
	s.cfg = cfg.resolved(p.A.Rows, p.A.Cols)
	if err := s.adopt(p); err != nil {
		return nil, refusal(err)
	}
	if err := start.validate(&s.problem); err != nil {
		return nil, refusal(err)
	}
	if err := s.prepare(ctx, start); err != nil {
		return s.unbegun(&s.problem, err)
	}
	s.run(ctx)
	return &s.result, ending.Error(s.result.Status, cause(ctx, s.result.Status))
}

// prepare loads the problem and moves to its start, unless ctx ends.
func (s *Solver) prepare(ctx context.Context, start Start) error {
	ctx = forSetUp(ctx, &s.problem.A)
	if err := s.method.load(ctx, &s.problem, &s.cfg); err != nil {
		return err
	}
	s.method.begin(ctx, start)
	return ctx.Err()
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

// cause returns what there is to add to a status's own error, if anything.
func cause(ctx context.Context, status model.Status) error {
	switch status {
	case model.InfeasibleOrUnbounded:
		return errInfiniteStep
	case model.Suboptimal, model.NoProgress:
		return errInaccurate
	case model.TimeLimit, model.Interrupted:
		return ctx.Err()
	}
	return nil
}

// unbegun ends a solve whose context ended before the problem had its start.
func (s *Solver) unbegun(p *model.Problem, cause error) (*Result, error) {
	m, n := p.A.Rows, p.A.Cols
	s.values, s.duals = reuse.Zeros(s.values, n+m), reuse.Zeros(s.duals, n+m)
	s.result = Result{Status: ending.Status(cause), Objective: p.Constant, Solution: solutionOf(s.values, s.duals, n)}
	return &s.result, ending.Error(s.result.Status, cause)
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
		if !num.Finite(v) {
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
