package proof

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// IsVertex reports whether the basis of s agrees with its point: it has one
// basic member for each row, those have no duals, and the others are where
// their states say.
func IsVertex(p *model.Problem, s *model.Solution, tolerance float64) bool {
	basicCols, colsAgree := statesAgree(s.Basis.Cols, s.X, s.Z, p.ColLower, p.ColUpper, tolerance)
	basicRows, rowsAgree := statesAgree(s.Basis.Rows, s.Activity, s.Y, p.RowLower, p.RowUpper, tolerance)
	return colsAgree && rowsAgree && basicCols+basicRows == p.A.Rows
}

func statesAgree(states []model.State, values, duals, lower, upper []float64, tolerance float64) (basic int, agree bool) {
	near := func(v, bound float64) bool { return math.Abs(v-bound) <= tolerance*(1+math.Abs(v)) }
	for k, state := range states {
		switch state {
		case model.Basic:
			basic++
			agree = near(duals[k], 0)
		case model.AtLower:
			agree = near(values[k], lower[k])
		case model.AtUpper:
			agree = near(values[k], upper[k])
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
