package dense

import (
	"context"
	"math"
)

// alpha is (1 + √17)/8, at which two 1×1 pivots and one 2×2 pivot have the same
// bound on the growth of the entries.
const alpha = 0.6403882032022076

// FactorizePivoting is like Factorize, but reorders the columns and uses 2×2
// pivots, by complete pivoting within A₁ (Bunch and Parlett, "Direct methods for
// solving symmetric indefinite systems of linear equations", 1971). Column k, and
// row k, of the result were number order[k]. The guards are reordered with them,
// and apply to the 1×1 pivots.
func (w *Workspace) FactorizePivoting(ctx context.Context, p Panel, guards []Guard, d Diagonal, order []int32) (replaced int) {
	e := elimination{w.Kernels, p, w.Stride(p.Cols), w.Pad(p.Cols), guards, order}
	for k := range order {
		order[k] = int32(k)
	}
	clear(d.Couplings)
	for k := 0; k < p.Cols; k++ {
		if ctx.Err() != nil {
			return replaced
		}
		first, second := e.choose(k)
		e.swap(k, first)
		if second != first {
			e.swap(k+1, second)
			d.Pivots[k], d.Couplings[k], d.Pivots[k+1] = *e.at(k, k), *e.at(k+1, k), *e.at(k+1, k+1)
			e.eliminatePair(k, &d)
			k++
			continue
		}
		if d.Pivots[k] = *e.at(k, k); !guards[k].Accepts(d.Pivots[k]) {
			d.Pivots[k] = guards[k].Substitute
			replaced++
		}
		e.eliminate(k, d.Pivots[k])
	}
	w.finishBelow(ctx, &e, &d)
	return replaced
}

// finishBelow turns the strips below the elimination into A₂ P L₁⁻ᵀ D⁻¹.
func (w *Workspace) finishBelow(ctx context.Context, e *elimination, d *Diagonal) {
	row := w.row[:e.Cols]
	for i := e.head; i < e.Rows; i++ {
		for k, was := range e.order {
			row[k] = *e.at(i, int(was))
		}
		e.setRow(i, row)
	}
	for i := range e.Cols {
		*e.at(i, i) = 1
		for k := range i + 1 {
			w.scaled[w.Index(i, k, e.Cols*w.Lanes())] = *e.at(i, k)
		}
	}
	w.solveBelow(ctx, e.Panel, w.Strips(e.head))
	for i := e.head; i < e.Rows; i++ {
		for k := range row {
			row[k] = *e.at(i, k)
		}
		d.Solve(row, row)
		e.setRow(i, row)
	}
}

// Solve sets x to D⁻¹b. The two may be the same.
func (d *Diagonal) Solve(x, b []float64) {
	pivots, b := d.Pivots[:len(x)], b[:len(x)]
	for k := 0; k < len(x); k++ {
		if k < len(d.Couplings) && d.Couplings[k] != 0 {
			x[k], x[k+1] = d.solvePair(k, b[k], b[k+1])
			k++
		} else {
			x[k] = b[k] / pivots[k]
		}
	}
}

// solvePair solves with the 2×2 pivot at k. It divides by the coupling first,
// which is the largest entry, so that the determinant cannot overflow.
func (d *Diagonal) solvePair(k int, u, v float64) (x, y float64) {
	e := d.Couplings[k]
	a, b := d.Pivots[k]/e, d.Pivots[k+1]/e
	determinant := (a*b - 1) * e
	return (b*u - v) / determinant, (a*v - u) / determinant
}

// elimination works entry by entry on the strips that hold the diagonal.
type elimination struct {
	*Kernels
	Panel
	stride int
	head   int // the rows in those strips
	guards []Guard
	order  []int32
}

func (e *elimination) at(i, j int) *float64 { return &e.Data[e.Index(i, j, e.stride)] }

func (e *elimination) setRow(i int, row []float64) {
	for k, v := range row {
		*e.at(i, k) = v
	}
}

// choose returns the rows of the next pivot, in order. They are the same for 1×1.
func (e *elimination) choose(k int) (first, second int) {
	single, onDiagonal, offDiagonal := k, 0.0, 0.0
	for i := k; i < e.Cols; i++ {
		if size := math.Abs(*e.at(i, i)); size > onDiagonal {
			single, onDiagonal = i, size
		}
		for j := k; j < i; j++ {
			if size := math.Abs(*e.at(i, j)); size > offDiagonal {
				first, second, offDiagonal = j, i, size
			}
		}
	}
	// A coupling under both floors is as much noise as the pivots beside it.
	if onDiagonal >= alpha*offDiagonal || offDiagonal <= min(e.guards[first].Floor, e.guards[second].Floor) {
		return single, single
	}
	return first, second
}

// swap exchanges rows and columns a <= b of the symmetric matrix.
func (e *elimination) swap(a, b int) {
	if a == b {
		return
	}
	exchange := func(u, v *float64) { *u, *v = *v, *u }
	exchange(e.at(a, a), e.at(b, b))
	for j := range a {
		exchange(e.at(a, j), e.at(b, j))
	}
	for j := a + 1; j < b; j++ {
		exchange(e.at(j, a), e.at(b, j))
	}
	for i := b + 1; i < e.head; i++ {
		exchange(e.at(i, a), e.at(i, b))
	}
	e.guards[a], e.guards[b] = e.guards[b], e.guards[a]
	e.order[a], e.order[b] = e.order[b], e.order[a]
}

// eliminate goes upwards, so that the rows which a row needs are still unscaled.
func (e *elimination) eliminate(k int, pivot float64) {
	for i := e.head - 1; i > k; i-- {
		l := *e.at(i, k) / pivot
		for j := k + 1; j < min(i+1, e.Cols); j++ {
			*e.at(i, j) -= l * *e.at(j, k)
		}
		*e.at(i, k) = l
	}
}

func (e *elimination) eliminatePair(k int, d *Diagonal) {
	for i := e.head - 1; i > k+1; i-- {
		l, m := d.solvePair(k, *e.at(i, k), *e.at(i, k+1))
		for j := k + 2; j < min(i+1, e.Cols); j++ {
			*e.at(i, j) -= l**e.at(j, k) + m**e.at(j, k+1)
		}
		*e.at(i, k), *e.at(i, k+1) = l, m
	}
	*e.at(k+1, k) = 0
}
