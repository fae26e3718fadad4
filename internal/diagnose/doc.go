// Package diagnose explains why a linear program has no optimum. It finds an
// irreducible set of conflicting bounds, the least change of bounds that ends
// all conflicts, and a direction of unbounded improvement with few variables.
//
// Each is read from a vertex of an auxiliary program, and then checked on the
// caller's own. The programs that it is given must be valid.
package diagnose

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/model"
)

// A Solver returns an optimal vertex of an auxiliary program, or an error.
type Solver func(context.Context, *model.Problem) (*model.Solution, error)

// A Side is the lower or the upper bound of a row or of a column.
type Side struct {
	Row   bool
	Index int
	Upper bool
}

// Of returns the side's bound in p.
func (s Side) Of(p *model.Problem) float64 { return *s.in(p) }

func (s Side) in(p *model.Problem) *float64 {
	switch {
	case s.Row && s.Upper:
		return &p.RowUpper[s.Index]
	case s.Row:
		return &p.RowLower[s.Index]
	case s.Upper:
		return &p.ColUpper[s.Index]
	}
	return &p.ColLower[s.Index]
}

// inward is the direction from the bound into the values that it allows.
func (s Side) inward() float64 {
	if s.Upper {
		return -1
	}
	return 1
}

// Sides lists the finite bounds of p: those of the rows, then those of the columns.
func Sides(p *model.Problem) []Side {
	var sides []Side
	for k := range p.A.Rows + p.A.Cols {
		s := Side{Row: k < p.A.Rows, Index: k}
		if !s.Row {
			s.Index -= p.A.Rows
		}
		for _, s.Upper = range [...]bool{false, true} {
			if finite(s.Of(p)) {
				sides = append(sides, s)
			}
		}
	}
	return sides
}

var inf = math.Inf(1)

func finite(v float64) bool { return math.Abs(v) < inf }

// withRows starts an auxiliary program, to which addColumn adds the rest.
func withRows(lower, upper []float64) *model.Problem {
	return &model.Problem{RowLower: lower, RowUpper: upper, A: model.Matrix{Rows: len(lower), Start: []int{0}}}
}

// addEntries adds factor times these entries to the column that is being built.
func addEntries(p *model.Problem, rows []int32, values []float64, factor float64) {
	for k, i := range rows {
		addEntry(p, int(i), factor*values[k])
	}
}

func addEntry(p *model.Problem, row int, value float64) {
	if value != 0 {
		p.A.Index, p.A.Value = append(p.A.Index, int32(row)), append(p.A.Value, value)
	}
}

// addColumn makes a column of the entries that were added since the last one.
func addColumn(p *model.Problem, cost, lower, upper float64) {
	p.A.Start = append(p.A.Start, len(p.A.Index))
	p.Cost, p.ColLower, p.ColUpper = append(p.Cost, cost), append(p.ColLower, lower), append(p.ColUpper, upper)
	p.A.Cols++
}
