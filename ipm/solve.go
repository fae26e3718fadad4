// Package ipm solves linear programs by interior-point methods: the infeasible
// primal-dual method, the homogeneous self-dual one, and high-order arcs. They
// share one iterate and one Newton system, and the first two one scheme of correctors.
//
// Most programs use package handle, which adds presolve and a second attempt
// when the first proves nothing.
package ipm

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/internal/team"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// A Result is the end of a solve.
type Result struct {
	// Status is Optimal or Infeasible only for an answer that Config.Accept took.
	// An improving ray that it took gives InfeasibleOrUnbounded with
	// Solution.Ray: the problem is unbounded if it has a feasible point.
	Status model.Status
	// Solution has the last point, or the best one if the method gave up.
	Solution *model.Solution
	// Measures describes that point, and counts all the work.
	Measures monitor.Interior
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

	stats, reported monitor.Stats
	answer          *model.Solution // what Accept took
}

// Solve minimises p. A maximisation or an invalid problem is refused. The error
// is otherwise nil, the context's or a *kkt.MemoryError, and the result then
// holds the last point all the same.
func Solve(ctx context.Context, p *model.Problem, cfg Config) (Result, error) {
	if err := cfg.complete(p); err != nil {
		return Result{}, err
	}
	workers := team.New(cfg.Threads)
	defer workers.Close()

	s := &solver{cfg: cfg}
	status, err := model.Unsolved, s.prepare(ctx, p, workers)
	if err == nil {
		status, err = s.run(ctx)
	}
	return s.result(status, err), err
}

// run iterates until the status is known.
func (s *solver) run(ctx context.Context) (model.Status, error) {
	for {
		s.track()
		if !s.report() {
			return model.Stopped, nil
		}
		if status := s.verdict(ctx); status != model.Unsolved {
			return status, nil
		}
		if err := s.step(ctx); err != nil {
			return model.Unsolved, err
		}
	}
}

// prepare scales the problem, analyses its Newton system and finds the starting point.
func (s *solver) prepare(ctx context.Context, p *model.Problem, workers *team.Team) (err error) {
	defer s.stopwatch(&s.stats.Time.Initialization, s.now())
	s.allocate(ctx, p)
	if s.system, err = kkt.Analyse(ctx, &s.a, s.cfg.linear(workers)); err != nil {
		return err
	}
	s.maxCorrectors = limitCorrectors(s.cfg.Correctors, s.system.Stats().SolvesPerFactorization)
	return s.start(ctx)
}

// allocate puts p in standard form, and makes the vectors that every method needs.
func (s *solver) allocate(ctx context.Context, p *model.Problem) {
	f := newForm(ctx, p, s.cfg.Scaling)
	s.form, s.residuals, s.progress = f, newResiduals(f), newProgress(f)
	s.iterate, s.heading, s.corrector = newPoint(f), newPoint(f), newPoint(f)
	s.iterate.setTauKappa(1, 0)
	if s.cfg.SelfDual {
		s.tauDirection = newPoint(f)
	}
	s.newton, s.damping = newNewton(f), newDamping(s.cfg.SelfDual)
}

// complete checks p, and fills in the settings that were left open.
func (cfg *Config) complete(p *model.Problem) error {
	if err := p.Validate(); err != nil {
		return fmt.Errorf("ipm: %w", err)
	}
	if p.Sense != model.Minimize {
		return errors.New("ipm: the problem is not a minimisation")
	}
	if cfg.Threads <= 0 {
		cfg.Threads = runtime.GOMAXPROCS(0)
	}
	if cfg.Accept == nil {
		cfg.Accept = acceptOn(p)
	}
	return nil
}

func (cfg *Config) linear(workers *team.Team) kkt.Config {
	return kkt.Config{
		Formulation: cfg.Formulation, MaxRefinements: cfg.MaxRefinements,
		MemoryLimit: cfg.MemoryLimit, Clock: cfg.Clock, Team: workers,
	}
}

func (s *solver) result(status model.Status, err error) Result {
	var memory *kkt.MemoryError
	switch {
	case errors.As(err, &memory):
		status = model.MemoryLimit
	case errors.Is(err, context.DeadlineExceeded):
		status = model.TimeLimit
	case err != nil:
		status = model.Interrupted
	}
	r := Result{Status: status, Solution: s.answer, Measures: s.measures()}
	if status != model.Optimal {
		r.Solution = s.solution(s.iterate)
		if s.answer != nil {
			r.Solution.Farkas, r.Solution.Ray = s.answer.Farkas, s.answer.Ray
		}
	}
	return r
}

// acceptOn checks an answer on p itself.
func acceptOn(p *model.Problem) func(*model.Solution) bool {
	return func(s *model.Solution) bool { return proof.Holds(p, s, model.Tolerance) }
}
