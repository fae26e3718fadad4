package simplex

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// none stands for a missing variable or position.
const none = -1

// A Solver holds a linear program and a basis of it. It is not safe for concurrent use.
type Solver struct {
	form
	cfg Config

	// The costs and bounds in force: the true ones perturbed, or those of a first phase.
	cost, lower, upper   []float64
	keptLower, keptUpper []float64 // the bounds that the dual's first phase set aside
	costsPerturbed       bool
	boundsShifted        bool

	basis    []int32   // the variable at each position
	position []int32   // of each variable, or none
	basics   []basic   // by position
	x        []float64 // the value of each nonbasic variable, and 0 for a basic one
	d        []float64 // the reduced cost of each priced variable
	// way is the direction in which a nonbasic variable can leave its bound: +1 or
	// −1. It is 0 for one that is basic, fixed, or at no bound.
	way []float64

	factor  *lu.Factor
	byRows  rowMatrix
	ranking ranking // of the positions in the dual method, and of the variables in the primal
	edges   edgeWeights

	column *lu.Vector // B⁻¹a of the entering variable
	rho    *lu.Vector // the row of B⁻¹ at the leaving position
	tau    *lu.Vector // for the update of the weights
	change *lu.Vector // what bound flips, or changes of cost, do to the basis
	full   *lu.Vector // for fresh values
	y      *lu.Vector // the duals, as last computed afresh
	row    []term     // of the tableau at the leaving position

	shown       []float64 // the storage of shownValues
	residual    []float64 // of the basic variables, while they are refined
	breakpoints []breakpoint
	flips       []int32
	point       []pair  // that crossover starts from, until it has a basis
	pushes      []int32 // the variables that crossover has still to move

	progress
	start       origin
	refactorDue monitor.RefactorReason
	factored    bool // factor holds the basis
	stepping    bool
	stepBegan   time.Duration
	random      *rand.Rand
	info        monitor.Simplex
	workBefore  int64 // what the counters showed when the statistics were reset
	work        int64 // outside factor and byRows
}

// A basic is what the iterations need to know of the variable at one position.
type basic struct {
	x, lower, upper float64
	weight          float64 // the squared norm of its row of B⁻¹
}

// origin tells where the basis came from.
type origin int8

const (
	noBasis      origin = iota // the next step makes one
	coldBasis                  // we made it, and have not reached an answer from it
	warmBasis                  // the caller gave it, or it is from an earlier solve
	pointToBasis               // the next step makes one for crossover
)

// progress is the state of one run from a start or an edit to a status.
type progress struct {
	status  model.Status
	answer  *model.Solution // that was accepted
	begun   bool
	phase   monitor.SimplexPhase
	fresh   bool // no iteration has been made since the values were computed
	rounds  int  // of assess
	refusal int  // optima that were not accepted

	boundTolerance, costTolerance float64
	refine                        bool

	stalled         int     // the score of countStall since the last perturbation
	infeasibilities int     // in the primal's first phase
	barred          []int32 // the positions, or variables, that offered no usable pivot
	stuck           bool    // the last round ended with only those left
}

// New returns a Solver for p, whose matrix must not change while the Solver uses
// it. The costs and bounds are copied. The error names bad input, or is that of ctx.
func New(ctx context.Context, p *model.Problem, cfg Config) (*Solver, error) {
	if err := errors.Join(cfg.validate(), validate(p)); err != nil {
		return nil, err
	}
	s := &Solver{cfg: cfg}
	if err := s.load(ctx, p); err != nil {
		return nil, ending.Error(ending.Status(err), err)
	}
	return s, nil
}

// load starts on p from nothing. An error is that of ctx, and leaves s unusable.
func (s *Solver) load(ctx context.Context, p *model.Problem) error {
	s.factor = nil
	return steps.Run(ctx,
		func() { s.chooseUnits(ctx, p, s.cfg.Scaling) },
		func() { s.loadMatrix(ctx, &p.A) },
		func() { s.loadVectors(ctx, p, s.cfg.InfiniteBound) },
		func() { s.byRows.load(ctx, &s.a) },
		s.allocate,
		func() { s.reset(ctx) },
	)
}

// allocate sizes the arrays for a new matrix. They keep what they hold.
func (s *Solver) allocate() {
	size := s.n + s.m
	s.cost, s.lower, s.upper = reuse.Resize(s.cost, size), reuse.Resize(s.lower, size), reuse.Resize(s.upper, size)
	s.x, s.d, s.way = reuse.Resize(s.x, size), reuse.Resize(s.d, size), reuse.Resize(s.way, size)
	s.basis, s.basics, s.position = reuse.Resize(s.basis, s.m), reuse.Resize(s.basics, s.m), reuse.Resize(s.position, size)
	if s.factor == nil {
		s.factor = lu.New(&s.a)
	}
	s.factor.Resize()
	for _, v := range []**lu.Vector{&s.column, &s.rho, &s.tau, &s.change, &s.full, &s.y} {
		if *v == nil {
			*v = new(lu.Vector)
		}
		(*v).Resize(s.m)
	}
}

// A Result is the end of a Solve.
type Result struct {
	// Status is Optimal, Infeasible or Unbounded if Accept took the answer;
	// IterationLimit, TimeLimit, Interrupted or Stopped if another Solve can go on;
	// and Suboptimal or NoProgress if the method gave up.
	Status     model.Status
	Objective  float64 // at X
	Iterations int

	// Solution has the last point and basis, and the certificate if there is one.
	model.Solution
	// Simplex describes the last iterate, and its Total this Solve.
	Simplex monitor.Simplex
}

// Solve iterates from the current basis until it has a status. The error is nil
// only for an optimum. Otherwise it wraps one of package model's, and the result
// still holds the status, the last point and any proof.
func (s *Solver) Solve(ctx context.Context) (*Result, error) {
	s.resetStats()
	status := s.Step(ctx)
	for status == model.Unsolved {
		status = s.Step(ctx)
	}
	var cause error
	if status == model.TimeLimit || status == model.Interrupted {
		cause = ctx.Err()
	}
	last, info := s.Solution(), s.Info()
	return &Result{status, s.problem.Objective(last.X), info.Total.Iterations, *last, info}, ending.Error(status, cause)
}

// Solve solves p from nothing, with a Solver of its own. See [Solver.Solve]. For
// bad input the result is nil. If ctx ends before the Solver is set up, the result
// has the point nearest to the origin, and no basis.
func Solve(ctx context.Context, p *model.Problem, cfg Config) (*Result, error) {
	s, err := New(ctx, p, cfg)
	if err != nil && errors.Is(err, ctx.Err()) {
		origin := ending.Origin(p)
		return &Result{Status: ending.Status(err), Objective: p.Objective(origin.X), Solution: *origin}, err
	} else if err != nil {
		return nil, err
	}
	return s.Solve(ctx)
}
