package lpgen

import (
	"math"
	"math/rand/v2"

	"github.com/dikin-lp/dikin/model"
)

// A Transform rewrites a model without changing its status or its optimal
// objective. The result is a new model, without names.
type Transform struct {
	Name  string
	Apply func(*rand.Rand, *model.Problem) *model.Problem
}

// Transforms lists the rewritings that suit a model of this status.
func Transforms(status model.Status) []Transform {
	all := []Transform{{"permute", Permute}, {"scale", Scale}, {"negate", Negate}, {"duplicate", Duplicate}, {"pad", Pad}}
	if status != model.Unbounded {
		all = append(all, Transform{"far bounds", FarBounds})
	}
	return all
}

// Permute reorders the rows and the columns.
func Permute(rng *rand.Rand, p *model.Problem) *model.Problem {
	q, _ := shuffle(rng, p, &model.Solution{})
	return q
}

func shuffle(rng *rand.Rand, p *model.Problem, s *model.Solution) (*model.Problem, *model.Solution) {
	rowOrder, colOrder := rng.Perm(p.A.Rows), rng.Perm(p.A.Cols)
	b := builder{p: model.Problem{Sense: p.Sense, Constant: p.Constant}}
	position := make([]int, p.A.Cols)
	for _, j := range colOrder {
		position[j] = b.addColumn(p.Cost[j], p.ColLower[j], p.ColUpper[j])
	}
	rows := p.A.Transpose()
	for _, i := range rowOrder {
		cols, values := rows.Column(i)
		for k, j := range cols {
			b.put(position[j], values[k])
		}
		b.endRow(p.RowLower[i], p.RowUpper[i])
	}
	return b.problem(), &model.Solution{
		X: gather(s.X, colOrder), Z: gather(s.Z, colOrder), Ray: gather(s.Ray, colOrder),
		Activity: gather(s.Activity, rowOrder), Y: gather(s.Y, rowOrder), Farkas: gather(s.Farkas, rowOrder),
	}
}

func gather(v []float64, order []int) []float64 {
	if v == nil {
		return nil
	}
	gathered := make([]float64, len(order))
	for k, from := range order {
		gathered[k] = v[from]
	}
	return gathered
}

// Scale multiplies each row and column by a factor between 1e-4 and 1e4. Those of
// the columns are powers of two and those of the rows have five bits, so that
// the models of this package are scaled without rounding.
func Scale(rng *rand.Rand, p *model.Problem) *model.Problem {
	return rescale(p,
		func() float64 { return math.Ldexp(float64(16+rng.IntN(16))/16, rng.IntN(26)-13) },
		func() float64 { return math.Ldexp(1, rng.IntN(27)-13) })
}

// Negate changes the sign of about half the rows and columns.
func Negate(rng *rand.Rand, p *model.Problem) *model.Problem {
	sign := func() float64 { return float64(2*rng.IntN(2) - 1) }
	return rescale(p, sign, sign)
}

func rescale(p *model.Problem, rowFactor, colFactor func() float64) *model.Problem {
	q := clone(p)
	factors := make([]float64, q.A.Rows)
	for i := range factors {
		factors[i] = rowFactor()
		q.RowLower[i], q.RowUpper[i] = times(factors[i], q.RowLower[i], q.RowUpper[i])
	}
	for j := range q.A.Cols {
		factor := colFactor()
		q.Cost[j] *= factor
		q.ColLower[j], q.ColUpper[j] = times(1/factor, q.ColLower[j], q.ColUpper[j])
		rows, values := q.A.Column(j)
		for k, i := range rows {
			values[k] *= factor * factors[i]
		}
	}
	return q
}

// times multiplies an interval by a factor that is not zero.
func times(factor, lower, upper float64) (float64, float64) {
	return min(factor*lower, factor*upper), max(factor*lower, factor*upper)
}

// Duplicate repeats a multiple of about a third of the rows, and splits as many
// columns into two equal halves.
func Duplicate(rng *rand.Rand, p *model.Problem) *model.Problem {
	b, rows := reopen(p), p.A.Transpose()
	for i := range p.A.Rows {
		if rng.IntN(3) == 0 {
			factor := []float64{1, 1, -1, 3}[rng.IntN(4)]
			b.putRow(&rows, i, factor)
			b.endRow(times(factor, p.RowLower[i], p.RowUpper[i]))
		}
	}
	q := b.problem()
	for j := range p.A.Cols {
		if rng.IntN(3) == 0 {
			q.ColLower[j], q.ColUpper[j] = times(0.5, q.ColLower[j], q.ColUpper[j])
			index, value := q.A.Column(j)
			appendColumn(q, q.Cost[j], q.ColLower[j], q.ColUpper[j], index, value)
		}
	}
	return q
}

func appendColumn(p *model.Problem, cost, lower, upper float64, rows []int32, values []float64) {
	p.Cost, p.ColLower, p.ColUpper = append(p.Cost, cost), append(p.ColLower, lower), append(p.ColUpper, upper)
	p.A.Index, p.A.Value = append(p.A.Index, rows...), append(p.A.Value, values...)
	p.A.Start = append(p.A.Start, len(p.A.Index))
	p.A.Cols++
}

// Pad adds rows that cut nothing off. Each is the sum of up to three rows and
// columns, with the sum of their bounds or with looser ones.
func Pad(rng *rand.Rand, p *model.Problem) *model.Problem {
	m, n := p.A.Rows, p.A.Cols
	b, rows := reopen(p), p.A.Transpose()
	sum := make([]float64, n)
	for range 1 + min(m/2, 100) {
		clear(sum)
		slack := float64(rng.IntN(2))
		lower, upper := -slack, slack
		for range min(1+rng.IntN(3), m+n) {
			k := rng.IntN(m + n)
			if k >= m {
				sum[k-m]++
				lower, upper = lower+p.ColLower[k-m], upper+p.ColUpper[k-m]
				continue
			}
			cols, values := rows.Column(k)
			for at, j := range cols {
				sum[j] += values[at]
			}
			lower, upper = lower+p.RowLower[k], upper+p.RowUpper[k]
		}
		for j, v := range sum {
			b.put(j, v)
		}
		b.endRow(lower, upper)
	}
	return b.problem()
}

// FarBounds replaces about half of the missing bounds by ±1e9. It does not suit
// a model that is unbounded, or whose optima all lie beyond that.
func FarBounds(rng *rand.Rand, p *model.Problem) *model.Problem {
	const far = 1e9
	q := clone(p)
	for _, bounds := range [][]float64{q.ColLower, q.ColUpper, q.RowLower, q.RowUpper} {
		for k, v := range bounds {
			if math.IsInf(v, 0) && rng.IntN(2) == 0 {
				bounds[k] = math.Copysign(far, v)
			}
		}
	}
	return q
}
