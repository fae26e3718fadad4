package ldl

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/ordering"
)

// none is the parent of a root.
const none = -1

// Cost is the size of a factor and the work of computing it.
type Cost struct {
	Nonzeros int     // of L, with its diagonal
	Flops    float64 // the sum of the squared column counts
}

// Count returns the cost of eliminating the vertices of g in the given order,
// in time nearly linear in the size of g. An error is the context's.
func Count(ctx context.Context, g ordering.Graph, order []int32) (Cost, error) {
	t, err := newTree(ctx, g, order)
	if err != nil {
		return Cost{}, err
	}
	return t.cost(), nil
}

// tree is an elimination tree. Its nodes are the columns of L, and the parent of
// a column is the first row below the diagonal in which it has an entry.
type tree struct {
	parent []int32
	count  []int32 // entries in the column, with the diagonal
}

func newTree(ctx context.Context, g ordering.Graph, order []int32) (*tree, error) {
	p := newPattern(g, order)
	parent, err := parents(ctx, p)
	if err != nil {
		return nil, err
	}
	count, err := columnCounts(ctx, p, parent)
	return &tree{parent, count}, err
}

func (t *tree) cost() Cost {
	var nonzeros int64
	var flops float64
	for _, c := range t.count {
		nonzeros += int64(c)
		flops += float64(c) * float64(c)
	}
	return Cost{Nonzeros: int(min(nonzeros, math.MaxInt)), Flops: flops}
}

// parents grows the tree row by row: row i adopts the root of every subtree in
// which it has an entry (Liu, "A compact row storage scheme for Cholesky factors
// using elimination trees", 1986).
func parents(ctx context.Context, p *pattern) ([]int32, error) {
	parent := make([]int32, len(p.order))
	shortcut := make([]int32, len(p.order)) // an ancestor; a root has itself
	watch := steps.Watching(ctx)
	for i := range int32(len(parent)) {
		parent[i], shortcut[i] = none, i
		row := p.before(i)
		for _, j := range row {
			if root := findRoot(shortcut, j); root != i {
				parent[root], shortcut[root] = i, i
			}
		}
		if watch.Cancelled(len(row)) {
			return nil, watch.Err
		}
	}
	return parent, nil
}

// findRoot follows shortcuts to their end, and halves the path on its way.
func findRoot(shortcut []int32, j int32) int32 {
	for {
		up := shortcut[j]
		next := shortcut[up]
		if next == up {
			return up
		}
		shortcut[j], j = next, next
	}
}

// columnCounts counts without forming L (Gilbert, Ng and Peyton, "An efficient
// algorithm to compute row and column counts for sparse Cholesky factorization",
// 1994). Row i of L is the union of the tree's paths from the entries of row i
// of M up to i. Put +1 on each entry, -1 where its path meets that of the entry
// before it in postorder, and -1 above i: then a subtree sums to 1 if its root is
// in the row, and to 0 if not. The marks of all rows are summed at once.
func columnCounts(ctx context.Context, p *pattern, parent []int32) ([]int32, error) {
	n := len(parent)
	count := make([]int32, n)
	latest := make([]int32, n)   // the last entry seen in each row, or the row itself
	shortcut := make([]int32, n) // leads to the lowest ancestor that is not finished
	for j := range int32(n) {
		latest[j], shortcut[j] = j, j
	}
	watch := steps.Watching(ctx)
	for _, j := range postorder(parent, latest) {
		if latest[j] == j {
			count[j]++ // no path reaches the diagonal from below
		}
		column := p.after(j)
		count[j] += int32(len(column))
		for _, i := range column {
			if previous := latest[i]; previous != i {
				count[findRoot(shortcut, previous)]--
			}
			latest[i] = j
		}
		if up := parent[j]; up != none {
			count[up] += count[j] - 1
			shortcut[j] = up
		}
		if watch.Cancelled(len(column)) {
			return nil, watch.Err
		}
	}
	return count, nil
}

// postorder lists the nodes of a forest so that each subtree is a run that ends
// in its root. Siblings come in the order that they have in nodes, which lists the
// whole forest. Parents must have higher numbers than their children.
func postorder(parent, nodes []int32) []int32 {
	// The arrays are shifted by one, to make room for the parent of the roots.
	size := make([]int32, len(parent)+1)
	for j, up := range parent {
		size[j+1]++
		size[up+1] += size[j+1]
	}
	// A subtree begins after those of its earlier siblings, within its parent's.
	begin, taken := make([]int32, len(size)), make([]int32, len(size))
	for _, j := range nodes {
		begin[j+1] = taken[parent[j]+1]
		taken[parent[j]+1] += size[j+1]
	}
	list := taken[:len(parent)]
	for j := len(parent) - 1; j >= 0; j-- {
		begin[j+1] += begin[parent[j]+1]
		list[begin[j+1]+size[j+1]-1] = int32(j)
	}
	return list
}

// sortedBy lists 0 to len(key)-1 by increasing key. No key exceeds limit.
func sortedBy(key []int32, limit int) []int32 {
	next := make([]int32, limit+2)
	for _, k := range key {
		next[k+1]++
	}
	for k := range limit {
		next[k+1] += next[k]
	}
	list := make([]int32, len(key))
	for j, k := range key {
		list[next[k]] = int32(j)
		next[k]++
	}
	return list
}
