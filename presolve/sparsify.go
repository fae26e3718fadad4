package presolve

import (
	"math"
	"slices"
)

const (
	// largestGrowth is how much larger than an entry that it cancels an added term may be.
	largestGrowth = 1e3
	// gainShare is the part of an equation's length, one in so many, that a row must lose.
	// Mixing long rows for the sake of an entry or two only harms their condition.
	gainShare = 4
	// longestScanned is the length from which a column is too long to search for rows.
	longestScanned = 1000
	// probeCount is the most columns that are searched for one equation.
	probeCount = 6
)

// A sparsifiedRow has had a multiple of an equation added, which cancelled more
// entries than it made.
type sparsifiedRow struct {
	row, equation int32
	multiple      float64
}

// sparsify adds each equation to the rows that it shortens. Such a row has nearly
// all the equation's columns, so it is sought in a few of the shortest.
func (w *workspace) sparsify() {
	var candidates []int32
	var ratios []float64
	hits := make([]int8, len(w.rows.at))
	for i := range w.rows.count() {
		equation := &w.rows.at[i]
		if len(equation.entries) < 2 || !equation.fixed() || w.stopped {
			continue
		}
		candidates = w.rowsLike(i, hits, candidates[:0])
		if len(candidates) == 0 {
			continue
		}
		w.hold(equation.entries)
		for _, r := range candidates {
			missing := w.match(r)
			if missing > 1 || 2*missing >= len(equation.entries) {
				continue
			}
			ratios = w.cancellingMultiples(ratios[:0])
			if multiple, cancelled := commonest(ratios); gainShare*(cancelled-missing) >= len(equation.entries) {
				w.addPattern(r, multiple)
				w.shiftRow(r, -multiple*equation.lower, math.Abs(multiple)*equation.size)
				w.push(&sparsifiedRow{r, i, multiple})
			}
		}
		w.release()
	}
}

// rowsLike appends the other rows that lack at most one of the shortest columns of row i.
func (w *workspace) rowsLike(i int32, hits []int8, rows []int32) []int32 {
	equation := w.rows.at[i].entries
	probes := w.shortestCols(equation, make([][]entry, 0, probeCount))
	w.spend(len(equation))
	if len(probes[1]) >= longestScanned {
		return rows
	}
	for len(probes[len(probes)-1]) >= min(longestScanned, probeCount*len(probes[1])) {
		probes = probes[:len(probes)-1]
	}
	for _, col := range probes {
		for _, e := range col {
			hits[e.index]++
		}
		w.spend(len(col))
	}
	for _, col := range probes {
		for _, e := range col {
			if int(hits[e.index]) >= len(probes)-1 && e.index != i && len(w.rows.at[e.index].entries) >= len(equation)-1 {
				rows = append(rows, e.index)
			}
			hits[e.index] = 0
		}
	}
	return rows
}

// shortestCols fills cols, up to its capacity, with the shortest columns of a row in order.
func (w *workspace) shortestCols(row []entry, cols [][]entry) [][]entry {
	for _, e := range row {
		col := w.cols.at[e.index].entries
		if len(cols) < cap(cols) {
			cols = append(cols, col)
		}
		k := len(cols) - 1
		if len(col) > len(cols[k]) {
			continue
		}
		for ; k > 0 && len(cols[k-1]) > len(col); k-- {
			cols[k] = cols[k-1]
		}
		cols[k] = col
	}
	return cols
}

// cancellingMultiples appends, for each entry of the pattern in the matched row,
// the multiple of the pattern that would cancel it.
func (w *workspace) cancellingMultiples(multiples []float64) []float64 {
	least := largestOf(w.pattern.entries) / largestGrowth
	for k, e := range w.pattern.entries {
		if position := w.pattern.found[k]; position >= 0 && math.Abs(e.value) >= least {
			multiples = append(multiples, -w.cols.at[e.index].entries[position].value/e.value)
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
