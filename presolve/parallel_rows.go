package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// A parallelRow is a multiple of another, which keeps the tighter bounds of the two.
type parallelRow struct {
	kept int32
	gone multiple
	borrowed
}

func (w *workspace) mergeParallelRows() {
	for class := range w.parallels(&w.rows, w.left.Rows) {
		for _, gone := range class[1:] {
			if !w.stopped {
				w.mergeRow(class[0].line, gone)
			}
		}
	}
}

func (w *workspace) mergeRow(i int32, gone multiple) {
	kept, other := &w.rows.at[i], &w.rows.at[gone.line]
	bounds, size := other.over(gone.factor), other.size/math.Abs(gone.factor)
	taken, ok := kept.tighten(bounds, size)
	if !ok {
		miss, sign := kept.lower-bounds.upper, 1.0
		if bounds.lower > kept.upper {
			miss, sign = bounds.lower-kept.upper, -1
		}
		size = max(size, kept.size, math.Abs(kept.bound(leansOn(sign))))
		if miss > doubt(size) && miss*math.Abs(gone.factor) > leastDoubt {
			w.proveInfeasible(entry{index: i, value: sign}, entry{index: gone.line, value: -sign / gone.factor})
		}
		return
	}
	w.removeRow(gone.line)
	if taken != (borrowed{}) {
		w.rows.touch(i)
		w.push(&parallelRow{i, gone, taken})
	}
}

// undo hands a borrowed bound back, with its dual.
func (r *parallelRow) undo(a *answer) {
	y := a.y[r.kept]
	if r.has(leansOn(y)) {
		a.y[r.gone.line], a.y[r.kept] = y/r.gone.factor, 0
	}
	state := settled(a.rows[r.kept], y)
	if r.has(state) {
		a.rows[r.gone.line], state = turned(state, r.gone.factor), model.Basic
	}
	a.rows[r.kept] = state
}
