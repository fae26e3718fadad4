package simplex

import (
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/monitor"
)

// Harris's ratio test (Mathematical Programming 5, 1973): the first pass finds the
// longest step that keeps every variable within the tolerance of its bounds, and the
// second takes the largest pivot among those that reach a bound by then. In the first
// phase the step passes the points where variables become feasible, for as long as
// the sum of infeasibilities still falls.

// A primalMove is the outcome of the ratio test.
type primalMove struct {
	position int32   // that leaves, or none if the entering variable goes all the way
	step     float64 // +Inf if nothing blocks
	way      float64 // in which the leaving variable could leave its bound again
}

// leastPrimalPivot grows with the error that updates bring, and with the entering column.
func (s *Solver) leastPrimalPivot() float64 {
	const fresh, updated = 1e-9, 1e-7
	least := updated
	if s.factor.Updates() == 0 {
		least = fresh
	}
	return max(least, max(s.cfg.StepTolerance, leastRelative)*largestMagnitude(s.column))
}

// primalRatioTest moves the entering variable in this direction by at most
// length, while the objective falls at the rate slope.
func (s *Solver) primalRatioTest(way, length, slope, leastPivot float64) primalMove {
	points, reach := s.primalBreakpoints(way, length, leastPivot)
	best := breakpoint{index: none, step: length}
	if reach < length {
		for _, point := range points {
			if !num.Finite(point.drop) && point.step <= reach && math.Abs(point.pivot) > math.Abs(best.pivot) {
				best = point
			}
		}
	}
	// pivot is the rate at which the variable falls, so a positive one stops on a lower bound.
	move := primalMove{best.index, best.step, math.Copysign(1, best.pivot)}
	if s.phase != monitor.PrimalPhaseOne {
		return move
	}
	if earlier, ok := lastToBecomeFeasible(points, best, slope); ok {
		return primalMove{earlier.index, earlier.step, -math.Copysign(1, earlier.pivot)}
	}
	return move
}

// lastToBecomeFeasible passes the breakpoints of the first phase that come before
// the blocking one, until the slope is spent. It returns the last with a sound pivot,
// and whether that should leave the basis in the blocker's stead.
func lastToBecomeFeasible(points []breakpoint, blocker breakpoint, slope float64) (last breakpoint, ok bool) {
	points = slices.DeleteFunc(points, func(b breakpoint) bool { return !num.Finite(b.drop) || b.step > blocker.step })
	sortBreakpoints(points)
	last, largest := breakpoint{index: none}, 0.0
	for _, point := range points {
		if largest = max(largest, point.drop); point.drop >= soundShare*largest {
			last = point
		}
		if slope -= point.drop; slope <= 0 {
			break
		}
	}
	const passableShare = 0.01 // the blocker gives the longest step, so a smaller pivot will do
	blockedWell := num.Finite(blocker.step) && (blocker.index == none || math.Abs(blocker.pivot) >= passableShare*largest)
	if slope > 0 && blockedWell {
		return last, false
	}
	return last, last.index != none
}

// primalBreakpoints returns the longest step within the tolerance, and a
// superset of the breakpoints before it. One that blocks has an infinite drop.
func (s *Solver) primalBreakpoints(way, length, leastPivot float64) (points []breakpoint, reach float64) {
	const usable = 0.99 // of the tolerance, so that rounding takes no variable beyond it
	points, reach = s.breakpoints[:0], length
	tolerance, firstPhase := s.boundTolerance, s.phase == monitor.PrimalPhaseOne
	for _, p := range s.column.Index {
		pivot, b := way*s.column.Value[p], &s.basics[p]
		rate := math.Abs(pivot)
		if rate <= leastPivot {
			continue
		}
		ahead, behind := b.x-b.lower, b.x-b.upper
		if pivot < 0 {
			ahead, behind = -behind, -ahead
		}
		if firstPhase && ahead < -tolerance {
			continue // already infeasible, and its cost allows for getting worse
		}
		if firstPhase && behind > tolerance {
			points = append(points, breakpoint{step: behind / rate, drop: rate, pivot: pivot, index: p})
		}
		if ahead <= reach*rate && ahead <= math.MaxFloat64 {
			points = append(points, breakpoint{step: ahead / rate, drop: math.Inf(1), pivot: pivot, index: p})
			reach = min(reach, max(0, ahead+usable*tolerance)/rate)
		}
	}
	s.breakpoints = points
	s.work += int64(4 * len(s.column.Index))
	return points, reach
}
