package presolve

import "github.com/dikin-lp/dikin/model"

// A forcingRow reaches one of its bounds only when every column is at the bound
// that helps most. So the columns are fixed there.
type forcingRow struct {
	row     int32
	side    model.State // the bound of the row that is only just reached
	entries []entry
}

// force removes row i and its columns if it is forcing.
func (w *workspace) force(i int32, sum *activity) bool {
	row := &w.rows.at[i]
	var side model.State
	switch {
	case sum.least.above(row.upper, row.size):
		side = model.AtUpper
	case sum.most.below(row.lower, row.size):
		side = model.AtLower
	default:
		return false
	}
	if !w.use(forcingRows) {
		return false
	}
	entries := w.removeRow(i)
	w.push(&forcingRow{i, side, w.keep(entries)})
	for _, e := range entries {
		w.fix(e.index, w.cols.at[e.index].bound(turned(side, -e.value)), model.Fixed)
	}
	return true
}

// undo gives the row the least dual that makes every reduced cost zⱼ − aⱼy lean on
// the bound at which its column was fixed. The column that decides turns basic.
func (r *forcingRow) undo(a *answer) {
	var y float64
	deciding := int32(-1)
	for _, e := range r.entries {
		if ratio := a.z[e.index] / e.value; r.side == model.AtLower && ratio > y || r.side == model.AtUpper && ratio < y {
			y, deciding = ratio, e.index
		}
	}
	for _, e := range r.entries {
		a.cols[e.index] = turned(r.side, -e.value)
		a.z[e.index] = leaning(a.z[e.index]-e.value*y, a.cols[e.index])
	}
	if deciding >= 0 {
		a.y[r.row], a.rows[r.row] = y, r.side
		a.z[deciding], a.cols[deciding] = 0, model.Basic
	}
}
