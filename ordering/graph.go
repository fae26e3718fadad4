// Package ordering finds fill-reducing elimination orders for sparse symmetric matrices.
package ordering

// Graph is the pattern of a symmetric matrix: both triangles, no diagonal and no repeats.
// The neighbours of vertex v are Index[Start[v]:Start[v+1]], in any order.
type Graph struct {
	Start []int
	Index []int32
}

// Vertices returns the number of vertices.
func (g Graph) Vertices() int { return max(len(g.Start)-1, 0) }

// Neighbours returns the neighbours of v, as a view of g.Index.
func (g Graph) Neighbours(v int32) []int32 { return g.Index[g.Start[v]:g.Start[v+1]] }
