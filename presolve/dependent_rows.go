package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/model"
)

// An equation that is a combination of others can go if the same combination gives
// its right side. It needs no record: its dual is zero and it is basic. If the
// right sides disagree, the combination is a Farkas ray.

// eliminationWork is the work that the search may spend on each nonzero of the problem.
const eliminationWork = 20

func (w *workspace) dropDependent() {
	if !w.use(dependentRows) {
		return
	}
	rows := w.entangledEquations()
	if len(rows) < 2 {
		return
	}
	equations := w.transposed(rows)
	dependencies, err := lu.DependentColumns(w.ctx, &equations, eliminationWork*min(w.left.Nonzeros, math.MaxInt32/eliminationWork/2)+checkInterval)
	w.stopped = err != nil
	for _, d := range dependencies {
		combination := []entry{{index: rows[d.Column], value: -1}}
		for k, at := range d.Index {
			combination = append(combination, entry{index: rows[at], value: d.Value[k]})
		}
		if !w.stopped {
			w.dropCombination(combination)
		}
	}
}

// dropCombination removes the first of some equations whose combination is zero.
func (w *workspace) dropCombination(combination []entry) {
	var miss, size float64
	for _, e := range combination {
		row := &w.rows.at[e.index]
		miss += e.value * row.lower
		size += math.Abs(e.value) * max(math.Abs(row.lower), row.size)
	}
	w.spend(len(combination))
	switch {
	case math.Abs(miss) <= noise(size):
		w.removeRow(combination[0].index)
	case math.Abs(miss) > doubt(size):
		for k := range combination {
			combination[k].value *= math.Copysign(1, miss)
		}
		w.proveInfeasible(combination...)
	}
}

// entangledEquations returns the equations that have no column singleton, which
// would make them independent.
func (w *workspace) entangledEquations() (rows []int32) {
next:
	for i := range w.rows.count() {
		row := &w.rows.at[i]
		if len(row.entries) == 0 || !row.fixed() {
			continue
		}
		for _, e := range row.entries {
			if len(w.cols.at[e.index].entries) == 1 {
				continue next
			}
		}
		rows = append(rows, i)
	}
	return rows
}

// transposed returns these rows as the columns of a matrix.
func (w *workspace) transposed(rows []int32) model.Matrix {
	t := model.Matrix{Rows: len(w.cols.at), Cols: len(rows), Start: make([]int, len(rows)+1)}
	for k, i := range rows {
		t.Start[k+1] = t.Start[k] + len(w.rows.at[i].entries)
	}
	t.Index, t.Value = make([]int32, 0, t.Start[t.Cols]), make([]float64, 0, t.Start[t.Cols])
	for _, i := range rows {
		for _, e := range w.rows.at[i].entries {
			t.Index, t.Value = append(t.Index, e.index), append(t.Value, e.value)
		}
	}
	return t
}
