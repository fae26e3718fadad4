package presolve

import (
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/csc"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// A dualisation replaces a problem by its dual. With x measured from an anchor t,
// the bound of each column that is nearest to zero, the dual is
//
//	minimise  −f − cᵀt − Σ (b − At)ᵢ yᵢ − Σ (other bound − t)ⱼ vⱼ
//	subject to  aⱼᵀy + vⱼ ≤ cⱼ, ≥ cⱼ or = cⱼ, as tⱼ is a lower bound, an upper one or none.
//
// It has a column yᵢ for each bound b of a row, or one for an equation, and a
// column vⱼ for each boxed column. The duals of its rows are t − x.
type dualisation struct {
	primal, dual *model.Problem
	anchor       []float64
	rowOf        []int32 // for each column y of the dual
}

// dualise returns the dual of p. The error is that of ctx.
func dualise(ctx context.Context, p *model.Problem) (*dualisation, error) {
	m, n := p.A.Rows, p.A.Cols
	q := &model.Problem{A: model.Matrix{Rows: n}, RowLower: make([]float64, n), RowUpper: make([]float64, n)}
	d := &dualisation{primal: p, dual: q, anchor: make([]float64, n)}
	for j := range steps.Upto(ctx, n) {
		d.anchor[j], _ = colBounds(p, j).rest()
	}
	q.Constant = -p.Objective(d.anchor)
	d.reserve()
	shift, rows := make([]float64, m), model.Matrix(csc.Transpose(ctx, csc.Matrix(p.A)))
	if err := steps.Run(ctx, func() { p.A.MulVec(shift, d.anchor) }); err != nil {
		return nil, err
	}
	watch := steps.Watching(ctx)
	for i := 0; i < m && !watch.Cancelled(rows.Start[i+1]-rows.Start[i]); i++ {
		d.addRow(i, &rows, shift[i])
	}
	for j := range steps.Upto(ctx, n) {
		d.addCol(j)
	}
	return d, ctx.Err()
}

// reserve makes room for a column of the dual for each row and column, which is
// all that it needs unless rows have ranges.
func (d *dualisation) reserve() {
	q, a := d.dual, &d.primal.A
	cols, nonzeros := a.Rows+a.Cols, a.Nonzeros()+a.Cols
	q.Cost, q.ColLower, q.ColUpper = make([]float64, 0, cols), make([]float64, 0, cols), make([]float64, 0, cols)
	q.A.Start, q.A.Index, q.A.Value = make([]int, 1, cols+1), make([]int32, 0, nonzeros), make([]float64, 0, nonzeros)
	d.rowOf = make([]int32, 0, a.Rows)
}

func colBounds(p *model.Problem, j int) interval { return interval{p.ColLower[j], p.ColUpper[j]} }

// addRow adds the duals of row i as columns.
func (d *dualisation) addRow(i int, rows *model.Matrix, shift float64) {
	bounds := interval{d.primal.RowLower[i], d.primal.RowUpper[i]}
	index, value := rows.Column(i)
	add := func(bound float64, duals interval) {
		if num.Finite(bound) {
			d.rowOf = append(d.rowOf, int32(i))
			appendCol(d.dual, cancel(shift, -bound), duals, index, value)
		}
	}
	if bounds.fixed() {
		add(bounds.lower, unbounded)
		return
	}
	add(bounds.lower, interval{0, infinity})
	add(bounds.upper, interval{-infinity, 0})
}

// addCol adds the dual constraint of column j as a row.
func (d *dualisation) addCol(j int) {
	bounds, cost := colBounds(d.primal, j), d.primal.Cost[j]
	anchor, side := bounds.rest()
	row := bounds.only(side).duals().times(-1).plus(cost)
	d.dual.RowLower[j], d.dual.RowUpper[j] = row.lower, row.upper
	if other := turned(side, -1); num.Finite(bounds.bound(other)) {
		appendCol(d.dual, anchor-bounds.bound(other), bounds.only(other).duals(), []int32{int32(j)}, []float64{1})
	}
}

func appendCol(q *model.Problem, cost float64, bounds interval, index []int32, value []float64) {
	q.Cost, q.ColLower, q.ColUpper = append(q.Cost, cost), append(q.ColLower, bounds.lower), append(q.ColUpper, bounds.upper)
	q.A.Index, q.A.Value = append(q.A.Index, index...), append(q.A.Value, value...)
	q.A.Start = append(q.A.Start, len(q.A.Index))
	q.A.Cols++
}

// undo turns an answer to the dual into one to the primal.
func (d *dualisation) undo(s *model.Solution) *model.Solution {
	p, t := d.primal, &model.Solution{}
	if s.Y != nil {
		t.X = make([]float64, p.A.Cols)
		for j := range t.X {
			t.X[j] = d.anchor[j] - s.Y[j]
		}
	}
	if s.X != nil {
		t.Y, t.Z = d.rowDuals(s.X), make([]float64, p.A.Cols)
		p.A.MulTransVec(t.Z, t.Y)
		for j, priced := range t.Z {
			t.Z[j] = colBounds(p, j).duals().clamp(p.Cost[j] - priced)
		}
	}
	if s.Farkas != nil {
		t.Ray = negated(s.Farkas)
	}
	if s.Ray != nil {
		t.Farkas = d.rowDuals(s.Ray)
	}
	return t
}

func (d *dualisation) rowDuals(values []float64) []float64 {
	y := make([]float64, d.primal.A.Rows)
	for k, i := range d.rowOf {
		y[i] += values[k]
	}
	return y
}

// dualIsCheaper predicts whether the normal equations of p's dual cost clearly less
// than p's own. They have a row for each column of p, so they must not be many more.
// If ctx ends, the answer is only a guess.
func dualIsCheaper(ctx context.Context, p *model.Problem) bool {
	m, n := p.A.Rows, p.A.Cols
	if n > m+m/10 || m < fewestDualised {
		return false
	}
	for _, bounds := range [][]float64{p.ColLower, p.ColUpper, p.RowLower, p.RowUpper} {
		if slices.ContainsFunc(bounds, func(b float64) bool { return num.Finite(b) && math.Abs(b) >= farBound }) {
			return false // it would be a huge cost
		}
	}
	primal, dual := lineCost*float64(m), lineCost*float64(n)
	for j := range steps.Upto(ctx, n) {
		primal += cliqueCost(p.A.Start[j+1]-p.A.Start[j], m)
	}
	lengths := make([]int, m)
	for k := range steps.Upto(ctx, len(p.A.Index)) {
		lengths[p.A.Index[k]]++
	}
	for i, length := range lengths {
		cost := cliqueCost(length, n)
		if num.Finite(p.RowUpper[i] - p.RowLower[i]) {
			cost = 2*cost + lineCost // two columns, or a free one
		}
		dual += cost
	}
	return dual < clearSaving*primal
}

// Costs are counted in entries of the normal equations.
const (
	lineCost       = 10   // of a row, however short
	clearSaving    = 0.65 // the estimate is rough, so the dual must promise this share or less
	fewestDualised = 50   // fewer rows cost nothing either way
)

// cliqueCost is what a column adds to normal equations of this order. A dense
// one is kept out of them, and adds a row to the factor.
func cliqueCost(length, order int) float64 {
	return min(float64(length)*float64(length+1)/2, float64(order))
}
