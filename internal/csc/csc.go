// Package csc holds the transposition behind model.Matrix, for solvers that must be able to stop it.
package csc

import (
	"context"

	"github.com/dikin-lp/dikin/internal/steps"
)

// Matrix converts to and from model.Matrix.
type Matrix struct {
	Rows, Cols int
	Start      []int
	Index      []int32
	Value      []float64
}

// Transpose returns aᵀ with sorted columns. If ctx ends, the result must not be used.
func Transpose(ctx context.Context, a Matrix) Matrix {
	// next[i+1] runs from the start of row i to its end, and so becomes Start[i+1].
	next := make([]int, a.Rows+2)
	for k := range steps.Upto(ctx, len(a.Index)) {
		next[a.Index[k]+2]++
	}
	for i := range a.Rows {
		next[i+2] += next[i+1]
	}
	index, value := make([]int32, len(a.Index)), make([]float64, len(a.Value))
	watch := steps.Watching(ctx)
	for j := 0; j < a.Cols && !watch.Cancelled(a.Start[j+1]-a.Start[j]); j++ {
		values := a.Value[a.Start[j]:a.Start[j+1]]
		for k, i := range a.Index[a.Start[j]:a.Start[j+1]] {
			at := next[i+1]
			index[at], value[at] = int32(j), values[k]
			next[i+1]++
		}
	}
	return Matrix{Rows: a.Cols, Cols: a.Rows, Start: next[:a.Rows+1], Index: index, Value: value}
}
