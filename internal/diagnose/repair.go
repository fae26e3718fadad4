package diagnose

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/dikin-lp/dikin/internal/steps"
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
	vertex, err := solve.tightVertex(ctx, elastic(ctx, p, movable), math.MaxInt32)
	if err != nil {
		return nil, nil, err
	}
	n := p.A.Cols
	x, give := vertex.X[:n:n], vertex.X[n:]
	for k, s := range movable {
		if !s.Row {
			x[s.Index] -= s.inward() * give[k]
		}
	}
	for _, spare := range spares {
		moves := movesTo(x, p, movable, spare)
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		repaired := moved(p, moves)
		if repaired.Infeasibility(x) > model.Tolerance {
			break
		}
		if _, err := solve(ctx, repaired, patience(repaired)); ctx.Err() != nil {
			return nil, nil, ctx.Err()
		} else if !errors.Is(err, model.ErrInfeasible) {
			return moves, x, nil
		}
	}
	return nil, nil, fmt.Errorf("%w: rounding errors spoil the repair", model.ErrNoProgress)
}

// The least repair leaves no room, so rounding may leave a conflict that can still
// be proved. Then the bounds move further, by each of these shares of their terms in turn.
var spares = [...]float64{0, 1e-13, 1e-11, 1e-9}

// moved returns p after the moves, without its objective.
func moved(p *model.Problem, moves []Move) *model.Problem {
	q := &model.Problem{
		A: p.A, Cost: make([]float64, p.A.Cols),
		RowLower: slices.Clone(p.RowLower), RowUpper: slices.Clone(p.RowUpper),
		ColLower: slices.Clone(p.ColLower), ColUpper: slices.Clone(p.ColUpper),
	}
	for _, move := range moves {
		*move.in(q) = move.To
	}
	return q
}

// elastic returns the elastic program, or a part of it if ctx ends.
func elastic(ctx context.Context, p *model.Problem, movable []Side) *model.Problem {
	q := withRows(p.RowLower, p.RowUpper)
	reserve(q, p.A.Cols+len(movable), 2*p.A.Nonzeros()+len(movable))
	for j := range steps.Upto(ctx, p.A.Cols) {
		rows, values := p.A.Column(j)
		addEntries(q, rows, values, 1)
		addColumn(q, 0, p.ColLower[j], p.ColUpper[j])
	}
	for k := range steps.Upto(ctx, len(movable)) {
		if s := movable[k]; s.Row {
			addEntry(q, s.Index, s.inward())
		} else {
			rows, values := p.A.Column(s.Index)
			addEntries(q, rows, values, -s.inward())
		}
		addColumn(q, 1, 0, inf)
	}
	return q
}

const (
	// dust is the share of its terms by which a value may miss a bound through rounding alone.
	dust = 1e-12
	// lastDigits is the share of its terms by which a value may change so that it reads well.
	lastDigits = 1e-14
)

// movesTo returns the moves that let x in. They are measured on p, not taken from
// the elastic program, whose solution is only as good as its tolerance.
func movesTo(x []float64, p *model.Problem, movable []Side, spare float64) (moves []Move) {
	activities, floor := activitiesOf(&p.A, x), min(largest(x), 1) // the terms may be dust themselves
	for _, s := range movable {
		var value tally
		if s.Row {
			value = activities[s.Index]
		} else {
			value = value.plus(x[s.Index])
		}
		if s.inward()*(s.Of(p)-value.sum) > dust*(floor+value.size) {
			moves = append(moves, Move{s, tidy(value.sum-s.inward()*spare*value.size, lastDigits*value.size)})
		}
	}
	return moves
}

// tidy returns the shortest decimal within this distance of v.
func tidy(v, distance float64) float64 {
	const mostDigits = 15
	if math.Abs(v) <= distance {
		return 0
	}
	for digits := 1; digits <= mostDigits; digits++ {
		if short, err := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64); err == nil && math.Abs(short-v) <= distance {
			return short
		}
	}
	return v
}
