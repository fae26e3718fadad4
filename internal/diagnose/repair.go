package diagnose

import (
	"context"

	"github.com/dikin-lp/dikin/model"
)

// A Move takes a bound outwards.
type Move struct {
	Side
	To float64
}

// Repair returns the moves of least total length that make p feasible, and a
// point that then is. Only the given sides may move. It solves the elastic program
//
//	minimise Σ eₖ   subject to   lA ≤ A(x + E₁e) + E₂e ≤ uA,   lx ≤ x ≤ ux,   e ≥ 0
//
// in which eₖ is how far side k gives way, and column k of E₁ or E₂ is ± a unit vector.
func Repair(ctx context.Context, p *model.Problem, movable []Side, solve Solver) ([]Move, []float64, error) {
	vertex, err := solve(ctx, elastic(p, movable))
	if err != nil {
		return nil, nil, err
	}
	n := p.A.Cols
	x, give := vertex.X[:n:n], vertex.X[n:]
	var moves []Move
	for k, s := range movable {
		if give[k] > 1e-9 {
			moves = append(moves, Move{s, s.Of(p) - s.inward()*give[k]})
			if !s.Row {
				x[s.Index] -= s.inward() * give[k]
			}
		}
	}
	return moves, x, nil
}

func elastic(p *model.Problem, movable []Side) *model.Problem {
	q := withRows(p.RowLower, p.RowUpper)
	for j := range p.A.Cols {
		rows, values := p.A.Column(j)
		addEntries(q, rows, values, 1)
		addColumn(q, 0, p.ColLower[j], p.ColUpper[j])
	}
	for _, s := range movable {
		if s.Row {
			addEntry(q, s.Index, s.inward())
		} else {
			rows, values := p.A.Column(s.Index)
			addEntries(q, rows, values, -s.inward())
		}
		addColumn(q, 1, 0, inf)
	}
	return q
}
