package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// A column without an upper bound asks aⱼᵀy ≤ cⱼ of the duals, and one without a
// lower bound asks aⱼᵀy ≥ cⱼ. That bounds the duals, and through them the reduced
// cost of other columns. A column whose reduced cost has one sign only is
// dominated: it is fixed at the bound that goes with the sign.

func (w *workspace) fixDominated() {
	p := w.newPropagation(&w.rows, &w.cols)
	for i := range steps.Upto(w.ctx, len(p.known)) {
		p.known[i] = w.rows.at[i].duals()
	}
	needs := func(j int32) interval { return w.cols.at[j].duals().times(-1).plus(w.cost[j]) }
	w.propagate(p, &w.cols, needs, w.fixIfDominated)
}

func (w *workspace) fixIfDominated(j int32, priced activity) {
	switch col, cost := &w.cols.at[j], w.cost[j]; {
	case priced.most.below(cost, 0) && math.Abs(col.lower) < farBound:
		w.fix(j, col.lower, model.AtLower)
	case priced.least.above(cost, 0) && math.Abs(col.upper) < farBound:
		w.fix(j, col.upper, model.AtUpper)
	}
}
