package diagnose

import (
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// A Solver returns an optimal vertex of an auxiliary program, or an error if it
// finds none within that many simplex iterations.
type Solver func(ctx context.Context, p *model.Problem, pivots int) (*model.Solution, error)

// patience is the number of simplex iterations that is spent on improving an
// answer which would do as it is. A sound solve takes two or three for each row.
func patience(p *model.Problem) int { return 1000 + 5*min(p.A.Rows, math.MaxInt32/6) }

// Up to this many nonzeros, a search of the whole program takes seconds. In a
// larger one, only the rows and columns of the first proof are searched.
const searchedNonzeros = 200_000

// tightTolerance is that of the simplex method here. What is read from a vertex
// must pass far stricter checks than an optimum does.
const tightTolerance = 1e-11

func tightConfig(p *model.Problem) simplex.Config {
	cfg := simplex.DefaultConfig()
	cfg.FeasibilityTolerance, cfg.DataTolerance, cfg.IterationLimit = tightTolerance, 0, patience(p)
	return cfg
}

// tightVertex solves p, and then pivots until the vertex meets tightTolerance, if it can.
func (solve Solver) tightVertex(ctx context.Context, p *model.Problem, pivots int) (*model.Solution, error) {
	if err := ctx.Err(); err != nil {
		return nil, err // and p may be unfinished
	}
	vertex, err := solve(ctx, p, pivots)
	if err != nil {
		return nil, err
	}
	return resume(ctx, p, vertex)
}

// resume goes on from a vertex of p, and returns that one if the method stalls.
func resume(ctx context.Context, p *model.Problem, vertex *model.Solution) (*model.Solution, error) {
	s, err := simplex.New(ctx, p, tightConfig(p))
	if err == nil {
		err = s.SetBasis(vertex.Basis)
	}
	if err != nil {
		return nil, err
	}
	switch r, err := s.Solve(ctx); {
	case err == nil:
		return &r.Solution, nil
	case r.Status == model.Infeasible:
		return nil, err
	}
	return vertex, ctx.Err()
}

// withRows starts an auxiliary program, to which addColumn adds the rest.
func withRows(lower, upper []float64) *model.Problem {
	return &model.Problem{RowLower: lower, RowUpper: upper, A: model.Matrix{Rows: len(lower), Start: []int{0}}}
}

// reserve makes room for more columns and entries. Growing a long slice is slow, and cannot be stopped.
func reserve(p *model.Problem, cols, entries int) {
	p.A.Start, p.A.Index, p.A.Value = slices.Grow(p.A.Start, cols), slices.Grow(p.A.Index, entries), slices.Grow(p.A.Value, entries)
	p.Cost, p.ColLower, p.ColUpper = slices.Grow(p.Cost, cols), slices.Grow(p.ColLower, cols), slices.Grow(p.ColUpper, cols)
}

// addEntries adds factor times these entries to the column that is being built.
func addEntries(p *model.Problem, rows []int32, values []float64, factor float64) {
	for k, i := range rows {
		addEntry(p, int(i), factor*values[k])
	}
}

func addEntry(p *model.Problem, row int, value float64) {
	if value != 0 {
		p.A.Index, p.A.Value = append(p.A.Index, int32(row)), append(p.A.Value, value)
	}
}

// addColumn makes a column of the entries that were added since the last one.
func addColumn(p *model.Problem, cost, lower, upper float64) {
	p.A.Start = append(p.A.Start, len(p.A.Index))
	p.Cost, p.ColLower, p.ColUpper = append(p.Cost, cost), append(p.ColLower, lower), append(p.ColUpper, upper)
	p.A.Cols++
}
