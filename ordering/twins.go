package ordering

import "math/bits"

// twinTable finds variables with equal lists.
type twinTable struct {
	slots []int32 // open addressing by the hash of a list
	seen  []bool
}

func (t *twinTable) reset(n int) {
	t.slots = resized(t.slots, tableSize(n))
	t.seen = filled(t.seen, n, false)
}

// tableSize returns a power of two that n entries fill at most by half.
func tableSize(n int) int { return 2 << bits.Len(uint(n)) }

// scramble spreads the bits of a vertex, so that sums over different sets seldom agree.
func scramble(v int32) uint32 {
	x := uint32(v+1) * 0x9e3779b1
	return x ^ x>>15
}

// sameSet reports whether two lists without repeats hold the same vertices.
func (t *twinTable) sameSet(a, b []int32) bool {
	if len(a) != len(b) {
		return false
	}
	for _, v := range a {
		t.seen[v] = true
	}
	common := 0
	for common < len(b) && t.seen[b[common]] {
		common++
	}
	for _, v := range a {
		t.seen[v] = false
	}
	return common == len(b)
}

// mergeTwins merges the members of the newest clique that have the same neighbours.
func (q *quotient) mergeTwins(clique []int32) {
	slots := filled(q.twins.slots, tableSize(len(clique)), none)
	mask := uint32(len(slots) - 1)
	for _, v := range clique {
		hash := q.nodes[v].hash
		for s := hash & mask; ; s = (s + 1) & mask {
			u := slots[s]
			if u == none {
				slots[s] = v
				break
			}
			if q.nodes[u].hash == hash && q.twins.sameSet(q.list(u), q.list(v)) {
				q.merge(u, v)
				break
			}
		}
	}
}
