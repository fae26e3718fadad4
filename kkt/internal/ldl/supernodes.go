package ldl

import (
	"context"
	"slices"

	"github.com/dikin-lp/dikin/internal/steps"
)

// forest is the elimination tree with some children merged into their parents.
// Supernodes are numbered so that parents follow their children.
type forest struct {
	of     []int32 // the supernode of each column
	parent []int32
	shapes []shape
}

// amalgamate forms relaxed supernodes (Ashcraft and Grimes, "The influence of
// relaxed supernode partitions on the multifrontal method", 1989). A child joins
// its parent if the zeros that it must then store cost less than its separate
// updates and solves. A supernode that is cheaper as single columns falls apart.
func amalgamate(ctx context.Context, t *tree) (*forest, error) {
	n, streamed := len(t.parent), t.cost().Nonzeros > cachedEntries
	firstChild, sibling := childrenByHeight(t)
	shapes := make([]shape, n)      // of the supernode that ends in each column
	asColumns := make([]float64, n) // its price if it falls apart
	price := make([]float64, n)     // the lower of its two prices
	joined := make([]bool, n)
	watch := steps.Watching(ctx)
	for j := range n {
		own := shape{1, t.count[j]}
		asPanel := own.panelPrice(streamed)
		asColumns[j] = columnPrice(own.height)
		for c := firstChild[j]; c != none; c = sibling[c] {
			merged := shape{own.width + shapes[c].width, own.height + shapes[c].width}
			if p := merged.panelPrice(streamed); p <= asPanel+price[c] || merged.height == shapes[c].height {
				own, asPanel, joined[c] = merged, p, true
				asColumns[j] += asColumns[c]
			}
		}
		shapes[j], price[j] = own, min(asPanel, asColumns[j])
		if watch.Cancelled(1) {
			return nil, watch.Err
		}
	}

	whole := make([]bool, n) // the column's supernode stays
	for j := n - 1; j >= 0; j-- {
		if joined[j] {
			whole[j] = whole[t.parent[j]]
		} else {
			whole[j] = price[j] < asColumns[j]
		}
		if !whole[j] {
			joined[j], shapes[j] = false, shape{1, t.count[j]}
		}
	}
	return contract(t, joined, shapes), ctx.Err()
}

// childrenByHeight links the children of each column, the tallest first.
func childrenByHeight(t *tree) (firstChild, sibling []int32) {
	n := len(t.parent)
	firstChild, sibling = slices.Repeat([]int32{none}, n), make([]int32, n)
	for _, j := range sortedBy(t.count, n) {
		if up := t.parent[j]; up != none {
			firstChild[up], sibling[j] = j, firstChild[up]
		}
	}
	return firstChild, sibling
}

// contract numbers the supernodes by their last columns.
func contract(t *tree, joined []bool, shapes []shape) *forest {
	count := 0
	for j, s := range shapes {
		if !joined[j] {
			shapes[count] = s
			count++
		}
	}
	f := &forest{of: make([]int32, len(joined)), parent: make([]int32, count), shapes: shapes[:count]}
	for j := len(joined) - 1; j >= 0; j-- {
		up := int32(none)
		if t.parent[j] != none {
			up = f.of[t.parent[j]]
		}
		if joined[j] {
			f.of[j] = up
			continue
		}
		count--
		f.of[j], f.parent[count] = int32(count), up
	}
	return f
}

// postorder keeps each subtree together, for the cache's sake. It puts siblings of
// one height side by side, so that the processor can predict the loops over them.
func (f *forest) postorder() []int32 {
	heights := make([]int32, len(f.shapes))
	for s, shape := range f.shapes {
		heights[s] = shape.height
	}
	return postorder(f.parent, sortedBy(heights, len(f.of)))
}

// renumber puts the supernodes in the given sequence, and the columns with them.
// It returns what becomes of the elimination order.
func (f *forest) renumber(sequence, order []int32) []int32 {
	number, next := make([]int32, len(sequence)), make([]int32, len(sequence))
	parent, shapes := make([]int32, len(sequence)), make([]shape, len(sequence))
	column := int32(0)
	for k, s := range sequence {
		number[s], next[s], shapes[k] = int32(k), column, f.shapes[s]
		column += shapes[k].width
	}
	for k, s := range sequence {
		if parent[k] = f.parent[s]; parent[k] != none {
			parent[k] = number[parent[k]]
		}
	}
	final, of := make([]int32, len(order)), make([]int32, len(order))
	for j, s := range f.of {
		final[next[s]], of[next[s]] = order[j], number[s]
		next[s]++
	}
	*f = forest{of, parent, shapes}
	return final
}
