package presolve

import (
	"math"
	"slices"
)

const (
	largestMultiple = 1e3 // of an equation that is added to a row; the least is its inverse
	// longestScanned is the length from which a column is too long to search for rows.
	longestScanned = 1000
)

// A sparsifiedRow has had a multiple of an equation added, which cancelled more
// entries than it made.
type sparsifiedRow struct {
	row, equation int32
	multiple      float64
}

// sparsify adds each equation to the rows that it shortens. Such a row has nearly
// all the equation's columns, so it is sought in the two shortest of them.
func (w *workspace) sparsify() {
	if !w.use(sparsifying) {
		return
	}
	var candidates []int32
	var ratios []float64
	for i := range w.rows.count() {
		equation := &w.rows.at[i]
		if len(equation.entries) < 2 || !equation.fixed() || w.stopped {
			continue
		}
		candidates = w.rowsLike(i, candidates[:0])
		if len(candidates) == 0 {
			continue
		}
		w.hold(append(w.scratch[:0], equation.entries...))
		w.scratch = w.pattern.entries
		for _, r := range candidates {
			missing := w.match(r)
			if missing > 1 || 2*missing >= len(equation.entries) {
				continue
			}
			ratios = w.cancellingMultiples(ratios[:0])
			if multiple, cancelled := commonest(ratios); cancelled > missing {
				w.addPattern(r, multiple)
				w.shiftRow(r, -multiple*equation.lower, math.Abs(multiple)*equation.size)
				w.push(&sparsifiedRow{r, i, multiple})
			}
		}
		w.release()
	}
}

// rowsLike appends the other rows of the two shortest columns of row i.
func (w *workspace) rowsLike(i int32, rows []int32) []int32 {
	var shortest, second []entry
	for _, e := range w.rows.at[i].entries {
		switch col := w.cols.at[e.index].entries; {
		case shortest == nil || len(col) < len(shortest):
			shortest, second = col, shortest
		case second == nil || len(col) < len(second):
			second = col
		}
	}
	length := len(w.rows.at[i].entries)
	w.spend(length)
	for _, col := range [][]entry{shortest, second} {
		if len(col) < longestScanned {
			for _, e := range col {
				if e.index != i && len(w.rows.at[e.index].entries) >= length-1 {
					rows = append(rows, e.index)
				}
			}
			w.spend(len(col))
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// cancellingMultiples appends, for each entry of the pattern in the matched row,
// the multiple of the pattern that would cancel it.
func (w *workspace) cancellingMultiples(multiples []float64) []float64 {
	for k, e := range w.pattern.entries {
		if position := w.pattern.found[k]; position >= 0 {
			multiple := -w.cols.at[e.index].entries[position].value / e.value
			if size := math.Abs(multiple); size <= largestMultiple && size >= 1/largestMultiple {
				multiples = append(multiples, multiple)
			}
		}
	}
	return multiples
}

// commonest sorts the values, and returns the most frequent and its count.
func commonest(values []float64) (value float64, count int) {
	slices.Sort(values)
	from := 0
	for k, v := range values {
		if v-values[from] > parallelNoise*math.Abs(v) {
			from = k
		}
		if k+1-from > count {
			value, count = v, k+1-from
		}
	}
	return value, count
}

func (r *sparsifiedRow) undo(a *answer) { a.y[r.equation] += r.multiple * a.y[r.row] }
