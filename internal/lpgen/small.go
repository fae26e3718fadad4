package lpgen

import (
	"math/rand/v2"

	"github.com/dikin-lp/dikin/model"
)

const smallSize = 12

// Small returns a model of up to 12 rows and 12 columns, possibly none, with
// small integer data and every kind of bound and row. About half of them have
// an optimum, and the rest are infeasible or unbounded. Most are degenerate.
func Small(rng *rand.Rand) *model.Problem {
	m, n := rng.IntN(smallSize+1), rng.IntN(smallSize+1)
	density := []float64{0.15, 0.3, 0.6, 1}[rng.IntN(4)]
	largest := []int{1, 2, 5}[rng.IntN(3)]
	draw := func() float64 { return float64(rng.IntN(2*largest+1) - largest) }

	// The bounds are drawn around a point, and in some models a few rows miss it.
	point := make([]float64, n)
	missRate := []float64{0, 0, 0.15, 0.5}[rng.IntN(4)]

	l := Literal{
		Sense: model.Sense(rng.IntN(2)), Constant: draw(),
		Cost: make([]float64, n), Lower: make([]float64, n), Upper: make([]float64, n),
	}
	for j := range n {
		l.Cost[j], point[j] = draw(), draw()
		l.Lower[j], l.Upper[j] = smallBounds(rng, point[j], 1)
	}
	for i := range m {
		row := Row{Coefficients: make([]float64, n)}
		dependent := i > 0 && rng.IntN(8) == 0
		first, second, weight := rng.IntN(max(i, 1)), rng.IntN(max(i, 1)), float64(rng.IntN(3)-1)
		var activity float64
		for j := range n {
			if dependent {
				row.Coefficients[j] = l.Rows[first].Coefficients[j] + weight*l.Rows[second].Coefficients[j]
			} else if rng.Float64() < density {
				row.Coefficients[j] = draw()
			}
			activity += row.Coefficients[j] * point[j]
		}
		if rng.Float64() < missRate {
			activity += float64(rng.IntN(13) - 6)
		}
		row.Lower, row.Upper = smallBounds(rng, activity, 3)
		l.Rows = append(l.Rows, row)
	}
	return l.Problem()
}

// smallBounds draws bounds that hold v. The weight says how often they are equal.
func smallBounds(rng *rand.Rand, v float64, equalWeight int) (lower, upper float64) {
	lower, upper = v-float64(rng.IntN(3)), v+float64(rng.IntN(3))
	switch rng.IntN(10 + equalWeight) {
	case 0, 1, 2, 3:
		return lower, Inf
	case 4, 5, 6:
		return -Inf, upper
	case 7, 8:
		return lower, upper
	case 9:
		return -Inf, Inf
	}
	return v, v
}
