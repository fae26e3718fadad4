package scale

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

const (
	maxPasses = 8
	// settled is the change of a factor, as a ratio, that rounding to a power of
	// two would mostly undo.
	settled = 1.5
	// roughlySettled is a change that a method on orthogonal factors does not feel.
	roughlySettled = 4
)

// A mean is being taken of the nonzeros of a row or column. For the arithmetic
// one it holds their sum and count; for the geometric one, the greatest and least.
type mean struct{ first, second float64 }

// with takes a value in. Its receiver is no pointer, so that a mean can stay in registers.
func (m mean) with(v float64, method model.Scaling) mean {
	switch {
	case v == 0:
		return m
	case method == model.ArithmeticScaling:
		return mean{m.first + v, m.second + 1}
	case m.first == 0:
		return mean{v, v}
	case v > m.first:
		return mean{v, m.second}
	case v < m.second:
		return mean{m.first, v}
	}
	return m
}

func (m mean) value(method model.Scaling) float64 {
	if method == model.ArithmeticScaling {
		return m.first / m.second
	}
	return math.Sqrt(m.first) * math.Sqrt(m.second)
}

// balance divides the rows and then the columns by their mean, until that changes little.
func (w *Finder) balance(ctx context.Context, a *model.Matrix, method model.Scaling) {
	w.rows = reuse.Scratch(w.rows, a.Rows)
	f, rowMeans := w.factors, w.rows
	watch := steps.Watching(ctx)
	slight := settled
	if w.Rough {
		slight = roughlySettled
	}
	for range maxPasses {
		clear(rowMeans)
		for j, c := range f.Col {
			rows, values := a.Column(j)
			if watch.Cancelled(len(rows)) {
				return
			}
			addToRows(rowMeans, rows, values, c, method)
		}
		for i, m := range rowMeans {
			f.Row[i] = reciprocal(m.value(method))
		}
		moved := false
		for j, old := range f.Col {
			rows, values := a.Column(j)
			if watch.Cancelled(len(rows)) {
				return
			}
			f.Col[j] = reciprocal(columnMean(rows, values, f.Row, method))
			moved = moved || f.Col[j] > slight*old || old > slight*f.Col[j]
		}
		if !moved {
			return
		}
	}
}

func addToRows(means []mean, rows []int32, values []float64, factor float64, method model.Scaling) {
	values = values[:len(rows)]
	for k, i := range rows {
		means[i] = means[i].with(math.Abs(values[k])*factor, method)
	}
}

func columnMean(rows []int32, values, rowFactors []float64, method model.Scaling) float64 {
	var m mean
	values = values[:len(rows)]
	for k, i := range rows {
		m = m.with(math.Abs(values[k])*rowFactors[i], method)
	}
	return m.value(method)
}

// reciprocal returns 1/v, or 1 for an empty line or one at the edge of the floating-point range.
func reciprocal(v float64) float64 {
	if v > 1e-150 && v < 1e150 {
		return 1 / v
	}
	return 1
}
