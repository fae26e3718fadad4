package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// A slackCol has one entry, and so only widens the bounds of its row. If it has a
// cost the row must be an equation, through which the cost passes to the others.
type slackCol struct {
	row, col             int32
	value, cost          float64
	rowBounds, colBounds interval
	others               []entry
}

// removeSlacks takes one slack out of each row that has any.
func (w *workspace) removeSlacks() {
	done := make([]bool, len(w.rows.at))
	for j := range w.cols.count() {
		col := &w.cols.at[j]
		if len(col.entries) != 1 || w.stopped {
			continue
		}
		if e := col.entries[0]; !done[e.index] && (w.cost[j] == 0 || w.rows.at[e.index].fixed()) {
			done[e.index] = true
			w.removeSlack(e.index, j, e.value)
		}
	}
}

func (w *workspace) removeSlack(i, j int32, value float64) {
	row, col, cost := &w.rows.at[i], &w.cols.at[j], w.cost[j]
	w.removeCol(j)
	others := w.keep(row.entries)
	w.push(&slackCol{i, j, value, cost, row.interval, col.interval, others})
	if cost != 0 {
		w.chargeRow(others, cost/value, w.costSize[j]/math.Abs(value))
		w.constant += cost / value * row.lower
	}
	row.widen(col.times(-value), math.Abs(value)*col.size)
	w.rowMoved(i)
}

func (r *slackCol) undo(a *answer) {
	room := a.bounds(r.rowBounds).plus(-dot(r.others, a.x)).over(r.value)
	x, state, rowSide := a.share(a.bounds(r.colBounds), room)
	y := a.y[r.row]
	a.x[r.col], a.z[r.col] = x, -r.value*y
	a.y[r.row] = y + a.datum(r.cost)/r.value

	switch widened := settled(a.rows[r.row], y); {
	case widened != model.Basic:
		a.rows[r.row], a.cols[r.col] = widened, turned(widened, -r.value)
	case r.rowBounds.fixed():
		a.rows[r.row], a.cols[r.col] = model.Fixed, model.Basic
	default:
		a.rows[r.row], a.cols[r.col] = turned(rowSide, r.value), state
	}
}

// share chooses the value of a column that was merged with a partner. The column
// has its own bounds, and the partner's leave it some room. If the merger was
// basic then one of the two is, and the states say which: the partner's is
// given as the end of the room that is reached.
func (a *answer) share(own, room interval) (x float64, state, partner model.State) {
	x, state = own.rest()
	if !a.isVertex {
		x = own.clamp(0)
	}
	switch {
	case x < room.lower:
		return own.clamp(room.lower), model.Basic, model.AtLower
	case x > room.upper:
		return own.clamp(room.upper), model.Basic, model.AtUpper
	}
	return x, state, model.Basic
}
