package ordering

import (
	"math"
	"math/rand/v2"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

const (
	coarsest       = 100 // vertices: a mesh this small is cut directly
	clusterShare   = 16  // a cluster weighs at most one part in this many of the mesh
	leastShrink    = 10  // coarsening ends when it removes under one vertex in this many
	startingPoints = 2   // for the first cut
)

// bisector finds separators. It keeps its work space from one mesh to the next.
//
// See Karypis and Kumar, "A fast and high quality multilevel scheme for partitioning irregular
// graphs" (1998).
type bisector struct {
	steps.Watch
	random rand.PCG
	levels []*level
	// queue holds a separator's vertices. A key is what the separator gains in weight if the
	// vertex leaves it, plus the weight of the mesh to make it positive.
	queue      bucketQueue
	cut, trial cut
	moves      []move

	strength, sum             []float32
	visit, leader, next, load []int32
}

// bisect finds a light separator of a connected mesh. The cut is good until the next call.
func (b *bisector) bisect(m mesh, seed uint64) *cut {
	b.random.Seed(seed, 0)
	b.queue.reset(m.Vertices(), 2*int(m.total)+1)
	b.rateEdges(&m)
	b.cutLevel(&m, 0)
	return &b.cut
}

// cutLevel cuts a coarser copy of m, carries that cut over to m and refines it.
func (b *bisector) cutLevel(m *mesh, height int) {
	if height == len(b.levels) {
		b.levels = append(b.levels, new(level))
	}
	l, n, c := b.levels[height], m.Vertices(), &b.cut
	l.sides = reuse.Scratch(l.sides, n)
	if n > coarsest {
		b.coarsen(l, m, m.total/clusterShare)
	}
	if b.Err != nil {
		return
	}
	if n <= coarsest || l.Vertices() > n-n/leastShrink {
		c.sides = l.sides
		b.cutDirectly(m, c)
		return
	}
	b.cutLevel(&l.mesh, height+1)
	if b.Err != nil {
		return
	}
	for v, k := range l.cluster {
		l.sides[v] = c.sides[k]
	}
	c.sides = l.sides
	c.tally(m)
	b.refine(m, c)
}

// cutDirectly keeps the best of a few cuts grown from random vertices.
func (b *bisector) cutDirectly(m *mesh, c *cut) {
	least := math.Inf(1)
	for range startingPoints {
		b.grow(m, &b.trial, int32(b.below(m.Vertices())))
		b.refine(m, &b.trial)
		if now := cost(b.trial.weight); now <= least {
			least = now
			copy(c.sides, b.trial.sides)
		}
	}
	c.tally(m)
}

// grow searches breadth first until it has half of m. The search's frontier is the separator.
func (b *bisector) grow(m *mesh, c *cut, root int32) {
	c.sides = reuse.Filled(c.sides, m.Vertices(), right)
	c.sides[root] = separator
	queue := append(c.members[:0], root)
	for head, weight := 0, int32(0); head < len(queue) && weight < m.total/2; head++ {
		v := queue[head]
		c.sides[v] = left
		weight += m.weight[v]
		for _, u := range m.Neighbors(v) {
			if c.sides[u] == right {
				c.sides[u] = separator
				queue = append(queue, u)
			}
		}
	}
	c.members = queue
	c.tally(m)
}
