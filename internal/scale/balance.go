package scale

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

const (
	maxPasses = 8
	// settled is the change of a factor, as a ratio, that rounding to a power of
	// two would mostly undo.
	settled = 1.5
)

// A mean is being taken of the nonzeros of a row or column. For the arithmetic
// one it holds their sum and count; for the geometric one, the greatest and least.
type mean struct{ first, second float64 }

func (m *mean) add(v float64, method model.Scaling) {
	switch {
	case v == 0:
	case method == model.ArithmeticScaling:
		m.first, m.second = m.first+v, m.second+1
	case m.first == 0:
		m.first, m.second = v, v
	case v > m.first:
		m.first = v
	case v < m.second:
		m.second = v
	}
}

func (m mean) value(method model.Scaling) float64 {
	if method == model.ArithmeticScaling {
		return m.first / m.second
	}
	return math.Sqrt(m.first) * math.Sqrt(m.second)
}

// balance divides the rows and then the columns by their mean, until that changes little.
func (w *Finder) balance(a *model.Matrix, method model.Scaling) {
	w.rows = slices.Grow(w.rows[:0], a.Rows)[:a.Rows]
	f, rowMeans := w.factors, w.rows
	watch := steps.Watching(cmp.Or(w.Context, context.Background()))
	for range maxPasses {
		clear(rowMeans)
		for j, c := range f.Col {
			if w.ended(a, j) {
				return
			}
			rows, values := a.Column(j)
			if watch.Cancelled(len(rows)) {
				return
			}
			for k, i := range rows {
				rowMeans[i].add(math.Abs(values[k])*c, method)
			}
		}
		for i, m := range rowMeans {
			f.Row[i] = reciprocal(m.value(method))
		}
		moved := false
		for j, old := range f.Col {
			if w.ended(a, j) {
				return
			}
			var m mean
			rows, values := a.Column(j)
			if watch.Cancelled(len(rows)) {
				return
			}
			for k, i := range rows {
				m.add(math.Abs(values[k])*f.Row[i], method)
			}
			f.Col[j] = reciprocal(m.value(method))
			moved = moved || f.Col[j] > settled*old || old > settled*f.Col[j]
		}
		if !moved {
			return
		}
	}
}

// ended looks at the context in the first column, and then once in a million entries.
func (w *Finder) ended(a *model.Matrix, j int) bool {
	const million = 20 // bits
	return w.Context != nil && (j == 0 || a.Start[j]>>million != a.Start[j-1]>>million) && w.Context.Err() != nil
}

// reciprocal returns 1/v, or 1 for an empty line or one at the edge of the floating-point range.
func reciprocal(v float64) float64 {
	if v > 1e-150 && v < 1e150 {
		return 1 / v
	}
	return 1
}
