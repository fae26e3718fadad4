package presolve

import (
	"context"

	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// An entry is a nonzero as one of its two lines, row or column, sees it.
type entry struct {
	index int32 // the line that crosses here
	twin  int32 // the position of the same nonzero in that line
	value float64
}

// A line is a row or a column. Its entries are in no order.
type line struct {
	entries []entry
	interval
	size    float64 // the largest term that went into the bounds, for judging their rounding error
	changes int32   // since it was last examined
	asked   int32   // questions about a row's activity since it was last summed
	gone    bool
	queued  bool
	moved   bool // a column whose rows have not yet heard of its new bounds
	summed  bool // a row whose activity is up to date
}

// lines holds all rows, or all columns, with a queue of those to examine.
type lines struct {
	at           []line
	queue, spare []int32
	waiting      []int32 // long lines that have changed a little
}

// patience is the number of entries that one change to a line pays for reading.
// A longer line waits for more changes, which keeps the total work linear.
const patience = 8

// touch notes a change to line k.
func (s *lines) touch(k int32) {
	l := &s.at[k]
	l.summed = false
	l.changes++
	if int(l.changes) >= len(l.entries)/patience {
		s.enqueue(k)
	} else if l.changes == 1 {
		s.waiting = append(s.waiting, k)
	}
}

func (s *lines) enqueue(k int32) {
	if l := &s.at[k]; !l.queued && !l.gone {
		l.queued = true
		s.queue = append(s.queue, k)
	}
}

// enqueueChanged ends the waiting of long lines.
func (s *lines) enqueueChanged() {
	for _, k := range s.waiting {
		if s.at[k].changes > 0 {
			s.enqueue(k)
		}
	}
	s.waiting = s.waiting[:0]
}

// count is the number of lines, removed ones included.
func (s *lines) count() int32 { return int32(len(s.at)) }

// detach deletes the entry at a position of line k, but not its twin.
func (s *lines) detach(k, position int32, crossing *lines) {
	l := &s.at[k]
	last := len(l.entries) - 1
	if int(position) != last {
		e := l.entries[last]
		l.entries[position] = e
		crossing.at[e.index].entries[e.twin].twin = position
	}
	l.entries = l.entries[:last]
	s.touch(k)
}

// swap exchanges two entries of line k.
func (s *lines) swap(k, first, second int32, crossing *lines) {
	entries := s.at[k].entries
	a, b := entries[first], entries[second]
	entries[first], entries[second] = b, a
	crossing.at[a.index].entries[a.twin].twin = second
	crossing.at[b.index].entries[b.twin].twin = first
}

// remove takes line k out of the matrix and returns its entries.
func (s *lines) remove(k int32, crossing *lines) []entry {
	l := &s.at[k]
	l.gone = true
	for _, e := range l.entries {
		crossing.detach(e.index, e.twin, s)
	}
	entries := l.entries
	l.entries = nil
	return entries
}

// left returns the lines that have not been removed.
func (s *lines) left() []int32 {
	left := make([]int32, 0, len(s.at))
	for k := range s.count() {
		if !s.at[k].gone {
			left = append(left, k)
		}
	}
	return left
}

// newLines returns lines without entries, all of them queued.
func newLines(ctx context.Context, lower, upper []float64) lines {
	n := len(lower)
	queues := make([]int32, 2*n)
	s := lines{at: make([]line, n), queue: queues[:n:n], spare: queues[n:n]}
	for k := range steps.Upto(ctx, n) {
		s.at[k].interval, s.at[k].queued = interval{lower[k], upper[k]}, true
		s.queue[k] = int32(k)
	}
	return s
}

// load stores the nonzeros of a by rows and by columns.
func (w *workspace) load(a *model.Matrix) {
	rows, cols := w.rows.at, w.cols.at
	for k := range steps.Upto(w.ctx, len(a.Index)) {
		rows[a.Index[k]].changes++
	}
	pool := make([]entry, 2*a.Nonzeros())
	for i := range steps.Upto(w.ctx, len(rows)) {
		length := rows[i].changes
		rows[i].entries, pool = pool[:0:length], pool[length:]
	}
	watch := steps.Watching(w.ctx)
	if w.stopped = watch.Look(); w.stopped {
		return
	}
	for j := range cols {
		index, value := a.Column(j)
		if w.stopped = watch.Cancelled(len(index)); w.stopped {
			return
		}
		col := pool[:0:len(index)]
		pool = pool[len(index):]
		for k, i := range index {
			if value[k] != 0 {
				row := &rows[i]
				col = append(col, entry{i, int32(len(row.entries)), value[k]})
				row.entries = append(row.entries, entry{int32(j), int32(len(col) - 1), value[k]})
			}
		}
		cols[j].entries = col
		w.left.Nonzeros += len(col)
	}
}

// dot returns the product of a line with a dense vector.
func dot(entries []entry, v []float64) float64 {
	var sum float64
	for _, e := range entries {
		sum += e.value * v[e.index]
	}
	return sum
}

// byLength returns the lines that have entries, but fewer than limit, the shortest first.
func (s *lines) byLength(limit int) []int32 {
	start := make([]int, limit+1)
	for k := range s.at {
		if n := len(s.at[k].entries); 0 < n && n < limit {
			start[n+1]++
		}
	}
	for n := range limit {
		start[n+1] += start[n]
	}
	sorted := make([]int32, start[limit])
	for k := range s.at {
		if n := len(s.at[k].entries); 0 < n && n < limit {
			sorted[start[n]] = int32(k)
			start[n]++
		}
	}
	return sorted
}
