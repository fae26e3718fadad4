package ordering

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

type method func(context.Context, Graph) ([]int32, error)

func eachMethod(t *testing.T, test func(*testing.T, method)) {
	t.Helper()
	t.Run("degree", func(t *testing.T) { test(t, MinimumDegree) })
	t.Run("dissect", func(t *testing.T) {
		test(t, func(ctx context.Context, g Graph) ([]int32, error) { return Dissect(ctx, g, Config{Threads: 3}) })
	})
}

func orderCost(t *testing.T, m method, g Graph) (entries int, flops float64) {
	t.Helper()
	order, err := m(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return factorCost(t, g, order)
}

func TestAnyGraphGivesAPermutationAndIsLeftAlone(t *testing.T) {
	eachMethod(t, func(t *testing.T, m method) {
		orderCost(t, m, Graph{})
		rng := rand.New(rand.NewPCG(1, 2))
		for range 300 {
			n := 1 + rng.IntN(1<<rng.IntN(11))
			g := randomCliques(rng, n, rng.IntN(2*n), 1+rng.IntN(1<<rng.IntN(6)))
			before := slices.Clone(g.Index)
			orderCost(t, m, g)
			if !slices.Equal(before, g.Index) {
				t.Fatal("the graph was changed")
			}
		}
	})
}

func TestTreeHasNoFill(t *testing.T) {
	const n = 2000
	rng := rand.New(rand.NewPCG(3, 4))
	var edges [][2]int
	for v := 1; v < n; v++ {
		edges = append(edges, [2]int{v, rng.IntN(v)})
	}
	if entries, _ := orderCost(t, MinimumDegree, fromEdges(n, edges)); entries != n-1 {
		t.Errorf("%d entries, want %d", entries, n-1)
	}
}

func TestDenseRowsComeLast(t *testing.T) {
	const n, dense = 5000, 3
	var edges [][2]int
	for v := dense; v < n; v++ {
		for hub := range dense {
			edges = append(edges, [2]int{hub, v})
		}
	}
	eachMethod(t, func(t *testing.T, m method) {
		if entries, _ := orderCost(t, m, fromEdges(n, edges)); entries != len(edges)+dense {
			t.Errorf("%d entries, want %d", entries, len(edges)+dense)
		}
	})
}

func TestMeshFillsFarLessThanItsBand(t *testing.T) {
	const side = 100
	eachMethod(t, func(t *testing.T, m method) {
		if entries, _ := orderCost(t, m, grid(side, side, 1)); entries > side*side*side/4 {
			t.Errorf("%d entries; the band has %d", entries, side*side*side)
		}
	})
}

func TestCancelledContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	eachMethod(t, func(t *testing.T, m method) {
		if _, err := m(ctx, grid(10, 10, 10)); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}
