package diagnose

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// A tally is a sum, with what bounds its rounding error.
type tally struct {
	sum, size float64
	terms     int
}

func (t tally) plus(term float64) tally {
	return tally{t.sum + term, t.size + math.Abs(term), t.terms + 1}
}

// activitiesOf returns Ax.
func activitiesOf(a *model.Matrix, x []float64) []tally {
	activities := make([]tally, a.Rows)
	for j, v := range x {
		rows, values := a.Column(j)
		for k, i := range rows {
			activities[i] = activities[i].plus(values[k] * v)
		}
	}
	return activities
}

func nonzeros(v []float64) (count int) {
	for _, x := range v {
		if x != 0 {
			count++
		}
	}
	return count
}

func largest(v []float64) (magnitude float64) {
	for _, x := range v {
		magnitude = max(magnitude, math.Abs(x))
	}
	return magnitude
}
