package ipm

import "github.com/dikin-lp/dikin/model"

// objective turns a value of cᵀx into the source's objective.
func (f *form) objective(value float64) float64 { return f.constant + f.valueUnit*f.costUnit*value }

// solution returns the point of the source problem for which p stands.
func (f *form) solution(p *point) *model.Solution {
	source, tau := f.source, p.tau()
	n := source.A.Cols
	values := f.origin()
	for j, col := range f.columns {
		lower, upper := f.bounds(col.variable)
		values[col.variable] = min(max(col.shift+col.stride*f.valueUnit*p.primal[j]/tau, lower), upper)
	}
	s := &model.Solution{X: values[:n:n], Activity: values[n:]}
	source.A.MulVec(s.Activity, s.X)

	duals := f.multipliers(p, f.costUnit/tau)
	s.Z, s.Y = duals[:n:n], duals[n:]
	for j, lower := range source.ColLower {
		if lower == source.ColUpper[j] {
			s.Z[j] = source.Cost[j]
			rows, entries := source.A.Column(j)
			for k, i := range rows {
				s.Z[j] -= entries[k] * s.Y[i]
			}
		}
	}
	return s
}

// multipliers returns the duals of the source's columns and then of its rows,
// times a factor. That of an inequality is taken from its slack's bounds, not
// from y, so that it has the right sign and is tiny when the bound is far.
func (f *form) multipliers(p *point, factor float64) []float64 {
	n := f.source.A.Cols
	duals := make([]float64, n+f.a.Rows)
	for i, y := range p.y {
		duals[n+i] = factor * y * f.rowScale[i]
	}
	for j, col := range f.columns {
		duals[col.variable] = factor * p.dual[j] / col.stride
	}
	for k, cp := range f.caps {
		col := f.columns[cp.col]
		duals[col.variable] -= factor * cp.sign * p.dual[f.a.Cols+k] / col.stride
	}
	return duals
}

// farkas reads the duals of p as a proof of infeasibility.
func (f *form) farkas(p *point) []float64 { return f.multipliers(p, 1)[f.source.A.Cols:] }

// ray reads the primal values of p as a direction of unbounded improvement.
func (f *form) ray(p *point) []float64 {
	d := make([]float64, f.source.A.Cols)
	for j, col := range f.columns {
		if col.variable < len(d) {
			d[col.variable] = col.stride * p.primal[j]
		}
	}
	return d
}
