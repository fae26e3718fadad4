package activeset

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// pricing decides which way is downhill. With g the gradient of the function
// being minimised, the point is stationary if Zᵀg = 0, and then the multipliers
// λ of the working rows and bounds satisfy
//
//	Tᵀλ_rows = Yᵀg_free,   λ_bounds = g_fixed − A_fixedᵀ λ_rows
//
// A multiplier is optimal if it is positive at a lower bound, negative at an
// upper one, or zero at a temporary one.
type pricing struct {
	gradient      []float64 // g
	gradientKnown bool      // no violation has begun or ended since g was formed
	penalty       []float64 // the slope of each row's share in the sum of infeasibilities
	projected     []float64 // Qᵀg, in the order of the factors
	multiplier    []float64 // of each constraint
	norm          []float64 // of each constraint's normal

	// size is the largest term in the equations for λ. Rounding errors are relative to it.
	size       float64
	optimality float64 // the share of size that counts as zero

	// barred[k] is 1 more than the last iteration in which deleting k led nowhere.
	// The last entry is for the artificial constraints.
	barred []int

	deletion
}

// A deletion describes what this iteration took from the working set, if anything.
type deletion struct {
	deleted           monitor.Change
	deletedMultiplier float64
	nonOptimal        int // the number of candidates
}

// rounding is the relative error that a short chain of orthogonal updates leaves.
const rounding = 64 * epsilon

// findDescent makes sure that the gradient has a part in the subspace, deleting
// a constraint if it must. It returns false at a minimum.
func (s *method) findDescent() bool {
	s.deletion = deletion{}
	if s.subspace > 0 && s.reducedGradient() > s.optimality*s.size {
		return true
	}
	s.price()
	if s.deleteArtificial() {
		return true
	}
	for s.deleteWorst() {
		// A multiplier is a reduced gradient over a pivot, so only now can a true
		// one be told from a magnified rounding error.
		if s.reducedGradient() > rounding*s.size {
			return true
		}
		s.retract()
	}
	return false
}

// formGradient sets g for the sum of infeasibilities, or for the objective if there are none.
func (s *method) formGradient() {
	if s.gradientKnown {
		return
	}
	s.gradientKnown = true
	if s.violations == 0 {
		copy(s.gradient, s.cost)
		return
	}
	for i := range s.penalty {
		s.penalty[i] = s.slope(s.n + i)
	}
	for j := range s.gradient {
		s.gradient[j] = s.slope(j)
	}
	if num.Largest(s.penalty) > 0 {
		for at, product := range s.timesColumns(s.order, s.penalty) {
			s.gradient[s.order[at]] += product
		}
	}
}

// slope is the derivative of the sum of infeasibilities by a constraint's value.
func (s *method) slope(k int) float64 {
	switch s.state[k] {
	case model.BelowLower:
		return -s.weight(k)
	case model.AboveUpper:
		return s.weight(k)
	}
	return 0
}

// weight is a constraint's share in the sum of infeasibilities. Any positive
// weights find a feasible point, but the least sum is to be the user's.
func (s *method) weight(k int) float64 {
	if s.elastic {
		return s.unit[k]
	}
	return 1
}

// freeGradient returns the entries of g for the free variables.
func (s *method) freeGradient() []float64 {
	s.formGradient()
	g := s.work[:len(s.free)]
	for at, j := range s.free {
		g[at] = s.gradient[j]
	}
	return g
}

// reducedGradient projects g on the subspace, and returns the norm of that.
func (s *method) reducedGradient() float64 {
	reduced := s.projected[len(s.rows):][:s.subspace]
	s.factors.project(reduced, len(s.rows), s.freeGradient())
	return floats.Norm(reduced, 2)
}

// price computes the multipliers of the working set, and the artificial ones Zᵀg.
func (s *method) price() {
	g := s.freeGradient()
	s.factors.project(s.projected[:len(g)], 0, g)
	lambda := s.projected[:len(s.rows)]
	s.factors.solve(lambda)
	s.size = max(num.Largest(g), num.Largest(lambda))
	if s.violations > 0 {
		s.size = max(s.size, num.Largest(s.penalty))
	}
	clear(s.multiplier)
	for at, k := range s.rows {
		s.multiplier[k] = lambda[at]
	}
	s.priceBounds()
}

