package diagnose

import (
	"context"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/internal/scale"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// Write each side as aₖᵀx ≥ bₖ. The Farkas rays are the y of positive objective in
//
//	maximise Σ yₖbₖ   subject to   Σ yₖaₖ = 0,   Σ wₖyₖ ≤ a constant,   y ≥ 0
//
// and the supports of those that are vertices are exactly the irreducible conflicts
// (Gleeson and Ryan, "Identifying minimally infeasible subsystems of inequalities",
// 1990). With w = 1 the optimum is the conflict that is violated most, and tends to
// be small. Each further round gives less weight to the sides that the last one
// used most, which brings the sum nearer to a count.
const searchRounds = 3

// search returns the best of the known conflict and some vertices of the
// alternative program of c. A failure only ends the search.
func (c *Conflict) search(ctx context.Context, best *Conflict, solve Solver) *Conflict {
	a, err := alternativeOf(ctx, c.Problem, best.members())
	if err != nil {
		return best
	}
	vertex, err := solve.tightVertex(ctx, a.program, patience(a.program))
	for round := 1; err == nil; round++ {
		y := a.farkas(vertex.X)
		if !proof.Holds(c.Problem, &model.Solution{Farkas: y}, 0) {
			break
		}
		if found := c.narrowed(ctx, y); found != nil && found.betterThan(best) {
			best = found
		}
		if round == searchRounds {
			break
		}
		a.reweigh(vertex.X)
		vertex, err = resume(ctx, a.program, vertex)
	}
	return best
}

// An alternative is that program. It has a column for each side, whose last entry is wₖ.
type alternative struct {
	program *model.Problem
	sides   []Side
	rowUnit []float64 // the multiplier of each row, for a yₖ of 1
}

// alternativeOf gives each row a largest entry near 1, so that its unit has no
// say in what is small. The yₖ of a conflict with that many members are near 1.
func alternativeOf(ctx context.Context, p *model.Problem, members int) (*alternative, error) {
	n, byRows := p.A.Cols, p.A.Transpose()
	q := withRows(make([]float64, n+1), make([]float64, n+1))
	q.Sense, q.RowUpper[n] = model.Maximize, float64(members)
	a := &alternative{q, Sides(p), make([]float64, p.A.Rows)}
	for k := range steps.Upto(ctx, len(a.sides)) {
		s := a.sides[k]
		factor := s.inward()
		if s.Row {
			cols, values := byRows.Column(s.Index)
			a.rowUnit[s.Index] = 1 / scale.PowerOfTwo(largest(values))
			factor *= a.rowUnit[s.Index]
			addEntries(q, cols, values, factor)
		} else {
			addEntry(q, s.Index, factor)
		}
		addEntry(q, n, 1)
		addColumn(q, factor*s.Of(p), 0, inf)
	}
	return a, ctx.Err()
}

// farkas returns the multipliers of the rows at a point of the program.
func (a *alternative) farkas(point []float64) []float64 {
	y := make([]float64, len(a.rowUnit))
	for k, s := range a.sides {
		if s.Row {
			y[s.Index] += s.inward() * a.rowUnit[s.Index] * max(point[k], 0)
		}
	}
	return y
}

// reweigh sets w to the slope of Σ log(yₖ + ε) at this point.
func (a *alternative) reweigh(point []float64) {
	const shareOfMean = 0.1 // that is ε
	var sum float64
	for _, y := range point {
		sum += y
	}
	mean, matrix := sum/float64(nonzeros(point)), &a.program.A
	for k, y := range point {
		matrix.Value[matrix.Start[k+1]-1] = 1 / (max(y, 0)/mean + shareOfMean)
	}
}
