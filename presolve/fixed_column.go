package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// A fixedCol has a known value, which moves into the bounds of its rows and the
// objective's constant.
type fixedCol struct {
	col         int32
	state       model.State
	value, cost float64
	entries     []entry
}

// removeFixed removes column j if its bounds are equal.
func (w *workspace) removeFixed(j int32) bool {
	col := &w.cols.at[j]
	if !col.fixed() || !w.use(fixedCols) {
		return false
	}
	w.fix(j, col.lower, model.Fixed)
	return true
}

// fix removes column j at a value. The state is Fixed unless the reduced cost is
// known to lean on one bound.
func (w *workspace) fix(j int32, value float64, state model.State) {
	entries := w.removeCol(j)
	if size := w.cols.at[j].size; value != 0 || size != 0 {
		for _, e := range entries {
			w.shiftRow(e.index, e.value*value, math.Abs(e.value)*size)
		}
	}
	w.constant += w.cost[j] * value
	w.push(&fixedCol{j, state, value, w.cost[j], w.keep(entries)})
}

func (r *fixedCol) undo(a *answer) {
	a.x[r.col], a.cols[r.col] = a.datum(r.value), r.state
	a.z[r.col] = leaning(a.datum(r.cost)-dot(r.entries, a.y), r.state)
}

// leaning returns a dual, or zero if its sign does not suit the state. A small
// error of sign is harmless as a residual, but not when multiplied by a far bound.
func leaning(dual float64, state model.State) float64 {
	if state == model.AtLower && dual < 0 || state == model.AtUpper && dual > 0 {
		return 0
	}
	return dual
}
