package activeset

import (
	"context"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/scale"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// A method is the state of the iteration, on a scaled copy of the problem that
// is to be minimised. Constraint k is column k for k < n, and else row k − n.
type method struct {
	cfg  *Config
	m, n int

	a            []float64 // A by columns, in their order below
	cost         []float64
	lower, upper []float64 // of each constraint
	unit         []float64 // the user's value of a constraint over its scaled value
	scaler       scale.Finder

	value      []float64 // x, and then Ax
	state      []model.WorkingState
	violations int  // the number of violated states
	elastic    bool // constraints may be given up, to reach the least infeasibility

	// The working set is its rows, as constraints, and a bound on each fixed variable.
	rows, otherRows []int // the former in the order of the factors
	order, place    []int // the variables, the free ones first; and where each stands in that order
	free, fixed     []int // the two parts of order
	factors         tq
	subspace        int // the first so many columns of Z are searched; the rest are artificial constraints

	pricing
	search
	expansion

	iterations int
	added      monitor.Change // in this iteration
	work       []float64      // as long as a side of the factors
	ordered    []float64      // a number for each variable, in their order
}

// minimise iterates until it reaches a conclusion that survives a second look.
func (s *method) minimise(ctx context.Context, r *reporter) model.Status {
	for {
		status := s.iterate(ctx, r)
		if !status.Proved() || s.confirm(ctx, status) {
			return status
		}
	}
}

// iterate is the main loop, for both phases.
func (s *method) iterate(ctx context.Context, r *reporter) model.Status {
	for {
		if err := ctx.Err(); err != nil {
			return ending.Status(err)
		}
		if s.violations == 0 && s.cfg.FeasibleOnly {
			return model.Feasible
		}
		if !s.findDescent() {
			return s.stationaryStatus()
		}
		s.findDirection()
		next, found := s.ratioTest()
		switch {
		case !found && s.flat():
			s.retract()
			continue
		case !found:
			return s.abandon(model.Unbounded)
		case s.endless(next.step):
			return s.abandon(model.InfeasibleOrUnbounded)
		case s.iterations >= s.cfg.IterationLimit:
			return s.abandon(model.IterationLimit)
		}
		s.move(next.step)
		s.add(next.constraint, next.state)
		s.iterations++
		s.maintain(ctx)
		if !r.report() {
			return model.Stopped
		}
	}
}

func (s *method) stationaryStatus() model.Status {
	if s.violations > 0 {
		return model.Infeasible
	}
	return model.Optimal
}

// abandon leaves the working set as the last whole iteration did.
func (s *method) abandon(status model.Status) model.Status {
	s.restore()
	return status
}
