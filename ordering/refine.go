package ordering

import "math"

// side says where a cut puts a vertex.
type side uint8

const (
	left side = iota
	right
	separator
)

// cut divides a mesh so that no edge joins left and right.
type cut struct {
	sides   []side
	weight  [3]int32 // of each side
	members []int32  // of the separator
}

// cost is the weight of the separator, raised as the sides become unequal.
func cost(weight [3]int32) float64 {
	l, r, s := float64(weight[left]), float64(weight[right]), float64(weight[separator])
	if l == 0 || r == 0 {
		return math.Inf(1)
	}
	t := l + r + s
	p := t * t / (4 * l * r)
	return s * p * p
}

// tally derives the weights and the separator's members from the sides.
func (c *cut) tally(m *mesh) {
	c.weight, c.members = [3]int32{}, c.members[:0]
	for v, s := range c.sides {
		c.weight[s] += m.weight[v]
		if s == separator {
			c.members = append(c.members, int32(v))
		}
	}
}

// refine sweeps the separator to and fro until neither direction improves it.
func (b *bisector) refine(m *mesh, c *cut) {
	to := left
	if c.weight[right] < c.weight[left] {
		to = right
	}
	for pass, failures := 0, 0; pass < 10 && failures < 2; pass++ {
		failures++
		if b.sweep(m, c, to, min(300, max(20, 3*len(c.members)))) {
			failures = 0
		}
		to = 1 - to
	}
}

// move records that a vertex left the separator, and how long the list of members was before.
type move struct{ vertex, members int32 }

// sweep moves vertices from the separator to one side, cheapest first; their neighbours on the
// other side take their place. It goes on through up to patience moves that do not help, then
// returns to the best cut seen and reports whether that is a new one.
func (b *bisector) sweep(m *mesh, c *cut, to side, patience int) bool {
	from, sides, weight, q := 1-to, c.sides, m.weight, &b.queue
	// A key is the growth of the separator if the vertex moves, shifted to be positive.
	key := b.key
	for _, v := range c.members {
		k := m.total - weight[v]
		for _, u := range m.Neighbours(v) {
			k += weight[u] & isSide(sides[u], from)
		}
		key[v] = k
		q.push(v, k)
	}
	moves, kept := b.moves[:0], 0
	best, bestCost := c.weight, cost(c.weight)
	for v := q.first(); v != none && len(moves)-kept < patience; v = q.first() {
		growth := key[v] - m.total
		if c.weight[from] <= growth+weight[v] {
			break
		}
		if bestCost < 1e30 && float64(c.weight[separator]+growth) > 3*bestCost {
			break
		}
		q.remove(v)
		moves = append(moves, move{v, int32(len(c.members))})
		sides[v] = to
		c.weight[to] += weight[v]
		c.weight[separator] -= weight[v]
		for _, u := range m.Neighbours(v) {
			if sides[u] == from {
				b.pull(m, c, u, from)
			}
		}
		if now := cost(c.weight); now < bestCost {
			best, bestCost, kept = c.weight, now, len(moves)
		}
	}
	for _, v := range c.members {
		q.remove(v)
	}
	c.undo(moves[kept:], from)
	c.weight, b.moves = best, moves
	return kept > 0
}

// pull brings u into the separator, which makes its neighbours there cheaper to move.
func (b *bisector) pull(m *mesh, c *cut, u int32, from side) {
	sides, weight, key, w := c.sides, m.weight, b.key, m.weight[u]
	k := m.total - w
	for _, x := range m.Neighbours(u) {
		k += weight[x] & isSide(sides[x], from)
		if sides[x] == separator {
			key[x] -= w
			b.queue.remove(x)
			b.queue.push(x, key[x])
		}
	}
	sides[u], key[u] = separator, k
	c.weight[from] -= w
	c.weight[separator] += w
	c.members = append(c.members, u)
	b.queue.push(u, k)
}

// undo takes back the last moves of a sweep, and drops from members those that left for good.
func (c *cut) undo(moves []move, from side) {
	if len(moves) > 0 {
		for _, mv := range moves {
			c.sides[mv.vertex] = separator
		}
		for _, u := range c.members[moves[0].members:] {
			c.sides[u] = from
		}
	}
	members := c.members[:0]
	for _, v := range c.members {
		if c.sides[v] == separator {
			members = append(members, v)
		}
	}
	c.members = members
}

// isSide returns all ones if the sides are equal, and else zero, without a branch to mispredict.
func isSide(a, b side) int32 { return (int32(a^b) - 1) >> 31 }

func isZero(x float32) int {
	if math.Float32bits(x) == 0 {
		return 1
	}
	return 0
}
