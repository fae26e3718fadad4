package simplex

import (
	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// Solution returns the current point, duals and basis in the user's units, with
// the certificate if there is one. The duals are those of the true costs, in
// either phase. It may be called at any time, and changes nothing.
func (s *Solver) Solution() *model.Solution {
	if s.answer != nil && s.answer.X != nil {
		return s.answer
	}
	solution := s.vertex(false)
	if s.answer != nil {
		solution.Farkas = s.answer.Farkas
	}
	return solution
}

// vertex unscales the point. If it is optimal then y is that of the true costs,
// and wrong signs are within the tolerance, so they are dropped.
func (s *Solver) vertex(optimal bool) *model.Solution {
	v := &model.Solution{
		X: make([]float64, s.n), Z: make([]float64, s.n),
		Activity: make([]float64, s.m), Y: make([]float64, s.m), Basis: s.Basis(),
	}
	y := s.y.Value
	if !optimal {
		y = s.trueDuals()
	}
	for j, x := range s.shownValues() {
		v.X[j] = x * s.unit[j]
		if s.position[j] != none {
			continue
		}
		if d := s.trueCost[j] - s.dot(int32(j), y); d != 0 && (!optimal || d*s.way[j] >= 0) {
			v.Z[j] = d / (s.unit[j] * s.costScale)
		}
	}
	for i, dual := range y {
		j := s.n + i
		leansOnFarBound := optimal && dual*s.way[j] > 0 && num.Finite(s.upper[j]-s.lower[j])
		if dual != 0 && s.position[j] == none && !leansOnFarBound {
			v.Y[i] = dual / (s.unit[j] * s.costScale)
		}
	}
	s.problem.A.MulVec(v.Activity, v.X)
	return v
}

// shownValues returns the scaled value of each column, until the next call. The
// dual's first phase has no point of the true problem, so its basis stands for one.
func (s *Solver) shownValues() []float64 {
	s.shown = append(s.shown[:0], s.x...)
	if s.phase != monitor.DualPhaseOne || !s.factored {
		for p, j := range s.basis {
			if j != lu.Empty {
				s.shown[j] = s.basics[p].x
			}
		}
		return s.shown[:s.n]
	}
	v := lu.NewVector(s.m)
	for j, p := range s.position {
		if p == none {
			s.shown[j] = s.trueRest(j)
			s.addColumn(v.Value, int32(j), -s.shown[j])
		}
	}
	v.Relist()
	s.factor.Uncounted(func() { s.factor.Solve(v) })
	for p, j := range s.basis {
		s.shown[j] = v.Value[p]
	}
	return s.shown[:s.n]
}

// trueRest returns the value of the nonbasic variable j under its true bounds.
func (s *Solver) trueRest(j int) float64 {
	switch s.state(j, model.AtLower, model.AtUpper) {
	case model.AtUpper:
		return s.trueUpper[j]
	case model.Free:
		return 0
	default:
		return s.trueLower[j]
	}
}

// trueDuals solves for the duals of the true costs, or returns zeros if there are no factors.
func (s *Solver) trueDuals() []float64 {
	y := lu.NewVector(s.m)
	if s.factored {
		for p, j := range s.basis {
			y.Value[p] = s.trueCost[j]
		}
		y.Relist()
		s.factor.Uncounted(func() { s.factor.SolveTransposed(y) })
	}
	return y.Value
}

// Basis returns the state of each column and row.
func (s *Solver) Basis() *model.Basis {
	b := &model.Basis{Cols: make([]model.State, s.n), Rows: make([]model.State, s.m)}
	for j := range b.Cols {
		b.Cols[j] = s.state(j, model.AtLower, model.AtUpper)
	}
	for i := range b.Rows {
		b.Rows[i] = s.state(s.n+i, model.AtUpper, model.AtLower)
	}
	return b
}

// state returns that of variable j, with these names for its two bounds. A logical
// is minus its row's activity, so a row has them the other way round.
func (s *Solver) state(j int, atLower, atUpper model.State) model.State {
	hasLower, hasUpper := num.Finite(s.trueLower[j]), num.Finite(s.trueUpper[j])
	switch {
	case s.position[j] != none:
		return model.Basic
	case s.trueLower[j] == s.trueUpper[j]:
		return model.Fixed
	case hasLower && (!hasUpper || s.way[j] >= 0):
		return atLower
	case hasUpper:
		return atUpper
	default:
		return model.Free
	}
}

// farkas unscales sign·y as a proof of infeasibility.
func (s *Solver) farkas(y *lu.Vector, sign float64) *model.Solution {
	proof := make([]float64, s.m)
	for _, i := range y.Index {
		v := sign * y.Value[i] / s.unit[s.n+int(i)]
		// A multiplier that leans on a missing bound can only be rounding error.
		if v > 0 && num.Finite(s.problem.RowLower[i]) || v < 0 && num.Finite(s.problem.RowUpper[i]) {
			proof[i] = v
		}
	}
	return &model.Solution{Farkas: num.Normalized(proof)}
}

// ray returns the point, with the edge along which q moves this way.
func (s *Solver) ray(q int32, way float64) *model.Solution {
	ray := make([]float64, s.n)
	set := func(j int32, rate float64) {
		if int(j) < s.n && (rate > 0 && !num.Finite(s.upper[j]) || rate < 0 && !num.Finite(s.lower[j])) {
			ray[j] = rate * s.unit[j]
		}
	}
	set(q, way)
	for _, p := range s.column.Index {
		set(s.basis[p], -way*s.column.Value[p])
	}
	answer := s.vertex(false)
	answer.Ray = num.Normalized(ray)
	return answer
}
