// Package exact solves small linear programs without rounding, as an oracle for
// tests. It is the bounded primal simplex method with Bland's rule, which cannot
// cycle ("New finite pivoting rules for the simplex method", 1977).
package exact

import (
	"math"
	"math/big"

	"github.com/dikin-lp/dikin/model"
)

// Solve returns Optimal and the nearest float64 to the optimal objective, or
// else Infeasible or Unbounded and zero. It takes each number in p at its exact
// binary value. A model that has no feasible point is never Unbounded.
func Solve(p *model.Problem) (model.Status, float64) {
	t := newTableau(p)
	for {
		rates, feasible := t.rates()
		column := t.entering(rates)
		if column < 0 && !feasible {
			return model.Infeasible, 0
		}
		if column < 0 {
			return model.Optimal, t.objective(p)
		}
		row, step := t.leaving(column, -rates[column].Sign())
		if step == nil {
			return model.Unbounded, 0
		}
		t.move(column, step)
		if row >= 0 {
			t.pivot(row, column)
		}
	}
}

// rates returns a positive multiple of the reduced costs: those of the sum of
// infeasibilities if there is one, and else those of the objective.
func (t *tableau) rates() (rates []big.Int, feasible bool) {
	rates, feasible = make([]big.Int, len(t.nonbasic)), true
	for i, v := range t.basic {
		side := v.side()
		if side == 0 {
			continue
		}
		feasible = false
		for j := range rates {
			if side > 0 {
				rates[j].Add(&rates[j], &t.rows[i][j])
			} else {
				rates[j].Sub(&rates[j], &t.rows[i][j])
			}
		}
	}
	if feasible {
		return t.rows[len(t.basic)], true
	}
	return rates, false
}

// entering returns the column of the first variable that can move downhill, or -1.
func (t *tableau) entering(rates []big.Int) int {
	column := -1
	for j, v := range t.nonbasic {
		direction := -rates[j].Sign()
		if direction == 0 || column >= 0 && t.nonbasic[column].index < v.index {
			continue
		}
		if bound := v.ahead(direction); bound == nil || bound.Cmp(&v.value) != 0 {
			column = j
		}
	}
	return column
}

// leaving returns how far a nonbasic variable can change in a direction, or nil
// if for ever, and the row of the first variable to stop it, or -1 for itself.
func (t *tableau) leaving(column, direction int) (row int, step *big.Rat) {
	row = -1
	if v := t.nonbasic[column]; v.ahead(direction) != nil {
		step = new(big.Rat).Sub(v.ahead(direction), &v.value)
	}
	for i, v := range t.basic {
		bound := v.ahead(direction * t.rows[i][column].Sign())
		if bound == nil {
			continue
		}
		reach := new(big.Rat).Sub(bound, &v.value)
		reach.Quo(reach, t.entry(i, column))
		order := -1
		if step != nil {
			order = direction * reach.Cmp(step)
		}
		if order < 0 || order == 0 && row >= 0 && v.index < t.basic[row].index {
			row, step = i, reach
		}
	}
	return row, step
}

func (t *tableau) objective(p *model.Problem) float64 {
	sum := rational(p.Constant)
	for j, c := range p.Cost {
		term := rational(c)
		sum.Add(sum, term.Mul(term, &t.variables[j].value))
	}
	nearest, _ := sum.Float64()
	return nearest
}

// rational returns nil for an infinity.
func rational(v float64) *big.Rat {
	if math.IsInf(v, 0) {
		return nil
	}
	return new(big.Rat).SetFloat64(v)
}
