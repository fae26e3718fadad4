package ordering

import (
	"slices"

	"github.com/dikin-lp/dikin/internal/reuse"
)

// quotient is the graph of a partly eliminated matrix, in no more space than the original.
// A vertex is a variable until it is eliminated. It then becomes an element, which stands for
// the clique of its neighbours. Variables with equal neighbourhoods merge into one.
//
// See Amestoy, Davis and Duff, "An approximate minimum degree ordering algorithm" (1996).
type quotient struct {
	nodes []node
	// weight counts the vertices that a variable stands for. It is zero for all that is not a
	// variable, and negated for the members of the clique that is being formed.
	weight   []int32
	overlaps []overlap
	lists    []int32 // the variables' lists, which never grow
	cliques  []int32 // the elements' lists, in order of creation
	elements []int32 // the elements with a list in cliques, in the same order
	ring     []int32 // links the vertices of a variable in a cycle
	seen     []bool  // all false between uses
	slots    []int32 // a hash table for finding twins
	touched  []int32 // a list for the step at hand

	remaining int32 // vertices not yet eliminated
	work      int   // list entries visited, since it was last cleared
}

// node locates a vertex's list. A variable lists its elements, then the variables that are
// adjacent to it without sharing an element. An element lists its clique.
type node struct {
	start    int
	length   int32
	elements int32
	degree   int32 // a bound on the weight of a variable's neighbours
	missed   int32 // updates that were put off; unless zero, the list is stale
	hash     uint32
}

// overlap relates an element to the newest clique.
type overlap struct {
	size    int32 // weight of the element's clique; zero once it is absorbed
	outside int32 // weight of the part that is not in the clique of pivot
	pivot   int32 // the last pivot to meet the element, and so the one that absorbed it
}

// load starts an elimination of g, less its dense vertices.
func (q *quotient) load(g Graph) {
	n, maxDegree := g.Vertices(), g.denseDegree()
	store := make([]int32, 8*n) // one allocation, for the sake of tiny graphs
	*q = quotient{
		nodes:     make([]node, n),
		weight:    reuse.Filled(store[:n:n], n, 1),
		overlaps:  reuse.Filled([]overlap(nil), n, overlap{pivot: none}),
		lists:     slices.Clone(g.Index),
		ring:      store[n : 2*n : 2*n],
		elements:  store[2*n : 2*n : 3*n],
		touched:   store[3*n : 4*n : 4*n],
		cliques:   store[4*n : 4*n],
		seen:      make([]bool, n),
		remaining: int32(n),
	}
	for v := range int32(n) {
		length := int32(len(g.Neighbors(v)))
		q.nodes[v] = node{start: g.Start[v], length: length, degree: length}
		q.ring[v] = v
	}
	for v := range int32(n) {
		if len(g.Neighbors(v)) > maxDegree {
			q.weight[v] = 0
			q.remaining--
			for _, u := range g.Neighbors(v) {
				q.nodes[u].degree--
			}
		}
	}
}

// clone returns a copy that shares only scratch space with q.
func (q *quotient) clone() quotient {
	c := *q
	c.nodes, c.weight, c.overlaps = slices.Clone(q.nodes), slices.Clone(q.weight), slices.Clone(q.overlaps)
	c.lists, c.cliques, c.elements = slices.Clone(q.lists), slices.Clone(q.cliques), slices.Clone(q.elements)
	c.ring = slices.Clone(q.ring)
	return c
}

func (q *quotient) list(v int32) []int32 {
	n := &q.nodes[v]
	return q.lists[n.start : n.start+int(n.length)]
}

func (q *quotient) clique(e int32) []int32 {
	n := &q.nodes[e]
	return q.cliques[n.start : n.start+int(n.length)]
}

// formClique turns the pivot into an element that absorbs the elements around it, and returns
// its clique with the weight of that. The members are left with negated weights.
func (q *quotient) formClique(pivot int32) (clique []int32, size int32) {
	q.retire(pivot, pivot)
	q.reserve(int(q.remaining) + 1)
	n := &q.nodes[pivot]
	start, list := len(q.cliques), q.list(pivot)
	for _, e := range list[:n.elements] {
		q.overlaps[e] = overlap{pivot: pivot}
		size += q.enlist(q.clique(e))
	}
	size += q.enlist(list[n.elements:])
	n.start, n.length = start, int32(len(q.cliques)-start)
	q.elements = append(q.elements, pivot)
	return q.cliques[start:], size
}

