package ordering

import (
	"math/bits"

	"github.com/dikin-lp/dikin/internal/reuse"
)

// tableSize returns a power of two that n entries fill at most by half.
func tableSize(n int) int { return 2 << bits.Len(uint(n)) }

// scramble spreads the bits of a vertex, so that sums over different sets seldom agree.
func scramble(v int32) uint32 {
	x := uint32(v+1) * 0x9e3779b1
	return x ^ x>>15
}

// mergeTwins merges those members of the newest clique that have the same neighbours. The one
// of greater depth, which is free to go sooner, stands for both.
func (el *elimination) mergeTwins(members []int32) {
	if len(members) < 2 {
		return
	}
	el.slots = reuse.Filled(el.slots, tableSize(len(members)), none)
	slots, mask := el.slots, uint32(len(el.slots)-1)
	for _, v := range members {
		hash := el.nodes[v].hash
		for s := hash & mask; ; s = (s + 1) & mask {
			u := slots[s]
			if u == none {
				slots[s] = v
				break
			}
			if el.nodes[u].hash == hash && el.sameSet(el.list(u), el.list(v)) {
				if el.depth != nil && el.depth[v] > el.depth[u] {
					u, v, slots[s] = v, u, v
				}
				el.merge(u, v)
				break
			}
		}
	}
}

// sameSet reports whether two lists without repeats hold the same vertices.
func (q *quotient) sameSet(a, b []int32) bool {
	if len(a) != len(b) {
		return false
	}
	for _, v := range a {
		q.seen[v] = true
	}
	common := 0
	for common < len(b) && q.seen[b[common]] {
		common++
	}
	q.forget(a)
	return common == len(b)
}
