package lu

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// Tolerances of DependentColumns, on a matrix whose rows and columns have largest entry near 1.
const (
	rankThreshold = 0.1
	rankTolerance = 1e-10 // what may be left of a dependent column
	rankDrop      = 1e-14
	// A combination must give each entry of its column to this share of that row's terms.
	combinationTolerance = 1e-10
	// A weight this much smaller than the largest is rounding error.
	weightNoise = 1e-12
)

// A Dependency says that column Column equals the sum of Value[k] times column Index[k].
// None of the columns in Index is itself reported as dependent.
type Dependency struct {
	Column int
	Index  []int32
	Value  []float64
}

// DependentColumns returns, in ascending order, columns of a that are linear
// combinations of the others. Each combination has been checked against a. One
// unit of work is about one entry visited; when workLimit is spent, the
// dependencies found so far are returned. The only error is that of ctx.
func DependentColumns(ctx context.Context, a *model.Matrix, workLimit int) ([]Dependency, error) {
	found, _, err := Dependencies(ctx, a, workLimit)
	return found, err
}

// Dependencies is DependentColumns, and also returns the smallest pivot of the
// equilibrated matrix that it took for nonzero, or 0 if it needed none.
func Dependencies(ctx context.Context, a *model.Matrix, workLimit int) (found []Dependency, leastPivot float64, err error) {
	cols := entangledColumns(a)
	if err := ctx.Err(); err != nil {
		return nil, 0, err
	}
	e := eliminator{threshold: rankThreshold, smallestPivot: rankTolerance, drop: rankDrop}
	colScale := e.loadEquilibrated(a, cols)
	if err := e.run(ctx, int64(workLimit)); err != nil {
		return nil, 0, err
	}
	for k, p := range e.pivots {
		if size := math.Abs(p.value); k == 0 || size < leastPivot {
			leastPivot = size
		}
	}
	c := newCombiner(&e, a)
	// The combinations get as much work again, so that a search cut short still yields some.
	for e.work = 0; len(e.dependent) > 0 && e.work <= int64(workLimit); e.dependent = e.dependent[1:] {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		j := e.dependent[0]
		d := Dependency{Column: int(cols[j])}
		for _, w := range c.weights(j) {
			d.Index = append(d.Index, cols[w.index])
			d.Value = append(d.Value, w.value*colScale[w.index]/colScale[j])
		}
		if c.holds(d) {
			found = append(found, d)
		}
	}
	slices.SortFunc(found, func(x, y Dependency) int { return cmp.Compare(x.Column, y.Column) })
	return found, leastPivot, nil
}

// entangledColumns returns the columns that are left once those that have a row
// to themselves, and so take part in no dependency, are removed again and again.
func entangledColumns(a *model.Matrix) []int32 {
	// The exclusive or of a row's columns names the last one left.
	count, owner := make([]int32, a.Rows), make([]int32, a.Rows)
	var alone []int32
	tally := func(j, change int32) {
		rows, values := a.Column(int(j))
		for k, i := range rows {
			if values[k] != 0 {
				owner[i] ^= j
				if count[i] += change; count[i] == 1 {
					alone = append(alone, i)
				}
			}
		}
	}
	for j := range int32(a.Cols) {
		tally(j, 1)
	}
	removed := make([]bool, a.Cols)
	for k := 0; k < len(alone); k++ {
		if i := alone[k]; count[i] == 1 {
			removed[owner[i]] = true
			tally(owner[i], -1)
		}
	}
	var cols []int32
	for j, gone := range removed {
		if !gone {
			cols = append(cols, int32(j))
		}
	}
	return cols
}

// loadEquilibrated loads these columns of a, scaled by powers of two, and returns their factors.
func (e *eliminator) loadEquilibrated(a *model.Matrix, cols []int32) (colScale []float64) {
	colScale, rowScale := make([]float64, len(cols)), make([]float64, a.Rows)
	for k, j := range cols {
		rows, values := a.Column(int(j))
		for _, v := range values {
			colScale[k] = max(colScale[k], math.Abs(v))
		}
		colScale[k] = inversePowerOfTwo(colScale[k])
		for at, i := range rows {
			rowScale[i] = max(rowScale[i], math.Abs(values[at])*colScale[k])
		}
	}
	for i, largest := range rowScale {
		rowScale[i] = inversePowerOfTwo(largest)
	}
	e.reset(a.Rows, len(cols))
	for k, j := range cols {
		start := int32(len(e.entries))
		rows, values := a.Column(int(j))
		for at, i := range rows {
			if values[at] != 0 {
				e.add(i, values[at]*colScale[k]*rowScale[i])
			}
		}
		e.endColumn(int32(k), start)
	}
	return colScale
}

func inversePowerOfTwo(v float64) float64 {
	const largestExponent = 1000 // keeps the factor of a subnormal number finite
	_, exponent := math.Frexp(v)
	return math.Ldexp(1, min(-exponent, largestExponent))
}