// retire eliminates the variable v as a part of the pivot's element.
func (q *quotient) retire(v, pivot int32) {
	q.remaining -= max(q.weight[v], -q.weight[v])
	q.weight[v] = 0
	q.overlaps[v].pivot = pivot
}

// enlist adds to the newest clique those candidates that are variables and not yet in it, and
// returns their weight.
func (q *quotient) enlist(candidates []int32) (added int32) {
	weight, cliques, end := q.weight, q.cliques[:cap(q.cliques)], len(q.cliques)
	for _, v := range candidates {
		w := weight[v]
		fresh := positive(w)
		weight[v] = w - 2*(w&fresh)
		added += w & fresh
		cliques[end] = v
		end -= int(fresh)
	}
	q.cliques = cliques[:end]
	q.work += len(candidates)
	return added
}

// reserve makes room for a clique, by dropping those of absorbed elements.
func (q *quotient) reserve(room int) {
	if cap(q.cliques)-len(q.cliques) >= room {
		return
	}
	q.elements = slices.DeleteFunc(q.elements, func(e int32) bool { return q.overlaps[e].size == 0 })
	end := 0
	for _, e := range q.elements {
		length := copy(q.cliques[end:], q.clique(e))
		q.nodes[e].start = end
		end += length
	}
	q.cliques = slices.Grow(q.cliques[:end], end+2*room)
}

// subtractOverlaps takes the weights of some members of the pivot's clique off the outside
// weights of their elements.
func (q *quotient) subtractOverlaps(pivot int32, members []int32) {
	overlaps := q.overlaps
	for _, v := range members {
		n, negated := &q.nodes[v], q.weight[v]
		if n.missed > 0 {
			q.refresh(v)
		}
		for _, e := range q.lists[n.start : n.start+int(n.elements)] {
			o := &overlaps[e]
			outside, size := o.outside, o.size
			if o.pivot != pivot {
				outside = size
			}
			o.pivot, o.outside = pivot, outside+negated
		}
	}
}

// prune drops from the list of v all that the pivot's clique covers, and adds the pivot. It
// returns a bound on the weight of v's neighbours outside the clique.
func (q *quotient) prune(v, pivot int32) (outside int64) {
	n, list := &q.nodes[v], q.list(v)
	overlaps, weight := q.overlaps, q.weight
	q.work += len(list)
	kept, hash := 0, uint32(0)
	for _, e := range list[:n.elements] {
		o := &overlaps[e]
		live := positive(o.outside)
		o.size &= live // an element that lies within the new clique is absorbed
		outside += int64(o.outside & live)
		hash += scramble(e) & uint32(live)
		list[kept] = e
		kept -= int(live)
	}
	elements := kept
	for _, u := range list[n.elements:] {
		live := positive(weight[u])
		outside += int64(weight[u] & live)
		hash += scramble(u) & uint32(live)
		list[kept] = u
		kept -= int(live)
	}
	// There is room, because v has lost the pivot or one of the pivot's elements.
	list[kept] = list[elements]
	list[elements] = list[0]
	list[0] = pivot
	n.elements, n.length, n.hash = int32(elements+1), int32(kept+1), hash
	return outside
}

// closeClique restores the weights in the pivot's clique, drops the members that are no longer
// variables, and returns the weight of the rest.
func (q *quotient) closeClique(pivot int32) (size int32) {
	n := &q.nodes[pivot]
	cliques := q.cliques[:n.start]
	for _, v := range q.clique(pivot) {
		if w := -q.weight[v]; w > 0 {
			q.weight[v] = w
			size += w
			cliques = append(cliques, v)
		}
	}
	q.cliques, n.length = cliques, int32(len(cliques)-n.start)
	q.overlaps[pivot].size = size
	return size
}

// merge makes v a part of u.
func (q *quotient) merge(u, v int32) {
	q.weight[u] += q.weight[v]
	q.weight[v] = 0
	q.ring[u], q.ring[v] = q.ring[v], q.ring[u]
}

// appendVertices appends the vertices that v stands for.
func (q *quotient) appendVertices(order []int32, v int32) []int32 {
	order = append(order, v)
	for u := q.ring[v]; u != v; u = q.ring[u] {
		order = append(order, u)
	}
	return order
}

// positive returns all ones if x is positive and else zero, without a branch to mispredict.
func positive(x int32) int32 { return -x >> 31 }
