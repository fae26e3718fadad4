package ordering

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/internal/fuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

type method func(context.Context, Graph) ([]int32, error)

func eachMethod(t *testing.T, test func(*testing.T, method)) {
	t.Helper()
	t.Run("degree", func(t *testing.T) { test(t, MinimumDegree) })
	t.Run("fill", func(t *testing.T) { test(t, MinimumFill) })
	t.Run("dissect", func(t *testing.T) { test(t, dissectOn(3)) })
}

func dissectOn(threads int) method {
	return func(ctx context.Context, g Graph) ([]int32, error) { return Dissect(ctx, g, Config{Threads: threads}) }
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
		for range 100 {
			n := 1 + rng.IntN(1<<rng.IntN(10))
			g := randomCliques(rng, n, rng.IntN(2*n), 1+rng.IntN(1<<rng.IntN(5)))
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

func TestBetterMethodsGiveCheaperFactorsOfACube(t *testing.T) {
	g := grid(18, 18, 18)
	_, degree := orderCost(t, MinimumDegree, g)
	_, fill := orderCost(t, MinimumFill, g)
	_, nested := orderCost(t, dissectOn(2), g)
	if fill > 0.9*degree || nested > 0.6*degree {
		t.Errorf("flops: degree %.3g, fill %.3g, dissection %.3g", degree, fill, nested)
	}
}

func TestDissectionDoesNotDependOnThreads(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	costly := randomCliques(rng, 2200, 26000, 2) // enough flops for further attempts
	for _, g := range []Graph{grid(60, 50, 2), costly} {
		one, _ := dissectOn(1)(t.Context(), g)
		factorCost(t, g, one)
		for _, threads := range []int{2, 7} {
			if several, _ := dissectOn(threads)(t.Context(), g); !slices.Equal(one, several) {
				t.Errorf("%d threads give another order than one", threads)
			}
		}
	}
}

// The count is right only if the quotient graph, stale lists and all, holds the true cliques.
func TestEliminationCountsTheFlopsOfItsOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 20 {
		n := 50 + rng.IntN(800)
		g := withHubs(rng, randomCliques(rng, n, n, 2+rng.IntN(4)), rng.IntN(30), n/4)
		d := newDissector(t.Context(), g, 1)
		el := newElimination(t.Context(), g, degreeScore)
		el.eliminateFrom(0)
		for _, a := range []attempt{d.attempt(0), {el.order, el.flops}} {
			if _, flops := factorCost(t, g, a.order); flops != a.flops {
				t.Fatalf("counted %g flops, but the order has %g", a.flops, flops)
			}
		}
	}
}

func TestBisectionSeparatesAMeshAcrossItsLength(t *testing.T) {
	const width = 30
	w := steps.Watching(t.Context())
	m, _ := compress(&w, grid(4*width, width, 1))
	b := bisector{Watch: w}
	for seed := range uint64(10) {
		c := b.bisect(m, seed)
		for v, s := range c.sides {
			for _, u := range m.Neighbors(int32(v)) {
				if s == left && c.sides[u] == right {
					t.Fatalf("an edge joins %d and %d", v, u)
				}
			}
		}
		if cost(c.weight) > 1.5*width {
			t.Errorf("seed %d: weights %v, where a separator of %d halves the mesh", seed, c.weight, width)
		}
	}
}

func TestCancellingAtAnyMoment(t *testing.T) {
	g := randomCliques(rand.New(rand.NewPCG(9, 10)), 500, 500, 24)
	eachMethod(t, func(t *testing.T, m method) {
		for looks := 0; ; looks += 1 + looks/4 {
			ctx := fuse.After(t.Context(), looks)
			order, err := m(ctx, g)
			if !ctx.Blown() && looks > 0 {
				factorCost(t, g, order)
				return
			}
			if order != nil || !errors.Is(err, context.Canceled) {
				t.Fatalf("after %d looks: %d vertices and error %v", looks, len(order), err)
			}
		}
	})
}

func BenchmarkOrderings(b *testing.B) {
	graphs := map[string]Graph{"tiny": grid(3, 3, 1), "cube": grid(30, 30, 30)}
	methods := map[string]method{"degree": MinimumDegree, "fill": MinimumFill, "dissect": dissectOn(2)}
	for _, name := range []string{"tiny/degree", "tiny/fill", "cube/degree", "cube/fill", "cube/dissect"} {
		shape, how, _ := strings.Cut(name, "/")
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := methods[how](b.Context(), graphs[shape]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
