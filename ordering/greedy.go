package ordering

import (
	"context"
	"slices"

	"github.com/dikin-lp/dikin/internal/steps"
)

// MinimumDegree orders g by approximate minimum degree.
func MinimumDegree(ctx context.Context, g Graph) (order []int32, err error) {
	return greedy(ctx, g, degreeScore)
}

// MinimumFill orders g by an estimate of the fill that each elimination causes. It takes a
// little longer than MinimumDegree, and usually gives a cheaper factor.
func MinimumFill(ctx context.Context, g Graph) (order []int32, err error) {
	return greedy(ctx, g, fillScore)
}

func greedy(ctx context.Context, g Graph, s score) ([]int32, error) {
	el := newElimination(ctx, g, s)
	el.eliminateFrom(0)
	if el.Err != nil {
		return nil, el.Err
	}
	return g.appendDense(el.order), nil
}

// elimination orders a graph greedily, always taking the free variable with the least score.
type elimination struct {
	quotient
	steps.Watch
	score score
	queue bucketQueue
	order []int32
	flops float64 // the sum of the squared column counts so far, without the dense vertices

	depth []uint8 // of each vertex in a dissection, or nil
	level uint8   // the least depth that is free
}

func newElimination(ctx context.Context, g Graph, s score) *elimination {
	n := g.Vertices()
	el := &elimination{Watch: steps.Watching(ctx), score: s, order: make([]int32, 0, n)}
	el.load(g)
	el.queue.reset(n, int(s(int32(n), 1, 0))+2) // the greatest key, and one for rounding
	return el
}

// fork returns a copy that can be finished in another way, though not at the same time.
func (el *elimination) fork() *elimination {
	c := *el
	c.quotient, c.order = el.clone(), slices.Clip(el.order)
	return &c
}

func (el *elimination) free(v int32) bool { return el.depth == nil || el.depth[v] >= el.level }

// eliminateFrom eliminates the vertices whose depth is at least level.
func (el *elimination) eliminateFrom(level uint8) {
	el.level = level
	if el.Look() {
		return
	}
	for v := range int32(len(el.weight)) {
		if el.weight[v] > 0 && el.free(v) && !el.stopped() {
			el.requeue(v)
		}
	}
	for pivot := el.queue.first(); pivot != none && !el.stopped(); pivot = el.queue.first() {
		el.queue.remove(pivot)
		if el.nodes[pivot].missed > 0 {
			el.requeue(pivot)
		} else {
			el.eliminate(pivot)
		}
	}
}

func (el *elimination) stopped() bool {
	work := el.work
	el.work = 0
	return el.Err != nil || el.Cancelled(work)
}

// requeue queues a variable whose score is not up to date.
func (el *elimination) requeue(v int32) {
	largest := el.recountDegree(v)
	el.queue.push(v, el.score(el.nodes[v].degree, el.weight[v], largest))
}

// eliminate appends the pivot to the order, with all that can follow it at no cost.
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

// sumOfSquares returns 1² + … + n².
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
			n.degree = int32(min(int64(n.degree), outside))
			rest = append(rest, v)
		} else {
			el.retire(v, pivot)
			el.order = el.appendVertices(el.order, v)
		}
	}
	return rest
}

// rescore queues members of a new clique of the given weight. A degree is that weight plus the
// least of three bounds: the old degree, what pruning found, and all that is left.
func (el *elimination) rescore(members []int32, size int32) {
	for _, v := range members {
		if w := el.weight[v]; w > 0 {
			n := &el.nodes[v]
			n.degree = min(n.degree, el.remaining-size) + size - w
			if el.free(v) {
				el.queue.push(v, el.score(n.degree, w, size-w))
			}
		}
	}
}
