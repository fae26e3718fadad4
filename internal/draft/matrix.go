package draft

import (
	"cmp"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// Tidy makes a valid matrix, in place, of one whose columns are in any order. It
// sorts each column, sums repeated entries in the order given, and drops zeros.
// It calls repeated after each addition, and stops at its first error.
func Tidy(a *model.Matrix, repeated func(i, j int, sum float64) error) error {
	var long []entry
	from, kept := 0, 0
	for j := range a.Cols {
		to := a.Start[j+1]
		rows, values := a.Index[from:to], a.Value[from:to]
		if !isTidy(rows, values) {
			long = sortColumn(rows, values, long)
			n, err := mergeColumn(rows, values, j, repeated)
			if err != nil {
				return err
			}
			rows, values = rows[:n], values[:n]
		}
		if kept < from {
			copy(a.Index[kept:], rows)
			copy(a.Value[kept:], values)
		}
		from, kept = to, kept+len(rows)
		a.Start[j+1] = kept
	}
	a.Index, a.Value = a.Index[:kept:kept], a.Value[:kept:kept]
	return nil
}

func isTidy(rows []int32, values []float64) bool {
	last := int32(-1)
	for k, i := range rows {
		if i <= last || values[k] == 0 {
			return false
		}
		last = i
	}
	return true
}

type entry struct {
	row, position int32
	value         float64
}

// sortColumn sorts stably, and returns its scratch space for the next call.
func sortColumn(rows []int32, values []float64, scratch []entry) []entry {
	const short = 48 // up to here, insertion is quicker
	if len(rows) <= short {
		for k := 1; k < len(rows); k++ {
			i, value, at := rows[k], values[k], k
			for ; at > 0 && rows[at-1] > i; at-- {
				rows[at], values[at] = rows[at-1], values[at-1]
			}
			rows[at], values[at] = i, value
		}
		return scratch
	}
	scratch = scratch[:0]
	for k, i := range rows {
		scratch = append(scratch, entry{i, int32(k), values[k]})
	}
	slices.SortFunc(scratch, func(a, b entry) int { return cmp.Or(int(a.row-b.row), int(a.position-b.position)) })
	for k, e := range scratch {
		rows[k], values[k] = e.row, e.value
	}
	return scratch
}

// mergeColumn sums and drops within the sorted column j, and returns its new length.
func mergeColumn(rows []int32, values []float64, j int, repeated func(i, j int, sum float64) error) (n int, err error) {
	for k := 0; k < len(rows); {
		i, sum := rows[k], values[k]
		for k++; k < len(rows) && rows[k] == i; k++ {
			sum += values[k]
			if err := repeated(int(i), j, sum); err != nil {
				return 0, err
			}
		}
		if sum != 0 {
			rows[n], values[n] = i, sum
			n++
		}
	}
	return n, nil
}

// Append is append for one element, but it doubles the capacity. The built-in
// grows a large slice by a quarter, and so copies each element four times.
func Append[E any](s []E, e E) []E {
	if len(s) == cap(s) {
		s = slices.Grow(s, len(s)+1)
	}
	return append(s, e)
}
