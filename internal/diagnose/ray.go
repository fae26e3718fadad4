package diagnose

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
)

// SparseRay returns a checked improving ray of p with few nonzeros, given any
// checked one. The ray of an interior-point method is a blend of all that there
// are, whereas a vertex of
//
//	minimise Σ|dⱼ|   subject to   d meets no bound of p,   d improves the objective at a given rate
//
// is a blend of no others. If that fails, the given ray is the answer, and comes
// with the context's error if there is one.
func SparseRay(ctx context.Context, p *model.Problem, ray []float64, solve Solver) ([]float64, error) {
	var gain float64
	for j, d := range ray {
		gain -= p.Sense.Sign() * p.Cost[j] * d
	}
	q, ways := recession(p, gain)
	if vertex, err := solve.tightVertex(ctx, q, patience(q)); err == nil {
		sparse := make([]float64, p.A.Cols)
		for k, way := range ways {
			sparse[way.Index] -= way.inward() * vertex.X[k]
		}
		if proof.Holds(p, &model.Solution{Ray: sparse}, 0) && nonzeros(sparse) < nonzeros(ray) {
			return sparse, nil
		}
	}
	return ray, ctx.Err()
}

// recession returns the program of SparseRay. It has a column for each missing
// bound of a column of p, which is the rate of moving that way.
func recession(p *model.Problem, gain float64) (q *model.Problem, ways []Side) {
	m := p.A.Rows
	q = withRows(make([]float64, m+1), make([]float64, m+1))
	for i := range m {
		if !finite(p.RowLower[i]) {
			q.RowLower[i] = -inf
		}
		if !finite(p.RowUpper[i]) {
			q.RowUpper[i] = inf
		}
	}
	q.RowLower[m], q.RowUpper[m] = gain, gain
	for j := range p.A.Cols {
		for _, way := range [...]Side{{Index: j}, {Index: j, Upper: true}} {
			if math.IsInf(way.Of(p), 0) {
				rows, values := p.A.Column(j)
				addEntries(q, rows, values, -way.inward())
				addEntry(q, m, way.inward()*p.Sense.Sign()*p.Cost[j])
				addColumn(q, 1, 0, inf)
				ways = append(ways, way)
			}
		}
	}
	return q, ways
}
