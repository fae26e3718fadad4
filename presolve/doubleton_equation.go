package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// doubletonRatio is how much smaller than the other an entry may be, and still be the pivot.
const doubletonRatio = 1e-3

// A doubletonEquation ties two columns together. The bounds of one pass to the
// other, which leaves the first free to be substituted.
type doubletonEquation struct {
	row        int32
	kept, gone entry
	borrowed   // the bounds of the kept column that are the other's
}

func (w *workspace) doubletonEquation(i int32) {
	if !w.use(doubletonEquations) {
		return
	}
	row := &w.rows.at[i]
	kept, gone := row.entries[0], row.entries[1]
	if len(w.cols.at[gone.index].entries) > len(w.cols.at[kept.index].entries) {
		kept, gone = gone, kept
	}
	if math.Abs(gone.value) < doubletonRatio*math.Abs(kept.value) {
		kept, gone = gone, kept
	}
	source := &w.cols.at[gone.index]
	term := source.times(-gone.value)
	implied := interval{cancel(row.lower, term.lower), cancel(row.lower, term.upper)}.over(kept.value)
	size := max(row.size, math.Abs(row.lower), math.Abs(gone.value)*source.size) / math.Abs(kept.value)
	taken, ok := w.cols.at[kept.index].tighten(implied, size)
	if !ok {
		return
	}
	if taken != (borrowed{}) {
		w.colMoved(kept.index)
		w.push(&doubletonEquation{i, kept, gone, taken})
	}
	w.substitute(i, gone.index, gone.value)
}

// undo hands a borrowed bound back, with its dual. The substitution has been
// undone, so the other column is basic with a reduced cost of zero.
func (r *doubletonEquation) undo(a *answer) {
	kept, gone, slope := r.kept.index, r.gone.index, -r.gone.value/r.kept.value
	z := a.z[kept]
	if r.has(leansOn(z)) {
		a.y[r.row] += z / r.kept.value
		a.z[kept], a.z[gone] = 0, slope*z
	}
	state := settled(a.cols[kept], z)
	if r.has(state) {
		a.cols[gone], state = turned(state, slope), model.Basic
	}
	a.cols[kept] = state
}
