package handle

import (
	"context"
	"errors"
	"math"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// A Ranging tells how far each cost and each bound can move, one at a time, before
// an optimal basis stops being optimal. The ranges of disabled variables and rows are NaN.
type Ranging struct {
	Variables []VariableRanges
	Rows      []RowRanges

	// Vertex is the optimum that the ranges belong to, with its duals and its basis.
	// It is that of the last solve, if that had a basis which is still optimal.
	Vertex *Result
}

// VariableRanges are the ranges of a variable's cost and bounds. Within Cost the
// point stays the same. The bounds are ranged as those of a row are.
type VariableRanges struct {
	Cost, Lower, Upper model.Range
}

// RowRanges are the ranges of a row's bounds, within which the duals stay the same.
// A bound that is not active, or is missing, ranges from infinity to the row's
// activity. The two bounds of an equality move together, and have the same Range.
type RowRanges struct {
	Lower, Upper model.Range
}

// Ranging returns the sensitivity of the optimum to each cost and bound.
//
// It uses the handle's basis if that is optimal for the model as it now stands.
// Otherwise, as after an edit or an interior-point solve without crossover, it
// finds one as the solver auto would, and if there is no optimum it returns the
// error that Solve would. It honours ctx and Time Limit, writes no log, and
// changes nothing in the handle. Like a solve, it makes the handle busy.
func (h *Handle) Ranging(ctx context.Context) (*Ranging, error) {
	var ranging *Ranging
	err := h.inquire(ctx, "Ranging", func(ctx context.Context, q *inquiry) (err error) {
		ranging, err = q.rangeOptimum(ctx, q.problem)
		return err
	})
	return ranging, err
}

// rangeOptimum ranges the job's basis if that is optimal for p, and otherwise one that it finds.
func (j *job) rangeOptimum(ctx context.Context, p *model.Problem) (*Ranging, error) {
	if j.feasibleOnly() {
		return nil, errors.New("there is no optimum to range, since Task is Feasible Point")
	}
	// The basis was found in other units, after presolve, so it gets all the tolerance of an answer.
	cfg := simplexConfig(j.options)
	cfg.FeasibilityTolerance, cfg.OptimalityTolerance = max(cfg.FeasibilityTolerance, model.Tolerance), max(cfg.OptimalityTolerance, model.Tolerance)
	if j.warm.basis != nil {
		asItIs := cfg
		asItIs.IterationLimit = 0
		if ranging, err := j.rangeFrom(ctx, p, j.warmBasis(), asItIs); err == nil || ctx.Err() != nil {
			return ranging, err
		}
	}
	out := j.runAuto(ctx, p)
	if _, err := explain(out); err != nil {
		return nil, err
	}
	return j.rangeFrom(ctx, p, out.solution.Basis, cfg)
}

// rangeFrom ranges the optimum that the simplex method reaches from a basis of p.
func (j *job) rangeFrom(ctx context.Context, p *model.Problem, basis *model.Basis, cfg simplex.Config) (*Ranging, error) {
	s, err := simplex.New(ctx, p, cfg)
	if err != nil {
		return nil, err
	}
	if err := startingFrom(ctx, p, basis)(s); err != nil {
		return nil, err
	}
	ranges, err := s.Ranges(ctx)
	if err != nil {
		return nil, err
	}
	variables, rows := make([]VariableRanges, p.A.Cols), make([]RowRanges, p.A.Rows)
	for k := range variables {
		variables[k] = VariableRanges{ranges.Cost[k], ranges.ColLower[k], ranges.ColUpper[k]}
	}
	for k := range rows {
		rows[k] = RowRanges{ranges.RowLower[k], ranges.RowUpper[k]}
	}
	nan, vertex := math.NaN(), s.Solution()
	absent := model.Range{From: nan, To: nan, ObjectiveAtFrom: nan, ObjectiveAtTo: nan}
	return &Ranging{
		Variables: spread(j.subset.cols, variables, VariableRanges{absent, absent, absent}),
		Rows:      spread(j.subset.rows, rows, RowRanges{absent, absent}),
		Vertex: &Result{
			Status: model.Optimal, Objective: p.Objective(vertex.X), Solution: *j.subset.expand(vertex),
			Residuals: p.Residuals(vertex), Method: "simplex", shape: shapeOf(j.whole),
		},
	}, nil
}
