package presolve

import "math"

// A row L ≤ aⱼxⱼ + rest ≤ U implies L − max(rest) ≤ aⱼxⱼ ≤ U − min(rest). A bound
// of column j that is no tighter can be dropped, which needs no record: every
// answer without the bound is an answer with it.

// askPatience is the number of entries that one question about a row pays for reading.
const askPatience = 32

// activityOf returns the range of row i, or nil if it is out of date and the row
// has not been asked about often enough to be worth reading again.
func (w *workspace) activityOf(i int32) *activity {
	row := &w.rows.at[i]
	if row.summed {
		return &w.activities[i]
	}
	if row.asked++; int(row.asked) < len(row.entries)/askPatience {
		return nil
	}
	return w.sumRow(i)
}

// neededBounds returns the bounds of column j without those that a row implies.
// It looks only at the bounds that are finite in v, which is a part of the column's.
func (w *workspace) neededBounds(j int32, v interval) interval {
	w.announceMoves()
	col := &w.cols.at[j]
	for _, e := range col.entries {
		if v == unbounded {
			break
		}
		sum := w.activityOf(e.index)
		if sum == nil {
			continue
		}
		row, own := &w.rows.at[e.index], col.times(e.value)
		most, mostSize := sum.most.without(own.upper)
		least, leastSize := sum.least.without(own.lower)
		low := row.lower-most >= own.lower-noise(mostSize+row.size+math.Abs(own.lower))
		high := row.upper-least <= own.upper+noise(leastSize+row.size+math.Abs(own.upper))
		if e.value < 0 {
			low, high = high, low
		}
		if low {
			v.lower = -infinity
		}
		if high {
			v.upper = infinity
		}
	}
	w.spend(len(col.entries))
	return v
}

// impliedFree reports whether column j needs neither of its bounds.
func (w *workspace) impliedFree(j int32) bool {
	return w.neededBounds(j, w.cols.at[j].interval) == unbounded
}

// dropImpliedBounds leaves one bound to each boxed column that needs no more,
// which tells the sign of its reduced cost.
func (w *workspace) dropImpliedBounds() {
	if !w.use(impliedBounds) {
		return
	}
	for j := range w.cols.count() {
		col := &w.cols.at[j]
		if col.gone || w.stopped || !finite(col.upper-col.lower) || col.fixed() {
			continue
		}
		needed := w.neededBounds(j, col.interval)
		if needed == unbounded {
			_, side := col.rest()
			needed = col.only(side)
		}
		if needed != col.interval {
			col.interval = needed
			w.colMoved(j)
		}
	}
}
