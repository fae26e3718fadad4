package ordering

// A linking row of an LP has a long list and is in almost every clique, so updating it at each
// step takes most of the time, though it is nowhere near being a pivot. Such updates are put
// off. A stale list loses nothing: each eliminated entry leads, through those that absorbed
// it, to the element that holds its clique now.

const (
	shortList = 8  // is as cheap to update as to put off
	longList  = 24 // is worth putting off though the variable competes to be the pivot
	farFactor = 4  // a degree this many times the pivot's is out of the running
	// updateCost is what an entry of a variable's list costs, against one of a clique.
	updateCost = 4
)

// measureOverlaps finds the weight outside the pivot's clique of the elements that meet it. It
// moves the members that are to be updated to the front, and returns their number.
func (el *elimination) measureOverlaps(pivot int32, clique []int32, size int32) int {
	due, saved := len(clique), 0
	for i := due - 1; i >= 0; i-- {
		if v := clique[i]; el.nodes[v].length > shortList && el.canWait(v, size) {
			due--
			clique[i], clique[due] = clique[due], v
			saved += int(el.nodes[v].length)
		}
	}
	el.subtractOverlaps(pivot, clique[:due])
	if saved > 0 && !el.recountOverlaps(clique[:due], updateCost*saved) {
		el.subtractOverlaps(pivot, clique[due:])
		return len(clique)
	}
	for _, v := range clique[due:] {
		n := &el.nodes[v]
		n.missed++
		n.degree = min(n.degree, el.remaining-size) + size + el.weight[v]
	}
	return due
}

// canWait reports whether a member of a new clique of the given weight can miss its update.
// The longer a list, the more updates it takes to change it much.
func (el *elimination) canWait(v, size int32) bool {
	n := &el.nodes[v]
	if !el.free(v) {
		return n.missed < n.length
	}
	return n.length > longList && n.degree/farFactor > size && n.missed < n.length/2
}

// recountOverlaps finds the outside weights of the members' elements from their cliques, which
// does not need the lists of the members that wait. It declines if that takes over limit steps.
func (q *quotient) recountOverlaps(members []int32, limit int) bool {
	touched, steps := q.touched[:0], 0
	for _, v := range members {
		for _, e := range q.list(v)[:q.nodes[v].elements] {
			if o := &q.overlaps[e]; !q.seen[e] && o.outside > 0 {
				q.seen[e] = true
				touched = append(touched, e)
				steps += int(q.nodes[e].length)
			}
		}
		if steps > limit {
			break
		}
	}
	q.forget(touched)
	if steps > limit {
		return false
	}
	weight := q.weight
	for _, e := range touched {
		outside := int32(0)
		for _, v := range q.clique(e) {
			outside += max(weight[v], 0)
		}
		q.overlaps[e].outside = outside
	}
	q.work += steps
	return true
}

// refresh replaces the eliminated entries of a stale list by the elements that now hold them.
func (q *quotient) refresh(v int32) {
	n, list := &q.nodes[v], q.list(v)
	elements, variables := q.touched[:0], list[:0]
	for _, u := range list {
		if q.weight[u] != 0 {
			variables = append(variables, u)
		} else if e := q.holder(u); e != none && !q.seen[e] {
			q.seen[e] = true
			elements = append(elements, e)
		}
	}
	q.forget(elements)
	copy(list[len(elements):], variables)
	copy(list, elements)
	n.elements, n.length, n.missed = int32(len(elements)), int32(len(elements)+len(variables)), 0
}

// holder returns the element that holds the clique of u, or none if u was never eliminated.
func (q *quotient) holder(u int32) int32 {
	overlaps := q.overlaps
	root := u
	for root != none && overlaps[root].size == 0 && overlaps[root].pivot != root {
		root = overlaps[root].pivot
	}
	for u != root {
		u, overlaps[u].pivot = overlaps[u].pivot, root
	}
	return root
}

// recountDegree makes the list and the degree of v exact, and returns the weight of the other
// members of its largest clique.
func (q *quotient) recountDegree(v int32) (largest int32) {
	n := &q.nodes[v]
	if n.missed > 0 {
		q.refresh(v)
	}
	if n.elements == 0 {
		return 0
	}
	neighbours, degree := q.touched[:0], -q.weight[v]
	visit := func(candidates []int32) {
		for _, u := range candidates {
			if !q.seen[u] {
				q.seen[u] = true
				neighbours = append(neighbours, u)
				degree += q.weight[u]
			}
		}
		q.work += len(candidates)
	}
	for _, e := range q.list(v)[:n.elements] {
		visit(q.clique(e))
		largest = max(largest, q.overlaps[e].size-q.weight[v])
	}
	visit(q.list(v)[n.elements:])
	q.forget(neighbours)
	n.degree = degree
	return largest
}

func (q *quotient) forget(seen []int32) {
	for _, v := range seen {
		q.seen[v] = false
	}
}
