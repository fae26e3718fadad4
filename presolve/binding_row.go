package presolve

import (
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

// A bindingRow is an inequality whose dual has a sign that the columns' dual
// constraints imply. It is then at the matching bound in some optimum, and can be
// made an equation.
type bindingRow struct {
	row   int32
	side  model.State
	boxed bool // it had another bound
}

// bindingSide returns the bound at which a row may be held when its dual is known
// to lie in an interval: Fixed for an equation, and Basic if there is none.
func bindingSide(bounds, dual interval) model.State {
	_, nearest := bounds.rest()
	switch {
	case bounds.fixed():
		return model.Fixed
	case dual == (interval{}) && nearest != model.Free:
		return nearest
	case dual.lower >= 0 && num.Finite(bounds.lower):
		return model.AtLower
	case dual.upper <= 0 && num.Finite(bounds.upper):
		return model.AtUpper
	}
	return model.Basic
}

// bind makes row i an equation at one of its bounds.
func (w *workspace) bind(i int32, side model.State) {
	if row := &w.rows.at[i]; !row.fixed() {
		w.push(&bindingRow{i, side, num.Finite(row.upper - row.lower)})
		row.interval = interval{row.bound(side), row.bound(side)}
		w.rowMoved(i)
	}
}

// bindOnlyObstacle looks at a column whose cost pushes it towards a missing bound.
// If one row alone stands in its way, that row is binding.
func (w *workspace) bindOnlyObstacle(j int32) {
	col, cost := &w.cols.at[j], w.cost[j]
	if cost == 0 || num.Finite(col.bound(leansOn(cost))) || !w.use(bindingRows) {
		return
	}
	var obstacle entry
	for _, e := range col.entries {
		if num.Finite(w.rows.at[e.index].bound(turned(leansOn(cost), e.value))) {
			if obstacle.value != 0 {
				return
			}
			obstacle = e
		}
	}
	if obstacle.value != 0 {
		w.bind(obstacle.index, turned(leansOn(cost), obstacle.value))
	}
}

func (r *bindingRow) undo(a *answer) {
	if r.boxed {
		a.y[r.row] = leaning(a.y[r.row], r.side)
	}
	if a.rows[r.row] != model.Basic {
		a.rows[r.row] = r.side
	}
}
