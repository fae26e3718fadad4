package diagnose

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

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
	sides := make([]Side, 0, countSides(p))
	for k := range p.A.Rows + p.A.Cols {
		s := Side{Row: k < p.A.Rows, Index: k}
		if !s.Row {
			s.Index -= p.A.Rows
		}
		for _, s.Upper = range [...]bool{false, true} {
			if num.Finite(s.Of(p)) {
				sides = append(sides, s)
			}
		}
	}
	return sides
}

func countSides(p *model.Problem) (count int) {
	for _, bounds := range [...][]float64{p.RowLower, p.RowUpper, p.ColLower, p.ColUpper} {
		for _, bound := range bounds {
			if num.Finite(bound) {
				count++
			}
		}
	}
	return count
}

var inf = math.Inf(1)
