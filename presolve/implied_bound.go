package presolve

import (
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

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
	row.asked++
	if int(row.asked) < len(row.entries)/askPatience {
		return nil
	}
	return w.sumRow(i)
}

// implied reports whether one bound of column j is missing, or implied by a row.
func (w *workspace) implied(j int32, side model.State) bool {
	col := &w.cols.at[j]
	bound := col.bound(side)
	if !num.Finite(bound) {
		return true
	}
	w.announceMoves()
	w.spend(len(col.entries))
	for _, e := range col.entries {
		row, low := &w.rows.at[e.index], (side == model.AtLower) == (e.value > 0)
		if low && row.lower == -infinity || !low && row.upper == infinity {
			continue
		}
		sum := w.activityOf(e.index)
		if sum == nil {
			continue
		}
		// With the column at its bound and the others helping most, the row only just holds, or fails.
		own := col.times(e.value)
		if low && sum.most.without(own.upper).plus(own.lower).below(row.lower, row.size) ||
			!low && sum.least.without(own.lower).plus(own.upper).above(row.upper, row.size) {
			return true
		}
	}
	return false
}

// impliedFree reports whether column j needs neither of its bounds.
func (w *workspace) impliedFree(j int32) bool {
	return w.implied(j, model.AtLower) && w.implied(j, model.AtUpper)
}

// dropImpliedBounds leaves one bound to each boxed column that needs no more,
// which tells the sign of its reduced cost.
func (w *workspace) dropImpliedBounds() {
	for j := range w.cols.count() {
		col := &w.cols.at[j]
		if col.gone || w.stopped || !num.Finite(col.upper-col.lower) || col.fixed() {
			continue
		}
		_, near := col.rest()
		if far := turned(near, -1); w.implied(j, far) {
			w.keepOnly(j, near)
		} else if w.implied(j, near) {
			w.keepOnly(j, far)
		}
	}
}

// keepOnly drops the other bound of column j. That tells its rows nothing new, so
// their activities are only corrected.
func (w *workspace) keepOnly(j int32, side model.State) {
	col := &w.cols.at[j]
	for _, e := range col.entries {
		sum, own := &w.activities[e.index], col.times(e.value)
		if turned(side, e.value) == model.AtLower {
			sum.most = sum.most.without(own.upper).plus(infinity)
		} else {
			sum.least = sum.least.without(own.lower).plus(-infinity)
		}
	}
	col.interval = col.only(side)
	w.cols.touch(j)
}
