package lu

import (
	"math"
	"math/bits"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
)

// A triangular solve is a sweep over the slots: it takes the value in one, and
// subtracts a multiple of its line from those further on. A sparse sweep keeps a
// bit for each slot that may be nonzero, and so skips 64 zeros at a time. That
// gives the order which a depth-first search would, at less cost.

const (
	// negligible is the size of a result that counts as zero: about 1e-14.
	negligible = 0x1p-46
	// negligibleBits are its bits, shifted to lose the sign.
	negligibleBits = (1023 - 46) << 53
	// lineWork is the cost of starting a line, in entries.
	lineWork = 8
)

// sparseDensity is the share of nonzeros in a result up to which marking them pays.
const sparseDensity = 0.3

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

// expect gives up marking unless the next result should have few nonzeros.
func (w *workspace) expect(density float64) { w.sparse = w.sparse && density < sparseDensity }

// significant is |v| ≥ negligible, in a form that is cheaper and holds for NaN.
func significant(v float64) bool { return math.Float64bits(v)<<1 >= negligibleBits }

// ascend sweeps upwards over the given slots.
func (w *workspace) ascend(t *triangle, slots span) {
	x, marks, lines, entries, work := w.x, w.marks, t.lines, t.entries, int32(0)
	if !w.sparse {
		for s := slots.start; s < slots.end; s++ {
			if v := x[s]; significant(v) {
				l := &lines[s]
				subtract(x, v, entries[l.start:l.end])
				work += l.end - l.start + lineWork
			}
		}
		w.work += int64(work) + int64(slots.end-slots.start)
		return
	}
	for word := slots.start >> 6; word<<6 < slots.end; word++ {
		for pending := marks[word]; pending != 0; {
			bit := bits.TrailingZeros64(pending) & 63
			if s := word<<6 | int32(bit); significant(x[s]) {
				l := &lines[s]
				subtractAndMark(x, marks, x[s], entries[l.start:l.end])
				work += l.end - l.start + lineWork
			}
			pending = marks[word] & (^uint64(1) << bit) // the higher bits, which the line may have added to
		}
	}
	w.work += int64(work)
}

// descend sweeps downwards over all slots, and moves slot s, times the scale of
// its line, to entry index[s] of v. The lines below slot first are empty and of scale 1.
func (w *workspace) descend(t *triangle, first int32, v *Vector, index []int32) {
	if w.sparse {
		w.descendSparse(t, v, index)
	} else {
		w.descendDense(t, first, v, index)
	}
	v.recordDensity()
}

func (w *workspace) descendSparse(t *triangle, v *Vector, index []int32) {
	x, marks, work := w.x, w.marks, int32(0)
	for word := len(marks) - 1; word >= 0; word-- {
		for marks[word] != 0 {
			bit := (bits.Len64(marks[word]) - 1) & 63
			marks[word] &^= 1 << bit
			s := word<<6 | bit
			value := x[s]
			x[s] = 0
			if significant(value) {
				l := &t.lines[s]
				v.Set(index[s], value*l.scale)
				subtractAndMark(x, marks, value, t.entries[l.start:l.end])
				work += l.end - l.start + lineWork
			}
		}
	}
	w.work += int64(work)
}

func (w *workspace) descendDense(t *triangle, first int32, v *Vector, index []int32) {
	x, lines, work := w.x[:len(index)], t.lines[:len(index)], int32(0)
	for s := len(x) - 1; s >= int(first); s-- {
		if value := x[s]; significant(value) {
			l := &lines[s]
			v.Set(index[s], value*l.scale)
			subtract(x, value, t.entries[l.start:l.end])
			work += l.end - l.start + lineWork
		}
	}
	listed, count := v.Index[:len(v.Value)+1], len(v.Index)
	for s, value := range x[:first] {
		listed[count] = int32(s)
		count += num.OneIf(significant(value))
	}
	for k := len(v.Index); k < count; k++ {
		s := listed[k]
		v.Value[index[s]], listed[k] = x[s], index[s]
	}
	v.Index = listed[:count]
	clear(x)
	clear(w.marks)
	w.work += int64(work) + int64(len(x))
}

func subtract(x []float64, times float64, entries []entry) {
	for _, e := range entries {
		x[e.index] -= times * e.value
	}
}

func subtractAndMark(x []float64, marks []uint64, times float64, entries []entry) {
	for _, e := range entries {
		i := uint(uint32(e.index))
		x[i] -= times * e.value
		marks[i/64] |= 1 << (i % 64)
	}
}

// collect returns the nonzeros among these slots, on the storage of dst.
func (w *workspace) collect(dst []entry, slots span) []entry {
	dst, count := reuse.Resize(dst, len(w.x)+1), 0
	if !w.sparse {
		for s := slots.start; s < slots.end; s++ {
			dst[count] = entry{w.x[s], s}
			count += num.OneIf(significant(w.x[s]))
		}
		return dst[:count]
	}
	for word := slots.start >> 6; word<<6 < slots.end; word++ {
		for pending := w.marks[word]; pending != 0; pending &= pending - 1 {
			s := word<<6 | int32(bits.TrailingZeros64(pending))
			dst[count] = entry{w.x[s], s}
			count += num.OneIf(significant(w.x[s]))
		}
	}
	return dst[:count]
}

// begin prepares for a right side with these nonzeros.
func (w *workspace) begin(v *Vector) {
	w.sparse, w.work = true, int64(2*len(v.Index)+len(w.marks))
	w.expect(float64(len(v.Index)) / float64(len(v.Value)+1))
}
