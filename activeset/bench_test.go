package activeset_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/dikin-lp/dikin/activeset"
)

// standardForm returns min cᵀx with Ax = b and x ≥ 0, which is all that gonum
// takes. A is dense, with n columns and half as many rows.
func standardForm(rng *rand.Rand, n int) *activeset.Problem {
	m := n / 2
	a, x := mat.NewDense(m, n, nil), make([]float64, n)
	b, cost := make([]float64, m), make([]float64, n)
	for j := range n {
		x[j], cost[j] = rng.Float64(), rng.Float64()
	}
	for i := range m {
		for j := range n {
			a.Set(i, j, rng.NormFloat64())
		}
		b[i] = floats.Dot(a.RawRowView(i), x)
	}
	return &activeset.Problem{
		Cost: cost, A: a, RowLower: b, RowUpper: b,
		ColLower: make([]float64, n), ColUpper: slices.Repeat([]float64{math.Inf(1)}, n),
	}
}

// BenchmarkAgainstGonum solves the same models cold with both, in turns, and
// reports how many times as long gonum takes.
func BenchmarkAgainstGonum(b *testing.B) {
	for _, n := range []int{10, 50, 200} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 4))
			var ours, theirs time.Duration
			for b.Loop() {
				p := standardForm(rng, n)
				begun := time.Now()
				r, err := new(activeset.Solver).Solve(b.Context(), p, activeset.Start{}, activeset.DefaultConfig())
				between := time.Now()
				want, _, theirErr := lp.Simplex(p.Cost, p.A, p.RowLower, 1e-10, nil)
				ours, theirs = ours+between.Sub(begun), theirs+time.Since(between)
				if err != nil || theirErr == nil && math.Abs(r.Objective-want) > 1e-7*(1+math.Abs(want)) {
					b.Fatalf("%+v and %v, want %g", r, err, want)
				}
			}
			b.ReportMetric(float64(ours)/float64(b.N), "ns/op")
			b.ReportMetric(float64(theirs)/float64(ours), "times-as-fast")
		})
	}
}

// drifting returns a function that changes a model a little, in its costs and
// its matrix, and solves it from the last answer.
func drifting(tb testing.TB, n int) func() {
	rng := rand.New(rand.NewPCG(1, 5))
	p, start := standardForm(rng, n), activeset.Start{}
	var solver activeset.Solver
	return func() {
		p.Cost[rng.IntN(n)] = rng.Float64()
		p.A.(*mat.Dense).RawRowView(0)[rng.IntN(n)] += 1e-4 * rng.NormFloat64()
		r, err := solver.Solve(tb.Context(), p, start, activeset.DefaultConfig())
		if err != nil {
			tb.Fatal(err)
		}
		start = r.Start()
	}
}

func BenchmarkWarm(b *testing.B) {
	for _, n := range []int{10, 50, 200} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			solve := drifting(b, n)
			solve()
			b.ReportAllocs()
			for b.Loop() {
				solve()
			}
		})
	}
}

func TestWarmSolveAllocatesNothing(t *testing.T) {
	if allocations := testing.AllocsPerRun(200, drifting(t, 40)); allocations != 0 {
		t.Errorf("%g allocations", allocations)
	}
}
