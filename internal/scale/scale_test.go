package scale

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

// spread returns the ratio of the largest scaled entry to the least.
func spread(a *model.Matrix, f Factors) float64 {
	var m mean
	for j := range a.Cols {
		rows, values := a.Column(j)
		for k, i := range rows {
			m = m.with(math.Abs(f.Row[i]*values[k]*f.Col[j]), model.GeometricScaling)
		}
	}
	return m.first / m.second
}

func TestEveryMethodUndoesBadScalingWithPowersOfTwo(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	p, _ := lpgen.Optimal(rng, lpgen.Shape{Rows: 30, Cols: 50, Density: 0.3})
	a := &lpgen.Scale(rng, p).A
	if before := spread(a, new(Finder).Find(t.Context(), a, model.NoScaling)); before < 1e10 {
		t.Fatalf("the entries spread over only %.1e", before)
	}
	for _, method := range []model.Scaling{model.ArithmeticScaling, model.GeometricScaling, model.CurtisReidScaling} {
		f := new(Finder).Find(t.Context(), a, method)
		if after := spread(a, f); after > 300 {
			t.Errorf("method %d leaves a spread of %.1e", method, after)
		}
		for _, v := range append(f.Row, f.Col...) {
			if fraction, _ := math.Frexp(v); fraction != 0.5 {
				t.Errorf("method %d has the factor %g", method, v)
			}
		}
	}
}

func TestEmptyLinesAndExtremeEntriesGetFiniteFactors(t *testing.T) {
	a := &model.Matrix{Rows: 3, Cols: 3, Start: []int{0, 0, 2, 3}, Index: []int32{0, 1, 1}, Value: []float64{0, 1e300, 1e-300}}
	for _, method := range []model.Scaling{model.ArithmeticScaling, model.GeometricScaling, model.CurtisReidScaling} {
		f := new(Finder).Find(t.Context(), a, method)
		for _, v := range append(f.Row, f.Col...) {
			if !(v > 1e-31 && v < 1e31) {
				t.Errorf("method %d has the factor %g", method, v)
			}
		}
	}
}
