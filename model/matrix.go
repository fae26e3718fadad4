package model

import (
	"context"

	"github.com/dikin-lp/dikin/internal/csc"
)

// A Matrix is a sparse matrix stored by compressed columns. Column j has the
// entries Value[k] in the rows Index[k], for Start[j] ≤ k < Start[j+1].
// Within a column the rows ascend strictly.
type Matrix struct {
	Rows, Cols int
	Start      []int
	Index      []int32
	Value      []float64
}

// Nonzeros returns the number of stored entries.
func (a *Matrix) Nonzeros() int { return len(a.Value) }

// Column returns the rows and values of column j. They share the matrix's storage.
func (a *Matrix) Column(j int) ([]int32, []float64) {
	from, to := a.Start[j], a.Start[j+1]
	return a.Index[from:to], a.Value[from:to]
}

// Transpose returns Aᵀ, which is also A stored by rows. Its columns are sorted
// even if those of A are not.
func (a *Matrix) Transpose() Matrix {
	return Matrix(csc.Transpose(context.Background(), csc.Matrix(*a)))
}

// MulVec sets dst to Ax.
func (a *Matrix) MulVec(dst, x []float64) {
	clear(dst)
	for j := range a.Cols {
		rows, values := a.Column(j)
		xj := x[j]
		for k, i := range rows {
			dst[i] += values[k] * xj
		}
	}
}

// MulTransVec sets dst to Aᵀy.
func (a *Matrix) MulTransVec(dst, y []float64) {
	for j := range a.Cols {
		rows, values := a.Column(j)
		var sum float64
		for k, i := range rows {
			sum += values[k] * y[i]
		}
		dst[j] = sum
	}
}
