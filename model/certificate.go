package model

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
)

// noise is the share of a tally's size that rounding may account for.
const noise = 1e-13

// FarkasError measures y as a proof of infeasibility (see Solution.Farkas). It
// returns the largest multiplier that leans on an infinite bound, over the
// margin by which the proof holds, or +Inf if there is no margin.
//
// An error e leaves room only for feasible points of 1-norm 1/e or more.
func (p *Problem) FarkasError(y []float64) float64 {
	var margin tally
	var flaw float64
	for i, v := range y {
		flaw = max(flaw, margin.addSupport(v, p.RowLower[i], p.RowUpper[i]))
	}
	for j := range p.A.Cols {
		priced := p.A.columnTally(j, y)
		flaw = max(flaw, margin.addSupport(-priced.sum, p.ColLower[j], p.ColUpper[j])-noise*priced.size)
	}
	return overMargin(flaw, margin)
}

// RayError measures d as a direction of unbounded improvement. It returns the
// largest rate at which a column or row moves towards a finite bound, over the
// rate at which the objective improves, or +Inf if it does not improve.
func (p *Problem) RayError(d []float64) float64 { return new(Checker).RayError(p, d) }

// RayError returns p.RayError(d).
func (ck *Checker) RayError(p *Problem, d []float64) float64 {
	var gain tally
	var flaw float64
	for j, v := range d {
		gain.add(-p.Sense.Sign() * p.Cost[j] * v)
		flaw = max(flaw, approach(v, p.ColLower[j], p.ColUpper[j]))
	}
	for i, row := range ck.rowTallies(&p.A, d) {
		flaw = max(flaw, approach(row.sum, p.RowLower[i], p.RowUpper[i])-noise*row.size)
	}
	return overMargin(flaw, gain)
}

// approach is the rate at which a value that changes at this rate nears a finite bound.
func approach(rate, lower, upper float64) float64 {
	if rate > 0 && !num.Finite(upper) || rate < 0 && !num.Finite(lower) {
		return 0
	}
	return math.Abs(rate)
}

func overMargin(flaw float64, margin tally) float64 {
	if margin.sum > noise*margin.size && num.Finite(flaw) {
		return flaw / margin.sum
	}
	return math.Inf(1)
}
