package lu

import (
	"github.com/dikin-lp/dikin/internal/reuse"
)

// buckets files items under their counts, in doubly linked lists.
type buckets struct {
	first      []int32 // for each count
	next, prev []int32 // for each item; the prev of a list's head is -1-count
}

func (b *buckets) reset(items, largestCount int) {
	b.first = reuse.Resize(b.first, largestCount+1)
	reuse.Fill(b.first, none)
	b.next, b.prev = reuse.Resize(b.next, items), reuse.Resize(b.prev, items)
}

func (b *buckets) add(item, count int32) {
	head := b.first[count]
	b.next[item], b.prev[item] = head, -1-count
	if head != none {
		b.prev[head] = item
	}
	b.first[count] = item
}

func (b *buckets) remove(item int32) {
	next, prev := b.next[item], b.prev[item]
	if prev >= 0 {
		b.next[prev] = next
	} else {
		b.first[-1-prev] = next
	}
	if next != none {
		b.prev[next] = prev
	}
}
