package scale

import (
	"math"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

const (
	maxPasses = 8
	// settled is the change of a factor, as a ratio, that rounding to a power of
	// two would mostly undo.
	settled = 1.5
)

// magnitudes summarises the nonzeros of a row or column.
type magnitudes struct{ least, greatest, sum, count float64 }

func (m *magnitudes) add(v float64) {
	if v == 0 {
		return
	}
	if v < m.least || m.count == 0 {
		m.least = v
	}
	if v > m.greatest {
		m.greatest = v
	}
	m.sum += v
	m.count++
}

func arithmetic(m magnitudes) float64 { return m.sum / m.count }
func geometric(m magnitudes) float64  { return math.Sqrt(m.least) * math.Sqrt(m.greatest) }

// balance divides the rows and then the columns by their mean, until that changes little.
func (w *Finder) balance(a *model.Matrix, mean func(magnitudes) float64) {
	w.rows = slices.Grow(w.rows[:0], a.Rows)[:a.Rows]
	f, rowMagnitudes := w.factors, w.rows
	for range maxPasses {
		clear(rowMagnitudes)
		for j, c := range f.Col {
			rows, values := a.Column(j)
			for k, i := range rows {
				rowMagnitudes[i].add(math.Abs(values[k]) * c)
			}
		}
		for i, m := range rowMagnitudes {
			f.Row[i] = reciprocal(mean(m))
		}
		moved := false
		for j, old := range f.Col {
			var m magnitudes
			rows, values := a.Column(j)
			for k, i := range rows {
				m.add(math.Abs(values[k]) * f.Row[i])
			}
			f.Col[j] = reciprocal(mean(m))
			moved = moved || f.Col[j] > settled*old || old > settled*f.Col[j]
		}
		if !moved {
			return
		}
	}
}

// reciprocal returns 1/mean, or 1 for an empty line or one at the edge of the floating-point range.
func reciprocal(mean float64) float64 {
	if mean > 1e-150 && mean < 1e150 {
		return 1 / mean
	}
	return 1
}
