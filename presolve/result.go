package presolve

import (
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// result packs up what is left of p. The error is the context's.
func (w *workspace) result(p *model.Problem) (*Result, error) {
	q := &model.Problem{Constant: w.constant}
	r := &Result{original: p, reduced: q, records: w.records, proof: w.proof, keepsBasis: w.keepsBasis}
	for kind, removed := range w.removed {
		if removed != (Reduction{}) {
			removed.Name = ruleNames[kind]
			r.reductions = append(r.reductions, removed)
		}
	}
	return r, steps.Run(w.ctx,
		func() { r.rows, r.cols = w.rows.left(), w.cols.left() },
		func() { q.A = w.matrix(r.rows, r.cols) },
		func() { q.RowLower, q.RowUpper = w.rows.bounds(r.rows) },
		func() { q.ColLower, q.ColUpper = w.cols.bounds(r.cols) },
		func() { q.Cost = gather(w.cost, r.cols) },
	)
}

func (s *lines) bounds(of []int32) (lower, upper []float64) {
	lower, upper = make([]float64, len(of)), make([]float64, len(of))
	for k, at := range of {
		lower[k], upper[k] = s.at[at].lower, s.at[at].upper
	}
	return lower, upper
}

func gather(v []float64, at []int32) []float64 {
	part := make([]float64, len(at))
	for k, i := range at {
		part[k] = v[i]
	}
	return part
}

// matrix returns the submatrix of the given rows and columns, which are all that are left.
func (w *workspace) matrix(rows, cols []int32) model.Matrix {
	a := model.Matrix{Rows: len(rows), Cols: len(cols), Start: make([]int, len(cols)+1)}
	next := make([]int, len(w.cols.at))
	for k := range steps.Upto(w.ctx, len(cols)) {
		j := cols[k]
		next[j] = a.Start[k]
		a.Start[k+1] = a.Start[k] + len(w.cols.at[j].entries)
	}
	if steps.Run(w.ctx,
		func() { a.Index = make([]int32, w.left.Nonzeros) },
		func() { a.Value = make([]float64, w.left.Nonzeros) },
	) != nil {
		return a
	}
	watch := steps.Watching(w.ctx)
	for k, i := range rows {
		if watch.Cancelled(len(w.rows.at[i].entries)) {
			break
		}
		for _, e := range w.rows.at[i].entries {
			at := next[e.index]
			a.Index[at], a.Value[at] = int32(k), e.value
			next[e.index]++
		}
	}
	return a
}
