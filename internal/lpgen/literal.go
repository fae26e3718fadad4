// Package lpgen makes linear programs for tests and benchmarks: written out by
// hand, drawn at random around a planted answer, or taken from a family that
// comes in any size. The same seed gives the same model.
package lpgen

import (
	"math"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// Inf is the missing upper bound, and -Inf the missing lower one.
var Inf = math.Inf(1)

// A Literal is a small model as one would write it on paper.
type Literal struct {
	Sense        model.Sense
	Cost         []float64
	Constant     float64
	Lower, Upper []float64 // of the columns; nil means 0 and +Inf
	Rows         []Row
}

// A Row is a constraint of a Literal. Trailing zeros may be left out.
type Row struct {
	Lower, Upper float64
	Coefficients []float64
}

// AtMost returns the row aᵀx ≤ bound.
func AtMost(bound float64, a ...float64) Row { return Row{-Inf, bound, a} }

// AtLeast returns the row aᵀx ≥ bound.
func AtLeast(bound float64, a ...float64) Row { return Row{bound, Inf, a} }

// Equal returns the row aᵀx = value.
func Equal(value float64, a ...float64) Row { return Row{value, value, a} }

// Between returns the row lower ≤ aᵀx ≤ upper.
func Between(lower, upper float64, a ...float64) Row { return Row{lower, upper, a} }

// Problem returns the model, which shares no storage with the Literal.
func (l Literal) Problem() *model.Problem {
	var b builder
	for j, cost := range l.Cost {
		lower, upper := 0.0, Inf
		if l.Lower != nil {
			lower = l.Lower[j]
		}
		if l.Upper != nil {
			upper = l.Upper[j]
		}
		b.addColumn(cost, lower, upper)
	}
	for _, row := range l.Rows {
		for j, v := range row.Coefficients {
			b.put(j, v)
		}
		b.endRow(row.Lower, row.Upper)
	}
	b.p.Sense, b.p.Constant = l.Sense, l.Constant
	return b.problem()
}

// SevenVariables returns the example of NAG's routines e04mf and e04mt. Its
// minimum is SevenVariablesOptimum.
func SevenVariables() *model.Problem {
	return Literal{
		Cost:  []float64{-0.02, -0.2, -0.2, -0.2, -0.2, 0.04, 0.04},
		Lower: []float64{-0.01, -0.1, -0.01, -0.04, -0.1, -0.01, -0.01},
		Upper: []float64{0.01, 0.15, 0.03, 0.02, 0.05, Inf, Inf},
		Rows: []Row{
			Equal(-0.13, 1, 1, 1, 1, 1, 1, 1),
			AtMost(-0.0049, 0.15, 0.04, 0.02, 0.04, 0.02, 0.01, 0.03),
			AtMost(-0.0064, 0.03, 0.05, 0.08, 0.02, 0.06, 0.01),
			AtMost(-0.0037, 0.02, 0.04, 0.01, 0.02, 0.02),
			AtMost(-0.0012, 0.02, 0.03, 0, 0, 0.01),
			AtLeast(-0.0992, 0.70, 0.75, 0.80, 0.75, 0.80, 0.97),
			Between(-0.003, 0.002, 0.02, 0.06, 0.08, 0.12, 0.02, 0.01, 0.97),
		},
	}.Problem()
}

// SevenVariablesOptimum is the least objective of SevenVariables, to ten digits.
const SevenVariablesOptimum = 0.02359648208

// A builder assembles a model row by row.
type builder struct {
	p    model.Problem
	rows model.Matrix // Aᵀ
}

// addColumn returns the index of the new column.
func (b *builder) addColumn(cost, lower, upper float64) int {
	b.p.Cost = append(b.p.Cost, cost)
	b.p.ColLower = append(b.p.ColLower, lower)
	b.p.ColUpper = append(b.p.ColUpper, upper)
	return len(b.p.Cost) - 1
}

// put adds an entry to the open row. Columns come in any order, each once.
func (b *builder) put(j int, v float64) {
	if v != 0 {
		b.rows.Index = append(b.rows.Index, int32(j))
		b.rows.Value = append(b.rows.Value, v)
	}
}

// putRow adds a multiple of row i of another matrix, which is stored by rows.
func (b *builder) putRow(rows *model.Matrix, i int, factor float64) {
	cols, values := rows.Column(i)
	for k, j := range cols {
		b.put(int(j), factor*values[k])
	}
}

// endRow closes the open row with its bounds.
func (b *builder) endRow(lower, upper float64) {
	b.rows.Start = append(b.rows.Start, len(b.rows.Index))
	b.p.RowLower = append(b.p.RowLower, lower)
	b.p.RowUpper = append(b.p.RowUpper, upper)
}

func (b *builder) problem() *model.Problem {
	p, rows := b.p, b.rows
	rows.Rows, rows.Cols = len(p.Cost), len(p.RowLower)
	rows.Start = append([]int{0}, rows.Start...)
	p.A = rows.Transpose()
	return &p
}

// reopen returns a builder that holds a copy of p, without its names.
func reopen(p *model.Problem) *builder {
	b := &builder{p: *clone(p), rows: p.A.Transpose()}
	b.rows.Start = b.rows.Start[1:]
	return b
}

// clone copies p without its names.
func clone(p *model.Problem) *model.Problem {
	a := p.A
	a.Start, a.Index, a.Value = slices.Clone(a.Start), slices.Clone(a.Index), slices.Clone(a.Value)
	return &model.Problem{
		Sense: p.Sense, Cost: slices.Clone(p.Cost), Constant: p.Constant, A: a,
		ColLower: slices.Clone(p.ColLower), ColUpper: slices.Clone(p.ColUpper),
		RowLower: slices.Clone(p.RowLower), RowUpper: slices.Clone(p.RowUpper),
	}
}
