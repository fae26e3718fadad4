package ipm

import (
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/scale"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// A form is a problem in the scaled standard form that the methods work on:
//
//	minimise cᵀx   subject to   Ax = b,   xⱼ ≥ 0 for j ≥ free,   Ex + w = u,   w ≥ 0
//
// Every inequality gets a slack column, and fixed columns are gone. A column is
// shifted, and negated if need be, so that one of its bounds becomes xⱼ ≥ 0. Each
// other finite bound is a cap: a row of E with the single entry ±1. Caps never
// reach the Newton system, but for a term on its diagonal.
type form struct {
	a    model.Matrix
	b, c []float64
	free int // the columns before this one have no bound at zero
	caps []capRow

	bSize, cSize float64 // 1 + ‖b‖ and 1 + ‖c‖
	farthest     float64 // the largest limit of a cap
	costless     bool    // any feasible point is optimal

	source   *model.Problem
	columns  []column  // where each column came from
	rowScale []float64 // a row of a is the source's times this
	// The source's values are in units of valueUnit, and its costs in units of
	// costUnit, which is negative if it is a maximisation.
	valueUnit, costUnit float64
	constant            float64 // of the objective, in the source's units
}

// A capRow is the bound sign·x[col] ≤ limit.
type capRow struct {
	col         int
	sign, limit float64
}

// A column stands for a variable of the source, whose value is shift + stride·valueUnit·x.
type column struct {
	variable      int // a column of the source, or their number plus a row for that row's activity
	shift, stride float64
}

// farBound is the size from which a bound that admits zero is not shifted to
// zero: the shift would wipe out the low digits of a value that stays near zero.
const farBound = 1e6

// newForm fails only with the error of ctx.
func newForm(ctx context.Context, p *model.Problem, scaling model.Scaling) (*form, error) {
	f := &form{source: p, valueUnit: 1, costUnit: p.Sense.Sign()}
	factors := new(scale.Finder).Find(ctx, &p.A, scaling)
	f.rowScale = factors.Row
	return f, steps.Run(ctx,
		func() { f.placeColumns(ctx, factors) },
		func() { f.fillMatrix(ctx) },
		f.fillRightSide,
		func() { f.fillCaps(ctx) },
		func() { f.measureData(scaling) },
	)
}

func (f *form) measureData(scaling model.Scaling) {
	if scaling != model.NoScaling {
		f.chooseUnits()
	}
	f.bSize, f.cSize = 1+norm(f.b), 1+norm(f.c)
	for _, cp := range f.caps {
		f.farthest = max(f.farthest, math.Abs(cp.limit))
	}
	f.costless = !slices.ContainsFunc(f.c, func(c float64) bool { return c != 0 })
}

func (f *form) bounds(variable int) (lower, upper float64) {
	p := f.source
	if i := variable - p.A.Cols; i >= 0 {
		return p.RowLower[i], p.RowUpper[i]
	}
	return p.ColLower[variable], p.ColUpper[variable]
}

// anchor returns the bound that becomes zero, with +1 if it is the lower one and
// −1 if it is the upper one, or two zeros if neither will do.
func anchor(lower, upper float64) (bound, sign float64) {
	switch {
	case lower > -farBound && -lower <= math.Abs(upper):
		return lower, 1
	case upper < farBound:
		return upper, -1
	}
	return 0, 0
}

// placeColumns lists the variables that are not fixed, those without an anchor first.
func (f *form) placeColumns(ctx context.Context, factors scale.Factors) {
	n, m := f.source.A.Cols, f.source.A.Rows
	f.columns = make([]column, 0, n+m)
	for _, anchored := range []bool{false, true} {
		f.free = len(f.columns)
		for v := range steps.Upto(ctx, n+m) {
			lower, upper := f.bounds(v)
			shift, sign := anchor(lower, upper)
			if lower == upper || anchored != (sign != 0) {
				continue
			}
			col := column{variable: v, shift: shift}
			if v < n {
				col.stride = math.Copysign(factors.Col[v], sign)
			} else {
				col.stride = math.Copysign(1/factors.Row[v-n], sign)
			}
			f.columns = append(f.columns, col)
		}
	}
}

func (f *form) fillMatrix(ctx context.Context) {
	p, a := f.source, &f.a
	room := p.A.Nonzeros() + p.A.Rows
	*a = model.Matrix{
		Rows: p.A.Rows, Cols: len(f.columns),
		Start: make([]int, 1, len(f.columns)+1), Index: make([]int32, 0, room), Value: make([]float64, 0, room),
	}
	f.c = make([]float64, a.Cols)
	watch := steps.Watching(ctx)
	for j, col := range f.columns {
		if i := col.variable - p.A.Cols; i >= 0 {
			a.Index, a.Value = append(a.Index, int32(i)), append(a.Value, -col.stride*f.rowScale[i])
		} else {
			f.c[j] = p.Cost[col.variable] * col.stride * f.costUnit
			rows, values := p.A.Column(col.variable)
			a.Index = append(a.Index, rows...)
			for k, i := range rows {
				a.Value = append(a.Value, values[k]*col.stride*f.rowScale[i])
			}
		}
		if a.Start = append(a.Start, len(a.Index)); watch.Cancelled(a.Start[j+1] - a.Start[j]) {
			return
		}
	}
}

// fillRightSide moves the shifts and the fixed variables to b and to the constant.
func (f *form) fillRightSide() {
	p := f.source
	origin := f.origin()
	x, activity := origin[:p.A.Cols], origin[p.A.Cols:]
	f.constant = p.Objective(x)
	f.b = make([]float64, p.A.Rows)
	p.A.MulVec(f.b, x)
	for i, ax := range f.b {
		f.b[i] = (activity[i] - ax) * f.rowScale[i]
	}
}

// origin returns the value of every variable of the source at x = 0.
func (f *form) origin() []float64 {
	p := f.source
	values := make([]float64, p.A.Cols+p.A.Rows)
	copy(values, p.ColLower)
	copy(values[p.A.Cols:], p.RowLower)
	for _, col := range f.columns {
		values[col.variable] = col.shift
	}
	return values
}

func (f *form) fillCaps(ctx context.Context) {
	count := f.free - len(f.columns) // an anchor is no cap
	for _, col := range f.columns {
		lower, upper := f.bounds(col.variable)
		for _, bound := range [...]float64{lower, upper} {
			if !math.IsInf(bound, 0) {
				count++
			}
		}
	}
	f.caps = make([]capRow, 0, count)
	for j := range steps.Upto(ctx, len(f.columns)) {
		col := f.columns[j]
		lower, upper := f.bounds(col.variable)
		lower, upper = (lower-col.shift)/col.stride, (upper-col.shift)/col.stride
		if col.stride < 0 {
			lower, upper = upper, lower
		}
		if j < f.free && !math.IsInf(lower, -1) {
			f.caps = append(f.caps, capRow{j, -1, -lower})
		}
		if !math.IsInf(upper, 1) {
			f.caps = append(f.caps, capRow{j, 1, upper})
		}
	}
}