func (s *method) priceBounds() {
	fixed, multiplier, gradient := s.fixed, s.multiplier, s.gradient
	for at, product := range s.timesColumns(fixed, multiplier[s.n:]) {
		j := fixed[at]
		multiplier[j] = gradient[j] - product
	}
}

// refineMultipliers prices with a step of iterative refinement, which makes the
// small multipliers as accurate as the large ones.
func (s *method) refineMultipliers() {
	s.price()
	residual, correction := s.freeGradient(), s.projected[:len(s.rows)]
	floats.Sub(residual, s.timesColumns(s.free, s.multiplier[s.n:]))
	s.factors.fit(correction, residual)
	for at, k := range s.rows {
		s.multiplier[k] += correction[at]
	}
	s.priceBounds()
}

// deleteArtificial opens the whole null space to the search, if that leads downhill.
// Deleting artificial constraints only moves the border between two parts of Z.
func (s *method) deleteArtificial() bool {
	s.subspace = 0
	artificial := s.projected[len(s.rows):len(s.free)]
	length := floats.Norm(artificial, 2)
	if length <= max(s.optimality, rounding)*s.size || s.barred[s.n+s.m] > s.iterations {
		return false
	}
	s.subspace = len(artificial)
	s.deletion = deletion{monitor.Change{Constraint: len(artificial), Artificial: true}, length, 0}
	return true
}

// deleteWorst deletes the constraint whose multiplier is furthest from optimal, if any is.
func (s *method) deleteWorst() bool {
	s.deletion = deletion{}
	worst, count := s.worstMultiplier()
	if worst < 0 {
		return false
	}
	next := model.Inactive
	if s.wrongness(worst) <= 0 {
		next = model.AboveUpper
		if s.multiplier[worst] > 0 {
			next = model.BelowLower
		}
	}
	s.subspace = 1
	s.deletion = deletion{monitor.Change{Constraint: worst, State: s.state[worst]}, s.multiplier[worst], count}
	s.release(worst)
	s.setState(worst, next)
	return true
}

// worstMultiplier returns the held constraint whose deletion gains most, or −1, and the number that would gain.
func (s *method) worstMultiplier() (worst, count int) {
	threshold, elastic := s.optimality*s.size, s.elastic && s.violations > 0
	worst, most := -1, threshold
	states := s.state
	multiplier, norm := s.multiplier[:len(states)], s.norm[:len(states)]
	for _, held := range [...][]int{s.fixed, s.rows} {
		for _, k := range held {
			gain := wrongness(states[k], multiplier[k])
			if elastic { // beyond its bound, the constraint would add its weight to the slope
				gain = max(gain, math.Abs(multiplier[k])-s.weight(k))
			}
			gain *= norm[k]
			count += num.OneIf(gain > threshold)
			if gain > most && s.barred[k] <= s.iterations {
				worst, most = k, gain
			}
		}
	}
	return worst, count
}

// wrongSign is the sign of a multiplier that is not optimal, by the state. A table
// spares the pricing loop a branch that cannot be predicted.
var wrongSign = [...]float64{model.HeldAtLower: -1, model.HeldAtUpper: 1, model.HeldEqual: 0}

// wrongness is the rate at which the function falls as a held constraint moves
// to within its bounds.
func (s *method) wrongness(k int) float64 { return wrongness(s.state[k], s.multiplier[k]) }

func wrongness(state model.WorkingState, multiplier float64) float64 {
	if state == model.HeldInPlace {
		return math.Abs(multiplier)
	}
	return wrongSign[state] * multiplier
}

// retract restores what was deleted, and keeps it until the point has moved.
func (s *method) retract() {
	s.restore()
	if s.deleted.State.Held() {
		s.barred[s.deleted.Constraint] = s.iterations + 1
	} else {
		s.barred[s.n+s.m] = s.iterations + 1
	}
}
