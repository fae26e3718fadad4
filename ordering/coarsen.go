package ordering

// level is a coarser copy of a mesh.
type level struct {
	mesh
	cluster []int32 // for each vertex of the finer mesh, its vertex here
	sides   []side
}

// coarsen makes l from fine, by joining each vertex to the neighbour that it is most tied to.
func (b *bisector) coarsen(l *level, fine *mesh, maxWeight int32) {
	n := fine.Vertices()
	b.visit = b.shuffled(b.visit, n)
	// A cluster is known by its first member, and its members are chained from there.
	leader, next := filled(b.leader, n, none), filled(b.next, n, none)
	load := append(b.load[:0], fine.weight...)
	b.leader, b.next, b.load = leader, next, load
	for _, v := range b.visit {
		if leader[v] != none {
			continue
		}
		best, bestTie, room := int32(none), float32(0), maxWeight-load[v]
		strength := fine.strength[fine.Start[v]:fine.Start[v+1]]
		for k, u := range fine.Neighbours(v) {
			s := strength[k]
			if leader[u] != none {
				u = leader[u]
				s *= 0.5
			}
			if w := load[u]; s > bestTie*float32(w) && w <= room {
				best, bestTie = u, s/float32(w)
			}
		}
		if best == none {
			leader[v] = v
			continue
		}
		leader[v], leader[best] = best, best
		next[v], next[best] = next[best], v
		load[best] += load[v]
	}
	l.cluster, l.weight, l.total = resized(l.cluster, n), l.weight[:0], fine.total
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
	l.Start = append(resized(l.Start, len(leaders)+1)[:0], 0)
	index, strength := resized(l.Index, len(fine.Index)+1), resized(l.strength, len(fine.Index))
	b.sum = filled(b.sum, len(leaders), 0)
	sum, cluster, end := b.sum, l.cluster, 0
	for c, leader := range leaders {
		from := end
		sum[c] = 1 // so that the cluster is not listed as its own neighbour
		for v := leader; v != none; v = b.next[v] {
			ties := fine.strength[fine.Start[v]:fine.Start[v+1]]
			for k, u := range fine.Neighbours(v) {
				d := cluster[u]
				before := sum[d]
				sum[d], index[end] = before+ties[k], d
				end += isZero(before)
			}
		}
		sum[c] = 0
		for k, d := range index[from:end] {
			strength[from+k], sum[d] = sum[d], 0
		}
		l.Start = append(l.Start, end)
	}
	l.Index, l.strength = index[:end], strength[:end]
}

// shuffled returns the numbers below n, in an order that is random within runs short enough for the cache.
func (b *bisector) shuffled(s []int32, n int) []int32 {
	s = resized(s, n)
	for i := range s {
		j := i - int(uint64(uint32(b.random.Uint64()))*uint64(i&1023+1)>>32)
		s[i] = s[j]
		s[j] = int32(i)
	}
	return s
}
