package dense

import "context"

// Guard says what becomes of a bad pivot. A pivot should have the sign of
// Substitute. If sign·pivot <= Floor, or it is NaN, Substitute takes its place;
// a huge one drops the row from the system.
type Guard struct{ Floor, Substitute float64 }

// Accepts reports whether the pivot may stay.
func (g Guard) Accepts(pivot float64) bool {
	if g.Substitute < 0 {
		pivot = -pivot
	}
	return pivot > g.Floor
}

// Factorize overwrites the lower part of a panel with L, where
//
//	[A₁; A₂] = [L₁; L₂] D L₁ᵀ
//
// and L₁ is unit lower triangular. It stores D in pivots, and returns how many of
// them it replaced. It gives up when the context is cancelled.
//
// The method is left-looking, a tile's width at a time. Row by row it keeps
// L₁ D in w.scaled, against which the rows below are solved.
func (w *Workspace) Factorize(ctx context.Context, p Panel, guards []Guard, pivots []float64) (replaced int) {
	lanes, stride := w.Lanes(), w.Stride(p.Cols)
	head := w.Strips(p.Cols)
	if p.Cols <= 2*lanes {
		head = w.Strips(p.Rows) // too narrow for a second pass over the strips to matter
	}
	for s, j := 0, 0; j < p.Cols; s, j = s+1, j+lanes {
		strip, scaled, cols := p.Data[s*stride:], w.scaled[j*p.Cols:], min(lanes, p.Cols-j)
		if j > 0 {
			w.scale(scaled, strip, pivots[:j], 0, 0)
			w.subtract(strip[j*lanes:], strip, scaled, stride, stride, 1, j, cols, 0)
		}
		replaced += factorizeTile(strip[j*lanes:], scaled[j*lanes:], lanes, guards[j:], pivots[j:j+cols])
		if s+1 < head {
			w.solve(strip[stride:], scaled, stride, head-s-1, j, cols)
		}
	}
	w.solveBelow(ctx, p, head)
	return replaced
}

// factorizeTile factorises a tile on the diagonal. It leaves L D in scaled, with
// the pivots' reciprocals on the diagonal.
func factorizeTile(a, scaled []float64, lanes int, guards []Guard, pivots []float64) (replaced int) {
	for j := range pivots {
		column, before := a[j*lanes:][:lanes], scaled[j*lanes:][:lanes]
		pivot := column[j]
		if !guards[j].Accepts(pivot) {
			pivot = guards[j].Substitute
			replaced++
		}
		inverse := 1 / pivot
		pivots[j], before[j] = pivot, inverse
		for i := j + 1; i < lanes; i++ {
			before[i] = column[i]
			column[i] *= inverse
		}
		for k := j + 1; k < len(pivots); k++ {
			later, factor := a[k*lanes:][:lanes], before[k]
			for i := k; i < lanes; i++ {
				later[i] -= column[i] * factor
			}
		}
	}
	return replaced
}

// solveBelow solves the strips from top on against the triangle in w.scaled.
func (w *Workspace) solveBelow(ctx context.Context, p Panel, top int) {
	lanes, stride, total, chunk := w.Lanes(), w.Stride(p.Cols), w.Strips(p.Rows), w.Strips(chunkRows)
	for ; top < total && ctx.Err() == nil; top += chunk {
		for j := 0; j < p.Cols; j += lanes {
			w.solve(p.Data[top*stride:], w.scaled[j*p.Cols:], stride, min(chunk, total-top), j, min(lanes, p.Cols-j))
		}
	}
}
