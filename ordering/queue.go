package ordering

import (
	"math/bits"

	"github.com/dikin-lp/dikin/internal/reuse"
)

const none = -1

// bucketQueue is a priority queue of vertices with small integer keys. Among equal keys the
// last one pushed leaves first, which keeps an elimination working in one neighbourhood.
type bucketQueue struct {
	links    []link
	head     []int32
	occupied []uint64 // one bit for each bucket that is not empty
	lowest   int      // no word of occupied before this one has a bit set
}

type link struct{ next, prev, key int32 }

// reset empties the queue and makes room for the given numbers of vertices and keys.
func (q *bucketQueue) reset(vertices, keys int) {
	q.links = reuse.Filled(q.links, vertices, link{key: none})
	q.head = reuse.Filled(q.head, keys, none)
	q.occupied = reuse.Filled(q.occupied, keys/64+1, 0)
	q.lowest = 0
}

func (q *bucketQueue) push(v, key int32) {
	first := q.head[key]
	q.links[v] = link{next: first, prev: none, key: key}
	q.head[key] = v
	if first != none {
		q.links[first].prev = v
		return
	}
	q.occupied[key>>6] |= 1 << (key & 63)
	q.lowest = min(q.lowest, int(key>>6))
}

// remove takes v out of the queue if it is there.
func (q *bucketQueue) remove(v int32) {
	l := q.links[v]
	if l.key == none {
		return
	}
	q.links[v].key = none
	if l.next != none {
		q.links[l.next].prev = l.prev
	}
	if l.prev != none {
		q.links[l.prev].next = l.next
		return
	}
	q.head[l.key] = l.next
	if l.next == none {
		q.occupied[l.key>>6] &^= 1 << (l.key & 63)
	}
}

func (q *bucketQueue) key(v int32) int32 { return q.links[v].key }

// first returns a vertex with the least key, or none.
func (q *bucketQueue) first() int32 {
	for ; q.lowest < len(q.occupied); q.lowest++ {
		if word := q.occupied[q.lowest]; word != 0 {
			return q.head[q.lowest<<6+bits.TrailingZeros64(word)]
		}
	}
	return none
}
