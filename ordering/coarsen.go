package ordering

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
)

const (
	// joinPenalty weakens a tie to a cluster that has formed, so that clusters grow evenly.
	joinPenalty = 0.5
	// shuffleRun is how many consecutive vertices are shuffled together: few enough for the cache.
	shuffleRun = 1024
)

// level is a coarser copy of a mesh.
type level struct {
	mesh
	cluster []int32 // for each vertex of the finer mesh, its vertex here
	sides   []side  // the cut of the finer mesh
}

// formClusters joins each vertex to the neighbour or cluster that it is most tied to for its
// weight. A cluster is known by its leader, from which next chains its members.
func (b *bisector) formClusters(m *mesh, maxWeight int32) {
	n := m.Vertices()
	b.leader, b.next = reuse.Filled(b.leader, n, none), reuse.Filled(b.next, n, none)
	b.load = append(b.load[:0], m.weight...)
	leader, next, load := b.leader, b.next, b.load
	for _, v := range b.shuffled(n) {
		if leader[v] != none {
			continue
		}
		best, bestTie, room := v, float32(0), maxWeight-load[v]
		strength := m.strength[m.Start[v]:m.Start[v+1]]
		for k, u := range m.Neighbors(v) {
			s := strength[k]
			if leader[u] != none {
				u, s = leader[u], s*joinPenalty
			}
			if w := load[u]; s > bestTie*float32(w) && w <= room {
				best, bestTie = u, s/float32(w)
			}
		}
		leader[v], leader[best] = best, best
		if best != v {
			next[v], next[best] = next[best], v
			load[best] += load[v]
		}
		if b.Cancelled(len(strength)) {
			return
		}
	}
}

// coarsen makes l from fine, with clusters of at most maxWeight as its vertices.
func (b *bisector) coarsen(l *level, fine *mesh, maxWeight int32) {
	b.formClusters(fine, maxWeight)
	if b.Err != nil {
		return
	}
	n, leader, next, load := fine.Vertices(), b.leader, b.next, b.load
	l.cluster, l.weight, l.total = reuse.Scratch(l.cluster, n), l.weight[:0], fine.total
	leaders := b.visit[:0]
	for v := range int32(n) {
		if leader[v] == v {
			for u := v; u != none; u = next[u] {
				l.cluster[u] = int32(len(leaders))
			}
			leaders = append(leaders, v)
			l.weight = append(l.weight, load[v])
		}
	}
	b.contract(l, fine, leaders)
}

// contract gives l the edges between its clusters, each as strong as those it stands for.
func (b *bisector) contract(l *level, fine *mesh, leaders []int32) {
	l.Start = append(reuse.Scratch(l.Start, len(leaders)+1)[:0], 0)
	index, strength := reuse.Scratch(l.Index, len(fine.Index)+1), reuse.Scratch(l.strength, len(fine.Index))
	b.sum = reuse.Filled(b.sum, len(leaders), 0)
	sum, cluster, end := b.sum, l.cluster, 0
	for c, leader := range leaders {
		from := end
		sum[c] = 1 // so that the cluster is not listed as its own neighbour
		for v := leader; v != none; v = b.next[v] {
			ties := fine.strength[fine.Start[v]:fine.Start[v+1]]
			for k, u := range fine.Neighbors(v) {
				d := cluster[u]
				before := sum[d]
				sum[d], index[end] = before+ties[k], d
				end += num.OneIf(math.Float32bits(before) == 0)
			}
		}
		sum[c] = 0
		for k, d := range index[from:end] {
			strength[from+k], sum[d] = sum[d], 0
		}
		l.Start = append(l.Start, end)
		if b.Cancelled(end - from) {
			return
		}
	}
	l.Index, l.strength = index[:end], strength[:end]
}

// shuffled returns the numbers below n, in random order within each run.
func (b *bisector) shuffled(n int) []int32 {
	b.visit = reuse.Scratch(b.visit, n)
	for i := range b.visit {
		j := i - b.below(i%shuffleRun+1)
		b.visit[i] = b.visit[j]
		b.visit[j] = int32(i)
	}
	return b.visit
}

// below returns a random number in [0, n).
func (b *bisector) below(n int) int { return int(b.random.Uint64() >> 32 * uint64(n) >> 32) }
