// Package proof decides whether an answer may be given to the user.
//
// A point must meet the tolerance of model.Residuals. A ray must meet that of
// model.FarkasError or RayError, which is not enough: the ray of a model whose
// only solutions are huge passes there too. So it must also be exact for a
// matrix whose entries differ from A's by a tiny share, whatever their scale.
package proof

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

const (
	// backwardError is the share by which the entries of A may have to move.
	backwardError = 1e-9
	// clearMargin is the share of its terms by which a ray's margin must exceed zero.
	clearMargin = 1e-11
)

// dustLevels are the shares of a ray's largest entry below which, in turn, the
// others are taken for the residue of rounding or of the barrier.
var dustLevels = [...]float64{0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7, 1e-5}

// Holds reports whether s proves its claim about p: its Farkas ray if it has
// one, else its improving ray, else its optimality. A ray is tidied in place.
func Holds(p *model.Problem, s *model.Solution, tolerance float64) bool {
	switch {
	case s.Farkas != nil:
		return sharpen(s.Farkas, func(y []float64) bool { return farkasHolds(p, y) })
	case s.Ray != nil:
		return sharpen(s.Ray, func(d []float64) bool { return rayHolds(p, d) })
	}
	return p.Residuals(s).Worst() <= tolerance
}

// sharpen scales the ray to about 1, and clears ever more of its small entries until it holds.
func sharpen(ray []float64, holds func([]float64) bool) bool {
	var largest float64
	for _, v := range ray {
		largest = max(largest, math.Abs(v))
	}
	if !(largest > 0 && largest <= math.MaxFloat64) {
		return false
	}
	num.Normalized(ray)
	for _, dust := range dustLevels {
		changed := dust == 0
		for k, v := range ray {
			if v != 0 && math.Abs(v) < dust {
				ray[k], changed = 0, true
			}
		}
		if changed && holds(ray) {
			return true
		}
	}
	return false
}

// farkasHolds clears the multipliers that lean on an infinite bound, and tests the rest.
func farkasHolds(p *model.Problem, y []float64) bool {
	var margin, size float64
	for i, v := range y {
		if bound := leanedOn(v, p.RowLower[i], p.RowUpper[i]); math.IsInf(bound, 0) {
			y[i] = 0
		} else {
			margin, size = margin+v*bound, size+math.Abs(v*bound)
		}
	}
	var moved float64
	for j := range p.A.Cols {
		var z, terms float64
		rows, values := p.A.Column(j)
		for k, i := range rows {
			z, terms = z-values[k]*y[i], terms+math.Abs(values[k]*y[i])
		}
		if bound := leanedOn(z, p.ColLower[j], p.ColUpper[j]); math.IsInf(bound, 0) {
			moved = max(moved, math.Abs(z)/terms)
		} else {
			margin, size = margin+z*bound, size+math.Abs(z*bound)
		}
	}
	return isSharp(moved, margin, size) && p.FarkasError(y) <= model.Tolerance/2
}

// rayHolds clears the entries that move towards a finite bound, and tests the rest.
func rayHolds(p *model.Problem, d []float64) bool {
	var gain, size, moved float64
	change, terms := make([]float64, p.A.Rows), make([]float64, p.A.Rows)
	for j, v := range d {
		if !math.IsInf(leanedOn(-v, p.ColLower[j], p.ColUpper[j]), 0) {
			d[j] = 0
			continue
		}
		gain, size = gain-p.Sense.Sign()*p.Cost[j]*v, size+math.Abs(p.Cost[j]*v)
		rows, values := p.A.Column(j)
		for k, i := range rows {
			change[i] += values[k] * v
			terms[i] += math.Abs(values[k] * v)
		}
	}
	for i, v := range change {
		if v != 0 && !math.IsInf(leanedOn(-v, p.RowLower[i], p.RowUpper[i]), 0) {
			moved = max(moved, math.Abs(v)/terms[i])
		}
	}
	return isSharp(moved, gain, size) && p.RayError(d) <= model.Tolerance/2
}

// isSharp also asks that moving the entries could not itself explain the margin.
func isSharp(moved, margin, size float64) bool {
	return moved <= backwardError && margin > max(clearMargin, 10*moved)*size
}

// leanedOn returns the bound at which multiplier·v is least, or 0 for a zero multiplier.
func leanedOn(multiplier, lower, upper float64) float64 {
	switch {
	case multiplier > 0:
		return lower
	case multiplier < 0:
		return upper
	}
	return 0
}
