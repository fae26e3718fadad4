package lu

import "math"

// The update of Forrest and Tomlin (Mathematical Programming 2, 1972). The
// leaving column of U, in slot k, is replaced by the spike s = R L⁻¹ a, and
// slot k moves to the end. Its row then lies below the diagonal, and is
// cleared by subtracting rⱼ = −uₖₖ zⱼ times each later row j, where z = U⁻ᵀeₖ.
// The new diagonal is uₖₖ zᵀs, and zᵀs is the pivot of the simplex method.

// Update replaces the column at this position. It follows SolveLeaving for the
// position and SolveEntering for the new column, which gave pivot there. It
// returns the relative error that the factors show in that pivot. It must not
// be called when the Factor is Full.
func (f *Factor) Update(position int32, pivot float64) (drift float64) {
	k, slot := f.slot[position], int32(len(f.position))
	diagonal := 1 / f.upper.lines[k].scale
	product := f.spikeProduct()

	f.addEta(k, slot, diagonal)
	f.nonzeros -= f.upper.vacate(k, &f.upperRows) + f.upperRows.vacate(k, &f.upper)
	start := int32(len(f.upper.entries))
	scale := 1 / (diagonal * pivot)
	for _, s := range f.spike {
		if s.index != k {
			f.upper.entries = append(f.upper.entries, entry{scale * s.value, s.index})
			f.appendToRow(s.index, entry{scale * s.value, slot})
		}
	}
	end := int32(len(f.upper.entries))
	f.upper.lines = append(f.upper.lines, line{start, end, scale})
	f.upperRows.lines, f.rowLimit = append(f.upperRows.lines, line{scale: 1}), append(f.rowLimit, 0)
	f.slot[position], f.position = slot, append(f.position, position)

	f.nonzeros += int(end - start)
	f.largest = max(f.largest, largestMagnitude(f.spike), math.Abs(diagonal*pivot))
	f.work += int64(8*len(f.spike) + 3*len(f.partialRow))
	return math.Abs(product/pivot - 1)
}

// spikeProduct returns zᵀs.
func (f *Factor) spikeProduct() (sum float64) {
	x := f.workspace.x
	for _, z := range f.partialRow {
		x[z.index] = z.value
	}
	for _, s := range f.spike {
		sum += s.value * x[s.index]
	}
	for _, z := range f.partialRow {
		x[z.index] = 0
	}
	return sum
}

// vacate empties line k, removes its entries from the transposed copy, and counts them.
func (t *triangle) vacate(k int32, transposed *triangle) int {
	entries := t.line(k)
	for _, e := range entries {
		crossing := transposed.line(e.index)
		crossing[find(crossing, k)] = crossing[len(crossing)-1]
		transposed.lines[e.index].end--
	}
	t.lines[k].end = t.lines[k].start
	return len(entries)
}

func (f *Factor) appendToRow(s int32, e entry) {
	t := &f.upperRows
	l := &t.lines[s]
	if l.end == f.rowLimit[s] {
		start, size := int32(len(t.entries)), l.end-l.start
		t.entries = extend(t.entries, int(size+size/2)+2*spare)
		copy(t.entries[start:], t.entries[l.start:l.end])
		l.start, l.end, f.rowLimit[s] = start, start+size, int32(len(t.entries))
		f.moves++
	}
	t.entries[l.end] = e
	l.end++
}

// Full reports whether there is no room for another update.
func (f *Factor) Full() bool { return len(f.etas) >= f.maxUpdates() }

// Stale reports whether factorising again would lower the mean work of an
// iteration, if the caller spends overhead on each factorisation. The updates'
// share of a solve grows steadily, so that is when its total reaches the cost
// of starting afresh.
func (f *Factor) Stale(overhead int64) bool { return f.updateWork > f.buildWork+overhead }
