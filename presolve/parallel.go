package presolve

import (
	"iter"
	"math"
	"math/bits"

	"github.com/dikin-lp/dikin/internal/reuse"
)

// A multiple is a line, and the factor by which it differs from the first of its class.
type multiple struct {
	line   int32
	factor float64
}

// parallels yields each class of two or more lines, of so many that are left, that
// are multiples of one another. It finds them by a hash that neither order nor scale
// changes. The caller may remove the lines of a class.
func (w *workspace) parallels(s *lines, left int) iter.Seq[[]multiple] {
	return func(yield func([]multiple) bool) {
		first, next := w.groupByHash(s, left)
		dense := w.zeros()
		var class []multiple
		for _, head := range first {
			entries := s.at[head].entries
			for _, e := range entries {
				dense[e.index] = e.value
			}
			class = append(class[:0], multiple{head, 1})
			for k := next[head]; k > 0; k = next[k] {
				if factor := factorOver(s.at[k].entries, dense); factor != 0 && len(s.at[k].entries) == len(entries) {
					class = append(class, multiple{k, factor})
				}
				w.spend(len(entries))
			}
			for _, e := range entries {
				dense[e.index] = 0
			}
			if w.stopped || len(class) > 1 && !yield(class) {
				return
			}
		}
	}
}

// A hashTable uses open addressing.
type hashTable struct {
	buckets []bucket
	next    []int32
}

type bucket struct {
	hash uint32
	head int32 // 1 + the line
}

// groupByHash links the lines that have the same hash. It returns the first line
// of each group of two or more, and for each line the next of its group, or 0.
func (w *workspace) groupByHash(s *lines, left int) (first, next []int32) {
	h := &w.hashes
	h.next, h.buckets = reuse.Zeros(h.next, len(s.at)), reuse.Zeros(h.buckets, 1<<bits.Len(uint(left+left/2)))
	next, table := h.next, h.buckets
	mask := uint64(len(table) - 1)
	for k := range s.count() {
		entries := s.at[k].entries
		if len(entries) == 0 || w.stopped {
			continue
		}
		w.spend(len(entries))
		hash := hashOf(entries)
		at, check := hash&mask, uint32(hash>>32)
		for table[at].head != 0 && table[at].hash != check {
			at = (at + 1) & mask
		}
		head := table[at].head - 1
		if head < 0 {
			table[at] = bucket{check, k + 1}
			continue
		}
		if next[head] == 0 {
			first = append(first, head)
		}
		next[head], next[k] = k, next[head]
	}
	return first, next
}

// hashOf sums a hash of each entry's index and, in single precision, of its ratio
// to the entry with the least index.
func hashOf(entries []entry) (hash uint64) {
	lead := entries[0]
	for _, e := range entries[1:] {
		if e.index < lead.index {
			lead = e
		}
	}
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio, which spreads bits well
	scale := 1 / lead.value
	for _, e := range entries {
		key := uint64(e.index)<<32 | uint64(math.Float32bits(float32(e.value*scale)))
		high, low := bits.Mul64(key, key^golden)
		hash += high ^ low
	}
	high, low := bits.Mul64(hash, golden)
	return high ^ low
}

// parallelNoise is the relative difference up to which two ratios of entries are one.
const parallelNoise = 1e-14

// factorOver returns the factor that turns a dense vector into these entries, or
// zero if there is none.
func factorOver(entries []entry, dense []float64) float64 {
	factor := entries[0].value / dense[entries[0].index]
	for _, e := range entries {
		if !(math.Abs(e.value-factor*dense[e.index]) <= parallelNoise*math.Abs(e.value)) {
			return 0
		}
	}
	return factor
}
