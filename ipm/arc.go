package ipm

import (
	"context"
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// An arcSolver is a solver whose steps follow arcs.
type arcSolver struct {
	*solver
	ArcConfig

	series      series
	within      neighbourhood
	chosen      move   // the best step so far
	trial, next *point // the ends of the step being tried, and of the chosen one
	previous    *point

	meritRecord float64
	poor        int // the iterations since the merit last beat its record

	contradiction []float64 // a Farkas ray from dependent equations, or nil
	began         clocks
	record        monitor.Arc
}

// SolveArc is Solve by the arc method, which takes a step of any order from one
// factorisation. It has no use for the SelfDual, Correctors and tolerances of cfg.
func SolveArc(ctx context.Context, p *model.Problem, cfg Config, arcs ArcConfig) (*ArcResult, error) {
	err := cfg.complete(p)
	if err == nil {
		err = arcs.validate(p)
	}
	if err != nil {
		return nil, fmt.Errorf("ipm: %w", err)
	}
	s := newArcSolver(cfg, arcs)
	r, err := s.solve(ctx, p, s)
	r.Interior.Arc = s.arcMeasures()
	result := &ArcResult{Result: *r, Analysis: s.Analysis}
	if r.Status == model.Optimal {
		result.Previous = s.solution(s.previous)
	}
	return result, err
}

func (s *arcSolver) track() {
	s.solver.track()
	s.trackArc()
}

func newArcSolver(cfg Config, arcs ArcConfig) *arcSolver {
	s := &arcSolver{ArcConfig: arcs, meritRecord: math.Inf(1), began: readClocks(), record: newRecord(cfg.Threads)}
	finest := min(arcs.Absolute.Primal, arcs.Absolute.Dual, arcs.Absolute.Complementarity)
	cfg.SelfDual, cfg.Tolerance, cfg.SelfDualTolerance = false, finest, finest
	if hear := cfg.Report; hear != nil {
		cfg.Report = func(r *monitor.Report) bool {
			r.Interior.Arc = s.arcMeasures()
			return hear(r)
		}
	}
	s.solver = &solver{cfg: cfg}
	return s
}

// prepare scales the problem, removes dependent rows, analyses the Newton system and finds the start.
func (s *arcSolver) prepare(ctx context.Context, p *model.Problem) (err error) {
	defer s.stopwatch(&s.stats.Time.Initialization, s.now())
	cpu, clock := &s.record.CPU, &s.record.Clock
	if err := s.allocate(ctx, p); err != nil {
		return err
	}
	s.series = s.newSeries()
	s.trial, s.next, s.previous = s.corrector, newPoint(s.form), newPoint(s.form)
	s.previous.copyFrom(s.iterate)
	lap := charge(&cpu.Preprocess, &clock.Preprocess, s.began)

	removed, err := s.removeDependentRows(ctx)
	if err != nil {
		return err
	}
	lap = charge(&cpu.FindDependent, &clock.FindDependent, lap)

	linear := s.cfg.linear()
	linear.Analysis, linear.GradientSteps = s.Analysis, s.GradientSteps
	if s.system, err = kkt.Analyze(ctx, &s.a, linear); err != nil {
		return err
	}
	s.record.Reanalyzed, s.Analysis = s.system.Analysis() != s.Analysis, s.system.Analysis()
	defer charge(&cpu.Solve, &clock.Solve, charge(&cpu.Analyze, &clock.Analyze, lap))
	return s.startArc(ctx, removed)
}

// accurate applies the stop test.
func (s *arcSolver) accurate(e errorMeasures) bool {
	first := s.record.InitialErrors
	return s.feasible(e) && e.dual <= max(s.Absolute.Dual, s.Relative.Dual*first.Dual) &&
		e.gap <= max(s.Absolute.Complementarity, s.Relative.Complementarity*first.Complementarity)
}

func (s *arcSolver) feasible(e errorMeasures) bool {
	return e.primal <= max(s.Absolute.Primal, s.Relative.Primal*s.record.InitialErrors.Primal)
}

// verdict returns the status at which to stop, or Unsolved to go on.
func (s *arcSolver) verdict(ctx context.Context) model.Status {
	switch {
	case s.record.Pounced || s.accurate(s.errors) && s.offerOptimum():
		return model.Optimal
	case s.stats.Iterations == 0 && s.contradiction != nil && s.offer(&model.Solution{Farkas: s.contradiction}),
		s.errors.farkas < nearRay && s.offer(&model.Solution{Farkas: s.farkas(s.iterate)}):
		return model.Infeasible
	case s.errors.ray < nearRay && s.offer(&model.Solution{Ray: s.ray(s.iterate)}):
		return model.InfeasibleOrUnbounded
	case s.feasible(s.errors) && s.source.Sense.Sign()*s.objective(s.primalObjective) < s.LeastObjective:
		s.record.GaveUp = "the objective passed the value that counts as unbounded"
		return model.InfeasibleOrUnbounded
	case s.stats.Iterations >= s.cfg.IterationLimit:
		return model.IterationLimit
	case s.unstable():
		return s.giveUp(ctx, "the Newton system is too ill-conditioned")
	case s.stats.Iterations > 0 && s.chosen.length == 0:
		return s.giveUp(ctx, "the step is too small to make an impact")
	case s.poor > s.PoorIterations:
		return s.giveUp(ctx, "the merit has stopped falling")
	}
	return model.Unsolved
}

// giveUp falls back on the best point, and notes the reason if that is the end.
func (s *arcSolver) giveUp(ctx context.Context, reason string) model.Status {
	status := s.fallBack(ctx)
	if s.poor, s.meritRecord = 0, math.Inf(1); status != model.Unsolved && status != model.Optimal {
		s.record.GaveUp = reason
	}
	return status
}
