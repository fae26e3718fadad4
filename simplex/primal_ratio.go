package simplex

import (
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/monitor"
)

// Harris's ratio test: the first pass finds the longest step that keeps every
// variable within the tolerance of its bounds, and the second takes the largest
// pivot among those that reach a bound by then. In the first phase the step
// passes the points where variables become feasible, for as long as the sum of
// infeasibilities still falls.

// A primalMove is the outcome of the ratio test.
type primalMove struct {
	position int32   // that leaves, or none if the entering variable goes all the way
	step     float64 // +Inf if nothing blocks
	way      float64 // in which the leaving variable could leave its bound again
}

func (s *Solver) leastPrimalPivot() float64 {
	const fresh, updated = 1e-9, 1e-7
	least := updated
	if s.factor.Updates() == 0 {
		least = fresh
	}
	return max(least, max(s.cfg.StepTolerance, 10*epsilon)*largestMagnitude(s.column))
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
	points = slices.DeleteFunc(points, func(b breakpoint) bool { return !num.Finite(b.drop) || b.step > best.step })
	sortBreakpoints(points)
	last, largest := breakpoint{index: none}, 0.0
	for _, point := range points {
		if largest = max(largest, point.drop); point.drop >= 0.1*largest {
			last = point
		}
		if slope -= point.drop; slope <= 0 {
			break
		}
	}
	blockedWell := num.Finite(best.step) && (best.index == none || math.Abs(best.pivot) >= 0.01*largest)
	if last.index == none || slope > 0 && blockedWell {
		return move
	}
	return primalMove{last.index, last.step, -math.Copysign(1, last.pivot)}
}

// primalBreakpoints returns the longest step within the tolerance, and a
// superset of the breakpoints before it. One that blocks has an infinite drop.
func (s *Solver) primalBreakpoints(way, length, leastPivot float64) (points []breakpoint, reach float64) {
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
			reach = min(reach, max(0, ahead+0.99*tolerance)/rate)
		}
	}
	s.breakpoints = points
	s.work += int64(4 * len(s.column.Index))
	return points, reach
}
