package diagnose

import (
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// SparseRay returns a checked improving ray of p with few nonzeros, given any
// checked one. The ray of an interior-point method is a blend of all that there
// are, whereas a vertex of
//
//	optimise cᵀd   subject to   d meets no bound of p,   Σ|dⱼ| ≤ 1
//
// is a blend of no others that have the same signs. If that is no sparser, the
// given ray is the answer. It comes with the context's error if there is one.
func SparseRay(ctx context.Context, p *model.Problem, ray []float64, solve Solver) ([]float64, error) {
	if nonzeros(ray) == 1 {
		return ray, nil
	}
	q, ways := recession(ctx, p, func(j int) bool { return ray[j] != 0 || p.A.Nonzeros() <= searchedNonzeros })
	vertex, err := solve.tightVertex(ctx, q, patience(q))
	if err != nil {
		return ray, ctx.Err()
	}
	sparse := make([]float64, p.A.Cols)
	for k, way := range ways {
		sparse[way.Index] -= way.inward() * vertex.X[k]
	}
	for _, d := range [...][]float64{dusted(sparse), sparse} {
		if proof.Holds(p, &model.Solution{Ray: d}, 0) && nonzeros(d) <= nonzeros(ray) {
			return d, nil
		}
	}
	return ray, nil
}

// recession returns the program of SparseRay, or a part of it if ctx ends. It has
// a column for each missing bound of a column that may move: the rate towards it.
func recession(ctx context.Context, p *model.Problem, mayMove func(j int) bool) (q *model.Problem, ways []Side) {
	m := p.A.Rows
	q = withRows(make([]float64, m+1), make([]float64, m+1))
	q.Sense, q.RowUpper[m] = p.Sense, 1
	for i := range m {
		if !num.Finite(p.RowLower[i]) {
			q.RowLower[i] = -inf
		}
		if !num.Finite(p.RowUpper[i]) {
			q.RowUpper[i] = inf
		}
	}
	for j := range steps.Upto(ctx, p.A.Cols) {
		for _, way := range [...]Side{{Index: j}, {Index: j, Upper: true}} {
			if !num.Finite(way.Of(p)) && mayMove(j) {
				rows, values := p.A.Column(j)
				addEntries(q, rows, values, -way.inward())
				addEntry(q, m, 1)
				addColumn(q, -way.inward()*p.Cost[j], 0, inf)
				ways = append(ways, way)
			}
		}
	}
	return q, ways
}

// dusted returns a copy of v without the entries that rounding could have made.
func dusted(v []float64) []float64 {
	clean, least := slices.Clone(v), dust*largest(v)
	for k, x := range v {
		if math.Abs(x) < least {
			clean[k] = 0
		}
	}
	return clean
}
