package simplex

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
)

// Ties in a ratio test give steps of length zero, and a run of those can last
// for ever. Small random changes to the costs, for the dual method, or to the
// bounds, for the primal, break the ties. Each round ends by removing them.

const (
	// perturbation is relative, and enough above the tolerance to separate breakpoints.
	perturbation = 15 * usualTolerance
	// stallLimit is the surplus of degenerate steps that calls for a perturbation.
	stallLimit = 30
	// perturbedStallLimit is the same for costs that are perturbed already, where another does less.
	perturbedStallLimit = 5 * stallLimit
	// shiftLimit is the wrong-signed reduced cost that is cheaper to shift than to mend by a flip or a first phase.
	shiftLimit = 1e-5
)

// countStall keeps a score that grows while more than a third of the steps are degenerate.
func (s *Solver) countStall(degenerate bool) {
	if degenerate {
		s.stalled += 2
	} else {
		s.stalled = max(0, s.stalled-1)
	}
}

// perturbationSize shrinks from round to round, so that each leaves less to mend.
func (s *Solver) perturbationSize(tolerance float64) float64 {
	return perturbation / usualTolerance * min(tolerance, usualTolerance) / float64(1+s.rounds/4)
}

// perturbCosts makes every variable's nearer bound more attractive.
func (s *Solver) perturbCosts() {
	size := s.perturbationSize(s.costTolerance)
	for j, c := range s.cost[:s.n] {
		hasLower, hasUpper := num.Finite(s.lower[j]), num.Finite(s.upper[j])
		change := size * (1 + math.Abs(c)) * (1 + s.random.Float64())
		switch {
		case s.lower[j] == s.upper[j]:
		case hasLower && (!hasUpper || c >= 0):
			s.cost[j] += change
		case hasUpper:
			s.cost[j] -= change
		}
	}
	s.costsPerturbed = true
}

// perturbNonbasicCosts moves the reduced costs away from zero, and leaves the duals as they are.
func (s *Solver) perturbNonbasicCosts() {
	size := s.perturbationSize(s.costTolerance)
	for j, way := range s.way {
		change := way * size * (1 + math.Abs(s.cost[j])) * (1 + s.random.Float64())
		s.cost[j] += change
		s.d[j] += change
	}
	s.costsPerturbed, s.stalled = true, 0
}

// shiftCost changes the cost of the nonbasic variable j so that its reduced cost is d.
func (s *Solver) shiftCost(j int32, d float64) {
	s.cost[j] += d - s.d[j]
	s.d[j] = d
}

// widenBasicBounds moves those bounds of the basic variables outwards that are still true.
func (s *Solver) widenBasicBounds() {
	size := s.perturbationSize(s.boundTolerance)
	for p, j := range s.basis {
		b := &s.basics[p]
		if b.lower == b.upper || b.excess() > s.boundTolerance {
			continue
		}
		if b.lower == s.trueLower[j] {
			b.lower -= size * (1 + math.Abs(b.lower)) * (1 + s.random.Float64())
		}
		if b.upper == s.trueUpper[j] {
			b.upper += size * (1 + math.Abs(b.upper)) * (1 + s.random.Float64())
		}
		s.lower[j], s.upper[j] = b.lower, b.upper
	}
	s.boundsShifted, s.stalled = true, 0
}

// shiftBound moves the bound that the variable at position p is beyond to its value. A fixed one stays fixed.
func (s *Solver) shiftBound(p int32) {
	b, j := &s.basics[p], s.basis[p]
	if b.lower == b.upper {
		b.lower, b.upper = b.x, b.x
	}
	b.lower, b.upper = min(b.lower, b.x), max(b.upper, b.x)
	s.lower[j], s.upper[j], s.boundsShifted = b.lower, b.upper, true
}
