package vector

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Each pass is compared, on every length around a block's, with itself run on
// one element at a time, which is its plain twin. Small integers make both exact.
func operands(n int) (v [5][]float64) {
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	for k := range v {
		v[k] = make([]float64, n)
		for i := range n {
			v[k][i] = float64(rng.IntN(20)) - 9.5
		}
	}
	return v
}

func element(v [5][]float64, i int) [5][]float64 {
	for k := range v {
		v[k] = v[k][i : i+1]
	}
	return v
}

func TestElementwisePassesMatchTheirTwins(t *testing.T) {
	for name, pass := range map[string]func(v [5][]float64){
		"Reciprocal":       func(v [5][]float64) { Reciprocal(v[0], v[1]) },
		"Product":          func(v [5][]float64) { Product(v[0], v[1], v[2], 3, -2) },
		"LessProduct":      func(v [5][]float64) { LessProduct(v[0], v[1], v[2], v[3], 3) },
		"Eliminate":        func(v [5][]float64) { Eliminate(v[0], v[1], v[2], v[3]) },
		"ScaledDifference": func(v [5][]float64) { ScaledDifference(v[0], v[1], v[2]) },
		"Combine":          func(v [5][]float64) { Combine(v[0], v[1], v[2], 2, -3) },
		"AddScaled":        func(v [5][]float64) { AddScaled(v[0], v[1], 5) },
		"Rotate":           func(v [5][]float64) { Rotate(v[0], v[1], 0.5, -0.25) },
		"ToBand":           func(v [5][]float64) { ToBand(v[0], v[1], v[2], v[3], v[4], 0.5, 0.25, 2, 12) },
	} {
		for n := range 40 {
			got, want := operands(n), operands(n)
			pass(got)
			for i := range n {
				pass(element(want, i))
			}
			if !slices.Equal(got[0], want[0]) || !slices.Equal(got[1], want[1]) {
				t.Errorf("%s on %d elements: %v, want %v", name, n, got[0], want[0])
			}
		}
	}
}

func TestReductionsMatchTheirTwins(t *testing.T) {
	type reduction struct {
		pass  func(v [5][]float64) float64
		merge func(a, b float64) float64
	}
	sum := func(a, b float64) float64 { return a + b }
	reductions := []reduction{
		{func(v [5][]float64) float64 { return Dot(v[0], v[1]) }, sum},
		{func(v [5][]float64) float64 { return DotAfter(v[0], v[1], v[2], v[3], 0.5, 2) }, sum},
		{func(v [5][]float64) float64 { return LeastProduct(v[0], v[1]) }, math.Min},
	}
	for w := range Weights {
		reductions = append(reductions,
			reduction{func(v [5][]float64) float64 { return LeastProducts(v[0], v[1], v[2], 0.125)[w] }, math.Min})
	}
	for k, r := range reductions {
		for n := range 70 {
			v, want := operands(n), 0.0
			for i := range n {
				want = r.merge(want, r.pass(element(v, i)))
			}
			if got := r.pass(v); got != want {
				t.Errorf("reduction %d on %d elements: %v, want %v", k, n, got, want)
			}
		}
	}
}

func TestLeastProductPassesOverNaN(t *testing.T) {
	a, b := slices.Repeat([]float64{math.NaN()}, 40), slices.Repeat([]float64{1}, 40)
	a[3] = -2
	if got := LeastProduct(a, b); got != -2 {
		t.Errorf("got %v, want -2", got)
	}
}

func TestMatrixProductsMatchTheirDefinitions(t *testing.T) {
	const stride = 13
	for lines := range 11 {
		for length := range stride {
			all := operands(stride * stride)
			a, v, weights := all[0], all[1][:length], all[2][:lines]
			for k := range a {
				if k/stride >= lines || k%stride >= length {
					a[k] = math.NaN() // what is not part of a line must not count
				}
			}
			dots, sum := all[3], all[4]
			wantDots, wantSum := slices.Clone(dots), slices.Clone(sum)
			clear(wantDots[:lines])
			for l := range lines {
				for k, entry := range a[l*stride:][:length] {
					wantDots[l] += entry * v[k]
					wantSum[k] += entry * weights[l]
				}
			}
			Dots(dots[:lines], a, stride, v)
			AddLines(sum[:length], a, stride, weights)
			if !slices.Equal(dots, wantDots) || !slices.Equal(sum, wantSum) {
				t.Errorf("%d lines of %d: got %v and %v", lines, length, dots[:lines], sum[:length])
			}
		}
	}
}
