package proof

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// rounding is the share of its terms that rounding alone may leave in a row's activity.
const rounding = 1e-13

// IsVertex reports whether the basis of s agrees with its point: it has one
// basic member for each row, those have no duals, and the others are where
// their states say.
func IsVertex(p *model.Problem, s *model.Solution, tolerance float64) bool {
	terms := make([]float64, p.A.Rows)
	for j, x := range s.X {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			terms[i] += math.Abs(values[k] * x)
		}
	}
	basicCols, colsAgree := statesAgree(s.Basis.Cols, s.X, s.X, s.Z, p.ColLower, p.ColUpper, tolerance)
	basicRows, rowsAgree := statesAgree(s.Basis.Rows, s.Activity, terms, s.Y, p.RowLower, p.RowUpper, tolerance)
	return colsAgree && rowsAgree && basicCols+basicRows == p.A.Rows
}

func statesAgree(states []model.State, values, terms, duals, lower, upper []float64, tolerance float64) (basic int, agree bool) {
	near := func(v, target, terms float64) bool {
		return math.Abs(v-target) <= tolerance*(1+math.Abs(v))+rounding*math.Abs(terms)
	}
	for k, state := range states {
		switch state {
		case model.Basic:
			basic++
			agree = near(duals[k], 0, 0)
		case model.AtLower:
			agree = near(values[k], lower[k], terms[k])
		case model.AtUpper:
			agree = near(values[k], upper[k], terms[k])
		case model.Fixed:
			agree = lower[k] == upper[k]
		default:
			agree = math.IsInf(lower[k], -1) && math.IsInf(upper[k], 1)
		}
		if !agree {
			return basic, false
		}
	}
	return basic, true
}
