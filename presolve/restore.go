package presolve

import (
	"slices"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

// A record undoes one reduction. It turns an answer to the problem after the
// reduction into an answer to the problem before it.
//
// An interior point is near its bounds and not on them, so values and duals are
// restored by continuous formulas: the sign of a dual says which bound it belongs
// to, and a residual stays a residual. States never steer them.
type record interface{ undo(a *answer) }

// An answer is a point with its basis, in the original's numbering.
//
// Rays need no undo of their own. An improving ray is a point of the problem whose
// finite bounds are zero, and a Farkas ray is a dual point of the problem whose
// costs are zero.
type answer struct {
	x, y, z    []float64
	rows, cols []model.State // Fixed stands for the bound that the dual leans on
	isRay      bool
	isVertex   bool // a value that can be chosen should be a bound
}

func newAnswer(rows, cols int, isRay bool) *answer {
	states := make([]model.State, rows+cols)
	return &answer{
		x: make([]float64, cols), y: make([]float64, rows), z: make([]float64, cols),
		rows: states[:rows:rows], cols: states[rows:], isRay: isRay,
	}
}

// datum returns a cost or a bound as the answer sees it.
func (a *answer) datum(v float64) float64 {
	if a.isRay && num.Finite(v) {
		return 0
	}
	return v
}

func (a *answer) bounds(v interval) interval { return interval{a.datum(v.lower), a.datum(v.upper)} }

// settled replaces Fixed by the bound that the dual leans on.
func settled(state model.State, dual float64) model.State {
	if state == model.Fixed {
		return leansOn(dual)
	}
	return state
}

func (a *answer) undo(records []record) *answer {
	for _, r := range slices.Backward(records) {
		r.undo(a)
	}
	return a
}

// Restore maps the parts that s has from Problem to the original, into fresh
// slices. The point need be neither optimal nor feasible. A basis is restored
// only if Config.Basis was set, and is optimal if it comes with its optimal point.
func (r *Result) Restore(s *model.Solution) *model.Solution {
	if r.Dualized() {
		s = r.dualised.undo(s)
	}
	p := r.original
	restored := &model.Solution{}
	if s.X != nil || s.Y != nil || s.Basis != nil || s.Farkas == nil && s.Ray == nil {
		r.restorePoint(s, restored)
	}
	if s.Farkas != nil {
		a := newAnswer(p.A.Rows, p.A.Cols, true)
		priced := make([]float64, len(r.cols))
		r.reduced.A.MulTransVec(priced, s.Farkas)
		scatter(a.y, r.rows, s.Farkas)
		scatter(a.z, r.cols, negated(priced))
		restored.Farkas = a.undo(r.records).y
	}
	if s.Ray != nil {
		a := newAnswer(p.A.Rows, p.A.Cols, true)
		scatter(a.x, r.cols, s.Ray)
		restored.Ray = a.undo(r.records).x
	}
	return restored
}

func (r *Result) restorePoint(s, restored *model.Solution) {
	p := r.original
	a := newAnswer(p.A.Rows, p.A.Cols, false)
	scatter(a.x, r.cols, s.X)
	scatter(a.y, r.rows, s.Y)
	scatter(a.z, r.cols, s.Z)
	if s.Basis != nil {
		a.isVertex = true
		scatter(a.rows, r.rows, s.Basis.Rows)
		scatter(a.cols, r.cols, s.Basis.Cols)
	}
	a.undo(r.records)
	if s.Basis != nil && r.keepsBasis {
		nameStates(a.rows, a.y, p.RowLower, p.RowUpper)
		nameStates(a.cols, a.z, p.ColLower, p.ColUpper)
		restored.Basis = &model.Basis{Rows: a.rows, Cols: a.cols}
	}
	if len(s.X) == len(r.cols) {
		restored.X, restored.Activity = a.x, make([]float64, p.A.Rows)
		p.A.MulVec(restored.Activity, a.x)
	}
	if len(s.Y) == len(r.rows) && len(s.Z) == len(r.cols) {
		restored.Y, restored.Z = a.y, a.z
		if p.Sense == model.Maximize {
			restored.Y, restored.Z = negated(a.y), negated(a.z)
		}
	}
}

// nameStates makes each nonbasic state name a bound that exists.
func nameStates(states []model.State, duals, lower, upper []float64) {
	for k, state := range states {
		bounds := interval{lower[k], upper[k]}
		state = settled(state, duals[k])
		switch {
		case state == model.Basic:
		case bounds.fixed():
			state = model.Fixed
		case state == model.Free || !num.Finite(bounds.bound(state)):
			_, state = bounds.rest()
		}
		states[k] = state
	}
}

func scatter[T float64 | model.State](dst []T, at []int32, part []T) {
	for k, v := range part {
		dst[at[k]] = v
	}
}
