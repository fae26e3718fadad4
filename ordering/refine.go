package ordering

import "math"

// side says where a cut puts a vertex.
type side uint8

const (
	left side = iota
	right
	separator
)

func (s side) opposite() side { return right - s }

// cut divides a mesh so that no edge joins left and right.
type cut struct {
	sides   []side
	weight  [3]int32 // of each side
	members []int32  // of the separator
}

// cost is the weight of the separator, raised as the sides become unequal or small. It is
// lenient, because the lightest separators of an LP are often far from the middle.
func cost(weight [3]int32) float64 {
	l, r, s := float64(weight[left]), float64(weight[right]), float64(weight[separator])
	if l == 0 || r == 0 {
		return math.Inf(1)
	}
	total := l + r + s
	return s * total * total / (4 * l * r)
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

const (
	maxSweeps = 4
	// A sweep gives up after three moves for each vertex of the separator, within these limits,
	// or when the separator alone is worse than the best cut by the factor maxExcess.
	minPatience, maxPatience = 20, 300
	maxExcess                = 1.3
)

// refine sweeps the separator to and fro until neither direction improves it.
// See Ashcraft and Liu, "A partition improvement algorithm for generalized nested dissection" (1994).
func (b *bisector) refine(m *mesh, c *cut) {
	to := left
	if c.weight[right] < c.weight[left] {
		to = right
	}
	for sweeps, failures := 0, 0; sweeps < maxSweeps && failures < 2; sweeps++ {
		failures++
		if b.sweep(m, c, to) {
			failures = 0
		}
		to = to.opposite()
	}
}

// move records that a vertex left the separator, and how long the list of members was before.
type move struct{ vertex, members int32 }

// sweep moves vertices from the separator to one side, cheapest first; their neighbours on the
// other side take their place. It goes on through some moves that do not help, then returns to
// the best cut seen and reports whether that is a new one.
func (b *bisector) sweep(m *mesh, c *cut, to side) bool {
	from, sides, weight, q := to.opposite(), c.sides, m.weight, &b.queue
	for _, v := range c.members {
		key := m.total - weight[v]
		for _, u := range m.Neighbors(v) {
			key += weight[u] & isSide(sides[u], from)
		}
		q.push(v, key)
	}
	patience := min(max(minPatience, 3*len(c.members)), maxPatience)
	moves, kept := b.moves[:0], 0
	best, bestCost := c.weight, cost(c.weight)
	for v := q.first(); v != none && len(moves)-kept < patience; v = q.first() {
		growth := q.key(v) - m.total
		empties := growth+weight[v] >= c.weight[from]
		if empties || float64(c.weight[separator]+growth) > maxExcess*bestCost || b.Cancelled(len(m.Neighbors(v))) {
			break
		}
		q.remove(v)
		moves = append(moves, move{v, int32(len(c.members))})
		sides[v] = to
		c.weight[to] += weight[v]
		c.weight[separator] -= weight[v]
		for _, u := range m.Neighbors(v) {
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
	sides, weight, q := c.sides, m.weight, &b.queue
	w := weight[u]
	key := m.total - w
	for _, x := range m.Neighbors(u) {
		key += weight[x] & isSide(sides[x], from)
		if sides[x] == separator {
			lower := q.key(x) - w
			q.remove(x)
			q.push(x, lower)
		}
	}
	b.Count(len(m.Neighbors(u)))
	sides[u] = separator
	c.weight[from] -= w
	c.weight[separator] += w
	c.members = append(c.members, u)
	q.push(u, key)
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
