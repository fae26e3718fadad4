package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

const (
	// pivotThreshold is the least share that a pivot may be of the largest entry of
	// its row or else of its column. It limits the growth of errors.
	pivotThreshold = 0.01
	// fillLimit is the most nonzeros that one substitution may add on balance.
	fillLimit = 10
	// longestSubstituted is the length from which a column is not worth trying.
	longestSubstituted = 64
)

// A substitution solves an equation for a column that needs no bounds,
//
//	xⱼ = (b − Σₖ aₖxₖ) / pivot,
//
// and puts that in the place of the column in the objective and the other rows.
type substitution struct {
	row, col         int32
	pivot, rhs, cost float64
	inRow, inCol     []entry // both without the pivot
}

// substitute eliminates column j, whatever its bounds, and equation i.
func (w *workspace) substitute(i, j int32, pivot float64) {
	rhs, size := w.rows.at[i].lower, w.rows.at[i].size
	inCol := w.keep(without(w.removeCol(j), i))
	inRow := w.keep(w.removeRow(i))
	if len(inCol) > 0 {
		w.hold(inRow)
		for _, e := range inCol {
			multiple := e.value / pivot
			w.match(e.index)
			w.addPattern(e.index, -multiple)
			w.shiftRow(e.index, multiple*rhs, math.Abs(multiple)*size)
		}
		w.release()
	}
	w.chargeRow(inRow, w.cost[j]/pivot, w.costSize[j]/math.Abs(pivot))
	w.constant += w.cost[j] / pivot * rhs
	w.push(&substitution{i, j, pivot, rhs, w.cost[j], inRow, inCol})
}

// without deletes the entry with this index from those of a removed line.
func without(entries []entry, index int32) []entry {
	last := len(entries) - 1
	for k, e := range entries {
		if e.index == index {
			entries[k] = entries[last]
			break
		}
	}
	return entries[:last]
}

// undo makes the equation hold and the column's reduced cost zero. Every other
// residual and reduced cost is as it was.
func (r *substitution) undo(a *answer) {
	a.x[r.col] = (a.datum(r.rhs) - dot(r.inRow, a.x)) / r.pivot
	a.y[r.row] = (a.datum(r.cost) - dot(r.inCol, a.y)) / r.pivot
	a.rows[r.row], a.cols[r.col] = model.Fixed, model.Basic
}

// substituteFree eliminates free and implied-free columns, the shortest first.
func (w *workspace) substituteFree() {
	for _, j := range w.cols.byLength(longestSubstituted) {
		if w.stopped {
			return
		}
		if w.impliedFree(j) {
			w.trySubstitution(j)
		}
	}
}

// trySubstitution eliminates column j, which needs no bounds, if it has a stable
// pivot that causes little fill.
func (w *workspace) trySubstitution(j int32) {
	pivot, side := w.choosePivot(j)
	if side == model.Basic || !w.fillsLittle(pivot.index, j) {
		return
	}
	w.bind(pivot.index, side)
	w.substitute(pivot.index, j, pivot.value)
}

// choosePivot returns the stable entry of free column j in the shortest row that is
// or may be made an equation, and that row's side. It is Basic if there is none.
func (w *workspace) choosePivot(j int32) (pivot entry, side model.State) {
	col := w.cols.at[j].entries
	var priced activity
	for _, e := range col {
		term := w.rows.at[e.index].duals().times(e.value)
		priced = activity{priced.least.plus(term.lower), priced.most.plus(term.upper)}
	}
	shortest, largest := math.MaxInt, largestOf(col)
	for _, e := range col {
		row := &w.rows.at[e.index]
		if len(row.entries) >= shortest {
			continue
		}
		binding := bindingSide(row.interval, priced.termOf(interval{w.cost[j], w.cost[j]}, row.duals().times(e.value)).over(e.value))
		if binding != model.Basic && (len(col) == 1 || w.stable(e, largest)) {
			pivot, side, shortest = e, binding, len(row.entries)
		}
	}
	w.spend(2 * len(col))
	return pivot, side
}

// stable reports whether an entry of a column makes a safe pivot.
func (w *workspace) stable(e entry, largestInCol float64) bool {
	if math.Abs(e.value) >= pivotThreshold*largestInCol {
		return true
	}
	row := w.rows.at[e.index].entries
	w.spend(len(row))
	return math.Abs(e.value) >= pivotThreshold*largestOf(row)
}

func largestOf(entries []entry) (largest float64) {
	for _, e := range entries {
		if size := math.Abs(e.value); size > largest {
			largest = size
		}
	}
	return largest
}

// fillsLittle reports whether a pivot in row i and column j keeps to the fill limit.
func (w *workspace) fillsLittle(i, j int32) bool {
	row, col := w.rows.at[i].entries, w.cols.at[j].entries
	allowed := fillLimit + len(row) + len(col) - 1
	if (len(row)-1)*(len(col)-1) <= allowed {
		return true
	}
	certain := 0
	for _, e := range col {
		certain += max(0, len(row)-len(w.rows.at[e.index].entries))
	}
	if certain > allowed {
		return false
	}
	w.hold(row)
	defer w.release()
	for _, e := range col {
		if e.index != i {
			if allowed -= w.match(e.index); allowed < 0 {
				return false
			}
		}
	}
	return true
}

// freeSingleton eliminates column j, which has one entry, if it needs no bounds.
// Only the costs change.
func (w *workspace) freeSingleton(j int32) {
	if w.use(freeSingletons) && w.impliedFree(j) {
		w.trySubstitution(j)
	}
}
