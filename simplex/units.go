package simplex

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/scale"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// chooseUnits scales the matrix, and brings the typical cost into a range that suits the tolerances.
func (f *form) chooseUnits(ctx context.Context, p *model.Problem, method model.Scaling) {
	m, n := p.A.Rows, p.A.Cols
	var factors scale.Factors
	finder, border := scale.Finder{}, 1.0
	if method == model.CurtisReidScaling {
		factors = finder.Find(ctx, bordered(p), method)
		border = factors.Col[n]
	} else if factors = finder.Find(ctx, &p.A, method); method != model.NoScaling && ctx.Err() == nil {
		equalizeLengths(ctx, &p.A, factors)
	}
	if ctx.Err() != nil {
		return
	}
	f.unit = make([]float64, n+m)
	for j := range n {
		f.unit[j] = factors.Col[j] / border
	}
	for i := range m {
		f.unit[n+i] = 1 / (factors.Row[i] * border)
	}
	f.costScale = 1
	if method != model.NoScaling {
		// Smaller costs would drown in the tolerance, and larger ones make it too strict.
		const leastCost, greatestCost = 1, 1024
		typical := typicalMagnitude(p.Cost, f.unit)
		f.costScale = scale.PowerOfTwo(min(max(typical, leastCost), greatestCost) / typical)
	}
}

// equalizeLengths gives the columns, then the rows, then the columns again a 2-norm near 1.
// The steepest edge is measured in that norm, and this saves it many iterations.
func equalizeLengths(ctx context.Context, a *model.Matrix, f scale.Factors) {
	normalizeColumn := func(j int) {
		var sum float64
		rows, values := a.Column(j)
		for k, i := range rows {
			v := values[k] * f.Row[i] * f.Col[j]
			sum += v * v
		}
		f.Col[j] = scale.PowerOfTwo(f.Col[j] / math.Sqrt(sum))
	}
	rowSums := make([]float64, a.Rows)
	for j := range steps.Upto(ctx, a.Cols) {
		normalizeColumn(j)
		rows, values := a.Column(j)
		for k, i := range rows {
			v := values[k] * f.Row[i] * f.Col[j]
			rowSums[i] += v * v
		}
	}
	for i, sum := range rowSums {
		f.Row[i] = scale.PowerOfTwo(f.Row[i] / math.Sqrt(sum))
	}
	for j := range steps.Upto(ctx, a.Cols) {
		normalizeColumn(j)
	}
}

// typicalMagnitude is near the geometric mean of the nonzero products v[j]·unit[j], or 1.
func typicalMagnitude(v, unit []float64) float64 {
	var sum, count int64
	for j, c := range v {
		if c != 0 {
			sum, count = sum+int64(scale.Exponent(c*unit[j])), count+1
		}
	}
	return math.Ldexp(1, int(sum/max(count, 1)))
}

// bordered returns A with the costs below it and the larger bound of each row beside it.
func bordered(p *model.Problem) *model.Matrix {
	b := &model.Matrix{Rows: p.A.Rows + 1, Cols: p.A.Cols + 1, Start: []int{0}}
	for j, c := range p.Cost {
		rows, values := p.A.Column(j)
		b.Index, b.Value = append(append(b.Index, rows...), int32(p.A.Rows)), append(append(b.Value, values...), c)
		b.Start = append(b.Start, len(b.Index))
	}
	for i, side := range p.RowLower {
		if upper := p.RowUpper[i]; !num.Finite(side) || num.Finite(upper) && math.Abs(upper) > math.Abs(side) {
			side = upper
		}
		if num.Finite(side) {
			b.Index, b.Value = append(b.Index, int32(i)), append(b.Value, side)
		}
	}
	b.Start = append(b.Start, len(b.Index))
	return b
}

// extendUnits scales each new row, and then each new column, to a largest entry near 1.
func (s *Solver) extendUnits(a *model.Matrix) {
	rowUnit := s.unit[a.Cols:]
	if s.cfg.Scaling == model.NoScaling {
		reuse.Fill(s.unit, 1)
		return
	}
	clear(rowUnit[s.m:])
	for j := 0; j < s.n && a.Rows > s.m; j++ {
		for k := a.Start[j+1] - 1; k >= a.Start[j] && int(a.Index[k]) >= s.m; k-- {
			rowUnit[a.Index[k]] = max(rowUnit[a.Index[k]], math.Abs(a.Value[k])*s.unit[j])
		}
	}
	for i := s.m; i < a.Rows; i++ {
		rowUnit[i] = scale.PowerOfTwo(rowUnit[i])
	}
	for j := s.n; j < a.Cols; j++ {
		var largest float64
		rows, values := a.Column(j)
		for k, i := range rows {
			largest = max(largest, math.Abs(values[k])/rowUnit[i])
		}
		s.unit[j] = 1 / scale.PowerOfTwo(largest)
	}
}
