package simplex

import (
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/num"
)

// The bound-flipping ratio test (Fourer, "Notes on the dual simplex method",
// 1994). Along the dual step the objective is concave and piecewise linear. Its
// slope starts as the excess of the leaving variable, and falls by |αⱼ|(uⱼ − lⱼ)
// where reduced cost j changes sign and so its variable must change bounds. The
// step goes on until the slope is spent. Breakpoints are passed in groups that
// lie within the tolerance of each other, and the largest pivot of a group
// stands for it (Harris, Mathematical Programming 5, 1973).

// A breakpoint is a step length at which a reduced cost, or a basic variable, reaches its limit.
type breakpoint struct {
	step    float64
	relaxed float64 // the step at which it is beyond the tolerance
	drop    float64 // in the slope
	pivot   float64
	index   int32
}

// soundShare is the least share of the largest pivot on offer for which a longer step may give that up.
const soundShare = 0.1

// tiniestPivot is tried when no larger one is on offer and nothing can be proved.
const tiniestPivot = 1e-11

// leastDualPivot grows with the error that updates bring.
func (s *Solver) leastDualPivot() float64 {
	switch updates := s.factor.Updates(); {
	case updates < fewUpdates:
		return 1e-9
	case updates < 2*fewUpdates:
		return 3e-8
	default:
		return 1e-6
	}
}

// dualRatioTest returns the entering variable and its pivot in the row, and
// lists the variables to flip. It returns none if the slope is never spent.
func (s *Solver) dualRatioTest(excess, leastPivot float64) term {
	slope := math.Abs(excess)
	points := s.nearBreakpoints(math.Copysign(1, excess), slope, leastPivot)
	s.flips = s.flips[:0]

	// Each relaxed step becomes the least from there on, which ends the group that starts there.
	largest := 0.0
	for k := len(points) - 1; k >= 0; k-- {
		if k > 0 && points[k].relaxed < points[k-1].relaxed {
			points[k-1].relaxed = points[k].relaxed
		}
		if size := math.Abs(points[k].pivot); size > largest {
			largest = size
		}
	}
	// The last group with a sound pivot wins, or else the largest pivot of all.
	sound := min(1, soundShare*largest)
	chosen, passed := term{col: none}, 0
	for start, end := 0, 0; start < len(points) && slope > s.boundTolerance; start = end {
		best := start
		for ; end < len(points) && points[end].step <= points[start].relaxed || end == start; end++ {
			slope -= points[end].drop
			if math.Abs(points[end].pivot) > math.Abs(points[best].pivot) {
				best = end
			}
		}
		if size := math.Abs(points[best].pivot); size >= sound || size > math.Abs(chosen.value) {
			chosen, passed = term{points[best].pivot, points[best].index}, start
		}
	}
	if slope > s.boundTolerance {
		return term{col: none}
	}
	for _, point := range points[:passed] {
		s.flips = append(s.flips, point.index)
	}
	return chosen
}

// nearBreakpoints returns, in order, the breakpoints that the step might reach.
func (s *Solver) nearBreakpoints(sign, slope, leastPivot float64) []breakpoint {
	const firstPruning = 16 // breakpoints; after that the list is pruned whenever it has doubled
	const endless = 1e100   // finite, so that its product with a rate of 0 is not NaN
	points, pruneAt := s.breakpoints[:0], firstPruning
	reach, d, ways := endless, s.d, s.way[:len(s.d)]
	for _, t := range s.row {
		way := ways[t.col]
		rate, room := sign*way*t.value, way*d[t.col]
		if room > reach*rate {
			continue
		}
		if way == 0 {
			rate = math.Abs(t.value)
		}
		if rate <= leastPivot {
			continue
		}
		point := breakpoint{room / rate, (room + s.costTolerance) / rate, rate * (s.upper[t.col] - s.lower[t.col]), t.value, t.col}
		if point.relaxed < 0 {
			point.relaxed = 0
		}
		points = append(points, point)
		if point.drop >= slope && point.relaxed < reach {
			reach = point.relaxed
		}
		if len(points) == pruneAt {
			points, reach = prune(points, reach, slope)
			pruneAt = 2*len(points) + firstPruning
		}
	}
	s.breakpoints = points
	points, _ = prune(points, reach, slope)
	s.work += int64(2*len(s.row) + 20*len(points))
	return points
}

// prune sorts the breakpoints and drops those beyond the reach, which it
// shortens to where they have spent the slope.
func prune(points []breakpoint, reach, slope float64) ([]breakpoint, float64) {
	points = slices.DeleteFunc(points, func(b breakpoint) bool { return b.step > reach })
	sortBreakpoints(points)
	for k, point := range points {
		if point.step > reach {
			return points[:k], reach
		}
		if slope -= point.drop; slope <= 0 && point.relaxed < reach {
			reach = point.relaxed
		}
	}
	return points, reach
}

func sortBreakpoints(points []breakpoint) {
	// The list is mostly short and half sorted, and then a call for each comparison is most of the cost.
	const short = 64
	if len(points) > short {
		slices.SortFunc(points, func(a, b breakpoint) int { return num.OneIf(a.step > b.step) - num.OneIf(a.step < b.step) })
		return
	}
	for k, point := range points {
		for ; k > 0 && points[k-1].step > point.step; k-- {
			points[k] = points[k-1]
		}
		points[k] = point
	}
}
