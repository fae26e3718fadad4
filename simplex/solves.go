package simplex

import "github.com/dikin-lp/dikin/internal/lu"

// loadColumn sets v to column j of [A I].
func (s *Solver) loadColumn(v *lu.Vector, j int32) {
	v.Clear()
	rows, values := s.a.Column(int(j))
	for k, i := range rows {
		v.Set(i, values[k])
	}
}

// solveEntering sets column for variable q.
func (s *Solver) solveEntering(q int32) {
	s.loadColumn(s.column, q)
	began := s.now()
	s.factor.SolveEntering(s.column)
	s.info.Total.Time.Solves += s.now() - began
	if s.refine {
		s.refineColumn(q)
	}
}

// solveEnteringAndTau also sets tau to B⁻¹rho, if the weights need it.
func (s *Solver) solveEnteringAndTau(q int32) {
	if !s.cfg.SteepestEdge {
		s.solveEntering(q)
		return
	}
	s.loadColumn(s.column, q)
	began := s.now()
	s.factor.SolveEnteringAnd(s.column, s.rho, s.tau)
	s.info.Total.Time.Solves += s.now() - began
	if s.refine {
		s.refineColumn(q)
	}
}

// refineColumn makes one step of iterative refinement on column, for variable q.
func (s *Solver) refineColumn(q int32) {
	s.loadColumn(s.full, q)
	for _, p := range s.column.Index {
		s.addColumn(s.full.Value, s.basis[p], -s.column.Value[p])
	}
	s.full.Relist()
	s.solve(s.full)
	for _, p := range s.full.Index {
		s.column.Add(p, s.full.Value[p])
	}
}

// solveLeaving sets rho for position p.
func (s *Solver) solveLeaving(p int32) {
	began := s.now()
	s.factor.SolveLeaving(s.rho, p)
	s.info.Total.Time.Solves += s.now() - began
}

func (s *Solver) solve(v *lu.Vector) {
	began := s.now()
	s.factor.Solve(v)
	s.info.Total.Time.Solves += s.now() - began
}

func (s *Solver) solveTransposed(v *lu.Vector) {
	began := s.now()
	s.factor.SolveTransposed(v)
	s.info.Total.Time.Solves += s.now() - began
}
