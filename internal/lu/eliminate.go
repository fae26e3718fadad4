package lu

import "math"

// discard takes column j out of the elimination as dependent.
func (e *eliminator) discard(j int32) {
	e.colsByCount.remove(j)
	for _, a := range e.active(j) {
		e.unlist(a.index, j)
		e.refile(a.index)
	}
	e.dependent = append(e.dependent, j)
}

// eliminate pivots on row p of column q.
func (e *eliminator) eliminate(p, q int32) {
	e.colsByCount.remove(q)
	e.rowsByCount.remove(p)
	e.activeRows--
	entries := e.active(q)
	value := entries[find(entries, p)].value
	start := len(e.multipliers)
	for _, a := range entries {
		e.unlist(a.index, q)
		if a.index != p {
			e.multiplier[a.index] = a.value / value
			e.multipliers = append(e.multipliers, entry{a.value / value, a.index})
		}
	}
	lower := e.multipliers[start:]
	e.pivots = append(e.pivots, pivot{p, q, value, span{int32(start), int32(len(e.multipliers))}})

	for _, j := range e.pattern[e.rows[p].start:e.rows[p].end] {
		u := e.retire(p, j)
		if len(lower) > 0 {
			e.subtract(j, u, lower)
		}
		e.colsByCount.remove(j)
		e.colsByCount.add(j, e.cols[j].end-e.cols[j].active)
	}
	e.rows[p].end = e.rows[p].start
	for _, l := range lower {
		e.multiplier[l.index] = 0
		e.refile(l.index)
	}
}

// retire moves the entry of column j in the pivot row p into U, and returns it.
func (e *eliminator) retire(p, j int32) float64 {
	entries, c := e.active(j), &e.cols[j]
	k := find(entries, p)
	entries[0], entries[k] = entries[k], entries[0]
	c.active++
	c.largest = -1
	e.activeEntries--
	e.work += int64(k) + 8
	return entries[0].value
}

// subtract takes u times the multipliers from column j.
func (e *eliminator) subtract(j int32, u float64, lower []entry) {
	entries, multiplier, seenIn := e.active(j), e.multiplier, e.seenIn
	cancelled, drop := false, e.drop
	for k := range entries {
		a := &entries[k]
		a.value -= u * multiplier[a.index]
		seenIn[a.index] = j
		if math.Abs(a.value) <= drop {
			cancelled = true
		}
	}
	e.work += int64(len(entries) + len(lower))

	c := &e.cols[j]
	if int(c.limit-c.end) < len(lower) {
		e.moveColumn(c, len(lower))
	}
	for _, l := range lower {
		if seenIn[l.index] != j {
			e.entries[c.end] = entry{-u * l.value, l.index}
			c.end++
			e.list(l.index, j)
		}
	}
	if cancelled {
		e.dropZeros(j)
	}
}

func (e *eliminator) dropZeros(j int32) {
	c := &e.cols[j]
	for k := c.end - 1; k >= c.active; k-- {
		if a := e.entries[k]; math.Abs(a.value) <= e.drop {
			c.end--
			e.entries[k] = e.entries[c.end]
			e.seenIn[a.index] = none
			e.unlist(a.index, j)
			e.refile(a.index)
		}
	}
}

// moveColumn gives c room for at least this many more entries.
func (e *eliminator) moveColumn(c *column, room int) {
	start, size := int32(len(e.entries)), c.end-c.start
	e.entries = extend(e.entries, int(size)+int(size)/2+2*room)
	copy(e.entries[start:], e.entries[c.start:c.end])
	c.start, c.active, c.end, c.limit = start, start+c.active-c.start, start+size, int32(len(e.entries))
}

// list adds column j to the pattern of row i.
func (e *eliminator) list(i, j int32) {
	r := &e.rows[i]
	if r.end == r.limit {
		start, size := int32(len(e.pattern)), r.end-r.start
		e.pattern = extend(e.pattern, 2*int(size)+spare)
		copy(e.pattern[start:], e.pattern[r.start:r.end])
		*r = row{start, start + size, int32(len(e.pattern))}
	}
	e.pattern[r.end] = j
	r.end++
	e.activeEntries++
}

// unlist removes column j from the pattern of row i.
func (e *eliminator) unlist(i, j int32) {
	r := &e.rows[i]
	cols := e.pattern[r.start:r.end]
	k := 0
	for cols[k] != j {
		k++
	}
	cols[k] = cols[len(cols)-1]
	r.end--
	e.activeEntries--
	e.work += int64(k)/2 + 4
}

func (e *eliminator) refile(i int32) {
	e.rowsByCount.remove(i)
	e.rowsByCount.add(i, e.rowCount(i))
}
