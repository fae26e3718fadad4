package lu

import "math/bits"

// An eta is the row operation of one update: the new slot gets the value of
// slot from, which it vacates, less a combination of others.
type eta struct{ from, start, end int32 }

// A link is an entry of an eta, in the list of the slot that it reads.
type link struct {
	value    float64
	to, next int32
}

// linkDensity is the share of nonzeros up to which following links beats reading every eta.
const linkDensity = 0.04

// addEta records the row operation that moves slot from, with this diagonal, to a new slot.
func (f *Factor) addEta(from, to int32, diagonal float64) {
	start := int32(len(f.etaEntries))
	for _, z := range f.partialRow {
		// This is −1 in slot from itself.
		value := -diagonal * z.value
		if z.index != from {
			f.etaEntries = append(f.etaEntries, entry{value, z.index})
		}
		f.links = append(f.links, link{value, to, f.firstLink[z.index]})
		f.firstLink[z.index] = int32(len(f.links) - 1)
	}
	f.etas, f.firstLink = append(f.etas, eta{from, start, int32(len(f.etaEntries))}), append(f.firstLink, none)
}

// applyEtas carries out the row operations on a vector that is at most this dense.
func (f *Factor) applyEtas(w *workspace, density float64) {
	if w.sparse && density < linkDensity && density*float64(f.a.Rows) < float64(len(f.links)) {
		f.followLinks(w)
		return
	}
	x, to := w.x, int32(f.a.Rows)
	for k, r := range f.etas {
		sum := x[r.from]
		x[r.from] = 0
		for _, e := range f.etaEntries[r.start:r.end] {
			sum -= e.value * x[e.index]
		}
		if sum != 0 {
			w.set(to+int32(k), sum)
		}
	}
	f.chargeEtas(int64(len(f.etaEntries) + lineWork*len(f.etas)))
}

// followLinks visits only those entries of the etas that meet a nonzero.
func (f *Factor) followLinks(w *workspace) {
	var work int64
	for word := range w.marks {
		for pending := w.marks[word]; pending != 0; {
			bit := bits.TrailingZeros64(pending) & 63
			s := int32(word<<6 | bit)
			if k, v := f.firstLink[s], w.x[s]; k != none && significant(v) {
				for ; k != none; k = f.links[k].next {
					l := &f.links[k]
					w.set(l.to, w.x[l.to]-v*l.value)
					work += 4
				}
			}
			if f.slot[f.position[s]] != s {
				w.x[s] = 0
			}
			pending = w.marks[word] & (^uint64(1) << bit)
		}
	}
	f.chargeEtas(work)
}

// applyEtasTransposed carries out the transposed row operations, the last one first.
func (f *Factor) applyEtasTransposed(w *workspace) {
	x, work := w.x, int64(len(f.etas))
	moved := x[f.a.Rows:][:len(f.etas)]
	for k := len(moved) - 1; k >= 0; k-- {
		v := moved[k]
		if v == 0 {
			continue
		}
		r := f.etas[k]
		moved[k] = 0
		w.set(r.from, v)
		if entries := f.etaEntries[r.start:r.end]; w.sparse {
			subtractAndMark(x, w.marks, v, entries)
		} else {
			subtract(x, v, entries)
		}
		work += int64(r.end - r.start + lineWork)
	}
	f.chargeEtas(work)
}

func (f *Factor) chargeEtas(work int64) { f.work, f.updateWork = f.work+work, f.updateWork+work }
