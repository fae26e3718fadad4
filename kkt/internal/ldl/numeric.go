package ldl

import (
	"context"
	"sync/atomic"

	"github.com/dikin-lp/dikin/internal/dense"
	"github.com/dikin-lp/dikin/internal/team"
)

// factorization is a run of Factorize, and the job whose parts are the tasks.
type factorization struct {
	*Factor
	ctx    context.Context
	source Source
	guards []Guard // of all columns, if they are loaded beforehand

	shared   bool          // several threads are at work
	done     []atomic.Bool // for each task
	progress team.Signal
}

// Do runs a task. One that is cancelled counts as done, so that none waits for ever.
func (f *factorization) Do(worker, part int) {
	task := f.taskOrder[part]
	f.run(&f.workers[worker], f.tasks[task])
	f.done[task].Store(true)
	f.progress.Notify()
}

func (f *factorization) run(w *worker, nodes span) {
	for k := int(nodes.first); k < int(nodes.end) && f.ctx.Err() == nil; k++ {
		if n := &f.nodes[k]; n.width == 1 {
			f.computeColumn(w, n, f.updatesOf(k))
		} else {
			f.computePanel(w, n, f.updatesOf(k))
		}
	}
}

// await returns when the source of an update is ready.
func (f *factorization) await(source, target *node) {
	if f.shared && source.task != target.task && !f.done[source.task].Load() {
		f.sleep(source.task)
	}
}

func (f *factorization) sleep(task int32) { f.progress.Await(f.done[task].Load) }

func (f *factorization) computeColumn(w *worker, n *node, updates []update) {
	column, position := f.values[n.values:n.values+int(n.height)], w.position
	guard := f.loadColumn(position, n, column)
	for _, u := range updates {
		source := &f.nodes[u.source]
		f.await(source, n)
		if source.width > 1 {
			f.subtract(w, n, source, int(u.row), 1)
			continue
		}
		values := f.values[source.values:]
		dense.SubtractSparse(column, position, f.rowsOf(source)[u.row:], values[u.row:], values[u.row]*values[0])
	}
	if !guard.Accepts(column[0]) {
		column[0] = guard.Substitute
		w.replaced++
	}
	f.pivots[n.first] = column[0]
	inverse := 1 / column[0]
	for r := 1; r < len(column); r++ {
		column[r] *= inverse
	}
}

// pollEntries is the size from which an update is worth a look at the context.
const pollEntries = 1 << 10

func (f *factorization) computePanel(w *worker, n *node, updates []update) {
	p, lanes := f.panel(n), f.kernels.Lanes()
	guards := f.loadPanel(w, n)
	for _, u := range updates {
		source := &f.nodes[u.source]
		f.await(source, n)
		rows := f.rowsOf(source)[u.row:]
		count := n.reach(rows)
		if count*len(rows) >= pollEntries && f.ctx.Err() != nil {
			return
		}
		if source.width > 1 || count > dense.FewColumns {
			f.subtract(w, n, source, int(u.row), count)
			continue
		}
		values, pivot := f.values[source.values+int(u.row):], f.values[source.values]
		for j, i := range rows[:count] {
			dense.SubtractSparse(p.Data[int(i-n.first)*lanes:], w.position, rows[j:], values[j:], values[j]*pivot)
		}
	}
	if d := f.diagonal(n); f.pivoted {
		w.replaced += w.FactorizePivoting(f.ctx, p, guards, d, f.exchanged[n.first:n.first+n.width])
	} else {
		w.replaced += w.Factorize(f.ctx, p, guards, d.Pivots)
	}
}

// subtract applies an update with the dense kernels.
func (f *factorization) subtract(w *worker, target, source *node, row, count int) {
	w.Subtract(f.ctx,
		&dense.Target{Panel: f.panel(target), First: target.first, Position: w.position},
		&dense.Update{Panel: f.panel(source), Diagonal: f.diagonal(source), Labels: f.rowsOf(source), From: row, Count: count})
}
