package ordering

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/internal/reuse"
)

// fromEdges builds a graph, dropping loops and repeats.
func fromEdges(n int, edges [][2]int) Graph {
	lists := make([][]int32, n)
	for _, e := range edges {
		if u, v := e[0], e[1]; u != v {
			lists[u], lists[v] = append(lists[u], int32(v)), append(lists[v], int32(u))
		}
	}
	g := Graph{Start: []int{0}}
	for _, list := range lists {
		slices.Sort(list)
		g.Index = append(g.Index, slices.Compact(list)...)
		g.Start = append(g.Start, len(g.Index))
	}
	return g
}

// grid returns the seven-point mesh on a box.
func grid(nx, ny, nz int) Graph {
	var edges [][2]int
	for v := range nx * ny * nz {
		if v%nx > 0 {
			edges = append(edges, [2]int{v, v - 1})
		}
		if v/nx%ny > 0 {
			edges = append(edges, [2]int{v, v - nx})
		}
		if v >= nx*ny {
			edges = append(edges, [2]int{v, v - nx*ny})
		}
	}
	return fromEdges(nx*ny*nz, edges)
}

// randomCliques returns a union of cliques, like the pattern of A·Aᵀ.
func randomCliques(rng *rand.Rand, n, count, maxSize int) Graph {
	var edges [][2]int
	for range count {
		members := make([]int, 1+rng.IntN(maxSize))
		for i := range members {
			members[i] = rng.IntN(n)
			for _, u := range members[:i] {
				edges = append(edges, [2]int{u, members[i]})
			}
		}
	}
	return fromEdges(n, edges)
}

// factorCost checks that order is a permutation, and returns the entries below the diagonal of
// the factor and the sum of its squared column counts.
func factorCost(t *testing.T, g Graph, order []int32) (entries int, flops float64) {
	t.Helper()
	n := g.Vertices()
	position := reuse.Filled([]int32(nil), n, none)
	for k, v := range order {
		position[v] = int32(k)
	}
	if len(order) != n || slices.Contains(position, none) {
		t.Fatalf("not a permutation of %d vertices: %v", n, order)
	}
	parent, visited, counts := reuse.Filled([]int32(nil), n, none), make([]int, n), make([]int, n)
	for row, v := range order {
		for _, u := range g.Neighbors(v) {
			for j := position[u]; int(j) < row && visited[j] != row; j = parent[j] {
				visited[j] = row
				counts[j]++
				if parent[j] == none {
					parent[j] = int32(row)
				}
			}
		}
	}
	for _, c := range counts {
		entries += c
		flops += float64(c+1) * float64(c+1)
	}
	return entries, flops
}

// withHubs joins some vertices of g to many others, as linking rows do.
func withHubs(rng *rand.Rand, g Graph, hubs, degree int) Graph {
	var edges [][2]int
	for v := range g.Vertices() {
		for _, u := range g.Neighbors(int32(v)) {
			edges = append(edges, [2]int{v, int(u)})
		}
	}
	for k := range hubs * degree {
		edges = append(edges, [2]int{k / degree, rng.IntN(g.Vertices())})
	}
	return fromEdges(g.Vertices(), edges)
}
