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
	el := newElimination(g)
	if err := el.eliminateFrom(ctx, 0); err != nil {
		return nil, err
	}
	return appendDense(el.order, g), nil
}

// denseDegree is the degree above which a vertex is set aside and ordered last. It would be
// late anyway, and scanning its list at every step takes quadratic time.
func denseDegree(g Graph) int {
	n := float64(g.Vertices() + 1)
	return int(max(10*float64(len(g.Index))/n, 10*math.Sqrt(n)))
}

func appendDense(order []int32, g Graph) []int32 {
	limit := denseDegree(g)
	for v := range int32(g.Vertices()) {
		if len(g.Neighbours(v)) > limit {
			order = append(order, v)
		}
	}
	return order
}

// elimination orders a graph greedily, always taking the free variable with the least score.
type elimination struct {
	quotient
	queue bucketQueue
	order []int32
	flops float64 // the sum of the squared column counts so far
	// depth, if not nil, gives each vertex's level in a dissection. Those above level wait.
	depth    []uint8
	level    uint8
	nextPoll int
}

func newElimination(g Graph) *elimination {
	n := g.Vertices()
	el := &elimination{order: make([]int32, 0, n)}
	el.load(g, denseDegree(g))
	el.queue.reset(n, n)
	return el
}

func (el *elimination) free(v int32) bool { return el.depth == nil || el.depth[v] >= el.level }

// eliminateFrom eliminates the vertices whose depth is at least level.
func (el *elimination) eliminateFrom(ctx context.Context, level uint8) error {
	el.level = level
	for v := int32(0); int(v) < len(el.weight); v++ {
		if el.weight[v] > 0 && el.free(v) {
			el.requeue(v)
			if err := el.poll(ctx); err != nil {
				return err
			}
		}
	}
	for pivot := el.queue.first(); pivot != none; pivot = el.queue.first() {
		el.queue.remove(pivot)
		if el.nodes[pivot].missed > 0 {
			el.requeue(pivot)
		} else {
			el.eliminate(pivot)
		}
		if err := el.poll(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (el *elimination) poll(ctx context.Context) error {
	if el.work++; el.work < el.nextPoll {
		return nil
	}
	el.nextPoll = el.work + pollWork
	return ctx.Err()
}

// requeue queues a variable whose score is not up to date.
func (el *elimination) requeue(v int32) {
	el.recountDegree(v)
	el.queue.push(v, el.nodes[v].degree)
}

func (el *elimination) eliminate(pivot int32) {
	before := len(el.order)
	el.order = el.appendVertices(el.order, pivot)
	clique, size := el.formClique(pivot)
	due := el.measureOverlaps(pivot, clique, size)
	updated := el.pruneMembers(pivot, clique[:due])
	el.mergeTwins(updated)
	size = el.closeClique(pivot)
	el.rescore(updated, size)
	el.flops += sumOfSquares(int(size)+len(el.order)-before) - sumOfSquares(int(size))
}

func sumOfSquares(n int) float64 {
	x := float64(n)
	return x * (x + 1) * (2*x + 1) / 6
}

// pruneMembers updates the lists of members of the pivot's clique. Those with no neighbour
// outside it cause no fill, so they follow the pivot into the order. It returns the others.
func (el *elimination) pruneMembers(pivot int32, members []int32) []int32 {
	rest := el.touched[:0]
	for _, v := range members {
		el.queue.remove(v)
		if outside := el.prune(v, pivot); outside > 0 {
			n := &el.nodes[v]
			n.degree = int32(min(int(n.degree), outside))
			rest = append(rest, v)
		} else {
			el.retire(v, pivot)
			el.order = el.appendVertices(el.order, v)
		}
	}
	return rest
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

// rescore queues the members of a new clique of the given weight at their new scores.
func (el *elimination) rescore(members []int32, size int32) {
	for _, v := range members {
		if w := el.weight[v]; w > 0 {
			n := &el.nodes[v]
			n.degree = min(n.degree, el.remaining-size) + size - w
			if el.free(v) {
				el.queue.push(v, n.degree)
			}
		}
	}
}
