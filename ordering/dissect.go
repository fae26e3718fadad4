package ordering

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

// Config steers Dissect.
type Config struct {
	// Threads is the most goroutines that work at once, or 0 for GOMAXPROCS. The order does not depend on it.
	Threads int
}

const (
	// A part is left to the greedy order once it is this small, or this small a share of the
	// graph. Nearly all flops are in the top few separators.
	minLeafSize, maxLeaves = 200, 32
	maxDepth               = 24            // ends the peeling of a graph that has no balanced cut
	leafDepth              = math.MaxUint8 // stands for the depth of a vertex that is in no separator

	// The flops of two attempts differ by about a tenth, so attempt k saves about 0.1/k of some
	// forty factorisations. That repays it while k < flops/(flopsPerAttempt · size), where the
	// size of a graph is its edges plus vertexSize for each vertex.
	flopsPerAttempt, vertexSize = 4000, 16
	maxAttempts                 = 8
)

// Dissect orders g by multilevel nested dissection, with MinimumFill's score inside the parts
// and the separators. If the factor is very costly it makes further attempts, in about a tenth
// of the time that the factorisations of an interior-point solve will take, and keeps the best.
func Dissect(ctx context.Context, g Graph, cfg Config) (order []int32, err error) {
	d := newDissector(ctx, g, cmp.Or(max(cfg.Threads, 0), runtime.GOMAXPROCS(0)))
	attempts := []attempt{d.attempt(0)}
	size := float64(len(g.Index)) + vertexSize*float64(g.Vertices()+1)
	attempts = append(attempts, make([]attempt, int(min(attempts[0].flops/(flopsPerAttempt*size), maxAttempts-1)))...)
	d.spread(len(attempts)-1, func(k int) { attempts[k+1] = d.attempt(uint64(k + 1)) })
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return g.appendDense(cheapest(attempts...).order), nil
}

// attempt is an order of all but the dense vertices.
type attempt struct {
	order []int32
	flops float64
}

func cheapest(attempts ...attempt) attempt {
	return slices.MinFunc(attempts, func(a, b attempt) int { return cmp.Compare(a.flops, b.flops) })
}

// dissector holds what the attempts on one graph share.
type dissector struct {
	ctx        context.Context
	graph      Graph
	group      []int32 // each vertex's number in the compressed graph, or none if it is dense
	groups     int
	components []*part // those of the compressed graph that are worth cutting
	leafSize   int32
	idle       chan *bisector // one for each thread; whoever computes holds one
}

func newDissector(ctx context.Context, g Graph, threads int) *dissector {
	d := &dissector{ctx: ctx, graph: g, idle: make(chan *bisector, threads)}
	for range threads {
		d.idle <- &bisector{Watch: steps.Watching(ctx)}
	}
	w := new(steps.Watching(ctx))
	var whole part
	whole.mesh, d.group = compress(w, g)
	if w.Err != nil {
		return d
	}
	d.groups, d.leafSize = whole.Vertices(), max(minLeafSize, whole.total/maxLeaves)
	for v := range int32(d.groups) {
		whole.label = append(whole.label, v)
	}
	d.components = whole.pieces(w, make([]side, d.groups), d.leafSize)
	return d
}

// spread runs count tasks, no more at once than there are threads, which also bounds the memory.
func (d *dissector) spread(count int, task func(k int)) {
	var group errgroup.Group
	group.SetLimit(cap(d.idle))
	for k := range count {
		group.Go(func() error { task(k); return nil })
	}
	_ = group.Wait() // a task fails only by the context, which Dissect reports
}

// attempt dissects the graph with the given random seed, and orders it.
func (d *dissector) attempt(seed uint64) attempt {
	depth := reuse.Filled([]uint8(nil), d.groups, leafDepth)
	d.divide(d.components, depth, seed)
	b := <-d.idle
	defer func() { d.idle <- b }()
	if b.Look() {
		return attempt{}
	}
	return d.orderByDepth(depth)
}

// divide cuts the parts down to leaves, and records the depth of each separator's vertices.
func (d *dissector) divide(parts []*part, depth []uint8, seed uint64) {
	d.spread(len(parts), func(k int) { d.divide(d.split(parts[k], depth, seed), depth, seed) })
}

// split cuts p once, unless it has no useful separator, and returns the pieces to cut further.
func (d *dissector) split(p *part, depth []uint8, seed uint64) []*part {
	b := <-d.idle
	defer func() { d.idle <- b }()
	if b.Look() || p.depth > maxDepth {
		return nil
	}
	c := b.bisect(p.mesh, p.seed*maxAttempts+seed)
	if b.Err != nil || cost(c.weight) > float64(p.total) {
		return nil
	}
	for _, v := range c.members {
		depth[p.label[v]] = p.depth
	}
	return p.pieces(&b.Watch, c.sides, d.leafSize)
}

// orderByDepth eliminates the leaves, and then the separators in the cheaper of two ways: level
// by level, or all together as the score likes. See Ashcraft and Liu, "Robust ordering of sparse
// matrices using multisection" (1998).
func (d *dissector) orderByDepth(groupDepth []uint8) attempt {
	nested := newElimination(d.ctx, d.graph, fillScore)
	nested.depth = make([]uint8, len(d.group))
	deepest := uint8(0)
	for v, k := range d.group {
		if k == none {
			continue
		}
		nested.depth[v] = groupDepth[k]
		if groupDepth[k] != leafDepth {
			deepest = max(deepest, groupDepth[k])
		}
	}
	nested.eliminateFrom(leafDepth)
	if nested.Err != nil {
		return attempt{}
	}
	together := nested.fork()
	together.eliminateFrom(0)
	if together.Err != nil {
		return attempt{}
	}
	for level := deepest; level > 0; level-- {
		nested.eliminateFrom(level)
	}
	return cheapest(attempt{nested.order, nested.flops}, attempt{together.order, together.flops})
}
