package ordering

import (
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

// mesh is a graph whose vertices stand for groups of the original vertices.
type mesh struct {
	Graph
	weight   []int32   // of each vertex: how many it stands for
	strength []float32 // of each edge, beside Index: how much it matters not to cut it
	total    int32     // the sum of the weights
}

// part is a piece of the compressed graph.
type part struct {
	mesh
	label []int32 // each vertex's number in the compressed graph
	depth uint8   // in the tree of parts
	seed  uint64
}

// pieces returns the connected parts that p falls into without its separator, if they weigh more
// than leafSize. Their vertices are numbered breadth first, which keeps neighbours close in memory.
func (p *part) pieces(w *steps.Watch, sides []side, leafSize int32) (pieces []*part) {
	n := p.Vertices()
	number := reuse.Filled([]int32(nil), n, none)
	queue := make([]int32, 0, n)
	for root := range int32(n) {
		if number[root] != none || sides[root] == separator {
			continue
		}
		queue, number[root] = append(queue[:0], root), 0
		total := int32(0)
		for head := 0; head < len(queue); head++ {
			v := queue[head]
			total += p.weight[v]
			for _, u := range p.Neighbors(v) {
				if number[u] == none && sides[u] != separator {
					number[u] = int32(len(queue))
					queue = append(queue, u)
				}
			}
			if w.Cancelled(len(p.Neighbors(v))) {
				return nil
			}
		}
		if total > leafSize {
			pieces = append(pieces, &part{
				mesh:  mesh{Graph: induced(w, p.Graph, queue, number), weight: gather(p.weight, queue), total: total},
				label: gather(p.label, queue),
				depth: p.depth + 1,
				seed:  p.seed<<8 + uint64(len(pieces)),
			})
		}
	}
	return pieces
}

// induced returns the subgraph of g on the given vertices. It renames v to number[v], which is
// none for the neighbours that are left out.
func induced(w *steps.Watch, g Graph, vertices, number []int32) Graph {
	edges := 0
	for _, v := range vertices {
		edges += len(g.Neighbors(v))
	}
	start, index, end := make([]int, len(vertices)+1), make([]int32, edges), 0
	for k, v := range vertices {
		for _, u := range g.Neighbors(v) {
			index[end] = number[u]
			if number[u] != none {
				end++
			}
		}
		start[k+1] = end
		if w.Cancelled(len(g.Neighbors(v))) {
			break
		}
	}
	return Graph{Start: start, Index: index[:end]}
}

func gather(from, indices []int32) []int32 {
	to := make([]int32, len(indices))
	for k, i := range indices {
		to[k] = from[i]
	}
	return to
}

// rateEdges sets the strengths. An edge is cut by putting either end in the separator, and the
// weight of that end is shared among all of its edges. So edges to a hub, such as a linking row
// of an LP, are weak, and clusters form within the blocks that it links.
func (b *bisector) rateEdges(m *mesh) {
	b.sum, b.strength = reuse.Scratch(b.sum, m.Vertices()), reuse.Scratch(b.strength, len(m.Index))
	share := b.sum
	for v := range share {
		share[v] = float32(m.weight[v]) / float32(m.Start[v+1]-m.Start[v])
	}
	m.strength = b.strength
	for v, own := range share {
		for k := m.Start[v]; k < m.Start[v+1]; k++ {
			m.strength[k] = own * share[m.Index[k]]
		}
		if b.Cancelled(m.Start[v+1] - m.Start[v]) {
			return
		}
	}
}
