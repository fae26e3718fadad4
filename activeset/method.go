package activeset

import (
	"context"
	"errors"
	"math"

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

// load copies and scales the problem. The factors are powers of two, and the
// tolerances and sums that the user sees stay in the user's units.
func (s *method) load(p *model.Problem, cfg *Config) {
	m, n := p.A.Rows, p.A.Cols
	s.cfg, s.m, s.n = cfg, m, n
	s.resize()
	scaling := s.scaler.Find(&p.A, scale.Arithmetic)
	for i, factor := range scaling.Row {
		s.unit[n+i], s.lower[n+i], s.upper[n+i] = 1/factor, p.RowLower[i]*factor, p.RowUpper[i]*factor
	}
	for j, factor := range scaling.Col {
		s.unit[j], s.lower[j], s.upper[j] = factor, p.ColLower[j]/factor, p.ColUpper[j]/factor
		s.cost[j] = p.Sense.Sign() * p.Cost[j] * factor
		s.order[j], s.place[j] = j, j
		column := s.column(j)
		rows, values := p.A.Column(j)
		for k, i := range rows {
			v := values[k] * factor * scaling.Row[i]
			column[i] = v
			s.norm[n+int(i)] += v * v
		}
		s.norm[j] = 1
	}
	for k := range s.norm {
		s.norm[k] = math.Sqrt(s.norm[k])
		s.tolerance[k] = cfg.FeasibilityTolerance / max(1, s.unit[k])
	}
	s.iterations, s.elastic = 0, false
	s.optimality, s.pivotTolerance = cfg.OptimalityTolerance, defaultPivotTolerance
	s.period, s.conclusions = cfg.ExpandFrequency, 0
}

func (s *method) resize() {
	m, n, order := s.m, s.n, min(s.m+1, s.n)
	for _, v := range []*[]float64{&s.lower, &s.upper, &s.unit, &s.value, &s.norm, &s.multiplier, &s.rate, &s.tolerance} {
		*v = resized(*v, n+m)
	}
	s.a, s.cost, s.gradient, s.penalty = resized(s.a, m*n), resized(s.cost, n), resized(s.gradient, n), resized(s.penalty, m)
	s.work, s.projected = resized(s.work, order), resized(s.projected, order)
	s.state, s.barred = resized(s.state, n+m), resized(s.barred, n+m+1)
	s.rows, s.otherRows = resized(s.rows, order)[:0], resized(s.otherRows, m)[:0]
	s.order, s.place, s.ordered = resized(s.order, n), resized(s.place, n), resized(s.ordered, n)
	s.stops = resized(s.stops, 2*(n+m))
	s.factors.resize(order)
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
			return interruption(err)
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

func interruption(err error) model.Status {
	if errors.Is(err, context.DeadlineExceeded) {
		return model.TimeLimit
	}
	return model.Interrupted
}
