package ordering

import (
	"slices"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

// compress merges the vertices of g that have the same closed neighbourhood, and leaves out the
// dense ones. It returns the result, and each vertex's number in it or none.
func compress(w *steps.Watch, g Graph) (m mesh, group []int32) {
	n, limit := g.Vertices(), g.denseDegree()
	hash := neighbourhoodHashes(w, g)
	group = reuse.Filled(group, n, none)
	var leaders []int32
	near := reuse.Filled([]int32(nil), n, none) // near[x] is v if x is in the closed neighbourhood of v
	for v := range int32(n) {
		around := g.Neighbors(v)
		if group[v] != none || len(around) > limit {
			continue
		}
		group[v], near[v] = int32(len(leaders)), v
		for _, u := range around {
			near[u] = v
		}
		weight := 1
		for _, u := range around {
			if hash[u] == hash[v] && group[u] == none && len(g.Neighbors(u)) == len(around) &&
				!slices.ContainsFunc(g.Neighbors(u), func(x int32) bool { return near[x] != v }) {
				group[u] = group[v]
				weight++
			}
		}
		if w.Cancelled(weight * len(around)) {
			return mesh{}, nil
		}
		leaders, m.weight = append(leaders, v), append(m.weight, int32(weight))
		m.total += int32(weight)
	}
	number := reuse.Filled(near, n, none)
	for k, v := range leaders {
		number[v] = int32(k)
	}
	m.Graph = induced(w, g, leaders, number)
	return m, group
}

func neighbourhoodHashes(w *steps.Watch, g Graph) []uint32 {
	hash := make([]uint32, g.Vertices())
	for v := range int32(len(hash)) {
		sum := scramble(v)
		for _, u := range g.Neighbors(v) {
			sum += scramble(u)
		}
		hash[v] = sum
		if w.Cancelled(len(g.Neighbors(v))) {
			break
		}
	}
	return hash
}
