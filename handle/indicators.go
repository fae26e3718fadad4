package handle

import (
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// ActiveBounds tells which bound of each variable and row is active at an optimum:
// −1 for the lower, +1 for the upper and 0 for neither. After crossover those are
// linearly independent, and −2 and +2 mark the active ones that depend on them.
// An equality takes the side that its dual leans on.
type ActiveBounds struct{ Variables, Rows []int8 }

// A bounded is the variables, or the rows, at an optimum.
type bounded struct {
	lower, upper, values, duals []float64
	previous                    []float64     // the values an iteration earlier, or nil
	states                      []model.State // or nil
}

// markActive finds the active bounds of an optimum, and moves its variables onto them if the options say so.
func (j *job) markActive(p *model.Problem, out *outcome, previous *model.Solution, tolerance float64) {
	if out.status != model.Optimal && out.status != model.Feasible {
		return
	}
	s := out.solution
	cols := bounded{lower: p.ColLower, upper: p.ColUpper, values: s.X, duals: s.Z}
	rows := bounded{lower: p.RowLower, upper: p.RowUpper, values: s.Activity, duals: s.Y}
	if previous != nil {
		cols.previous, rows.previous = previous.X, previous.Activity
	}
	if s.Basis != nil {
		cols.states, rows.states = s.Basis.Cols, s.Basis.Rows
	}
	active := cols.marks(j.options, p.Sense)
	j.result.Active = &ActiveBounds{spread(j.subset.cols, active, 0), spread(j.subset.rows, rows.marks(j.options, p.Sense), 0)}
	if j.options.Word(options.ArcSnap) == "No" {
		return
	}
	if out.status == model.Feasible {
		p = withoutObjective(p)
	}
	if moved := snapped(p, s, active); proof.Holds(p, moved, tolerance) && (s.Basis == nil || proof.IsVertex(p, moved, tolerance)) {
		out.solution, out.residuals = moved, p.Residuals(moved)
	} else {
		j.log.Notice("the variables were not moved onto their active bounds, since the point would not stay optimal")
	}
}

func (b *bounded) marks(set options.Set, sense model.Sense) []int8 {
	indicator, near := set.Word(options.ArcIndicator), set.Real(options.ArcPrimalIndicator)
	byDual, byTapia := set.Real(options.ArcDualIndicator), set.Real(options.ArcTapiaIndicator)
	marks := make([]int8, len(b.values))
	for k, v := range b.values {
		side, bound, multiplier := int8(-1), b.lower[k], sense.Sign()*b.duals[k]
		if equal := b.lower[k] == b.upper[k]; equal && multiplier < 0 || !equal && b.upper[k]-v < v-b.lower[k] {
			side, bound, multiplier = 1, b.upper[k], -multiplier
		}
		var reach float64 // within which the bound is active
		switch {
		case b.states != nil && b.states[k] != model.Basic:
			reach = math.MaxFloat64
		case b.states != nil:
			reach, side = near, 2*side
		case indicator == "Primal":
			reach = near
		case indicator == "Primal-dual":
			reach = byDual * max(multiplier, 0)
		case b.previous != nil:
			reach = byTapia * math.Abs(b.previous[k]-bound)
		}
		if finite(bound) && (b.lower[k] == b.upper[k] || math.Abs(v-bound) <= reach || v < b.lower[k] || v > b.upper[k]) {
			marks[k] = side
		}
	}
	return marks
}

// snapped returns s with its variables on their active bounds.
func snapped(p *model.Problem, s *model.Solution, active []int8) *model.Solution {
	moved := *s
	moved.X, moved.Activity = slices.Clone(s.X), make([]float64, p.A.Rows)
	for j, side := range active {
		if side < 0 {
			moved.X[j] = p.ColLower[j]
		} else if side > 0 {
			moved.X[j] = p.ColUpper[j]
		}
	}
	p.A.MulVec(moved.Activity, moved.X)
	return &moved
}
