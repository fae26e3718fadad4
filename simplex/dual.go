package simplex

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// The dual simplex method with the steepest edge of Forrest and Goldfarb
// (Mathematical Programming 57, 1992). The variable that leaves has the largest
// excess²/w, where w = ‖ρ‖² for its row ρ of B⁻¹. With α the entering column
// and τ = B⁻¹ρ, a pivot at position p changes the weights to
//
//	wᵢ − 2(αᵢ/αₚ)τᵢ + (αᵢ/αₚ)²wₚ,   and   wₚ/αₚ²  at p.

const (
	// leastWeight keeps a weight that cancelled from dominating the choice.
	leastWeight = 1e-4
	// A row whose recurred weight is below this share of the true one competes again.
	trustedWeight = 0.25
)

// dualIteration makes one iteration, or finds out why it cannot.
func (s *Solver) dualIteration(ctx context.Context) error {
	p := s.chooseLeaving()
	if p == none {
		s.endDualPhase(ctx)
		return nil
	}
	if s.outOfIterations() {
		return model.ErrIterationLimit
	}
	bound, way := s.basics[p].violated()
	s.row = s.byRows.multiply(s.rho)
	entering := s.dualRatioTest(s.basics[p].x-bound, s.leastDualPivot())
	if entering.col == none {
		if entering = s.withoutDualPivot(p); entering.col == none {
			return nil
		}
	}
	q := entering.col
	s.solveEnteringAndTau(q)
	if !s.pivotsAgree(s.column.Value[p], entering.value) {
		s.barRow(p)
		return nil
	}
	s.moveDuals(entering, p)
	s.applyFlips()
	step := (s.basics[p].x - bound) / s.column.Value[p]
	s.moveValuesAndWeights(p, step)
	s.exchange(q, p, s.x[q]+step, way)
	s.rankRow(p)
	s.edges.valid = false
	if s.stalled > stallLimit && !s.costsPerturbed || s.stalled > perturbedStallLimit {
		s.perturbNonbasicCosts()
	}
	return s.endIteration(&s.info.Total.DualIterations)
}

// violated returns the bound that the variable is beyond, and the way in which it would leave that.
func (b *basic) violated() (bound, way float64) {
	if b.x < b.lower {
		return b.lower, fromLower
	}
	return b.upper, fromUpper
}

// resumeDual makes fresh reduced costs feasible, and computes the values that go with them.
func (s *Solver) resumeDual(ctx context.Context) error {
	s.mendReducedCosts()
	if err := s.computeValues(ctx, s.refine || s.info.Reason == monitor.RefactorConfirm); err != nil {
		return err
	}
	s.ranking.reset(s.m)
	for p := range int32(s.m) {
		s.rankRow(p)
	}
	s.fresh = true
	return nil
}

// mendReducedCosts gives each the right sign, by a flip to the other bound or by a shift of the cost.
func (s *Solver) mendReducedCosts() {
	for k, priced := range s.byRows.priced {
		j := int32(k)
		if !priced || s.gain(j) <= s.costTolerance {
			continue
		}
		small := s.gain(j) <= shiftLimit && s.phase == monitor.DualPhaseTwo
		if !small && num.Finite(s.upper[j]-s.lower[j]) {
			s.rest(j, -s.way[j])
		} else {
			s.shiftCost(j, s.way[j]*s.costTolerance*(1+s.random.Float64()))
		}
	}
}

func (s *Solver) rankRow(p int32) { s.ranking.set(p, s.basics[p].merit(s.boundTolerance)) }

// merit is excess²/weight, or 0 within the tolerance. To avoid branches it compares
// bits as integers: positive numbers order alike, and negative ones stay negative.
func (b *basic) merit(tolerance float64) float64 {
	bits := max(int64(math.Float64bits(b.lower-b.x)), int64(math.Float64bits(b.x-b.upper)))
	if bits <= int64(math.Float64bits(tolerance)) {
		bits = 0
	}
	excess := math.Float64frombits(uint64(bits))
	return excess * excess / b.weight
}

// chooseLeaving returns the position of greatest merit, and sets rho for it.
func (s *Solver) chooseLeaving() int32 {
	for {
		p := s.ranking.best()
		s.work += int64(len(s.ranking.bound) + 4*blockSize)
		if p == none {
			return none
		}
		s.solveLeaving(p)
		b := &s.basics[p]
		recurred := b.weight
		if s.cfg.SteepestEdge {
			b.weight = max(s.rho.SquaredNorm(), leastWeight)
		}
		s.info.Weight, s.info.RecurredWeight = b.weight, recurred
		if !(recurred < trustedWeight*b.weight) {
			return p
		}
		s.rankRow(p)
	}
}

