package activeset

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

// expansion is the state of the EXPAND procedure. Over a cycle of iterations the
// working tolerance grows from half the feasibility tolerance to the whole, so
// that every step can be positive and no working set comes back. A reset then
// puts the point back on its working set.
type expansion struct {
	tolerance   []float64 // the feasibility tolerance of each constraint
	period, age int       // the length of this cycle, and how much of it has passed
	exact       bool      // the point has not moved since it was last examined
	length      float64   // ‖x‖, when the activities were last computed
	conclusions int       // how often a conclusion has called for a reset
}

const (
	periodGrowth = 10 // each cycle is this much longer than the last
	// maxFinalResets bounds the resets at a conclusion, since each can undo it.
	maxFinalResets = 2
	maxRefinements = 3
)

// workingShare returns the share of its tolerance by which this iteration may
// break a constraint, and how much that has grown since the last.
func (s *method) workingShare() (share, growth float64) {
	if s.cfg.ExpandFrequency >= NoExpansion {
		return 0.5, 0
	}
	growth = 0.5 / float64(s.period)
	return 0.5 + float64(s.age+1)*growth, growth
}

// maintain does what falls due after an iteration.
func (s *method) maintain(ctx context.Context) {
	s.age++
	if s.iterations%s.cfg.CheckFrequency == 0 {
		s.multiply()
		if !s.onWorkingSet() {
			s.refactorize(ctx)
		}
	}
	if s.age >= s.period && s.cfg.ExpandFrequency < NoExpansion {
		s.period += periodGrowth
		s.reset()
	}
}

// confirm reports whether a conclusion stands. If not, it has changed something
// and the iteration must go on.
func (s *method) confirm(ctx context.Context, status model.Status) bool {
	if !s.exact {
		s.conclusions++
		s.multiply()
		if s.conclusions <= maxFinalResets || !s.onWorkingSet() {
			s.reset()
			if !s.onWorkingSet() {
				s.refactorize(ctx)
			}
		}
		s.classify()
		return false
	}
	if status != model.Infeasible {
		return true
	}
	if s.tolerate() {
		return false
	}
	if s.cfg.LeastInfeasibility && !s.elastic {
		s.elastic, s.gradientKnown, s.conclusions = true, false, 0
		clear(s.barred)
		return false
	}
	return true
}

// reset moves the point exactly onto its working set, and starts a new cycle.
func (s *method) reset() {
	for _, j := range s.fixed {
		s.value[j] = s.target(j)
	}
	s.multiply()
	residual := s.projected[:len(s.rows)]
	last := math.Inf(1)
	for range maxRefinements {
		met := true
		for at, k := range s.rows {
			residual[at] = s.target(k) - s.value[k]
			met = met && math.Abs(residual[at]) <= rounding*math.Abs(s.value[k])
		}
		size := num.Largest(residual)
		if met || size > last/2 {
			break
		}
		last = size
		s.correct(s.value, residual)
		s.multiply()
	}
	s.age = 0
	s.classify()
}

// correct makes the shortest change in the free entries of x that adds residual to the working rows.
func (s *method) correct(x, residual []float64) {
	change := s.work[:len(s.free)]
	s.factors.reach(change, residual)
	for at, j := range s.free {
		x[j] += change[at]
	}
}

// multiply computes the activities afresh.
func (s *method) multiply() {
	for at, j := range s.order {
		s.ordered[at] = s.value[j]
	}
	s.combineColumns(s.value[s.n:], s.ordered)
	s.length = math.Sqrt(floats.Dot(s.ordered, s.ordered))
}

// noise bounds the rounding error in a constraint's value.
func (s *method) noise(k int) (sum float64) {
	if k < s.n {
		return rounding * math.Abs(s.value[k])
	}
	for j, x := range s.value[:s.n] {
		sum += math.Abs(x * s.column(j)[k-s.n])
	}
	return rounding * sum
}

// beyond reports whether a constraint's error is more than tolerance and rounding
// explain. A bound on the noise mostly spares it a pass over the row.
func (s *method) beyond(k int, distance float64) bool {
	distance -= s.tolerance[k]
	return distance > 0 && (distance > rounding*s.norm[k]*s.length || distance > s.noise(k))
}

func (s *method) onWorkingSet() bool {
	for _, k := range s.rows {
		if s.beyond(k, math.Abs(s.value[k]-s.target(k))) {
			return false
		}
	}
	return true
}

// classify finds the violated constraints from their values. An elastic
// constraint that lies on its bound stays on the side that it was given.
func (s *method) classify() {
	for k, state := range s.state {
		v := s.value[k]
		switch {
		case state.Held():
		case v < s.lower[k] && s.beyond(k, s.lower[k]-v):
			s.setState(k, model.BelowLower)
		case v > s.upper[k] && s.beyond(k, v-s.upper[k]):
			s.setState(k, model.AboveUpper)
		case s.elastic && state == model.BelowLower && v <= s.lower[k]+s.tolerance[k]:
		case s.elastic && state == model.AboveUpper && v >= s.upper[k]-s.tolerance[k]:
		default:
			s.setState(k, model.Inactive)
		}
	}
	s.exact = true
}

// tolerate looks at violations that cannot be lessened. If the user's tolerance
// or the rounding of the working set accounts for them all, it widens their
// tolerances, which scaling may have made stricter than was asked.
func (s *method) tolerate() bool {
	var noise float64
	for k, lambda := range s.multiplier {
		if lambda != 0 {
			noise += math.Abs(lambda) * s.noise(k)
		}
	}
	for k, state := range s.state {
		if state.Violated() && s.excess(k) > s.cfg.FeasibilityTolerance/s.unit[k]+noise/s.weight(k) {
			return false
		}
	}
	for k, state := range s.state {
		if state.Violated() {
			s.tolerance[k] = max(s.tolerance[k], s.excess(k))
			s.setState(k, model.Inactive)
		}
	}
	return true
}

// tighten prepares another attempt, after an answer that failed the check.
func (s *method) tighten(ctx context.Context) {
	const factor = 1e-2
	s.optimality = min(factor*s.optimality, DefaultConfig().OptimalityTolerance)
	s.pivotTolerance = max(factor*s.pivotTolerance, rounding)
	floats.Scale(factor, s.tolerance)
	s.conclusions = 0
	s.refactorize(ctx)
}
