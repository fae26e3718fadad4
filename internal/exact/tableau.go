package exact

import (
	"math/big"

	"github.com/dikin-lp/dikin/model"
)

// A variable is a column, or a multiple of a row's activity.
type variable struct {
	index        int
	value        big.Rat
	lower, upper *big.Rat // nil if missing
}

// side returns -1 below the lower bound, 1 above the upper one, and else 0.
func (v *variable) side() int {
	switch {
	case v.lower != nil && v.value.Cmp(v.lower) < 0:
		return -1
	case v.upper != nil && v.value.Cmp(v.upper) > 0:
		return 1
	}
	return 0
}

// ahead returns the first bound that the variable meets in a direction, or nil.
func (v *variable) ahead(direction int) *big.Rat {
	side := v.side()
	switch {
	case direction == 0 || direction == side:
		return nil
	case side < 0 || side == 0 && direction < 0:
		return v.lower
	}
	return v.upper
}

// A tableau says that denominator·basic[i] = Σⱼ rows[i][j]·nonbasic[j]. Its last
// row is the objective. The entries stay integers, because each is a minor of
// the first tableau (Edmonds, 1967), so a pivot needs no greatest common divisor.
type tableau struct {
	variables       []variable
	basic, nonbasic []*variable
	rows            [][]big.Int
	denominator     big.Int // positive
}

func newTableau(p *model.Problem) *tableau {
	m, n := p.A.Rows, p.A.Cols
	t := &tableau{variables: make([]variable, n+m)}
	t.denominator.SetInt64(1)
	byRows, dense := p.A.Transpose(), make([]float64, n)
	for i := range m {
		clear(dense)
		cols, values := byRows.Column(i)
		for k, j := range cols {
			dense[j] = values[k]
		}
		row, factor := integers(dense)
		v := &t.variables[n+i]
		v.index, v.lower, v.upper = n+i, rational(p.RowLower[i]), rational(p.RowUpper[i])
		for _, bound := range []*big.Rat{v.lower, v.upper} {
			if bound != nil {
				bound.Mul(bound, factor)
			}
		}
		t.rows, t.basic = append(t.rows, row), append(t.basic, v)
	}
	for j, c := range p.Cost {
		dense[j] = p.Sense.Sign() * c
		v := &t.variables[j]
		v.index, v.lower, v.upper = j, rational(p.ColLower[j]), rational(p.ColUpper[j])
		t.nonbasic = append(t.nonbasic, v)
		t.move(j, rational(min(max(0, p.ColLower[j]), p.ColUpper[j])))
	}
	costs, _ := integers(dense)
	t.rows = append(t.rows, costs)
	return t
}

// integers returns v times the least power of two that leaves no fractions.
func integers(v []float64) (scaled []big.Int, factor *big.Rat) {
	values, common := make([]big.Rat, len(v)), big.NewInt(1)
	for k := range v {
		if d := values[k].SetFloat64(v[k]).Denom(); d.Cmp(common) > 0 {
			common = d
		}
	}
	scaled = make([]big.Int, len(v))
	for k := range v {
		scaled[k].Lsh(values[k].Num(), uint(common.BitLen()-values[k].Denom().BitLen()))
	}
	return scaled, new(big.Rat).SetInt(common)
}

func (t *tableau) entry(row, column int) *big.Rat {
	return new(big.Rat).SetFrac(&t.rows[row][column], &t.denominator)
}

// move adds step to a nonbasic variable, and lets the basic ones follow.
func (t *tableau) move(column int, step *big.Rat) {
	if step.Sign() == 0 {
		return
	}
	t.nonbasic[column].value.Add(&t.nonbasic[column].value, step)
	for i, v := range t.basic {
		if t.rows[i][column].Sign() != 0 {
			change := t.entry(i, column)
			v.value.Add(&v.value, change.Mul(change, step))
		}
	}
}

// pivot exchanges a basic and a nonbasic variable.
func (t *tableau) pivot(row, column int) {
	// Solve the pivot row for the entering variable, with a positive denominator.
	var pivot, first, second, remainder big.Int
	solved := t.rows[row]
	pivot.Set(&solved[column])
	solved[column].Neg(&t.denominator)
	if pivot.Sign() > 0 {
		for j := range solved {
			solved[j].Neg(&solved[j])
		}
	}
	pivot.Abs(&pivot)

	// Substitute it in the others. The old denominator divides each result.
	for i, other := range t.rows {
		if i == row {
			continue
		}
		weight := other[column]
		other[column] = big.Int{}
		for j := range other {
			first.Add(first.Mul(&other[j], &pivot), second.Mul(&weight, &solved[j]))
			other[j].QuoRem(&first, &t.denominator, &remainder)
		}
	}
	t.denominator.Set(&pivot)
	t.basic[row], t.nonbasic[column] = t.nonbasic[column], t.basic[row]
}
