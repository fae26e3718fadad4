package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// A singletonRow has one entry, and so is a pair of bounds on its column.
type singletonRow struct {
	row, col int32
	value    float64
	borrowed // the bounds of the column that are the row's
}

func (w *workspace) singletonRow(i int32) {
	if !w.use(singletonRows) {
		return
	}
	row := &w.rows.at[i]
	e := row.entries[0]
	taken, ok := w.cols.at[e.index].tighten(row.over(e.value), row.size/math.Abs(e.value))
	if !ok {
		return
	}
	w.removeRow(i)
	if taken != (borrowed{}) {
		w.colMoved(e.index)
		w.push(&singletonRow{i, e.index, e.value, taken})
	}
}

// undo hands a borrowed bound back to the row, with its dual.
func (r *singletonRow) undo(a *answer) {
	z := a.z[r.col]
	if r.has(leansOn(z)) {
		a.y[r.row], a.z[r.col] = z/r.value, 0
	}
	state := settled(a.cols[r.col], z)
	if r.has(state) {
		a.rows[r.row], state = turned(state, r.value), model.Basic
	}
	a.cols[r.col] = state
}
