package ldl

import (
	"fmt"
	"testing"
	"time"

	"github.com/dikin-lp/dikin/internal/team"
	"github.com/dikin-lp/dikin/ordering"
)

// denseMatrix is a positive definite Toeplitz matrix, given by its first column.
type denseMatrix []float64

func (m denseMatrix) Column(j int, position []int32, dst []float64) Guard {
	for k, at := range position[j:] {
		dst[at] += m[k]
	}
	return Guard{Substitute: 1}
}

func denseFactor(b *testing.B, n, threads int) (*Factor, denseMatrix) {
	// A star whose centre goes first fills in completely.
	g := ordering.Graph{Start: []int{0, n - 1}, Index: naturalOrder(n)[1:]}
	m := denseMatrix{float64(n)}
	for k := 1; k < n; k++ {
		g.Index = append(g.Index, 0)
		g.Start = append(g.Start, len(g.Index))
		m = append(m, 1/float64(k))
	}
	s, err := Analyse(b.Context(), g, naturalOrder(n))
	if err != nil {
		b.Fatal(err)
	}
	crew := team.New(threads)
	b.Cleanup(crew.Close)
	return New(s, crew), m
}

// BenchmarkDenseCholesky reports n³/3 flops over the best time, which includes
// loading the matrix.
func BenchmarkDenseCholesky(b *testing.B) {
	for _, n := range []int{200, 500, 2000} {
		for _, threads := range []int{1, 2} {
			b.Run(fmt.Sprintf("n=%d/threads=%d", n, threads), func(b *testing.B) {
				f, m := denseFactor(b, n, threads)
				best := time.Hour
				for b.Loop() {
					start := time.Now()
					if replaced, err := f.Factorize(b.Context(), m, false); replaced != 0 || err != nil {
						b.Fatal(replaced, err)
					}
					best = min(best, time.Since(start))
				}
				b.ReportMetric(float64(n)*float64(n)*float64(n)/3/float64(best.Nanoseconds()), "GFLOP/s")
			})
		}
	}
}

func BenchmarkDenseSolve(b *testing.B) {
	for _, n := range []int{200, 2000} {
		for _, threads := range []int{1, 2} {
			b.Run(fmt.Sprintf("n=%d/threads=%d", n, threads), func(b *testing.B) {
				f, m := denseFactor(b, n, threads)
				if _, err := f.Factorize(b.Context(), m, false); err != nil {
					b.Fatal(err)
				}
				x := make([]float64, n)
				b.SetBytes(int64(8 * n * n))
				for b.Loop() {
					copy(x, m)
					solve(f, x)
				}
			})
		}
	}
}
