package lu

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/reuse"
)

const (
	// crowding is the share of nonzeros from which dense elimination is the faster.
	crowding = 0.5
	// smallestBlock is the size below which nothing is gained by it.
	smallestBlock = 24
)

func (e *eliminator) crowded() bool {
	return min(e.activeRows, e.activeCols) >= smallestBlock && e.colsByCount.first[1] == none &&
		float64(e.activeEntries) > crowding*float64(e.activeRows)*float64(e.activeCols)
}

// finishDense eliminates the active columns as dense vectors, sparsest first,
// with partial pivoting. Column k of the block holds the multipliers of its k-th pivot.
func (e *eliminator) finishDense(ctx context.Context, workLimit int64) error {
	var rows []int32
	place := e.seenIn // by row: its place in rows
	for i := range int32(len(e.rows)) {
		if e.rowCount(i) > 0 {
			place[i], rows = int32(len(rows)), append(rows, i)
		}
	}
	size, rank := len(rows), 0
	e.block = reuse.Resize(e.block, size*(min(size, e.activeCols)+1))
	for _, first := range e.colsByCount.first {
		for j := first; j != none && e.work <= workLimit; j = e.colsByCount.next[j] {
			if err := ctx.Err(); err != nil {
				return err
			}
			x := e.block[rank*size:][:size]
			clear(x)
			for _, a := range e.active(j) {
				x[place[a.index]] = a.value
			}
			e.reduceDense(j, x, rows[:rank])
			best := rank
			for k := rank; k < size; k++ {
				if math.Abs(x[k]) > math.Abs(x[best]) {
					best = k
				}
			}
			if rank == size || !(math.Abs(x[best]) > e.smallestPivot) {
				e.dependent = append(e.dependent, j)
				continue
			}
			for k := 0; k <= rank*size; k += size {
				e.block[k+rank], e.block[k+best] = e.block[k+best], e.block[k+rank]
			}
			rows[rank], rows[best] = rows[best], rows[rank]
			place[rows[rank]], place[rows[best]] = int32(rank), int32(best)
			e.recordDense(j, x[rank:], rows[rank:])
			rank++
		}
	}
	return nil
}

// reduceDense applies the block's pivots to x, and stores the entries of U that result in column j.
func (e *eliminator) reduceDense(j int32, x []float64, pivotRows []int32) {
	c := &e.cols[j]
	if c.end = c.active; int(c.limit-c.end) < len(pivotRows) {
		e.moveColumn(c, len(pivotRows))
	}
	for k, i := range pivotRows {
		if u := x[k]; math.Abs(u) > e.drop {
			floats.AddScaled(x[k+1:], -u, e.block[k*len(x):][k+1:len(x)])
			e.entries[c.end] = entry{u, i}
			c.end++
			e.work += int64(len(x)-k)/8 + 4
		}
	}
	c.active = c.end
}

// recordDense records the pivot x[0], and turns the rest of x into multipliers.
func (e *eliminator) recordDense(j int32, x []float64, rows []int32) {
	start := int32(len(e.multipliers))
	for k := 1; k < len(x); k++ {
		if math.Abs(x[k]) > e.drop {
			x[k] /= x[0]
			e.multipliers = append(e.multipliers, entry{x[k], rows[k]})
		} else {
			x[k] = 0
		}
	}
	e.pivots = append(e.pivots, pivot{rows[0], j, x[0], span{start, int32(len(e.multipliers))}})
}
