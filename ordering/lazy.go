package ordering

// A linking row of an LP has a long list and is in almost every clique, so updating it at each
// step takes most of the time, though it is nowhere near being a pivot. Such updates are put
// off. A stale list loses nothing: each eliminated entry leads, through those that absorbed
// it, to the element that holds its clique now.

// measureOverlaps finds the weight outside the pivot's clique of the elements that meet it. It
// moves the members that are to be updated to the front, and returns their number.
func (q *quotient) measureOverlaps(pivot int32, clique []int32, size int32) int {
	due, saved := q.putOff(clique, size)
	q.subtractOverlaps(pivot, clique[:due])
	if due < len(clique) && !q.recountOverlaps(clique[:due], saved) {
		q.subtractOverlaps(pivot, clique[due:])
		return len(clique)
	}
	for _, v := range clique[due:] {
		n := &q.nodes[v]
		n.missed++
		n.degree = min(n.degree, q.remaining-size) + size + q.weight[v]
	}
	return due
}

// putOff moves the members whose update can wait to the back. It returns the number of the
// others, and the work that waiting saves.
func (q *quotient) putOff(clique []int32, size int32) (due, saved int) {
	due = len(clique)
	for i := due - 1; i >= 0; i-- {
		v := clique[i]
		if n := &q.nodes[v]; n.length > 24 && n.missed < n.length/4 && float32(n.degree) > 2*float32(size) {
			due--
			clique[i], clique[due] = clique[due], v
			saved += int(n.length)
		}
	}
	return due, saved * 4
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
