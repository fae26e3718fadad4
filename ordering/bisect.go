package ordering

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// bisector finds separators. It keeps its work space from one mesh to the next.
type bisector struct {
	random rand.PCG
	levels []*level
	queue  bucketQueue
	trial  cut
	moves  []move
	sum    []float32

	visit, leader, next, load, key []int32
}

// bisect finds a light separator of a connected mesh: it shrinks the mesh, cuts the smallest
// copy, and refines the cut on each larger one.
func (b *bisector) bisect(ctx context.Context, m *mesh, seed uint64) (cut, error) {
	b.random.Seed(seed, 0)
	b.queue.reset(m.Vertices(), 2*int(m.total)+1)
	b.key = resized(b.key, m.Vertices())
	var c cut
	err := b.cutLevel(ctx, m, 0, &c)
	c.sides = slices.Clone(c.sides)
	return c, err
}

func (b *bisector) cutLevel(ctx context.Context, m *mesh, depth int, c *cut) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if depth == len(b.levels) {
		b.levels = append(b.levels, new(level))
	}
	l, n := b.levels[depth], m.Vertices()
	l.sides = resized(l.sides, n)
	if n > 100 {
		b.coarsen(l, m, int32(2*float64(m.total)/float64(100))+1)
	}
	if n <= 100 || l.Vertices() > n-n/10 {
		c.sides = l.sides
		b.grow(m, c)
		return nil
	}
	if err := b.cutLevel(ctx, &l.mesh, depth+1, c); err != nil {
		return err
	}
	for v, k := range l.cluster {
		l.sides[v] = c.sides[k]
	}
	c.sides = l.sides
	c.tally(m)
	b.refine(m, c)
	return ctx.Err()
}

// grow cuts a small mesh by sweeping across it from a few random vertices.
func (b *bisector) grow(m *mesh, c *cut) {
	n, trial, least := m.Vertices(), &b.trial, math.Inf(1)
	for try := range 4 {
		trial.sides = filled(trial.sides, n, right)
		trial.sides[b.random.Uint64()%uint64(n)] = separator
		trial.tally(m)
		q := append(b.visit[:0], trial.members[0])
		w := int32(0)
		h := 0
		for ; h < len(q) && w < m.total/2; h++ {
			w += m.weight[q[h]]
			trial.sides[q[h]] = left
			for _, u := range m.Neighbours(q[h]) {
				if trial.sides[u] == right {
					trial.sides[u] = separator
					q = append(q, u)
				}
			}
		}
		trial.tally(m)
		b.refine(m, trial)
		if now := cost(trial.weight); try == 0 || now < least {
			least = now
			copy(c.sides, trial.sides)
		}
	}
	c.tally(m)
}
