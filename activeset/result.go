package activeset

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/model"
)

// publish fills the result from the method's point.
func (s *Solver) publish(status model.Status) {
	m := &s.method
	s.values, s.duals = reuse.Zeros(s.values, m.n+m.m), reuse.Zeros(s.duals, m.n+m.m)
	s.states, s.proof = reuse.Zeros(s.states, m.n+m.m), reuse.Zeros(s.proof, max(m.n, m.m))
	r := &s.result
	*r = Result{Status: status, Iterations: m.iterations, States: s.states}
	var ray []float64
	if status == model.Unbounded {
		ray = m.ray(s.proof)
	}
	m.multiply()
	m.classify()
	m.refineMultipliers()
	r.Solution = m.point(s.values, s.duals, s.problem.Sense)
	r.Ray = ray
	r.Objective, r.Infeasibility = s.problem.Objective(r.X), m.infeasibility()
	r.Weak = status == model.Optimal && m.weak()
	if status == model.Infeasible {
		r.Farkas = m.farkas(s.proof)
	}
	for k, state := range m.state {
		r.States[k] = state
		if state.Violated() && m.excess(k) <= m.tolerance[k] {
			r.States[k] = model.Inactive
		}
	}
}

// holds puts the result's status to the check that every solver's answers must pass.
func (s *Solver) holds() bool {
	p, r := &s.problem, &s.result
	primal := max(model.Tolerance, s.cfg.FeasibilityTolerance)
	switch r.Status {
	case model.Infeasible:
		return p.FarkasError(r.Farkas) <= model.Tolerance
	case model.Unbounded:
		return s.checker.RayError(p, r.Ray) <= model.Tolerance && s.checker.Infeasibility(p, r.X) <= primal
	case model.Feasible:
		return s.checker.Infeasibility(p, r.X) <= primal
	}
	return s.checker.Residuals(p, &r.Solution).Worst() <= max(primal, s.cfg.OptimalityTolerance)
}

// point writes the values and the multipliers in the user's units.
func (s *method) point(values, duals []float64, sense model.Sense) model.Solution {
	sign := 1.0
	if s.violations == 0 {
		sign = sense.Sign()
	}
	for k, unit := range s.unit {
		values[k], duals[k] = s.value[k]*unit+0, sign*s.cleanMultiplier(k)/unit+0 // adding 0 turns −0 into 0
	}
	return solutionOf(values, duals, s.n)
}

// solutionOf parts the n columns from the rows.
func solutionOf(values, duals []float64, n int) model.Solution {
	return model.Solution{X: values[:n:n], Activity: values[n:], Z: duals[:n:n], Y: duals[n:]}
}

// cleanMultiplier takes a multiplier for zero if only rounding or the tolerance
// gave it the wrong sign.
func (s *method) cleanMultiplier(k int) float64 {
	if s.state[k].Held() && s.wrongness(k) > 0 && (s.negligible(k, s.multiplier[k]) || s.barred[k] > s.iterations) {
		return 0
	}
	return s.multiplier[k]
}

func (s *method) negligible(k int, multiplier float64) bool {
	return math.Abs(multiplier)*s.norm[k] <= max(s.optimality, flatness)*s.size
}

// weak reports whether the objective is level in some direction that the working set allows.
func (s *method) weak() bool {
	for k, state := range s.state {
		if state.Held() && state != model.HeldEqual && s.negligible(k, s.cleanMultiplier(k)) {
			return true
		}
	}
	return len(s.rows) < len(s.free)
}

// farkas returns the proof of infeasibility. At a minimum of the sum of
// infeasibilities its gradient is a combination of the working normals, so the
// difference is a combination of constraints whose left side vanishes.
func (s *method) farkas(y []float64) []float64 {
	for i := range s.m {
		k := s.n + i
		y[i] = (s.cleanMultiplier(k)-s.slope(k))/s.unit[k] + 0
	}
	return y[:s.m]
}

// ray returns the last search direction, after a step of iterative refinement
// on the rows that it keeps to.
func (s *method) ray(d []float64) []float64 {
	residual := s.projected[:len(s.rows)]
	for at, k := range s.rows {
		residual[at] = 0
		if s.parallel(k) {
			residual[at] = -s.rate[k]
		}
	}
	s.correct(s.rate, residual)
	d = d[:s.n]
	for j := range d {
		if math.Abs(s.rate[j]) > rounding {
			d[j] = s.rate[j] * s.unit[j]
		}
	}
	floats.Scale(1/num.Largest(d), d)
	return d
}
