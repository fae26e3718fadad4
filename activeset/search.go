package activeset

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/model"
)

// search holds the direction p = −Z Zᵀg / ‖Zᵀg‖, for the columns Z of the subspace,
// and finds how far to follow it.
type search struct {
	rate    []float64 // p, and then Ap
	descent float64   // −gᵀp
	step    float64   // the last one taken

	// pivotTolerance is the cosine between p and a normal up to which the
	// constraint counts as parallel to p, and cannot stop it.
	pivotTolerance float64
	stops          []stop
}

const (
	defaultPivotTolerance = 1e-11 // about ε^⅔
	// flatness is the descent, relative to the size of the multipliers, that the
	// rounding of the data may account for.
	flatness = 1e4 * rounding
)

// A stop is a place along the direction where a constraint meets a bound.
type stop struct {
	step       float64
	constraint int
	state      model.WorkingState // HeldAtLower or HeldAtUpper
}

// nearer orders stops by their steps, and then by their constraints.
func nearer(a, b stop) int {
	if a.step == b.step {
		return a.constraint - b.constraint
	}
	return cmp.Compare(a.step, b.step)
}

// findDirection follows findDescent, which left Zᵀg in s.projected.
func (s *method) findDirection() {
	reduced, p := s.projected[len(s.rows):][:s.subspace], s.work[:len(s.free)]
	s.descent = floats.Norm(reduced, 2)
	floats.Scale(-1/s.descent, reduced)
	s.factors.combine(p, len(s.rows), reduced)
	clear(s.rate[:s.n])
	for at, j := range s.free {
		s.rate[j] = p[at]
	}
	s.combineColumns(s.rate[s.n:], p)
}

// ratioTest returns the stop at which the step ends, if there is one.
func (s *method) ratioTest() (stop, bool) {
	blocker, blocked := s.firstBlocker()
	if s.violations == 0 {
		return blocker, blocked
	}

	// The sum of infeasibilities is piecewise linear. Each violated constraint
	// that is passed flattens it, and the step ends where it would rise again.
	stops := s.stops[:0]
	for k, state := range s.state {
		rate := s.rate[k]
		if !state.Violated() || s.slope(k)*rate >= 0 || s.parallel(k) {
			continue
		}
		next := stop{(s.lower[k] - s.value[k]) / rate, k, model.HeldAtLower}
		if state == model.AboveUpper {
			next = stop{(s.upper[k] - s.value[k]) / rate, k, model.HeldAtUpper}
		}
		if next.step = max(next.step, 0); !blocked || next.step <= blocker.step {
			stops = append(stops, next)
		}
	}
	slices.SortFunc(stops, nearer)
	descent := s.descent
	for at, next := range stops {
		descent -= s.weight(next.constraint) * math.Abs(s.rate[next.constraint])
		if descent <= s.pivotTolerance*s.descent || !blocked && at == len(stops)-1 {
			return next, true
		}
	}
	return blocker, blocked
}

// firstBlocker looks for a bound that holds now and that the step would break. Of
// those met before any is broken by more than its working tolerance, it takes
// the one whose normal is nearest to p, which keeps T well conditioned.
func (s *method) firstBlocker() (blocker stop, found bool) {
	share, growth := s.workingShare()
	stops, limit := s.stops[:0], math.Inf(1)
	for _, loose := range [...][]int{s.free, s.otherRows} {
		for _, k := range loose {
			rate := s.rate[k]
			ahead := 0 // an index, not a branch, which could not be predicted
			if rate > 0 {
				ahead = 1
			}
			step := ([...]float64{s.lower[k], s.upper[k]}[ahead] - s.value[k]) / rate
			if !(step < limit) || s.parallel(k) || s.slope(k)*rate > 0 {
				continue
			}
			slack := s.tolerance[k] / math.Abs(rate)
			limit = min(limit, max(step+share*slack, growth*slack))
			stops = append(stops, stop{step, k, model.HeldAtLower + model.WorkingState(ahead)})
		}
	}
	var best float64
	for _, next := range stops {
		if cosine := math.Abs(s.rate[next.constraint]) / s.norm[next.constraint]; next.step <= limit && cosine > best {
			blocker, best = next, cosine
		}
	}
	if best == 0 {
		return blocker, false
	}
	k := blocker.constraint
	blocker.step = min(max(blocker.step, growth*s.tolerance[k]/math.Abs(s.rate[k])), limit)
	return blocker, true
}

func (s *method) parallel(k int) bool { return math.Abs(s.rate[k]) <= s.pivotTolerance*s.norm[k] }

// flat reports whether an endless direction is too level to be believed. The sum
// of infeasibilities cannot fall for ever.
func (s *method) flat() bool {
	return s.violations > 0 || s.descent <= flatness*s.size
}

// endless reports whether a step improves the objective by a change, or up to a
// value, that counts as infinite.
func (s *method) endless(step float64) bool {
	if s.violations > 0 {
		return false
	}
	for _, j := range s.free {
		change, now := step*s.rate[j]*s.unit[j], s.value[j]*s.unit[j]
		if then := math.Abs(now + change); math.Abs(change) > s.cfg.InfiniteStep || then > s.cfg.InfiniteBound && then > math.Abs(now) {
			return true
		}
	}
	return false
}

// move takes the step, and notes the violations that it ends.
func (s *method) move(step float64) {
	s.step, s.exact = step, false
	floats.AddScaled(s.value, step, s.rate)
	if s.violations == 0 {
		return
	}
	share, _ := s.workingShare()
	for k, state := range s.state {
		if state.Violated() && s.mended(k, share*s.tolerance[k]) {
			s.setState(k, model.Inactive)
		}
	}
}

// mended reports whether a violated constraint has come within the tolerance of
// its bound. An elastic one must have crossed it, or it could never leave.
func (s *method) mended(k int, tolerance float64) bool {
	short := s.lower[k] - s.value[k]
	if s.state[k] == model.AboveUpper {
		short = s.value[k] - s.upper[k]
	}
	if s.elastic {
		return short < 0 && s.slope(k)*s.rate[k] < 0
	}
	return short <= tolerance
}
