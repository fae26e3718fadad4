package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
)

// An extreme is the least or the greatest value of a sum. Its largest term is
// kept apart, so that it can be left out exactly, even if it is infinite.
type extreme struct {
	largest float64
	others  float64 // the sum of the other terms
	squares float64 // the sum of their squares
}

func (x extreme) plus(term float64) extreme {
	if term*term > x.largest*x.largest {
		term, x.largest = x.largest, term
	}
	return extreme{x.largest, x.others + term, x.squares + term*term}
}

func (x extreme) total() float64 { return x.others + x.largest }

// size measures the terms, for judging the rounding error of their total.
func (x extreme) size() float64 { return math.Sqrt(x.squares + x.largest*x.largest) }

// without leaves out one of the terms.
func (x extreme) without(term float64) extreme {
	if term == x.largest {
		return extreme{0, x.others, x.squares}
	}
	x.others -= term
	return x
}

// above reports whether the total is at least a bound, but for noise. The bound
// was computed from terms of the given size.
func (x extreme) above(bound, size float64) bool {
	miss := bound - x.total()
	return x.total() >= bound || miss <= 2*largestNoise && miss <= noise(size+x.size())
}

// below is the mirror image of above.
func (x extreme) below(bound, size float64) bool {
	miss := x.total() - bound
	return x.total() <= bound || miss <= 2*largestNoise && miss <= noise(size+x.size())
}

// An activity is the range of a sum whose terms each have a range.
type activity struct{ least, most extreme }

// termOf returns the values that one term, whose range is own, can have when the
// whole sum lies in total.
func (a *activity) termOf(total, own interval) interval {
	return interval{
		cancel(total.lower, -a.most.without(own.upper).total()),
		cancel(total.upper, -a.least.without(own.lower).total()),
	}
}

// sumRow returns the range that the bounds of its columns give to row i.
func (w *workspace) sumRow(i int32) *activity {
	row, cols := &w.rows.at[i], w.cols.at
	var least, most extreme
	for _, e := range row.entries {
		term := cols[e.index].times(e.value)
		least, most = least.plus(term.lower), most.plus(term.upper)
		if !num.Finite(least.others) && !num.Finite(most.others) {
			break // no term can change that
		}
	}
	w.spend(len(row.entries))
	w.activities[i], row.summed, row.asked = activity{least, most}, true, 0
	return &w.activities[i]
}
