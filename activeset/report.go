package activeset

import (
	"math"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// illConditioned is the condition of T at which half the digits may be lost.
const illConditioned = 1e8

// A reporter tells the Config's callback about each iteration.
type reporter struct {
	solver  *Solver
	record  monitor.Report
	details monitor.ActiveSet
	point   func() *model.Solution // made once, since a method value is allocated

	condition float64 // of T at the last report
}

// attach reports the starting point, and returns whether to proceed.
func (r *reporter) attach(s *Solver) bool {
	if r.solver != s {
		r.solver, r.point = s, r.currentPoint
	}
	m := &s.method
	m.deletion, m.added, m.step = deletion{}, monitor.Change{}, 0
	r.condition = 1
	return r.report()
}

// report returns whether to proceed.
func (r *reporter) report() bool {
	s, m := r.solver, &r.solver.method
	if s.cfg.Report == nil {
		return true
	}
	sign := s.problem.Sense.Sign()
	objective, step := s.problem.Constant, 0.0
	for j, c := range m.cost {
		objective += sign * c * m.value[j]
		step = max(step, m.step*math.Abs(m.rate[j])*m.unit[j])
	}
	multiplier := m.deletedMultiplier
	if m.deleted.State.Held() {
		multiplier /= m.unit[m.deleted.Constraint]
	}
	condition := m.factors.condition()
	r.details = monitor.ActiveSet{
		Deleted: m.deleted, Added: m.added, Step: step,
		Violations: m.violations, Infeasibility: m.infeasibility(),
		Bounds: m.n - len(m.free), Rows: len(m.rows),
		Artificial: len(m.free) - len(m.rows) - m.subspace, Subspace: m.subspace,
		ReducedGradient: m.reducedGradient(),
		NonOptimal:      m.nonOptimal, Multiplier: multiplier,
		Diagonal: m.factors.appendDiagonal(r.details.Diagonal[:0]), Condition: condition,
		IllConditioned: m.added.State.Held() && condition > illConditioned && r.condition <= illConditioned,
		States:         append(r.details.States[:0], m.state...),
	}
	r.condition = condition
	r.record = monitor.Report{
		Iteration: m.iterations, Start: m.iterations == 0,
		PrimalObjective: objective, DualObjective: objective, // the multipliers are complementary
		Point: r.point, ActiveSet: &r.details,
	}
	return s.cfg.Report(&r.record)
}

// currentPoint prices without changing the course of the iteration.
func (r *reporter) currentPoint() *model.Solution {
	m := &r.solver.method
	size := m.size
	m.price()
	point := m.point(make([]float64, m.n+m.m), make([]float64, m.n+m.m), r.solver.problem.Sense)
	m.size = size
	return &point
}
