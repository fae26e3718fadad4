package lu

import (
	"math"
	"math/bits"
)

// A triangular solve is a sweep over the slots: it finishes the value in one,
// and subtracts a multiple of its line from those further on. A sparse sweep
// keeps a bit for each slot that may be nonzero, and so skips 64 zeros at a
// time. That gives the order which a depth-first search would, at less cost.

// negligible is the size of a result that counts as zero.
const negligible = 1e-14

// A workspace holds a vector by slots. It is zero between solves.
type workspace struct {
	x      []float64
	marks  []uint64
	sparse bool // marks covers the nonzeros
	work   int64
}

func (w *workspace) set(s int32, value float64) {
	w.x[s] = value
	w.marks[s>>6] |= 1 << (s & 63)
}

// lineWork is the cost of starting a line, in entries.
const lineWork = 6

// ascend sweeps upwards over the given slots.
func (w *workspace) ascend(t *triangle, slots span) {
	x, marks := w.x, w.marks
	if !w.sparse {
		for s := slots.start; s < slots.end; s++ {
			if x[s] != 0 {
				w.work += int64(subtractLine(x, t, s))
			}
		}
		w.work += int64(slots.end - slots.start)
		return
	}
	for word := slots.start >> 6; word<<6 < slots.end; word++ {
		for pending := marks[word]; pending != 0; {
			bit := bits.TrailingZeros64(pending) & 63
			w.work += int64(subtractAndMark(x, marks, t, word<<6|int32(bit)))
			pending = marks[word] & (^uint64(1) << bit)
		}
	}
}

// descend sweeps downwards over the given slots.
func (w *workspace) descend(t *triangle, slots span) {
	x, marks := w.x, w.marks
	if !w.sparse {
		for s := slots.end - 1; s >= slots.start; s-- {
			if x[s] != 0 {
				w.work += int64(subtractLine(x, t, s))
			}
		}
		w.work += int64(slots.end - slots.start)
		return
	}
	for word := (slots.end - 1) >> 6; word >= slots.start>>6; word-- {
		for pending := marks[word]; pending != 0; {
			bit := (bits.Len64(pending) - 1) & 63
			w.work += int64(subtractAndMark(x, marks, t, word<<6|int32(bit)))
			pending = marks[word] & (1<<bit - 1)
		}
	}
}

func subtractLine(x []float64, t *triangle, s int32) (work int32) {
	if math.Abs(x[s]) < negligible {
		x[s] = 0
		return 1
	}
	l := t.lines[s]
	v := x[s] * l.inverse
	x[s] = v
	for _, e := range t.entries[l.start:l.end] {
		x[e.index] -= v * e.value
	}
	return l.end - l.start + lineWork
}

func subtractAndMark(x []float64, marks []uint64, t *triangle, s int32) (work int32) {
	if math.Abs(x[s]) < negligible {
		x[s] = 0
		return 1
	}
	l := t.lines[s]
	v := x[s] * l.inverse
	x[s] = v
	for _, e := range t.entries[l.start:l.end] {
		x[e.index] -= v * e.value
		marks[e.index>>6] |= 1 << (e.index & 63)
	}
	return l.end - l.start + lineWork
}

// collect appends the nonzeros among the first slots to dst[:0].
func (w *workspace) collect(dst []entry, slots int) []entry {
	dst, count := resize(dst, len(w.x)+1), 0
	if !w.sparse {
		for s, v := range w.x[:slots] {
			dst[count] = entry{v, int32(s)}
			count += oneIf(math.Abs(v) >= negligible)
		}
		return dst[:count]
	}
	for word, pending := range w.marks[:slots/64+1] {
		for ; pending != 0; pending &= pending - 1 {
			s := word<<6 | bits.TrailingZeros64(pending)
			dst[count] = entry{w.x[s], int32(s)}
			count += oneIf(math.Abs(w.x[s]) >= negligible)
		}
	}
	return dst[:count]
}

// load moves v into the workspace, where its entry i has slot[i].
func (w *workspace) load(v *Vector, slot []int32) {
	w.sparse = v.density < sparseDensity && float64(len(v.Index)) < sparseDensity*float64(len(v.Value))
	for _, i := range v.Index {
		w.set(slot[i], v.Value[i])
		v.Value[i] = 0
	}
	w.work = int64(2*len(v.Index) + len(w.marks))
}

// sparseDensity is the share of nonzeros in a result up to which marking them pays.
const sparseDensity = 0.15

// unload moves the workspace into v, where slot s has entry index[s].
func (w *workspace) unload(v *Vector, index []int32) {
	x, value, listed, count := w.x, v.Value, v.Index[:len(v.Value)+1], 0
	if w.sparse {
		for word, pending := range w.marks {
			for ; pending != 0; pending &= pending - 1 {
				s := word<<6 | bits.TrailingZeros64(pending)
				if math.Abs(x[s]) >= negligible {
					value[index[s]], listed[count] = x[s], index[s]
					count++
				}
				x[s] = 0
			}
		}
	} else {
		for s, v := range x[:len(index)] {
			listed[count] = int32(s)
			count += oneIf(math.Abs(v) >= negligible)
		}
		for k, s := range listed[:count] {
			value[index[s]], listed[k] = x[s], index[s]
		}
		clear(x[:len(index)])
		w.work += int64(len(index))
	}
	clear(w.marks)
	v.Index = listed[:count]
	v.recordDensity()
	w.work += int64(2 * count)
}
