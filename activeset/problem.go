package activeset

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/internal/denselimit"
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// A DenseProblem is the linear program
//
//	minimise or maximise  Costᵀx   subject to   RowLower ≤ Ax ≤ RowUpper,   ColLower ≤ x ≤ ColUpper
//
// A missing bound is an infinity, and equal bounds make an equality.
type DenseProblem struct {
	Sense model.Sense
	Cost  []float64  // not read if the Config is FeasibleOnly
	A     mat.Matrix // nil if there are no rows

	ColLower, ColUpper []float64
	RowLower, RowUpper []float64
}

// compress makes dst the same program as p. It reuses the storage of dst's
// matrix, and shares p's vectors. If ctx cuts it short, columns are missing.
func (p *DenseProblem) compress(ctx context.Context, dst *model.Problem) error {
	m, n := 0, len(p.ColLower)
	if v := reflect.ValueOf(p.A); v.Kind() == reflect.Pointer && v.IsNil() {
		return fmt.Errorf("the matrix is a nil %T", p.A)
	}
	if p.A != nil {
		if rows, cols := p.A.Dims(); rows > 0 {
			m, n = rows, cols
		}
	}
	if n == 0 {
		return errors.New("the problem has no variables")
	}
	if err := denselimit.Check(m, n, denselimit.MaxBytes); err != nil {
		return err
	}
	*dst = model.Problem{
		Sense: p.Sense, Cost: p.Cost, ColLower: p.ColLower, ColUpper: p.ColUpper, RowLower: p.RowLower, RowUpper: p.RowUpper,
		A: model.Matrix{
			Rows: m, Cols: n,
			Start: reuse.Zeros(dst.A.Start, n+1), Index: slices.Grow(dst.A.Index[:0], m*n), Value: slices.Grow(dst.A.Value[:0], m*n),
		},
	}
	return eachColumn(forSetUp(ctx, &dst.A), &dst.A, func(j int) { appendColumn(&dst.A, p.A, j) })
}

// forSetUp returns the context for loading a problem with this matrix. That is soon
// done for a small one, whose result then has a point worth having.
func forSetUp(ctx context.Context, a *model.Matrix) context.Context {
	const small = 1 << 16 // entries, which are copied in under a millisecond
	if a.Rows*a.Cols <= small {
		return context.Background()
	}
	return ctx
}

// eachColumn visits the columns in turn, unless ctx ends.
func eachColumn(ctx context.Context, a *model.Matrix, visit func(j int)) error {
	watch := steps.Watching(ctx)
	for j := 0; j < a.Cols && !watch.Cancelled(a.Rows); j++ {
		visit(j)
	}
	return watch.Err
}

// appendColumn copies the nonzeros of column j, for which dst has room.
func appendColumn(dst *model.Matrix, a mat.Matrix, j int) {
	end := len(dst.Value)
	rows, values := dst.Index[:end+dst.Rows], dst.Value[:end+dst.Rows]
	column := values[end:]
	if dense, ok := a.(*mat.Dense); ok {
		raw := dense.RawMatrix()
		for i := range column {
			column[i] = raw.Data[i*raw.Stride+j]
		}
	} else {
		for i := range column {
			column[i] = a.At(i, j)
		}
	}
	for i, v := range column {
		if v != 0 {
			rows[end], values[end] = int32(i), v
			end++
		}
	}
	dst.Index, dst.Value, dst.Start[j+1] = rows[:end], values[:end], end
}

// adopt checks p, and keeps it as the configuration has it: without the bounds
// that count as infinite, and without an objective if none is wanted.
func (s *Solver) adopt(p *model.Problem) error {
	m, n := p.A.Rows, p.A.Cols
	if err := denselimit.Check(m, n, denselimit.MaxBytes); err != nil {
		return err
	}
	s.problem = *p
	q := &s.problem
	if s.cfg.FeasibleOnly {
		s.noCost = reuse.Zeros(s.noCost, n)
		q.Sense, q.Cost, q.Constant = model.Minimize, s.noCost, 0
	}
	if err := q.Validate(); err != nil {
		return err
	}
	s.lower = append(append(s.lower[:0], p.ColLower...), p.RowLower...)
	s.upper = append(append(s.upper[:0], p.ColUpper...), p.RowUpper...)
	q.ColLower, q.RowLower, q.ColUpper, q.RowUpper = s.lower[:n], s.lower[n:], s.upper[:n], s.upper[n:]
	infinite := s.cfg.InfiniteBound
	for k, lower := range s.lower {
		upper := s.upper[k]
		if lower >= infinite || upper <= -infinite {
			return fmt.Errorf("%s: the bounds %g and %g allow only infinite values, since the infinite bound size is %g",
				describe(q, k), lower, upper, infinite)
		}
		if lower <= -infinite {
			s.lower[k] = math.Inf(-1)
		}
		if upper >= infinite {
			s.upper[k] = math.Inf(1)
		}
	}
	return nil
}

// describe names a constraint as model.Problem.Validate does.
func describe(p *model.Problem, k int) string {
	if i := k - p.A.Cols; i >= 0 {
		return fmt.Sprintf("row %d (%q)", i, p.RowName(i))
	}
	return fmt.Sprintf("column %d (%q)", k, p.ColName(k))
}
