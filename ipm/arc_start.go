package ipm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/csc"
	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/vector"
	"github.com/dikin-lp/dikin/model"
)

// maxOrder is far beyond the order at which rounding error swamps a term.
const maxOrder = 100

func (c *ArcConfig) validate(p *model.Problem) error {
	switch {
	case c.Path < Zhang || c.Path > Mixed:
		return fmt.Errorf("the Path %d is unknown", c.Path)
	case c.Order < 1 || c.Order > maxOrder:
		return fmt.Errorf("the Order %d is outside [1, %d]", c.Order, maxOrder)
	case !(c.PrimalMargin > 0 && c.DualMargin > 0):
		return errors.New("the PrimalMargin and the DualMargin must be positive")
	case c.Estimate == nil:
		return nil
	}
	e, m, n := c.Estimate, p.A.Rows, p.A.Cols
	if e.X != nil && len(e.X) != n || (e.Y != nil || e.Z != nil) && (len(e.Y) != m || len(e.Z) != n) {
		return fmt.Errorf("the Estimate's X, Y and Z have lengths %d, %d and %d, for %d rows and %d columns",
			len(e.X), len(e.Y), len(e.Z), m, n)
	}
	return nil
}

// startArc sets the first iterate: the estimate, or else Mehrotra's values and no
// duals, moved inside the margins.
func (s *arcSolver) startArc(ctx context.Context, removed []lu.Dependency) error {
	var estimate model.Solution
	if s.Estimate != nil {
		estimate = *s.Estimate
	}
	p := s.iterate
	if estimate.X == nil || s.LeastSquaresDuals {
		if err := s.start(ctx); err != nil {
			return err
		}
	}
	if estimate.X != nil {
		s.placeValues(p, estimate.X)
	}
	if !s.LeastSquaresDuals {
		clear(p.dual)
		clear(p.y)
		if estimate.Z != nil {
			s.placeDuals(p, estimate.Y, estimate.Z, removed)
		}
	}
	s.keepMargins()
	s.previous.copyFrom(p)
	s.best.copyFrom(p) // even if it is so far out that its errors overflow
	return nil
}

func (s *arcSolver) keepMargins() {
	x, z := s.pairs(s.iterate)
	for k := range x {
		x[k], z[k] = max(x[k], s.PrimalMargin), max(z[k], s.DualMargin)
	}
	s.clearance = max(s.clearance, freeClearance*max(s.PrimalMargin, 1))
	if s.Balance {
		product := s.FirstTarget
		if product <= 0 {
			product = vector.Dot(x, z) / float64(max(len(x), 1))
		}
		for k := range x {
			z[k] = product / x[k]
		}
	}
}

// placeValues is the inverse of solution, for x and w.
func (f *form) placeValues(p *point, x []float64) {
	values := append(slices.Clip(x), make([]float64, f.a.Rows)...)
	f.source.A.MulVec(values[len(x):], x)
	for j, col := range f.columns {
		p.primal[j] = (values[col.variable] - col.shift) / (col.stride * f.valueUnit)
	}
	for k, cp := range f.caps {
		p.primal[f.a.Cols+k] = cp.limit - cp.sign*p.primal[cp.col]
	}
}

// placeDuals is the inverse of multipliers. A removed row's dual passes to the rows that it follows from.
func (f *form) placeDuals(p *point, y, z []float64, removed []lu.Dependency) {
	for i, v := range y {
		p.y[i] = v / (f.rowScale[i] * f.costUnit)
	}
	for _, d := range removed {
		for k, i := range d.Index {
			p.y[i] += d.Value[k] * p.y[d.Column]
		}
		p.y[d.Column] = 0
	}
	duals := slices.Concat(z, y)
	for j, col := range f.columns {
		p.dual[j] = duals[col.variable] * col.stride / f.costUnit
	}
	for k, cp := range f.caps {
		if v := -cp.sign * p.dual[cp.col]; v > 0 {
			p.dual[f.a.Cols+k], p.dual[cp.col] = v, 0
		}
	}
	clear(p.dual[:f.free])
}

const (
	// dependencyWork is the search's budget for each nonzero. What it misses, the damping covers.
	dependencyWork = 20
	// agreement is the share of their terms by which dependent right sides may differ.
	agreement = 1e-12
)

// removeDependentRows empties the equations that follow from others. One that
// contradicts them stays, and gives a Farkas ray.
func (s *arcSolver) removeDependentRows(ctx context.Context) (removed []lu.Dependency, err error) {
	if !s.RemoveDependent {
		return nil, nil
	}
	work := dependencyWork * min(s.a.Nonzeros()+s.a.Rows, math.MaxInt32/dependencyWork)
	byRows := model.Matrix(csc.Transpose(ctx, csc.Matrix(s.a)))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	found, pivot, err := lu.Dependencies(ctx, &byRows, work)
	gone := make([]bool, s.a.Rows)
	for _, d := range found {
		miss, size := s.b[d.Column], math.Abs(s.b[d.Column])
		for k, i := range d.Index {
			miss, size = miss-d.Value[k]*s.b[i], size+math.Abs(d.Value[k]*s.b[i])
		}
		if math.Abs(miss) <= agreement*size {
			gone[d.Column], s.b[d.Column], removed = true, 0, append(removed, d)
		} else if s.contradiction == nil {
			s.contradiction = s.combination(d, math.Copysign(1, miss))
		}
	}
	if len(removed) > 0 {
		emptyRows(&s.a, gone)
	}
	s.record.DependentRows, s.record.LeastPivot = len(removed), pivot
	return removed, err
}

// combination returns multipliers of the source's rows under which a dependency's coefficients cancel.
func (f *form) combination(d lu.Dependency, sign float64) []float64 {
	y := make([]float64, f.a.Rows)
	y[d.Column] = sign * f.rowScale[d.Column]
	for k, i := range d.Index {
		y[i] = -sign * d.Value[k] * f.rowScale[i]
	}
	return y
}

func emptyRows(a *model.Matrix, gone []bool) {
	kept, k := 0, 0
	for j := range a.Cols {
		for ; k < a.Start[j+1]; k++ {
			if !gone[a.Index[k]] {
				a.Index[kept], a.Value[kept] = a.Index[k], a.Value[k]
				kept++
			}
		}
		a.Start[j+1] = kept
	}
	a.Index, a.Value = a.Index[:kept], a.Value[:kept]
}
