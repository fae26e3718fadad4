package simplex

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// A form is a problem as the method sees it, scaled by powers of two:
//
//	minimise cᵀx   subject to   [A I]x = 0,   l ≤ x ≤ u
type form struct {
	problem model.Problem // the user's, with costs and bounds of its own
	m, n    int

	// a has n columns, but its arrays go on to hold the m of the logicals.
	a       model.Matrix
	largest float64 // entry of a

	trueCost, trueLower, trueUpper []float64

	// unit[j] turns variable j into the user's value, or into minus the row's
	// activity. costScale turns the user's objective, with its sense, into ours.
	unit      []float64
	costScale float64
}

func validate(p *model.Problem) error {
	if err := p.Validate(); err != nil {
		return fmt.Errorf("simplex: %w", err)
	}
	if p.A.Nonzeros() > math.MaxInt32-p.A.Rows {
		return fmt.Errorf("simplex: A has %d nonzeros, which is too many", p.A.Nonzeros())
	}
	return nil
}

// loadMatrix scales a by the units, which must suit its shape.
func (f *form) loadMatrix(ctx context.Context, a *model.Matrix) {
	m, n, nonzeros := a.Rows, a.Cols, a.Nonzeros()
	f.m, f.n = m, n
	start, index, value := reuse.Resize(f.a.Start, n+m+1), reuse.Resize(f.a.Index, nonzeros+m), reuse.Resize(f.a.Value, nonzeros+m)
	copy(start, a.Start)
	largest, rowUnit, watch := 1.0, f.unit[n:], steps.Watching(ctx)
	for j, unit := range f.unit[:n] {
		if watch.Cancelled(start[j+1] - start[j]) {
			return
		}
		for k := start[j]; k < start[j+1]; k++ {
			index[k], value[k] = a.Index[k], a.Value[k]*unit/rowUnit[a.Index[k]]
			if size := math.Abs(value[k]); size > largest {
				largest = size
			}
		}
	}
	for i := range m {
		start[n+i], index[nonzeros+i], value[nonzeros+i] = nonzeros+i, int32(i), 1
	}
	start[n+m] = nonzeros + m
	f.a, f.largest = model.Matrix{Rows: m, Cols: n, Start: start, Index: index, Value: value}, largest
}

// extendsMatrix reports whether a has our rows and begins with our columns.
func (f *form) extendsMatrix(a *model.Matrix) bool {
	if a.Rows != f.m || a.Cols < f.n {
		return false
	}
	if f.n == 0 {
		return true
	}
	nonzeros, rowUnit := f.a.Start[f.n], f.unit[f.n:]
	if !slices.Equal(a.Start[:f.n+1], f.a.Start[:f.n+1]) || !slices.Equal(a.Index[:nonzeros], f.a.Index[:nonzeros]) {
		return false
	}
	for j, unit := range f.unit[:f.n] {
		for k := a.Start[j]; k < a.Start[j+1]; k++ {
			if a.Value[k]*unit != f.a.Value[k]*rowUnit[a.Index[k]] {
				return false
			}
		}
	}
	return true
}

// loadVectors takes the costs and bounds of p, whose matrix has been loaded.
func (f *form) loadVectors(ctx context.Context, p *model.Problem, infinity float64) {
	old := f.problem
	f.problem = *p
	f.problem.Cost = reuse.Resize(old.Cost, f.n)
	f.problem.ColLower, f.problem.ColUpper = reuse.Resize(old.ColLower, f.n), reuse.Resize(old.ColUpper, f.n)
	f.problem.RowLower, f.problem.RowUpper = reuse.Resize(old.RowLower, f.m), reuse.Resize(old.RowUpper, f.m)
	size := f.n + f.m
	f.trueCost, f.trueLower, f.trueUpper = reuse.Resize(f.trueCost, size), reuse.Resize(f.trueLower, size), reuse.Resize(f.trueUpper, size)
	f.costScale = math.Copysign(f.costScale, p.Sense.Sign())
	clear(f.trueCost[f.n:])
	for j := range steps.Upto(ctx, f.n) {
		f.setCost(j, p.Cost[j])
		f.setColBounds(j, p.ColLower[j], p.ColUpper[j], infinity)
	}
	for i := range steps.Upto(ctx, f.m) {
		f.setRowBounds(i, p.RowLower[i], p.RowUpper[i], infinity)
	}
}

func (f *form) setCost(j int, cost float64) {
	f.problem.Cost[j], f.trueCost[j] = cost, cost*f.unit[j]*f.costScale
}

func (f *form) setColBounds(j int, lower, upper, infinity float64) {
	lower, upper = withInfinities(lower, upper, infinity)
	f.problem.ColLower[j], f.problem.ColUpper[j] = lower, upper
	f.trueLower[j], f.trueUpper[j] = lower/f.unit[j], upper/f.unit[j]
}

func (f *form) setRowBounds(i int, lower, upper, infinity float64) {
	lower, upper = withInfinities(lower, upper, infinity)
	f.problem.RowLower[i], f.problem.RowUpper[i] = lower, upper
	j := f.n + i
	f.trueLower[j], f.trueUpper[j] = -upper/f.unit[j], -lower/f.unit[j]
}

func withInfinities(lower, upper, infinity float64) (float64, float64) {
	if lower <= -infinity {
		lower = math.Inf(-1)
	}
	if upper >= infinity {
		upper = math.Inf(1)
	}
	return lower, upper
}

// dot returns the product of column j of [A I] with y.
func (f *form) dot(j int32, y []float64) (sum float64) {
	rows, values := f.a.Column(int(j))
	for k, i := range rows {
		sum += values[k] * y[i]
	}
	return sum
}

// addColumn adds a multiple of column j of [A I] to dst.
func (f *form) addColumn(dst []float64, j int32, times float64) {
	rows, values := f.a.Column(int(j))
	for k, i := range rows {
		dst[i] += times * values[k]
	}
}
