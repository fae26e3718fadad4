package ldl

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/dikin-lp/dikin/internal/dense"
)

func full(_, _ int) float64 { return 1 }

// family is a kind of pattern that takes its own way through the code.
type family struct {
	name   string
	order  int
	chance func(i, j int) float64
}

func when(condition bool, chance float64) float64 {
	if condition {
		return chance
	}
	return 0
}

var families = []family{
	{"dense", 301, full},
	{"leaves under a dense tail", 1900, func(i, j int) float64 { return when(i >= 1500, 0.002*float64(1+j%40)) }},
	{"blocks with a border", 1500, func(i, j int) float64 { return when(i/70 == j/70, 0.04) + when(i >= 1400, 0.004) }},
	{"band", 1500, func(i, j int) float64 { return when(i-j < 25, 0.3) }},
	{"separate blocks", 2500, func(i, j int) float64 { return when(i/50 == j/50, 0.1) }},
	{"tall panels", 750, func(i, j int) float64 { return when(i/75 == j/75, 1) + when(j < 150 && i >= 150 && i%(5+j/75) != 0, 1) }},
}

func TestSolvesRandomSystems(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 200 {
		n, density := rng.IntN(120), rng.Float64()*rng.Float64()*rng.Float64()*rng.Float64()
		m := quasiDefinite(rng, n, func(_, _ int) float64 { return density })
		m.kernels = dense.Available()[rng.IntN(len(dense.Available()))]
		m.load = when(trial%4 == 0, math.Inf(1))
		f, replaced := m.factorize(t, 1+int(when(m.load > 0, 1)), trial%3 == 0)
		if e := m.solveError(f); replaced != 0 || !(e < 1e-12) {
			t.Fatalf("trial %d, order %d, %v: error %g, %d pivots replaced", trial, n, m.kernels, e, replaced)
		}
	}
}

func TestThreadsGiveTheSameBits(t *testing.T) {
	for k, family := range families {
		t.Run(family.name, func(t *testing.T) {
			m := quasiDefinite(rand.New(rand.NewPCG(3, 3)), family.order, family.chance)
			pivoting := k%3 == 2
			var want []float64
			for _, threads := range []int{1, 2, 5} {
				m.load = when(threads == 5, math.Inf(1))
				f, replaced := m.factorize(t, threads, pivoting)
				if e := m.solveError(f); replaced != 0 || !(e < 1e-12) {
					t.Fatalf("%d threads: error %g, %d pivots replaced", threads, e, replaced)
				}
				x := slices.Clone(m.diagonal)
				if solve(f, x); want == nil {
					want = x
				} else if !slices.Equal(x, want) {
					t.Errorf("%d threads give other bits than one", threads)
				}
			}
		})
	}
}

func TestGuardsReplaceBadPivots(t *testing.T) {
	// Orders 3 and 50 make single columns and panels.
	for _, n := range []int{3, 50} {
		for _, pivoting := range []bool{false, true} {
			m := quasiDefinite(rand.New(rand.NewPCG(5, 5)), n, full)
			m.diagonal[1] *= -1 // the wrong sign
			m.guards[2].Floor = math.Inf(1)
			f, replaced := m.factorize(t, 1, pivoting)
			x := slices.Clone(m.diagonal)
			solve(f, x)
			if dropped := max(math.Abs(x[m.place[1]]), math.Abs(x[m.place[2]])); replaced != 2 || !(dropped < 1e-100) {
				t.Errorf("order %d: %d pivots replaced, their unknowns reach %g", n, replaced, dropped)
			}
			if got, want := x[m.place[0]]*m.diagonal[0], m.diagonal[m.place[0]]; n == 3 && math.Abs(got-want) > 1e-12 {
				t.Errorf("the row that stays gives %g, want %g", got, want)
			}
		}
	}
}

