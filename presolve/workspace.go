package presolve

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// A workspace is the problem as the reductions so far have left it: a
// minimisation, in the original's numbering.
type workspace struct {
	rows, cols lines
	cost       []float64
	costSize   []float64 // the largest term that went into each cost
	constant   float64
	activities []activity // of the rows that are summed
	moved      []int32    // the columns that are marked so
	left       Reduction

	records []record
	proof   *model.Solution
	rule    rule // the one that is changing the problem
	removed [ruleCount]Reduction

	enabled, fruitful ruleSet
	keepsBasis        bool
	progress          int            // the rows, columns and nonzeros removed, whatever was added
	due               [ruleCount]int // the progress at which each pass is worth running again

	ctx                     context.Context
	work, nextCheck, budget int64 // in entries read
	stopped                 bool

	// Storage that the passes use again.
	pattern     pattern
	propagation propagation
	hashes      hashTable
	arena       []entry
	dense       []float64
}

const (
	workPerNonzero = 400     // the budget, which only contrived models reach
	checkInterval  = 1 << 16 // the work between two looks at the context and the budget
)

func newWorkspace(ctx context.Context, p *model.Problem, enabled ruleSet, keepsBasis bool) *workspace {
	sign := p.Sense.Sign()
	w := &workspace{
		rows: newLines(ctx, p.RowLower, p.RowUpper), cols: newLines(ctx, p.ColLower, p.ColUpper),
		cost: make([]float64, p.A.Cols), constant: sign * p.Constant,
		costSize:   make([]float64, p.A.Cols),
		activities: make([]activity, p.A.Rows),
		left:       Reduction{Rows: p.A.Rows, Cols: p.A.Cols},
		ctx:        ctx, enabled: enabled, keepsBasis: keepsBasis,
	}
	for j := range steps.Upto(ctx, p.A.Cols) {
		w.cost[j] = sign * p.Cost[j]
	}
	w.load(&p.A)
	w.budget = workPerNonzero*int64(w.extent()) + 100*checkInterval
	w.checkLimits()
	return w
}

// extent measures what is left of the problem.
func (w *workspace) extent() int { return w.left.Rows + w.left.Cols + w.left.Nonzeros }

// spend counts work. It stops presolve, after the present reduction, when the
// budget is gone or the context is done.
func (w *workspace) spend(entries int) {
	if w.work += int64(entries) + 1; w.work > w.nextCheck {
		w.checkLimits()
	}
}

func (w *workspace) checkLimits() {
	w.nextCheck = w.work + checkInterval
	w.stopped = w.stopped || w.work > w.budget || w.ctx.Err() != nil
}

// longestLine is the most entries that a row or a column can have.
func (w *workspace) longestLine() int { return max(len(w.rows.at), len(w.cols.at)) }

// zeros returns a vector as long as any line, which the caller must leave zero.
func (w *workspace) zeros() []float64 {
	if w.dense == nil {
		w.dense = make([]float64, w.longestLine())
	}
	return w.dense
}

// use reports whether a rule is enabled, and credits it with the changes that follow.
func (w *workspace) use(r rule) bool {
	w.rule = r
	return w.enabled.has(r)
}

// keep copies entries for a record, which would otherwise keep the whole matrix alive.
func (w *workspace) keep(entries []entry) []entry {
	return append(w.allocate(len(entries)), entries...)
}

func (w *workspace) push(r record) { w.records = append(w.records, r) }

func (w *workspace) countRemoved(rows, cols, nonzeros int) {
	w.left.Rows -= rows
	w.left.Cols -= cols
	w.left.Nonzeros -= nonzeros
	w.progress += rows + cols + max(nonzeros, 0)
	removed := &w.removed[w.rule]
	removed.Rows += rows
	removed.Cols += cols
	removed.Nonzeros += nonzeros
	w.spend(max(nonzeros, 0))
}

// removeRow returns the entries that row i had. Unless a record says otherwise,
// the row is restored as basic, with a dual of zero.
func (w *workspace) removeRow(i int32) []entry {
	entries := w.rows.remove(i, &w.cols)
	w.countRemoved(1, 0, len(entries))
	return entries
}

// removeCol returns the entries that column j had.
func (w *workspace) removeCol(j int32) []entry {
	entries := w.cols.remove(j, &w.rows)
	w.countRemoved(0, 1, len(entries))
	return entries
}

// shiftRow moves a constant term of row i into its bounds. The term was
// computed from others of the given size.
func (w *workspace) shiftRow(i int32, term, size float64) {
	row := &w.rows.at[i]
	row.size = max(row.size, size, math.Abs(term))
	row.interval = interval{cancel(row.lower, -term), cancel(row.upper, -term)}
}

// colMoved notes that column j has new bounds. Its rows are told later, once for
// any number of changes.
func (w *workspace) colMoved(j int32) {
	w.cols.touch(j)
	if col := &w.cols.at[j]; !col.moved {
		col.moved = true
		w.moved = append(w.moved, j)
	}
}

// announceMoves touches the rows of the columns that have new bounds.
func (w *workspace) announceMoves() {
	for _, j := range w.moved {
		col := &w.cols.at[j]
		col.moved = false
		for _, e := range col.entries {
			w.rows.touch(e.index)
		}
		w.spend(len(col.entries))
	}
	w.moved = w.moved[:0]
}

// rowMoved notes that row i has gained or lost a bound.
func (w *workspace) rowMoved(i int32) {
	w.rows.touch(i)
	for _, e := range w.rows.at[i].entries {
		w.cols.touch(e.index)
	}
	w.spend(len(w.rows.at[i].entries))
}

// proveInfeasible stops presolve with these multipliers of rows as a Farkas ray.
func (w *workspace) proveInfeasible(multipliers ...entry) {
	a := newAnswer(len(w.rows.at), len(w.cols.at), true)
	for _, m := range multipliers {
		a.y[m.index] = m.value
		for _, e := range w.rows.at[m.index].entries {
			a.z[e.index] = cancel(a.z[e.index], -m.value*e.value)
		}
	}
	w.proof, w.stopped = &model.Solution{Farkas: a.undo(w.records).y}, true
}

// proveUnbounded stops presolve with these rates of columns as an improving ray.
func (w *workspace) proveUnbounded(rates ...entry) {
	a := newAnswer(len(w.rows.at), len(w.cols.at), true)
	for _, r := range rates {
		a.x[r.index] = r.value
	}
	w.proof, w.stopped = &model.Solution{Ray: a.undo(w.records).x}, true
}
