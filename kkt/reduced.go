package kkt

import (
	"github.com/dikin-lp/dikin/kkt/internal/ldl"
	"github.com/dikin-lp/dikin/model"
)

// reduced is the matrix that is factorised. It is never stored: its columns are
// formed from A straight into the factor. Its unknowns, the rows of A and the
// kept columns, are called nodes and numbered in the order of the factor.
type reduced struct {
	byCols, byRows model.Matrix // A, with nodes for rows
	// place gives, for each entry of byRows, its index within its column of byCols.
	place []int32

	rowNode  []int32 // the node of each row
	colNode  []int32 // the node of each column, or none
	kept     []int32 // the kept columns
	keptWith []int32 // the kept column of each node, or none

	d     []float64 // the caller's diagonal
	theta []float64 // 1/d, but 0 for a kept column, so that products pass over it
	delta float64
}

const none = -1

// newReduced takes an order of the rows followed by the kept columns.
func newReduced(a *model.Matrix, kept, order []int32) *reduced {
	r := &reduced{
		kept:    kept,
		rowNode: make([]int32, a.Rows), colNode: filled(a.Cols, none), keptWith: filled(len(order), none),
		d: make([]float64, a.Cols), theta: make([]float64, a.Cols),
	}
	for node, v := range order {
		if int(v) < a.Rows {
			r.rowNode[v] = int32(node)
		} else {
			j := kept[int(v)-a.Rows]
			r.colNode[j], r.keptWith[node] = int32(node), j
		}
	}
	renumbered := model.Matrix{Rows: len(order), Cols: a.Cols, Start: a.Start, Value: a.Value}
	renumbered.Index = make([]int32, len(a.Index))
	for k, i := range a.Index {
		renumbered.Index[k] = r.rowNode[i]
	}
	r.byRows = renumbered.Transpose()
	r.byCols = r.byRows.Transpose()

	r.place = renumbered.Index
	met := make([]int32, a.Cols)
	for k, j := range r.byRows.Index {
		r.place[k] = met[j]
		met[j]++
	}
	return r
}

func filled(n int, v int32) []int32 {
	s := make([]int32, n)
	for k := range s {
		s[k] = v
	}
	return s
}

func (r *reduced) setDiagonal(d []float64, delta float64) {
	copy(r.d, d)
	for j, v := range d {
		r.theta[j] = 1 / v
	}
	for _, j := range r.kept {
		r.theta[j] = 0
	}
	r.delta = delta
}

// Column adds the lower part of a node's column to the factor.
func (r *reduced) Column(node int, position []int32, dst []float64) ldl.Guard {
	if j := r.keptWith[node]; j != none {
		return r.keptColumn(int(j), node, position, dst)
	}
	var border float64 // what the kept columns would add to the diagonal of AΘAᵀ
	for k := r.byRows.Start[node]; k < r.byRows.Start[node+1]; k++ {
		j, v := r.byRows.Index[k], r.byRows.Value[k]
		if theta := r.theta[j]; theta != 0 {
			from, to := r.byCols.Start[j]+int(r.place[k]), r.byCols.Start[j+1]
			scatter(dst, position, r.byCols.Index[from:to], r.byCols.Value[from:to], theta*v)
		} else if other := r.colNode[j]; other != none {
			border += v * v / r.d[j]
			if int(other) > node {
				dst[position[other]] += v
			}
		}
	}
	return r.guardRow(&dst[position[node]], border)
}

// guardRow regularises the diagonal entry of a row, and returns the guard of its pivot.
func (r *reduced) guardRow(diagonal *float64, border float64) ldl.Guard {
	whole := *diagonal + border
	if whole == 0 {
		whole = 1 // an empty row
	}
	*diagonal += r.delta + tStatic*whole + tBorder*border
	return ldl.Guard{Floor: tFloor * whole, Substitute: tSub*whole + r.delta}
}

func (r *reduced) keptColumn(j, node int, position []int32, dst []float64) ldl.Guard {
	nodes, values := r.byCols.Column(j)
	for k, other := range nodes {
		if int(other) > node {
			dst[position[other]] += values[k]
		}
	}
	dst[position[node]] -= r.d[j]
	// Elimination only adds to the size of this pivot, so a smaller one is rounding error.
	return ldl.Guard{Floor: r.d[j] / 2, Substitute: -r.d[j] * tKept}
}

func scatter(dst []float64, position, nodes []int32, values []float64, factor float64) {
	values = values[:len(nodes)]
	for k, node := range nodes {
		dst[position[node]] += factor * values[k]
	}
}