// moveDuals takes the step that makes the reduced cost of the entering variable zero.
func (s *Solver) moveDuals(entering term, p int32) {
	q := entering.col
	s.info.ReducedCost, s.info.RecurredCost = s.d[q], s.d[q]
	s.countStall(math.Abs(s.d[q]) <= s.costTolerance)
	if s.gain(q) >= 0 {
		// A step backwards would cost other variables their feasibility.
		s.shiftCost(q, 0)
		s.d[s.basis[p]] = 0
		return
	}
	step := s.d[q] / entering.value
	s.subtractRow(step)
	s.d[s.basis[p]] = -step
}

// subtractRow takes a multiple of the tableau's row from the reduced costs.
func (s *Solver) subtractRow(times float64) {
	d := s.d
	for _, t := range s.row {
		d[t.col] -= times * t.value
	}
	s.work += int64(len(s.row))
}

// applyFlips sends the variables that the ratio test passed to their other bounds.
func (s *Solver) applyFlips() {
	if len(s.flips) == 0 {
		return
	}
	s.change.Clear()
	for _, j := range s.flips {
		before := s.x[j]
		s.rest(j, -s.way[j])
		rows, values := s.a.Column(int(j))
		for k, i := range rows {
			s.change.Add(i, (s.x[j]-before)*values[k])
		}
		s.work += int64(2 * len(rows))
	}
	s.solve(s.change)
	for _, p := range s.change.Index {
		s.basics[p].x -= s.change.Value[p]
		s.rankRow(p)
	}
	s.work += int64(4 * len(s.change.Index))
	s.info.Total.Flips += len(s.flips)
}

// moveValuesAndWeights moves the entering variable by step, for a pivot at position p.
func (s *Solver) moveValuesAndWeights(p int32, step float64) {
	var own, cross float64
	pivot := s.column.Value[p]
	if s.cfg.SteepestEdge {
		own, cross = s.basics[p].weight/(pivot*pivot), 2/pivot
	}
	column, tau, basics, ranking, tolerance := s.column.Value, s.tau.Value, s.basics, s.ranking, s.boundTolerance
	for _, i := range s.column.Index {
		b, alpha := &basics[i], column[i]
		b.x -= step * alpha
		if b.weight += alpha * (alpha*own - cross*tau[i]); !(b.weight >= leastWeight) {
			b.weight = leastWeight
		}
		ranking.set(i, b.merit(tolerance))
	}
	if s.cfg.SteepestEdge {
		basics[p].weight = max(own, leastWeight)
	}
	s.work += int64(6 * len(s.column.Index))
}

// withoutDualPivot deals with a row in which the ratio test found no pivot. It
// proves infeasibility, or settles for a tiny pivot, or bars the row.
func (s *Solver) withoutDualPivot(p int32) term {
	if !s.confirmed() {
		return term{col: none}
	}
	bound, way := s.basics[p].violated()
	excess := s.basics[p].x - bound
	if s.phase == monitor.DualPhaseTwo && !s.isNoise(excess) {
		s.refineTransposed(s.rho, func(k int) float64 { return float64(num.OneIf(k == int(p))) })
		if s.offer(model.Infeasible, s.farkas(s.rho, -way)) {
			return term{col: none}
		}
	}
	if s.phase == monitor.DualPhaseTwo && s.boundsShifted {
		s.endRound() // a proof may not lean on an implied bound
		return term{col: none}
	}
	entering := s.dualRatioTest(excess, tiniestPivot)
	if entering.col == none {
		s.barRow(p)
	}
	return entering
}

// isNoise reports whether a change in the data within its tolerance would give the leaving row this excess.
func (s *Solver) isNoise(excess float64) bool {
	var size float64
	for j, x := range s.x {
		if x != 0 {
			size += math.Abs(x * s.dot(int32(j), s.rho.Value))
		}
	}
	return math.Abs(excess) <= s.dataTolerance()*size
}

// barRow keeps position p from leaving for the rest of the phase, unless fresh factors are due.
func (s *Solver) barRow(p int32) {
	if s.refactorDue == monitor.NoRefactor {
		s.barred, s.basics[p].weight = append(s.barred, p), math.Inf(1)
		s.ranking.set(p, 0)
	}
}

// unbar lets the barred positions or variables compete again.
func (s *Solver) unbar() {
	if s.phase == monitor.DualPhaseOne || s.phase == monitor.DualPhaseTwo {
		for _, p := range s.barred {
			s.basics[p].weight = 1
		}
	} else if len(s.barred) > 0 {
		s.edges.valid = false
	}
	s.barred = s.barred[:0]
}
