package model

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
)

// Tolerance is the largest relative error in an answer whose status is proved,
// unless the user asked for a looser one.
const Tolerance = 1e-6

// Residuals measure how far a point is from optimal. Each error is relative to
// 1 plus the size of the terms that it comes from, so that no large row hides
// a small one.
type Residuals struct {
	// Primal is the largest violation of a column's bounds over 1 + |xⱼ|, or of a
	// row's over 1 + Σ|aᵢⱼxⱼ|.
	Primal float64
	// Dual is the largest error in c − Aᵀy − z = 0 over 1 + |cⱼ| + Σ|aᵢⱼyᵢ|. A
	// dual that leans on an infinite bound is an error of its own size; that of
	// a row is taken over 1 + max|cⱼ|.
	Dual float64
	// Gap is the difference of the two objectives over 1 + |PrimalObjective|.
	Gap float64

	PrimalObjective, DualObjective float64
}

// Worst returns the largest of the three errors, or NaN if one of them is.
func (r Residuals) Worst() float64 { return max(r.Primal, r.Dual, r.Gap) }

// A Checker measures answers as the Problem's methods of the same names do, but
// keeps its storage from one call to the next, for a loop that must not allocate.
// The zero Checker is ready. It serves one goroutine at a time.
type Checker struct{ rows []tally }

// Residuals measures the point in s.X, s.Y and s.Z. It takes the activities
// from s.X, not from s.Activity.
func (p *Problem) Residuals(s *Solution) Residuals { return new(Checker).Residuals(p, s) }

// Residuals returns p.Residuals(s).
func (ck *Checker) Residuals(p *Problem, s *Solution) Residuals {
	r := Residuals{Primal: ck.Infeasibility(p, s.X), PrimalObjective: p.Objective(s.X)}
	sign := p.Sense.Sign()
	var bound tally
	var largestCost float64
	for j, c := range p.Cost {
		priced := p.A.columnTally(j, s.Y)
		stray := bound.addSupport(sign*s.Z[j], p.ColLower[j], p.ColUpper[j])
		r.Dual = max(r.Dual, (math.Abs(c-priced.sum-s.Z[j])+stray)/(1+math.Abs(c)+priced.size))
		largestCost = max(largestCost, math.Abs(c))
	}
	for i, y := range s.Y {
		stray := bound.addSupport(sign*y, p.RowLower[i], p.RowUpper[i])
		r.Dual = max(r.Dual, stray/(1+largestCost))
	}
	r.DualObjective = p.Constant + sign*bound.sum
	r.Gap = math.Abs(r.PrimalObjective-r.DualObjective) / (1 + math.Abs(r.PrimalObjective))
	return r
}

// Infeasibility returns the Primal measure of Residuals for x alone.
func (p *Problem) Infeasibility(x []float64) float64 { return new(Checker).Infeasibility(p, x) }

// Infeasibility returns p.Infeasibility(x).
func (ck *Checker) Infeasibility(p *Problem, x []float64) float64 {
	var worst float64
	for j, v := range x {
		worst = max(worst, excess(v, p.ColLower[j], p.ColUpper[j])/(1+math.Abs(v)))
	}
	for i, row := range ck.rowTallies(&p.A, x) {
		worst = max(worst, excess(row.sum, p.RowLower[i], p.RowUpper[i])/(1+row.size))
	}
	return worst
}

// excess is the distance from v to [lower, upper].
func excess(v, lower, upper float64) float64 { return max(0, lower-v, v-upper) }

// A tally is a sum, and the sum of its terms' magnitudes.
type tally struct{ sum, size float64 }

func (t *tally) add(term float64) {
	t.sum += term
	t.size += math.Abs(term)
}

// addSupport adds the least value of multiplier·v over lower ≤ v ≤ upper. If
// there is none, it adds nothing and returns the multiplier's magnitude.
func (t *tally) addSupport(multiplier, lower, upper float64) (stray float64) {
	switch {
	case multiplier > 0 && num.Finite(lower):
		t.add(multiplier * lower)
	case multiplier < 0 && num.Finite(upper):
		t.add(multiplier * upper)
	default:
		return math.Abs(multiplier)
	}
	return 0
}

// columnTally returns entry j of Aᵀy.
func (a *Matrix) columnTally(j int, y []float64) tally {
	var sum, size float64 // in registers, which a tally would not be
	rows, values := a.Column(j)
	for k, i := range rows {
		term := values[k] * y[i]
		sum, size = sum+term, size+math.Abs(term)
	}
	return tally{sum, size}
}

// rowTallies returns Ax.
func (ck *Checker) rowTallies(a *Matrix, x []float64) []tally {
	if cap(ck.rows) < a.Rows {
		ck.rows = make([]tally, a.Rows)
	}
	tallies := ck.rows[:a.Rows]
	clear(tallies)
	for j, v := range x {
		rows, values := a.Column(j)
		for k, i := range rows {
			tallies[i].add(values[k] * v)
		}
	}
	return tallies
}
