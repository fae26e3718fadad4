package presolve

import "math"

// An extreme is the least or the greatest value of a sum. Its largest term is
// kept apart, so that it can be left out exactly, even if it is infinite.
type extreme struct {
	largest float64
	others  float64 // the sum of the other terms
	size    float64 // the sum of their magnitudes
}

func (x *extreme) add(term float64) {
	if math.Abs(term) > math.Abs(x.largest) {
		term, x.largest = x.largest, term
	}
	x.others += term
	x.size += math.Abs(term)
}

// total returns the sum and the size of its terms.
func (x *extreme) total() (sum, size float64) {
	return x.others + x.largest, x.size + math.Abs(x.largest)
}

// without is like total, but leaves out one of the terms.
func (x *extreme) without(term float64) (sum, size float64) {
	if term == x.largest {
		return x.others, x.size
	}
	return x.others - term + x.largest, x.size + math.Abs(x.largest)
}

// An activity is the range of a sum whose terms each have a range.
type activity struct{ least, most extreme }

func (a *activity) add(term interval) {
	a.least.add(term.lower)
	a.most.add(term.upper)
}

// sumRow returns the range that the bounds of its columns give to row i.
func (w *workspace) sumRow(i int32) *activity {
	row := &w.rows.at[i]
	var sum activity
	for _, e := range row.entries {
		sum.add(w.cols.at[e.index].times(e.value))
	}
	w.spend(len(row.entries))
	w.activities[i], row.summed, row.asked = sum, true, 0
	return &w.activities[i]
}

// termOf returns the values that one term, whose range is own, can have when the
// whole sum is total.
func (a *activity) termOf(total float64, own interval) interval {
	most, _ := a.most.without(own.upper)
	least, _ := a.least.without(own.lower)
	return interval{cancel(total, -most), cancel(total, -least)}
}
