// Package ordering finds fill-reducing elimination orders for sparse symmetric matrices.
//
// MinimumDegree and MinimumFill are greedy and quick. Dissect takes about three times as long,
// and on large network and staged models saves most of the flops of a factorisation. Each
// returns order such that order[k] is the vertex to eliminate k-th, leaves the graph as it is,
// and fails only with the error of its context.
package ordering

import "math"

// Graph is the pattern of a symmetric matrix: both triangles, no diagonal and no repeats.
// The neighbours of vertex v are Index[Start[v]:Start[v+1]], in any order.
type Graph struct {
	Start []int
	Index []int32
}

// Vertices returns the number of vertices.
func (g Graph) Vertices() int { return max(len(g.Start)-1, 0) }

// Neighbors returns the neighbours of v, as a view of g.Index.
func (g Graph) Neighbors(v int32) []int32 { return g.Index[g.Start[v]:g.Start[v+1]] }

// denseFactor is how many times both the mean degree and √n a dense vertex's degree is.
const denseFactor = 10

// denseDegree is the degree above which a vertex is set aside and ordered last. It would be
// late anyway, and it is in nearly every clique on the way.
func (g Graph) denseDegree() int {
	n := float64(g.Vertices() + 1)
	return int(denseFactor * max(float64(len(g.Index))/n, math.Sqrt(n)))
}

func (g Graph) appendDense(order []int32) []int32 {
	limit := g.denseDegree()
	for v := range int32(g.Vertices()) {
		if len(g.Neighbors(v)) > limit {
			order = append(order, v)
		}
	}
	return order
}
