package lpgen

import (
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// A Shape describes a random model with a planted answer. All its numbers are
// short binary fractions, so the answer holds without rounding.
type Shape struct {
	Rows, Cols int

	// Density is the share of nonzero coefficients. Zero gives about five to a row.
	Density float64
	// Degeneracy is the share of basic values that lie on a bound, and of
	// nonbasic duals that are zero.
	Degeneracy float64
	// DependentRows is the number of Rows that are equalities and combine two others.
	DependentRows int
	// FreeCols is the least number of Cols that have no bounds.
	FreeCols int
}

// Optimal returns a model with every kind of bound and row, in either sense,
// and an optimal X, Activity, Y and Z.
func Optimal(rng *rand.Rand, shape Shape) (*model.Problem, *model.Solution) {
	m, n := shape.Rows, shape.Cols
	s := &model.Solution{
		X: make([]float64, n), Z: make([]float64, n),
		Activity: make([]float64, m), Y: make([]float64, m),
	}
	// Each of the first rows is active, and is matched with the basic column of
	// the same index. The rows that depend on them come last.
	independent := m - min(shape.DependentRows, max(m-1, 0))
	matched := min(independent, n)
	matched = min(matched, max(shape.FreeCols, 1, matched/2+rng.IntN(matched/2+1)))
	p, parents := randomMatrix(rng, shape, matched, independent)

	for j := range n {
		s.X[j] = float64(rng.IntN(129)-64) / 16
		if j >= shape.FreeCols {
			p.ColLower[j], p.ColUpper[j], s.Z[j] = plant(rng, s.X[j], j < matched, shape.Degeneracy)
		}
	}
	p.A.MulVec(s.Activity, s.X)
	for i, v := range s.Activity {
		p.RowLower[i], p.RowUpper[i], s.Y[i] = plant(rng, v, i >= matched, shape.Degeneracy)
		if i >= independent || parents[i] {
			p.RowLower[i], p.RowUpper[i] = v, v
		}
	}
	p.A.MulTransVec(p.Cost, s.Y)
	for j, z := range s.Z {
		p.Cost[j] += z
	}
	p.Constant = coefficient(rng)
	if rng.IntN(2) == 0 {
		p.Sense = model.Maximize
		negate(p.Cost, s.Y, s.Z)
	}
	return shuffle(rng, p, s)
}

// randomMatrix returns a model of free rows and columns whose first diagonal
// entries are nonzero, and marks the rows on which the last ones depend.
func randomMatrix(rng *rand.Rand, shape Shape, diagonal, independent int) (p *model.Problem, parents []bool) {
	var b builder
	for range shape.Cols {
		b.addColumn(0, -Inf, Inf)
	}
	perRow := shape.Density * float64(shape.Cols)
	if shape.Density == 0 {
		perRow = 5
	}
	rows := make([]map[int]float64, shape.Rows)
	parents = make([]bool, shape.Rows)
	for i := range rows {
		row := map[int]float64{}
		if i < diagonal {
			row[i] = coefficient(rng)
		}
		if i < independent {
			for count := min(int(perRow+rng.Float64()), shape.Cols); len(row) < count; {
				row[rng.IntN(shape.Cols)] = coefficient(rng)
			}
		} else {
			for _, weight := range []float64{2, -1} {
				parent := rng.IntN(max(diagonal, 1))
				parents[parent] = true
				for j, v := range rows[parent] {
					row[j] += weight * v
				}
			}
		}
		for _, j := range slices.Sorted(maps.Keys(row)) {
			b.put(j, row[j])
		}
		b.endRow(-Inf, Inf)
		rows[i] = row
	}
	return b.problem(), parents
}

// plant draws bounds and a dual with which a value is optimal when minimising.
func plant(rng *rand.Rand, value float64, basic bool, degeneracy float64) (lower, upper, dual float64) {
	lower, upper = -Inf, Inf
	if rng.IntN(4) > 0 {
		lower = value - magnitude(rng)
	}
	if rng.IntN(2) > 0 {
		upper = value + magnitude(rng)
	}
	degenerate := rng.Float64() < degeneracy
	if basic && !degenerate {
		return lower, upper, 0
	}
	switch kind := rng.IntN(8); {
	case kind < 4:
		lower, dual = value, magnitude(rng)
	case kind < 7:
		upper, dual = value, -magnitude(rng)
	default:
		lower, upper, dual = value, value, coefficient(rng)
	}
	if degenerate {
		dual = 0
	}
	return lower, upper, dual
}

// proofSize is the number of rows, and of columns, drawn for a planted proof.
const proofSize = 3

// Infeasible returns a model without a feasible point, and its Farkas proof.
// It has one row at least, and its dual is feasible.
func Infeasible(rng *rand.Rand, shape Shape) (*model.Problem, *model.Solution) {
	shape.Rows = max(shape.Rows-1, 0)
	p, optimum := Optimal(rng, shape)

	// Part of the optimal duals make an inequality that holds at every feasible
	// point and is tight at the optimum. One more row contradicts it.
	y, z := sample(rng, optimum.Y, p.Sense.Sign()), sample(rng, optimum.Z, p.Sense.Sign())
	row := make([]float64, shape.Cols)
	p.A.MulTransVec(row, y)
	b := reopen(p)
	var least float64
	for j, v := range row {
		b.put(j, v+z[j])
		least += (v + z[j]) * optimum.X[j]
	}
	b.endRow(-Inf, least-magnitude(rng))
	return shuffle(rng, b.problem(), &model.Solution{Farkas: append(y, -1)})
}

// sample returns a few nonzeros of v times sign, in their places.
func sample(rng *rand.Rand, v []float64, sign float64) []float64 {
	part := make([]float64, len(v))
	taken := 0
	for _, k := range rng.Perm(len(v)) {
		if v[k] != 0 && taken < proofSize {
			part[k] = sign * v[k]
			taken++
		}
	}
	return part
}

// Unbounded returns a model whose objective has no limit, with a feasible X and
// a Ray. It has one column at least.
func Unbounded(rng *rand.Rand, shape Shape) (*model.Problem, *model.Solution) {
	shape.Cols = max(shape.Cols-1, 0)
	p, optimum := Optimal(rng, shape)

	// A few columns and rows move towards a missing bound. One more column makes
	// up the difference between the two, at a profit.
	ray := sample(rng, openSides(rng, p.ColLower, p.ColUpper), 1)
	wanted := sample(rng, openSides(rng, p.RowLower, p.RowUpper), 1)
	actual := make([]float64, shape.Rows)
	p.A.MulVec(actual, ray)
	column := model.Matrix{}
	for i, v := range wanted {
		if v != actual[i] {
			column.Index, column.Value = append(column.Index, int32(i)), append(column.Value, v-actual[i])
		}
	}
	cost := p.Constant - p.Objective(ray) - p.Sense.Sign()*magnitude(rng)
	appendColumn(p, cost, 0, Inf, column.Index, column.Value)
	return shuffle(rng, p, &model.Solution{X: append(optimum.X, 0), Activity: optimum.Activity, Ray: append(ray, 1)})
}

// openSides returns rates of change that meet no bound.
func openSides(rng *rand.Rand, lower, upper []float64) []float64 {
	rates := make([]float64, len(lower))
	for k := range rates {
		if v := coefficient(rng); v > 0 && upper[k] == Inf || v < 0 && lower[k] == -Inf {
			rates[k] = v
		}
	}
	return rates
}

// magnitude draws a multiple of 1/64 from [1/4, 4].
func magnitude(rng *rand.Rand) float64 { return float64(16+rng.IntN(241)) / 64 }

func coefficient(rng *rand.Rand) float64 { return magnitude(rng) * float64(2*rng.IntN(2)-1) }

func negate(vectors ...[]float64) {
	for _, v := range vectors {
		for k := range v {
			v[k] = 0 - v[k] // leaves no negative zero
		}
	}
}
