package ordering

import (
	"context"
	"math"
	"sync"
)

// Config steers Dissect.
type Config struct {
	// Threads is the most goroutines that work at once. The order does not depend on it.
	Threads int
}

const leafDepth = math.MaxUint8

// Dissect orders g by multilevel nested dissection.
func Dissect(ctx context.Context, g Graph, cfg Config) (order []int32, err error) {
	m, group := compress(g)
	n := m.Vertices()
	d := dissection{depth: filled([]uint8(nil), n, leafDepth), idle: make(chan *bisector, max(cfg.Threads, 1))}
	d.leafSize = max(200, m.total/64)
	for range cap(d.idle) {
		d.idle <- new(bisector)
	}
	whole := part{mesh: m, label: make([]int32, n)}
	for v := range whole.label {
		whole.label[v] = int32(v)
	}
	d.total = m.total
	d.divideAll(ctx, whole.pieces(make([]side, n), d.leafSize))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	el := newElimination(g)
	el.depth = make([]uint8, g.Vertices())
	deepest := uint8(0)
	for v, k := range group {
		if k != none {
			el.depth[v] = d.depth[k]
			if d.depth[k] != leafDepth {
				deepest = max(deepest, d.depth[k])
			}
		}
	}
	if err := el.eliminateFrom(ctx, leafDepth); err != nil {
		return nil, err
	}
	for level := deepest; level > 0; level-- {
		if err := el.eliminateFrom(ctx, level); err != nil {
			return nil, err
		}
	}
	return appendDense(el.order, g), nil
}

type dissection struct {
	depth           []uint8
	leafSize, total int32
	idle            chan *bisector
}

func (d *dissection) divideAll(ctx context.Context, parts []*part) {
	var wg sync.WaitGroup
	for _, p := range parts {
		wg.Go(func() { d.divide(ctx, p) })
	}
	wg.Wait()
}

func (d *dissection) divide(ctx context.Context, p *part) {
	b := <-d.idle
	p.rateEdges()
	var best cut
	const tries = 1
	for try := range tries {
		c, _ := b.bisect(ctx, &p.mesh, p.seed<<8+uint64(try))
		if try == 0 || cost(c.weight) < cost(best.weight) {
			best = c
		}
	}
	var pieces []*part
	if ctx.Err() == nil && cost(best.weight) < float64(p.total) && p.depth < 40 {
		for _, v := range best.members {
			d.depth[p.label[v]] = p.depth
		}
		pieces = p.pieces(best.sides, d.leafSize)
	}
	d.idle <- b
	d.divideAll(ctx, pieces)
}
