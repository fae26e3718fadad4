package handle

import (
	"cmp"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// A matrix is compressed columns and a journal of the changes since they were
// compressed. An edit costs no more than its own size, and one linear pass
// settles any number of edits.
type matrix struct {
	settled model.Matrix
	journal []entry       // a later entry replaces an earlier one, and a zero removes it
	wiped   map[int32]int // rows that were emptied, each with the journal's length at the time

	latest  map[cell]int // the last place of each cell in journal[:indexed], built only for queries
	indexed int
}

type cell struct{ row, col int32 }

type entry struct {
	cell
	value float64
}

func (m *matrix) isSettled() bool { return len(m.journal) == 0 && len(m.wiped) == 0 }

// stored returns the place of a cell in the compressed columns, or -1.
func (m *matrix) stored(c cell) int {
	if int(c.col) < m.settled.Cols {
		rows, _ := m.settled.Column(int(c.col))
		if k, found := slices.BinarySearch(rows, c.row); found {
			return m.settled.Start[c.col] + k
		}
	}
	return -1
}

func (m *matrix) set(e entry) {
	if k := m.stored(e.cell); k >= 0 && e.value != 0 && m.isSettled() {
		m.settled.Value[k] = e.value
	} else {
		m.journal = append(m.journal, e)
	}
}

func (m *matrix) wipe(row int32) {
	if m.wiped == nil {
		m.wiped = make(map[int32]int)
	}
	m.wiped[row] = len(m.journal)
}

func (m *matrix) at(c cell) float64 {
	for ; m.indexed < len(m.journal); m.indexed++ {
		if m.latest == nil {
			m.latest = make(map[cell]int, len(m.journal))
		}
		m.latest[m.journal[m.indexed].cell] = m.indexed
	}
	since, wiped := m.wiped[c.row]
	if k, found := m.latest[c]; found && k >= since {
		return m.journal[k].value
	}
	if k := m.stored(c); k >= 0 && !wiped {
		return m.settled.Value[k]
	}
	return 0
}

// settle merges the journal into the columns, and returns them at this size.
func (m *matrix) settle(rows, cols int) model.Matrix {
	old := &m.settled
	old.Start = slices.Grow(old.Start, cols+1-len(old.Start))
	for len(old.Start) <= cols {
		old.Start = append(old.Start, old.Nonzeros())
	}
	old.Rows, old.Cols = rows, cols
	if m.isSettled() {
		return *old
	}
	wiped := m.dropWiped()
	changes := countingSort(byRows(m.journal, rows), cols, func(c cell) int32 { return c.col })
	*m = matrix{settled: merge(old, wiped, changes)}
	return m.settled
}

// dropWiped removes from the journal what was wiped later, and marks the wiped rows.
func (m *matrix) dropWiped() (wiped []bool) {
	if len(m.wiped) == 0 {
		return nil
	}
	wiped = make([]bool, m.settled.Rows)
	for row := range m.wiped {
		wiped[row] = true
	}
	kept := m.journal[:0]
	for k, e := range m.journal {
		if !wiped[e.row] || k >= m.wiped[e.row] {
			kept = append(kept, e)
		}
	}
	m.journal = kept
	return wiped
}

// byRows returns the entries ordered by row, which they mostly are already.
func byRows(entries []entry, rows int) []entry {
	if slices.IsSortedFunc(entries, func(a, b entry) int { return cmp.Compare(a.row, b.row) }) {
		return entries
	}
	return countingSort(entries, rows, func(c cell) int32 { return c.row })
}

// countingSort returns the entries ordered by a key in [0, keys). Ties keep their order.
func countingSort(entries []entry, keys int, key func(cell) int32) []entry {
	next := make([]int, keys+1)
	for _, e := range entries {
		next[key(e.cell)+1]++
	}
	for k := range keys {
		next[k+1] += next[k]
	}
	sorted := make([]entry, len(entries))
	for _, e := range entries {
		k := key(e.cell)
		sorted[next[k]] = e
		next[k]++
	}
	return sorted
}

// merge returns old without its wiped rows and with the changes, which are
// ordered by column, then row, then time.
func merge(old *model.Matrix, wiped []bool, changes []entry) model.Matrix {
	most := old.Nonzeros() + len(changes)
	a := model.Matrix{
		Rows: old.Rows, Cols: old.Cols,
		Start: make([]int, old.Cols+1), Index: make([]int32, 0, most), Value: make([]float64, 0, most),
	}
	for j := range a.Cols {
		rows, values := old.Column(j)
		for {
			changed := len(changes) > 0 && int(changes[0].col) == j
			var next entry
			if len(rows) > 0 && (!changed || rows[0] <= changes[0].row) {
				next.row = rows[0]
				if wiped == nil || !wiped[next.row] {
					next.value = values[0]
				}
				rows, values = rows[1:], values[1:]
			} else if changed {
				next, changes = changes[0], changes[1:]
			} else {
				break
			}
			replaced := len(changes) > 0 && changes[0].cell == cell{next.row, int32(j)}
			if next.value != 0 && !replaced {
				a.Index, a.Value = append(a.Index, next.row), append(a.Value, next.value)
			}
		}
		a.Start[j+1] = len(a.Index)
	}
	return a
}
