// Package lu is sparse Gaussian elimination: it factorises and updates the
// bases of the simplex method, and finds the dependent columns of a matrix.
package lu

// none stands for a missing row, column, slot or link.
const none = -1

// An entry is one nonzero of a sparse row or column.
type entry struct {
	value float64
	index int32
}
