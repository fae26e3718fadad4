package presolve

import "math"

// The bounds of its columns confine a row's activity to a range. A row whose
// bounds miss that range is its own Farkas ray. A bound that lies outside the
// range is never met, and a row without bounds, an empty one too, can go: its
// dual is zero and it is basic, which needs no record.

// rowCanHold reports whether the range meets the bounds of row i. If it
// certainly does not, presolve ends.
func (w *workspace) rowCanHold(i int32, sum *activity) bool {
	row := &w.rows.at[i]
	var miss, size, multiplier float64
	switch least, most := sum.least.total(), sum.most.total(); {
	case least > row.upper:
		miss, size, multiplier = least-row.upper, sum.least.size()+math.Abs(row.upper), -1
	case most < row.lower:
		miss, size, multiplier = row.lower-most, sum.most.size()+math.Abs(row.lower), 1
	default:
		return true
	}
	size += w.inheritedSize(i)
	if miss > doubt(size) {
		w.proveInfeasible(entry{index: i, value: multiplier})
	}
	return miss <= noise(size)
}

// inheritedSize is the largest term that went into the bounds of row i or its columns.
func (w *workspace) inheritedSize(i int32) float64 {
	size := w.rows.at[i].size
	for _, e := range w.rows.at[i].entries {
		size = max(size, math.Abs(e.value)*w.cols.at[e.index].size)
	}
	return size
}

// dropRedundant drops the bounds of row i that cannot be broken, and reports
// whether the whole row went.
func (w *workspace) dropRedundant(i int32, sum *activity) bool {
	row := &w.rows.at[i]
	needed := row.interval
	if sum.least.above(row.lower, row.size) {
		needed.lower = -infinity
	}
	if sum.most.below(row.upper, row.size) {
		needed.upper = infinity
	}
	if needed == unbounded {
		w.removeRow(i)
		return true
	}
	if needed != row.interval && !row.fixed() {
		row.interval = needed
		w.rowMoved(i)
	}
	return false
}
