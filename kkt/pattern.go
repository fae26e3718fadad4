package kkt

import (
	"context"
	"slices"

	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/ordering"
)

// pattern returns the graph of the reduced matrix, whose vertices are the rows
// of a and then the kept columns. byRows is the transpose of a.
func pattern(ctx context.Context, a, byRows *model.Matrix, kept []int32) (ordering.Graph, error) {
	vertex := slices.Repeat([]int32{none}, a.Cols)
	for k, j := range kept {
		vertex[j] = int32(a.Rows + k)
	}
	// Each edge is found once, from its lower end.
	upper := ordering.Graph{Start: make([]int, 1, a.Rows+1), Index: make([]int32, 0, a.Nonzeros())}
	seenBy := slices.Repeat([]int32{none}, a.Rows)
	passed := make([]int32, a.Cols) // how many entries of each column lie in the rows so far
	watch := steps.Watching(ctx)
	for i := range int32(a.Rows) {
		cols, _ := byRows.Column(int(i))
		work := len(cols)
		for _, j := range cols {
			if vertex[j] != none {
				upper.Index = append(upper.Index, vertex[j])
				continue
			}
			passed[j]++
			later := a.Index[a.Start[j]+int(passed[j]) : a.Start[j+1]]
			for _, other := range later {
				if seenBy[other] != i {
					seenBy[other] = i
					upper.Index = append(upper.Index, other)
				}
			}
			work += len(later)
		}
		upper.Start = append(upper.Start, len(upper.Index))
		if watch.Cancelled(work) {
			return ordering.Graph{}, watch.Err
		}
	}
	return symmetrise(ctx, upper, a.Rows+len(kept)), ctx.Err()
}

// symmetrise returns the graph of the given size that has each edge of half both ways.
func symmetrise(ctx context.Context, half ordering.Graph, size int) ordering.Graph {
	next := make([]int, size+2) // next[v+1] runs through v's list, and so becomes Start[v+1]
	for k := range steps.Upto(ctx, len(half.Index)) {
		next[half.Index[k]+2]++
	}
	for v := range len(half.Start) - 1 {
		next[v+2] += half.Start[v+1] - half.Start[v]
	}
	for v := range size {
		next[v+2] += next[v+1]
	}
	index := make([]int32, 2*len(half.Index))
	watch := steps.Watching(ctx)
	for v := range len(half.Start) - 1 {
		neighbours := half.Index[half.Start[v]:half.Start[v+1]]
		if watch.Cancelled(len(neighbours)) {
			break
		}
		next[v+1] += copy(index[next[v+1]:], neighbours)
		for _, w := range neighbours {
			index[next[w+1]] = int32(v)
			next[w+1]++
		}
	}
	return ordering.Graph{Start: next[:size+1], Index: index}
}