func TestPivotingCopesWithZeroDiagonal(t *testing.T) {
	for _, kernels := range dense.Available() {
		// Strongly coupled pairs, which only 2×2 pivots can take.
		m := quasiDefinite(rand.New(rand.NewPCG(6, 6)), 150, full)
		m.kernels = kernels
		for j := 0; j < len(m.diagonal); j += 4 {
			m.diagonal[j], m.diagonal[j+1] = 0, 0
			m.set(j+1, j, 500)
		}
		if _, replaced := m.factorize(t, 1, false); replaced == 0 {
			t.Fatal("the matrix needs no pivoting")
		}
		f, replaced := m.factorize(t, 2, true)
		if e := m.solveError(f); replaced != 0 || !(e < 1e-12) {
			t.Errorf("%v: error %g, %d pivots replaced", kernels, e, replaced)
		}
	}
}

func TestDeepTree(t *testing.T) {
	const n = 50_000
	m := quasiDefinite(nil, 0, full)
	m.columns, m.diagonal, m.guards = make([][]entry, n), slices.Repeat([]float64{3}, n), slices.Repeat([]Guard{{Substitute: 1}}, n)
	for j := 1; j < n; j++ {
		m.set(j, j-1, -1)
	}
	f, _ := m.factorize(t, 2, false)
	if e := m.solveError(f); !(e < 1e-12) || f.CriticalPath() < 0.99 {
		t.Errorf("error %g, critical path %g", e, f.CriticalPath())
	}
}

func TestSeparateBlocksHaveAShortCriticalPath(t *testing.T) {
	m := quasiDefinite(rand.New(rand.NewPCG(7, 7)), 2500, func(i, j int) float64 { return when(i/100 == j/100, 1) })
	if share := m.analyse(t).CriticalPath(); share > 0.25 {
		t.Errorf("critical path %g", share)
	}
}

func TestMemory(t *testing.T) {
	m := quasiDefinite(rand.New(rand.NewPCG(8, 8)), families[1].order, families[1].chance)
	f, _ := m.factorize(t, 2, false)
	x := make([]float64, len(m.order))
	allocations := testing.AllocsPerRun(3, func() {
		if _, err := f.Factorize(t.Context(), m, false); err != nil {
			t.Error(err)
		}
		solve(f, x)
	})
	if allocations != 0 {
		t.Errorf("%v allocations in a factorisation and a solve", allocations)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	New(f.Symbolic, nil)
	runtime.ReadMemStats(&after)
	if ratio := float64(after.TotalAlloc-before.TotalAlloc) / float64(f.Bytes()); ratio < 0.9 || ratio > 1.1 {
		t.Errorf("New allocates %g times Bytes", ratio)
	}
}

// cancelling is a Source that cancels a context after some columns.
type cancelling struct {
	Source
	left   atomic.Int32
	cancel context.CancelFunc
}

func (c *cancelling) Column(j int, position []int32, dst []float64) Guard {
	if c.left.Add(-1) == 0 {
		c.cancel()
	}
	return c.Source.Column(j, position, dst)
}

func TestCancelling(t *testing.T) {
	m := quasiDefinite(rand.New(rand.NewPCG(9, 9)), families[1].order, families[1].chance)
	const threads = 3
	f, _ := m.factorize(t, threads, false)
	for _, columns := range []int32{1, 700, 1600} {
		ctx, cancel := context.WithCancel(t.Context())
		source := &cancelling{Source: m, cancel: cancel}
		source.left.Store(columns)
		_, err := f.Factorize(ctx, source, false)
		if late := -source.left.Load(); !errors.Is(err, context.Canceled) || late > threads*f.largest.width {
			t.Errorf("cancelled after %d columns: %v, %d columns later", columns, err, late)
		}
		if _, err := Analyse(ctx, m.graph(), m.order); !errors.Is(err, context.Canceled) {
			t.Errorf("Analyse: %v", err)
		}
	}
	if _, err := f.Factorize(t.Context(), m, false); err != nil || !(m.solveError(f) < 1e-12) {
		t.Errorf("the next factorisation: %v, error %g", err, m.solveError(f))
	}
}
