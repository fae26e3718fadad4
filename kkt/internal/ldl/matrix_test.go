package ldl

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/internal/dense"
	"github.com/dikin-lp/dikin/internal/team"
	"github.com/dikin-lp/dikin/ordering"
)

type entry struct {
	row   int32
	value float64
}

// testMatrix is a symmetric matrix, and a Source once it has been analysed.
type testMatrix struct {
	columns      [][]entry // both triangles, without the diagonal
	diagonal     []float64
	guards       []Guard
	kernels      *dense.Kernels
	load         float64 // what the analysis is told to expect
	order, place []int32
}

// quasiDefinite returns a diagonally dominant matrix with pivots of both signs.
// It has an entry at (i, j), for i > j, with the given probability.
func quasiDefinite(rng *rand.Rand, n int, chance func(i, j int) float64) *testMatrix {
	m := &testMatrix{columns: make([][]entry, n), diagonal: make([]float64, n), guards: make([]Guard, n), kernels: dense.Available()[0]}
	for i := range n {
		for j := range i {
			if p := chance(i, j); p > 0 && rng.Float64() < p {
				m.set(i, j, rng.NormFloat64())
			}
		}
	}
	for j, column := range m.columns {
		sign, sum := float64(2*rng.IntN(2)-1), 1.0
		for _, e := range column {
			sum += math.Abs(e.value)
		}
		m.diagonal[j], m.guards[j] = sign*sum, Guard{Floor: 1e-10, Substitute: sign * 1e128}
	}
	return m
}

func (m *testMatrix) set(i, j int, value float64) {
	m.columns[j] = append(m.columns[j], entry{int32(i), value})
	m.columns[i] = append(m.columns[i], entry{int32(j), value})
}

func (m *testMatrix) graph() ordering.Graph {
	g := ordering.Graph{Start: []int{0}}
	for _, column := range m.columns {
		for _, e := range column {
			g.Index = append(g.Index, e.row)
		}
		g.Start = append(g.Start, len(g.Index))
	}
	return g
}

func naturalOrder(n int) []int32 {
	order := make([]int32, n)
	for k := range order {
		order[k] = int32(k)
	}
	return order
}

// analyse analyses the matrix in its natural order.
func (m *testMatrix) analyse(t testing.TB) *Symbolic {
	s, err := analyse(t.Context(), m.graph(), naturalOrder(len(m.columns)), m.kernels)
	if err != nil {
		t.Fatal(err)
	}
	s.ExpectLoad(m.load)
	m.order, m.place = s.Order(), make([]int32, len(m.columns))
	for k, v := range m.order {
		m.place[v] = int32(k)
	}
	return s
}

func (m *testMatrix) factorize(t testing.TB, threads int, pivoting bool) (f *Factor, replaced int) {
	crew := team.New(threads)
	t.Cleanup(crew.Close)
	f = New(m.analyse(t), crew)
	replaced, err := f.Factorize(t.Context(), m, pivoting)
	if err != nil {
		t.Fatal(err)
	}
	return f, replaced
}

func (m *testMatrix) Column(j int, position []int32, dst []float64) Guard {
	v := m.order[j]
	dst[position[j]] += m.diagonal[v]
	for _, e := range m.columns[v] {
		if i := m.place[e.row]; int(i) > j {
			dst[position[i]] += e.value
		}
	}
	return m.guards[v]
}

// times returns M x, with both vectors in the final order.
func (m *testMatrix) times(x []float64) []float64 {
	y := make([]float64, len(x))
	for j, v := range m.order {
		y[j] = m.diagonal[v] * x[j]
		for _, e := range m.columns[v] {
			y[j] += e.value * x[m.place[e.row]]
		}
	}
	return y
}

// solveError solves for a planted solution and returns the largest error.
func (m *testMatrix) solveError(f *Factor) float64 {
	want := make([]float64, len(m.order))
	for j := range want {
		want[j] = math.Sin(float64(j + 1))
	}
	x := m.times(want)
	solve(f, x)
	worst := 0.0
	for j := range x {
		worst = max(worst, math.Abs(x[j]-want[j]))
	}
	return worst
}

// solve cannot fail, since its context never ends.
func solve(f *Factor, x []float64) { _ = f.Solve(context.Background(), x) }
