package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

// farBound is the size from which a bound probably stands for infinity. A column
// is sent there only if its cost asks for it.
const farBound = 1e8

// fixByCost moves column j as far as it goes in a direction that neither a row
// nor the cost objects to, and reports whether it is gone. An empty column
// always has such a direction.
func (w *workspace) fixByCost(j int32) bool {
	col, cost := &w.cols.at[j], w.cost[j]
	down, up := cost >= 0, cost <= 0
	for _, e := range col.entries {
		room := w.rows.at[e.index].times(e.value)
		down, up = down && room.lower == -infinity, up && room.upper == infinity
		if !down && !up {
			break
		}
	}
	w.spend(len(col.entries))
	if !down && !up || !w.use(dualFixing) {
		return false
	}
	if down && up {
		value, state := col.rest()
		w.fix(j, value, state)
		return true
	}
	side, direction := model.AtLower, -1.0
	if up {
		side, direction = model.AtUpper, 1
	}
	switch bound := col.bound(side); {
	case math.Abs(bound) < farBound || num.Finite(bound) && cost != 0:
		w.fix(j, bound, side)
	case cost == 0 && !num.Finite(bound):
		w.removeLoose(j, direction)
	case math.Abs(cost) > doubt(w.costSize[j]):
		w.proveUnbounded(entry{index: j, value: direction})
	default:
		return false
	}
	return true
}

// A looseCol costs nothing and can go for ever in a direction that helps each of
// its rows. So those rows always hold, and go with it.
type looseCol struct {
	col       int32
	direction float64
	bounds    interval
	rows      []looseRow
}

type looseRow struct {
	row    int32
	value  float64 // the column's coefficient
	bounds interval
	others []entry
}

func (w *workspace) removeLoose(j int32, direction float64) {
	entries := w.removeCol(j)
	rows := make([]looseRow, len(entries))
	for k, e := range entries {
		rows[k] = looseRow{e.index, e.value, w.rows.at[e.index].interval, w.keep(w.removeRow(e.index))}
	}
	w.push(&looseCol{j, direction, w.cols.at[j].interval, rows})
}

// undo moves the column no further than its rows need. The row that needs most
// is nonbasic in its stead. All duals are zero.
func (r *looseCol) undo(a *answer) {
	side := leansOn(r.direction) // the bound that it moves away from
	x, deciding := a.bounds(r.bounds).bound(side), -1
	for k, row := range r.rows {
		need := a.bounds(row.bounds).plus(-dot(row.others, a.x)).over(row.value).bound(side)
		if r.direction*need > r.direction*x {
			x, deciding = need, k
		}
	}
	if deciding >= 0 {
		row := r.rows[deciding]
		a.rows[row.row], side = turned(side, row.value), model.Basic
	}
	if !num.Finite(x) {
		x, side = 0, model.Free
	}
	a.x[r.col], a.cols[r.col] = x, side
}
