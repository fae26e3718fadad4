package presolve

import (
	"slices"

	"github.com/dikin-lp/dikin/internal/steps"
)

// Some rows bound the columns more tightly than their own bounds do, and so make
// other rows redundant.

// dropImpliedRows drops the bounds of rows that other rows imply.
func (w *workspace) dropImpliedRows() {
	if !slices.ContainsFunc(w.rows.at, func(row line) bool { return !row.gone && !row.fixed() }) {
		return
	}
	p := w.newPropagation(&w.cols, &w.rows)
	for j := range steps.Upto(w.ctx, len(p.known)) {
		p.known[j] = w.cols.at[j].interval
	}
	needs := func(i int32) interval { return w.rows.at[i].interval }
	w.propagate(p, &w.rows, needs, func(i int32, sum activity) { w.dropRedundant(i, &sum) })
}
