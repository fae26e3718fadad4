package ordering

import "slices"

// mesh is a graph whose vertices stand for groups of the original vertices.
type mesh struct {
	Graph
	weight   []int32   // of each vertex: how many it stands for
	strength []float32 // of each edge, beside Index: roughly what cutting it adds to a separator
	total    int32     // the sum of the weights
}

// part is a connected piece of the compressed graph.
type part struct {
	mesh
	label []int32 // each vertex's number in the compressed graph
	depth uint8   // how many separators cut it off
	seed  uint64
}

// compress merges the vertices of g that have the same closed neighbourhood, and leaves out the
// dense ones. It returns the result, and each vertex's number in it or none.
func compress(g Graph) (m mesh, group []int32) {
	n, limit := g.Vertices(), denseDegree(g)
	hash := make([]uint32, n)
	for v := range int32(n) {
		sum := scramble(v)
		for _, u := range g.Neighbours(v) {
			sum += scramble(u)
		}
		hash[v] = sum
	}
	group = filled(group, n, none)
	var leaders []int32
	adjacent := filled([]int32(nil), n, none)
	for v := range int32(n) {
		around := g.Neighbours(v)
		if group[v] != none || len(around) > limit {
			continue
		}
		group[v] = int32(len(leaders))
		leaders = append(leaders, v)
		weight := int32(1)
		for _, u := range around {
			if hash[u] != hash[v] || group[u] != none || len(g.Neighbours(u)) != len(around) {
				continue
			}
			if adjacent[v] != v {
				adjacent[v] = v
				for _, x := range around {
					adjacent[x] = v
				}
			}
			if !slices.ContainsFunc(g.Neighbours(u), func(x int32) bool { return adjacent[x] != v }) {
				group[u] = group[v]
				weight++
			}
		}
		m.weight = append(m.weight, weight)
		m.total += weight
	}
	number := filled(adjacent, n, none)
	for k, v := range leaders {
		number[v] = int32(k)
	}
	m.Graph = induced(g, leaders, number)
	return m, group
}

// induced returns the subgraph of g on the given vertices. It renames v to number[v], which is
// none for the neighbours that are left out.
func induced(g Graph, vertices, number []int32) Graph {
	edges := 0
	for _, v := range vertices {
		edges += len(g.Neighbours(v))
	}
	start, index, end := make([]int, len(vertices)+1), make([]int32, edges), 0
	for k, v := range vertices {
		for _, u := range g.Neighbours(v) {
			index[end] = number[u]
			if number[u] != none {
				end++
			}
		}
		start[k+1] = end
	}
	return Graph{Start: start, Index: index[:end]}
}

// pieces returns the connected parts of over leafSize vertices that p falls into without its separator.
func (p *part) pieces(sides []side, leafSize int32) []*part {
	n := p.Vertices()
	number := filled([]int32(nil), n, none)
	queue := make([]int32, 0, n)
	var pieces []*part
	for root := range int32(n) {
		if number[root] != none || sides[root] == separator {
			continue
		}
		queue, number[root] = append(queue[:0], root), 0
		total := int32(0)
		for head := 0; head < len(queue); head++ {
			total += p.weight[queue[head]]
			for _, u := range p.Neighbours(queue[head]) {
				if number[u] == none && sides[u] != separator {
					number[u] = int32(len(queue))
					queue = append(queue, u)
				}
			}
		}
		if total > leafSize {
			pieces = append(pieces, &part{
				mesh:  mesh{Graph: induced(p.Graph, queue, number), weight: gather(p.weight, queue), total: total},
				label: gather(p.label, queue),
				depth: p.depth + 1,
				seed:  p.seed*31 + uint64(len(pieces)+1),
			})
		}
	}
	return pieces
}

func gather(from, indices []int32) []int32 {
	to := make([]int32, len(indices))
	for k, i := range indices {
		to[k] = from[i]
	}
	return to
}

// rateEdges sets the strengths. An edge is cut by putting either end in the separator, and
// that end's weight is shared among all of its edges, so edges to a hub are weak.
func (m *mesh) rateEdges() {
	share := make([]float32, m.Vertices())
	for v := range share {
		share[v] = float32(m.weight[v]) / float32(m.Start[v+1]-m.Start[v])
	}
	m.strength = make([]float32, len(m.Index))
	for v, own := range share {
		for k := m.Start[v]; k < m.Start[v+1]; k++ {
			other := share[m.Index[k]]
			m.strength[k] = own * other
		}
	}
}
