package presolve

import "math"

// cancellation is the share of a coefficient that a sum may leave and still be zero.
const cancellation = 1e-11

// A pattern is a list of entries that is looked up in one row after another.
type pattern struct {
	entries []entry
	slot    []int32 // for each column, 1 + its position in entries, or 0
	found   []int32 // for each entry, the position in its column of the last row's nonzero, or −1
}

// hold makes entries the workspace's pattern, until release.
func (w *workspace) hold(entries []entry) {
	p := &w.pattern
	if p.slot == nil {
		p.slot = make([]int32, len(w.cols.at))
	}
	p.entries, p.found = entries, p.found[:0]
	for k, e := range entries {
		p.slot[e.index] = int32(k + 1)
		p.found = append(p.found, -1)
	}
	w.spend(len(entries))
}

func (w *workspace) release() {
	for _, e := range w.pattern.entries {
		w.pattern.slot[e.index] = 0
	}
}

// match finds the pattern in row i, and returns the number of entries that the row lacks.
func (w *workspace) match(i int32) (missing int) {
	p, row := &w.pattern, w.rows.at[i].entries
	long := len(row) > patience*(len(p.entries)+patience)
	if !long || !w.searchCols(i, len(row)) {
		w.searchRow(row)
	}
	for k, position := range p.found {
		if position < 0 {
			missing++
		} else if long {
			// Where a long row crosses a long column, it is soon found at the front.
			p.found[k] = position / 2
			w.cols.swap(p.entries[k].index, position, position/2, &w.rows)
		}
	}
	return missing
}

func (w *workspace) searchRow(row []entry) {
	p := &w.pattern
	for k := range p.found {
		p.found[k] = -1
	}
	for _, e := range row {
		if k := p.slot[e.index]; k > 0 {
			p.found[k-1] = e.twin
		}
	}
	w.spend(len(p.found) + len(row))
}

// searchCols looks for row i in the pattern's columns. It gives up after about so many entries.
func (w *workspace) searchCols(i int32, limit int) bool {
	for k, e := range w.pattern.entries {
		col, position := w.cols.at[e.index].entries, 0
		for position < min(len(col), limit) && col[position].index != i {
			position++
		}
		w.spend(position)
		if limit -= position; limit == 0 {
			return false
		}
		if position == len(col) {
			position = -1
		}
		w.pattern.found[k] = int32(position)
	}
	return true
}

// addPattern adds a multiple of the pattern to row i, which has just been matched.
func (w *workspace) addPattern(i int32, multiple float64) {
	row := &w.rows.at[i]
	before := len(row.entries)
	for k, e := range w.pattern.entries {
		col, position, term := &w.cols.at[e.index], w.pattern.found[k], multiple*e.value
		w.cols.touch(e.index)
		if position < 0 {
			row.entries = append(w.roomy(row.entries), entry{e.index, int32(len(col.entries)), term})
			col.entries = append(w.roomy(col.entries), entry{i, int32(len(row.entries) - 1), term})
			continue
		}
		c := &col.entries[position]
		c.value += term
		row.entries[c.twin].value = c.value
		if math.Abs(c.value) <= cancellation*math.Abs(term) {
			w.rows.detach(i, c.twin, &w.cols)
			w.cols.detach(e.index, position, &w.rows)
		}
	}
	w.rows.touch(i)
	w.countRemoved(0, 0, before-len(row.entries))
}

// roomy returns the entries with room for one more.
func (w *workspace) roomy(entries []entry) []entry {
	if len(entries) < cap(entries) {
		return entries
	}
	return append(w.allocate(len(entries)*3/2+3), entries...)
}

// allocate returns room for so many entries. Many small requests share one block.
func (w *workspace) allocate(n int) []entry {
	if n > len(w.arena) {
		w.arena = make([]entry, n+w.left.Nonzeros/16+64)
	}
	room := w.arena[:0:n]
	w.arena = w.arena[n:]
	return room
}

// chargeRow subtracts a multiple of a row from the costs. The multiple was
// computed from terms of the given size.
func (w *workspace) chargeRow(entries []entry, multiple, size float64) {
	if multiple == 0 && size == 0 {
		return
	}
	size = max(size, math.Abs(multiple))
	for _, e := range entries {
		w.cost[e.index] = cancel(w.cost[e.index], -multiple*e.value)
		w.costSize[e.index] = max(w.costSize[e.index], size*math.Abs(e.value))
		w.cols.touch(e.index)
	}
	w.spend(len(entries))
}
