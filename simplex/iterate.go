package simplex

import (
	"context"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// Step makes one iteration, after the factorisation that may be due, and returns
// Unsolved if there is more to do. Otherwise it returns a status as Solve does.
func (s *Solver) Step(ctx context.Context) model.Status {
	if !s.begun {
		s.resetStats()
	}
	total := &s.info.Total
	s.startClock()
	defer s.stopClock()
	for before := total.Iterations; s.status == model.Unsolved && total.Iterations == before; {
		if err := s.advance(ctx); err != nil {
			return ending.Status(err)
		}
	}
	return s.status
}

// advance does the next thing, which need not be an iteration.
func (s *Solver) advance(ctx context.Context) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case !s.begun:
		s.begun = true
		return s.report(monitor.SimplexStarted)
	case s.start == noBasis || s.start == pointToBasis:
		return s.makeBasis(ctx)
	case s.refactorDue != monitor.NoRefactor:
		return s.refactorize(ctx)
	}
	switch s.phase {
	case monitor.DualPhaseOne, monitor.DualPhaseTwo:
		return s.dualIteration(ctx)
	case monitor.PrimalPhaseOne, monitor.PrimalPhaseTwo:
		return s.primalIteration(ctx)
	case monitor.DualPush:
		return s.dualPush()
	case monitor.PrimalPush:
		return s.primalPush()
	default:
		return s.assess(ctx)
	}
}

func (s *Solver) outOfIterations() bool { return s.info.Total.Iterations >= s.cfg.IterationLimit }

// endIteration counts and reports an iteration.
func (s *Solver) endIteration(counter *int) error {
	// No sound run comes near this many iterations for each variable.
	const hopeless = 200
	*counter++
	s.info.Total.Iterations++
	s.fresh = false
	done := s.info.Total.Iterations
	if done/hopeless > s.m+s.n+100 {
		s.status = model.NoProgress
	}
	if s.cfg.Report == nil || s.cfg.ReportEvery == 0 || done%s.cfg.ReportEvery != 0 {
		return nil
	}
	return s.report(monitor.SimplexIterated)
}
