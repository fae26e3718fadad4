package simplex

import (
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/steps"
)

// The rows often imply a bound that a variable lacks, or a tighter one. With it
// the variable can flip: it needs no first phase, and the ratio test can pass its
// breakpoint. The bound is set a little too wide, so no feasible point reaches
// it, and taking it away at the end of the round changes nothing.

const (
	maxImplyingPasses = 10
	// fruitfulShare ends the passes when one improves no more than one variable in so many.
	fruitfulShare = 200
	// impliedMargin widens an implied bound, relative to 1 plus its size.
	impliedMargin = 0.01
	// largestImplied keeps flips from swamping the values with rounding error.
	largestImplied = 1e7
	// leastImplying is the smallest coefficient that is safe to divide by.
	leastImplying = 1e-6
)

// An extreme is the least value of a row's terms, or of their negatives.
type extreme struct {
	finite   float64
	infinite int32 // terms without one
}

func (e *extreme) add(term float64) {
	if num.Finite(term) {
		e.finite += term
	} else {
		e.infinite++
	}
}

// without returns the extreme of the other terms.
func (e extreme) without(term float64) float64 {
	switch {
	case e.infinite == 0:
		return e.finite - term
	case e.infinite == 1 && !num.Finite(term):
		return e.finite
	default:
		return math.Inf(-1)
	}
}

// useImpliedBounds takes the bounds that the rows imply, where they are tighter.
func (s *Solver) useImpliedBounds(ctx context.Context) error {
	lower, upper := slices.Clone(s.lower), slices.Clone(s.upper)
	watch := steps.Watching(ctx)
	for range maxImplyingPasses {
		found := 0
		for i := range s.m {
			row := s.byRows.whole(i)
			if watch.Cancelled(len(row)) {
				return watch.Err
			}
			found += tightenByRow(row, lower, upper)
		}
		s.work += int64(4 * len(s.a.Index))
		if found <= len(lower)/fruitfulShare {
			break
		}
	}
	for j := range lower {
		if wide := lower[j] - impliedMargin*(1+math.Abs(lower[j])); wide > s.lower[j] && math.Abs(wide) < largestImplied {
			s.lower[j], s.boundsShifted = wide, true
		}
		if wide := upper[j] + impliedMargin*(1+math.Abs(upper[j])); wide < s.upper[j] && math.Abs(wide) < largestImplied {
			s.upper[j], s.boundsShifted = wide, true
		}
	}
	return steps.Run(ctx, s.applyBounds)
}

// tightenByRow applies Σ aⱼxⱼ = 0 to the bounds, and counts those that it makes finite or much tighter.
func tightenByRow(row []rowEntry, lower, upper []float64) (found int) {
	terms := func(e rowEntry) (least, greatest float64) {
		if e.value > 0 {
			return e.value * lower[e.col], e.value * upper[e.col]
		}
		return e.value * upper[e.col], e.value * lower[e.col]
	}
	var low, high extreme
	for _, e := range row {
		if e.value != 0 {
			least, greatest := terms(e)
			low.add(least)
			high.add(-greatest)
		}
	}
	if low.infinite > 1 && high.infinite > 1 {
		return 0
	}
	for _, e := range row {
		if math.Abs(e.value) < leastImplying {
			continue
		}
		least, greatest := terms(e)
		from, to := high.without(-greatest)/e.value, -low.without(least)/e.value
		if e.value < 0 {
			from, to = to, from
		}
		j := e.col
		width := upper[j] - lower[j]
		halves := 2*(to-lower[j]) < width || 2*(upper[j]-from) < width
		if halves || num.Finite(to) && !num.Finite(upper[j]) || num.Finite(from) && !num.Finite(lower[j]) {
			found++
		}
		if from > lower[j] && from <= upper[j] {
			lower[j] = from
		}
		if to < upper[j] && to >= lower[j] {
			upper[j] = to
		}
	}
	return found
}
