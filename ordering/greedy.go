package ordering

import (
	"context"
	"math"
)

// pollWork is the number of list entries, about a millisecond's worth, between looks at the context.
const pollWork = 1 << 19

// MinimumDegree orders g by approximate minimum degree: order[k] is the vertex to eliminate
// k-th. The only error is that of the context.
func MinimumDegree(ctx context.Context, g Graph) (order []int32, err error) {
	n := g.Vertices()
	limit := denseDegree(n)
	var q quotient
	q.load(g, limit)
	if order, err = q.eliminateAll(ctx, make([]int32, 0, n)); err != nil {
		return nil, err
	}
	for v := range int32(n) {
		if len(g.Neighbours(v)) > limit {
			order = append(order, v)
		}
	}
	return order, nil
}

// denseDegree is the degree above which a vertex is set aside and ordered last. It would be
// late anyway, and scanning its list at every step takes quadratic time.
func denseDegree(n int) int { return max(16, int(10*math.Sqrt(float64(n)))) }

// eliminateAll appends the vertices to order, always taking the variable of least degree.
func (q *quotient) eliminateAll(ctx context.Context, order []int32) ([]int32, error) {
	q.queue.reset(len(q.nodes), len(q.nodes))
	for v, w := range q.weight {
		if w > 0 {
			q.queue.push(int32(v), q.nodes[v].degree)
		}
	}
	for nextPoll := q.work; q.remaining > 0; {
		if q.work >= nextPoll {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			nextPoll = q.work + pollWork
		}
		pivot := q.queue.first()
		q.queue.remove(pivot)
		order = q.appendVertices(order, pivot)
		clique := q.formClique(pivot)
		q.measureOverlaps(pivot, clique)
		clique, order = q.pruneClique(pivot, clique, order)
		q.mergeTwins(clique)
		q.rescore(pivot, clique)
	}
	return order, nil
}

// pruneClique updates the lists of the clique's members. Those with no neighbour outside it
// cause no fill, so they leave it and follow the pivot into order.
func (q *quotient) pruneClique(pivot int32, clique, order []int32) (rest, longer []int32) {
	rest = clique[:0]
	for _, v := range clique {
		q.queue.remove(v)
		if outside := q.prune(v, pivot); outside > 0 {
			n := &q.nodes[v]
			n.degree = int32(min(int(n.degree), outside))
			rest = append(rest, v)
			continue
		}
		q.remaining += q.weight[v]
		q.weight[v] = 0
		order = q.appendVertices(order, v)
	}
	return rest, order
}

// rescore completes the pivot's element, and queues its members at their new degrees.
func (q *quotient) rescore(pivot int32, clique []int32) {
	size := int32(0)
	for _, v := range clique {
		size -= q.weight[v]
	}
	rest := clique[:0]
	for _, v := range clique {
		w := -q.weight[v]
		if w == 0 {
			continue
		}
		q.weight[v] = w
		n := &q.nodes[v]
		n.degree = min(n.degree, q.remaining-size) + size - w
		q.queue.push(v, n.degree)
		rest = append(rest, v)
	}
	q.overlaps[pivot].size = size
	q.nodes[pivot].length = int32(len(rest))
	q.cliques = q.cliques[:q.nodes[pivot].start+len(rest)]
}
