package simplex

import (
	"context"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

const (
	// usualTolerance is a tenth of what an answer is held to, which leaves room for scaling.
	usualTolerance = model.Tolerance / 10
	// Each refused optimum shrinks the tolerances by tightening, down to tightestTolerance.
	tightening        = 0.03
	tightestTolerance = 1e-12
	maxRefusals       = 5
	// maxRounds ends a solve in which each method keeps undoing the other's work.
	maxRounds = 40
)

// restart forgets the status, so that the next step assesses the basis.
func (s *Solver) restart() {
	s.unbar()
	s.progress = progress{
		boundTolerance: orUsual(s.cfg.FeasibilityTolerance), costTolerance: orUsual(s.cfg.OptimalityTolerance),
		refine: s.cfg.Refine,
	}
}

func orUsual(tolerance float64) float64 {
	if tolerance == 0 {
		return usualTolerance
	}
	return max(tolerance, tightestTolerance)
}

// endRound hands over to assess.
func (s *Solver) endRound() {
	s.stuck = len(s.barred) > 0
	s.unbar()
	s.phase, s.fresh = monitor.NoPhase, false
}

// assess looks at the vertex of the true problem, and either offers it as the
// optimum or begins a round of the method that suits it.
func (s *Solver) assess(ctx context.Context) error {
	if !s.fresh {
		if err := s.computePoint(ctx); err != nil {
			return err
		}
	}
	primalFaults, _ := s.primalInfeasibilities()
	dualFaults := s.dualInfeasibilities()
	optimal := primalFaults == 0 && dualFaults == 0
	if err := ctx.Err(); err != nil {
		return err
	}
	s.rounds++
	s.stalled = 0
	// Faults that no pivot removes may yet be small enough for an answer.
	if (optimal || s.stuck || s.rounds > maxRounds/2) && s.offer(model.Optimal, s.vertex(true)) {
		return nil
	}
	switch {
	case s.refusal >= maxRefusals:
		s.status = model.Suboptimal
	case s.rounds > maxRounds:
		s.status = model.NoProgress
	case optimal:
		s.tighten()
	default:
		return s.beginRound(ctx, s.prefersPrimal(primalFaults == 0, dualFaults == 0))
	}
	return nil
}

// beginRound starts the primal or the dual method. If ctx ends, the next step makes up for that.
func (s *Solver) beginRound(ctx context.Context, primal bool) error {
	begin := s.beginDual
	if primal {
		begin = s.beginPrimal
	}
	err := begin(ctx)
	switch {
	case err == nil:
	case s.phase == monitor.NoPhase:
		s.rounds, s.fresh = s.rounds-1, false // the next step assesses again
	default:
		s.refactorDue = monitor.RefactorRequested // which computes what the phase still lacks
	}
	return err
}

// prefersPrimal chooses the method of a round: at first the one asked for, after a
// round that got stuck each in turn, and otherwise the one that needs no first phase.
func (s *Solver) prefersPrimal(feasible, dualFeasible bool) bool {
	switch {
	case s.rounds == 1 && s.cfg.Algorithm != Auto:
		return s.cfg.Algorithm == Primal
	case s.rounds == 1 && s.start == coldBasis:
		return false
	case s.stuck:
		return s.rounds%2 == 0
	default:
		return feasible || !dualFeasible && s.cfg.Algorithm == Primal
	}
}

// tighten answers the refusal of a vertex that met the tolerances.
func (s *Solver) tighten() {
	s.refusal++
	s.boundTolerance = max(min(tightening*s.boundTolerance, usualTolerance), tightestTolerance)
	s.costTolerance = max(min(tightening*s.costTolerance, usualTolerance), tightestTolerance)
	if s.refusal > 1 {
		s.refine = true
		s.raisePivotTolerance()
	}
	if s.refusal > 1 || s.factor.Updates() > 0 {
		s.refactorDue = monitor.RefactorConfirm
	}
}

// offer ends the solve with this status if the answer is accepted.
func (s *Solver) offer(status model.Status, answer *model.Solution) bool {
	accept := s.cfg.Accept
	if accept == nil {
		accept = s.proves
	}
	if !accept(answer) {
		return false
	}
	s.status, s.answer, s.start = status, answer, warmBasis
	return true
}

// proves checks an answer on the solver's own problem.
func (s *Solver) proves(answer *model.Solution) bool {
	tolerance := max(model.Tolerance, s.cfg.FeasibilityTolerance, s.cfg.OptimalityTolerance)
	return proof.Holds(&s.problem, answer, tolerance) && (answer.Ray == nil || s.problem.Infeasibility(answer.X) <= tolerance)
}
