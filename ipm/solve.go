// Package ipm solves linear programs by interior-point methods: the infeasible
// primal-dual method, the homogeneous self-dual one, and high-order arcs. They
// share one iterate and one Newton system, and the first two one scheme of correctors.
//
// Most programs use package handle, which adds presolve and a second attempt
// when the first proves nothing.
package ipm

import (
	"context"
	"fmt"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// A Result is the end of a solve.
type Result struct {
	// Status is Optimal or Infeasible only for an answer that Config.Accept took.
	// An improving ray that it took gives InfeasibleOrUnbounded with a Ray: the
	// problem is unbounded if it has a feasible point.
	Status     model.Status
	Objective  float64 // at X
	Iterations int

	// Solution has the last point, or the best one if the method gave up.
	model.Solution
	// Interior describes that point, and its Total counts all the work.
	Interior monitor.Interior
}

// A solver holds the state of one solve. All its storage is made at the start.
type solver struct {
	cfg Config
	*form
	residuals
	newton
	damping
	progress

	iterate   *point
	heading   *point // the direction of the step
	corrector *point

	tauDirection *point  // τ·d₂, in the self-dual method
	tauPivot     float64 // the coefficient of dτ in its gap equation

	maxCorrectors int
	sigma         float64
	length        sides // of the last step
	restarted     bool  // the last step was taken from the best point, on a new system

	stats, reported monitor.InteriorStats
	answer          *model.Solution // what Accept took
}

// Solve solves p. The error is nil only for an optimum. Otherwise it wraps one of
// package model's, and the result still holds the status, the last point and any
// proof. For bad input the result is nil.
func Solve(ctx context.Context, p *model.Problem, cfg Config) (*Result, error) {
	if err := cfg.complete(p); err != nil {
		return nil, fmt.Errorf("ipm: %w", err)
	}
	s := &solver{cfg: cfg}
	return s.solve(ctx, p, s)
}

// A method is the part of a solve that the arc method does in its own way.
type method interface {
	// prepare sets up the Newton system and the starting point.
	prepare(ctx context.Context, p *model.Problem) error
	// track measures the iterate.
	track()
	// verdict returns the status at which to stop, or Unsolved to go on.
	verdict(ctx context.Context) model.Status
	step(ctx context.Context) error
}

func (s *solver) solve(ctx context.Context, p *model.Problem, m method) (*Result, error) {
	defer func() { s.system.Close() }()
	if cause := m.prepare(ctx, p); cause != nil {
		status, origin := ending.Status(cause), ending.Origin(p)
		r := &Result{Status: status, Objective: p.Objective(origin.X), Solution: *origin}
		r.Interior.SelfDual, r.Interior.Total = s.cfg.SelfDual, s.stats
		return r, ending.Error(status, cause)
	}
	status, cause := s.run(ctx, m)
	if cause != nil {
		status = ending.Status(cause)
	}
	return s.result(status), ending.Error(status, cause)
}

// run iterates until the status is known.
func (s *solver) run(ctx context.Context, m method) (model.Status, error) {
	for {
		m.track()
		if !s.report() {
			return model.Stopped, nil
		}
		if err := ctx.Err(); err != nil {
			return model.Unsolved, err
		}
		if status := m.verdict(ctx); status != model.Unsolved {
			return status, nil
		}
		if err := m.step(ctx); err != nil {
			return model.Unsolved, err
		}
	}
}

// prepare scales the problem, analyses its Newton system and finds the starting point.
func (s *solver) prepare(ctx context.Context, p *model.Problem) (err error) {
	defer s.stopwatch(&s.stats.Time.Initialization, s.now())
	if err := s.allocate(ctx, p); err != nil {
		return err
	}
	if s.system, err = kkt.Analyze(ctx, &s.a, s.cfg.linear()); err != nil {
		return err
	}
	s.maxCorrectors = limitCorrectors(s.cfg.Correctors, s.system.Stats().SolvesPerFactorization)
	return s.start(ctx)
}

// allocate puts p in standard form, and makes the vectors that every method needs.
func (s *solver) allocate(ctx context.Context, p *model.Problem) error {
	f, err := newForm(ctx, p, s.cfg.Scaling)
	if err != nil {
		return err
	}
	s.form, s.damping = f, newDamping(s.cfg.SelfDual)
	return steps.Run(ctx,
		func() { s.residuals, s.progress = newResiduals(f), newProgress(f) },
		func() { s.heading, s.corrector = newPoint(f), newPoint(f) },
		func() { s.newton = newNewton(f) },
		func() {
			s.iterate = newPoint(f)
			if s.iterate.setTauKappa(1, 0); s.cfg.SelfDual {
				s.tauDirection = newPoint(f)
			}
		},
	)
}

func (s *solver) result(status model.Status) *Result {
	found := s.answer
	if status != model.Optimal {
		found = s.solution(s.iterate)
		if s.answer != nil {
			found.Farkas, found.Ray = s.answer.Farkas, s.answer.Ray
		}
	}
	return &Result{status, s.source.Objective(found.X), s.stats.Iterations, *found, s.measures()}
}
