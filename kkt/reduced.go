package kkt

import (
	"context"
	"slices"

	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/internal/vector"
	"github.com/dikin-lp/dikin/kkt/internal/ldl"
	"github.com/dikin-lp/dikin/model"
)

// reduced is the matrix that is factorised. It is never stored: its columns are
// formed from A straight into the factor. Its unknowns are the rows of A and
// then the kept columns; in the order of the factor they are called nodes.
type reduced struct {
	order []int32 // the unknown of each node
	kept  []int32

	byRows *model.Matrix // Aᵀ
	byCols model.Matrix  // A with nodes for rows, ascending
	// tails has, for each entry of byRows, the part of its column of byCols from that entry on.
	tails    []span
	keptNode []int32 // the node of each column, or none

	d     []float64 // the caller's diagonal
	theta []float64 // 1/d, but 0 for a kept column, so that products pass over it
	delta float64

	padding float64 // multiplies rowPadding and borderPadding
}

type span struct{ from, to uint32 }

const none = -1

// newReduced returns what must not be used if ctx ends.
func newReduced(ctx context.Context, a, byRows *model.Matrix, kept, order []int32) *reduced {
	r := &reduced{
		padding: 1, order: order, kept: kept, byRows: byRows,
		byCols: model.Matrix{
			Rows: len(order), Cols: a.Cols, Start: a.Start,
			Index: make([]int32, a.Nonzeros()), Value: make([]float64, a.Nonzeros()),
		},
		tails: make([]span, a.Nonzeros()), keptNode: slices.Repeat([]int32{none}, a.Cols),
		d: make([]float64, a.Cols), theta: make([]float64, a.Cols),
	}
	unfilled := make([]span, a.Cols)
	for j := range steps.Upto(ctx, a.Cols) {
		unfilled[j] = span{uint32(a.Start[j]), uint32(a.Start[j+1])}
	}
	watch := steps.Watching(ctx)
	for node, i := range order {
		if int(i) >= a.Rows {
			r.keptNode[kept[int(i)-a.Rows]] = int32(node)
			continue
		}
		if watch.Cancelled(byRows.Start[i+1] - byRows.Start[i]) {
			break
		}
		for k := byRows.Start[i]; k < byRows.Start[i+1]; k++ {
			tail := &unfilled[byRows.Index[k]]
			r.tails[k] = *tail
			r.byCols.Index[tail.from], r.byCols.Value[tail.from] = int32(node), byRows.Value[k]
			tail.from++
		}
	}
	return r
}

func (r *reduced) setDiagonal(d []float64, delta float64) {
	copy(r.d, d)
	vector.Reciprocal(r.theta, d)
	for _, j := range r.kept {
		r.theta[j] = 0
	}
	r.delta = delta
}

// columns is a reduced matrix as the source of a factorisation.
type columns reduced

// Column adds the lower part of a node's column to the factor.
func (r *columns) Column(node int, position []int32, dst []float64) ldl.Guard {
	i := int(r.order[node])
	if i >= r.byRows.Cols {
		return r.keptColumn(int(r.kept[i-r.byRows.Cols]), node, position, dst)
	}
	cols, values := r.byRows.Column(i)
	tails := r.tails[r.byRows.Start[i]:]
	var diagonal, border float64 // border is what the kept columns would add to the diagonal of AΘAᵀ
	for k, j := range cols {
		v := values[k]
		if factor := r.theta[j] * v; factor != 0 {
			diagonal += factor * v
			from, to := tails[k].from+1, tails[k].to
			scatter(dst, position, r.byCols.Index[from:to], r.byCols.Value[from:to], factor)
		} else if other := r.keptNode[j]; other != none {
			border += v * v / r.d[j]
			if int(other) > node {
				dst[position[other]] += v
			}
		}
	}
	size := diagonal + border
	if size == 0 {
		size = 1 // an empty row
	}
	dst[position[node]] += diagonal + r.delta + r.padding*(rowPadding*size+borderPadding*border)
	return ldl.Guard{Floor: lostPivot * size, Substitute: dropped}
}

// These are shares of a row's diagonal entry in AΘAᵀ, so they do not depend on
// scaling. Refinement takes their effect out of a solution, as far as it can.
const (
	// rowPadding keeps the pivot of a dependent row above its own rounding error.
	rowPadding = 1e-15
	// borderPadding bounds the growth that a small pivot causes in the kept columns.
	borderPadding = 1e-14
	// lostPivot is a pivot without one right digit.
	lostPivot = 1e-16
)

// dropped replaces a lost pivot, and so holds its unknown at zero (Wright, "Modified
// Cholesky factorizations in interior-point algorithms for linear programming",
// 1999). A modest substitute would let the noise in its column grow without bound.
const dropped = 1e100

func (r *columns) keptColumn(j, node int, position []int32, dst []float64) ldl.Guard {
	nodes, values := r.byCols.Column(j)
	later, _ := slices.BinarySearch(nodes, int32(node))
	scatter(dst, position, nodes[later:], values[later:], 1)
	dst[position[node]] -= r.d[j]
	// Elimination only adds to the size of this pivot, so a smaller one is rounding error.
	return ldl.Guard{Floor: r.d[j] / 2, Substitute: -dropped}
}

func scatter(dst []float64, position, nodes []int32, values []float64, factor float64) {
	values = values[:len(nodes)]
	for k, node := range nodes {
		dst[position[node]] += factor * values[k]
	}
}
