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
// takes. A is dense.
func standardForm(rng *rand.Rand, m, n int) *activeset.DenseProblem {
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
	return &activeset.DenseProblem{
		Cost: cost, A: a, RowLower: b, RowUpper: b,
		ColLower: make([]float64, n), ColUpper: slices.Repeat([]float64{math.Inf(1)}, n),
	}
}

// inequalityForm returns min cᵀx with Ax ≤ b and x ≥ 0, for a dense square A. The
// origin is not feasible.
func inequalityForm(rng *rand.Rand, n int) *activeset.DenseProblem {
	p := standardForm(rng, n, n)
	p.RowLower = slices.Repeat([]float64{math.Inf(-1)}, n)
	for i := range n {
		p.RowUpper[i] += rng.Float64()
	}
	return p
}

// withSlacks returns the costs and the matrix of p's rows as equations.
func withSlacks(p *activeset.DenseProblem) ([]float64, mat.Matrix) {
	m := len(p.RowLower)
	if p.RowLower[0] == p.RowUpper[0] {
		return p.Cost, p.A
	}
	var a mat.Dense
	a.Augment(p.A, mat.NewDiagDense(m, slices.Repeat([]float64{1}, m)))
	return append(slices.Clone(p.Cost), make([]float64, m)...), &a
}

// BenchmarkAgainstGonum solves the same models cold with both, in turns, and
// reports how many times as long gonum takes.
func BenchmarkAgainstGonum(b *testing.B) {
	for _, n := range []int{10, 50, 200} {
		b.Run(fmt.Sprint("inequalities/", n), func(b *testing.B) {
			race(b, func(rng *rand.Rand) *activeset.DenseProblem { return inequalityForm(rng, n) })
		})
		b.Run(fmt.Sprint("few-equations/", n), func(b *testing.B) {
			race(b, func(rng *rand.Rand) *activeset.DenseProblem { return standardForm(rng, n/5, n) })
		})
		b.Run(fmt.Sprint("equations/", n), func(b *testing.B) {
			race(b, func(rng *rand.Rand) *activeset.DenseProblem { return standardForm(rng, n/2, n) })
		})
	}
}

func race(b *testing.B, draw func(*rand.Rand) *activeset.DenseProblem) {
	rng := rand.New(rand.NewPCG(1, 4))
	var solver activeset.Solver
	var ours, theirs time.Duration
	for b.Loop() {
		p := draw(rng)
		cost, a := withSlacks(p)
		begun := time.Now()
		r, err := solver.SolveDense(b.Context(), p, activeset.Start{}, activeset.DefaultConfig())
		between := time.Now()
		want, _, theirErr := lp.Simplex(cost, a, p.RowUpper, 1e-10, nil)
		ours, theirs = ours+between.Sub(begun), theirs+time.Since(between)
		if err != nil || theirErr == nil && math.Abs(r.Objective-want) > 1e-7*(1+math.Abs(want)) {
			b.Fatalf("%+v and %v, want %g", r, err, want)
		}
	}
	b.ReportMetric(float64(ours)/float64(b.N), "ns/op")
	b.ReportMetric(float64(theirs)/float64(ours), "times-as-fast")
}

// drifting returns a function that changes a model a little, in its costs and
// its matrix, and solves it from the last answer.
func drifting(tb testing.TB, n int) func() {
	rng := rand.New(rand.NewPCG(1, 5))
	p, start := standardForm(rng, n/2, n), activeset.Start{}
	var solver activeset.Solver
	return func() {
		p.Cost[rng.IntN(n)] = rng.Float64()
		p.A.(*mat.Dense).RawRowView(0)[rng.IntN(n)] += 1e-4 * rng.NormFloat64()
		r, err := solver.SolveDense(tb.Context(), p, start, activeset.DefaultConfig())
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
