package ldl

import (
	"github.com/dikin-lp/dikin/ordering"
)

// pattern is a graph whose vertices are known by their places in an order.
type pattern struct {
	graph  ordering.Graph
	order  []int32
	place  []int32 // the inverse of order
	buffer []int32 // holds the result of the latest before or after
}

func newPattern(g ordering.Graph, order []int32) *pattern {
	place := make([]int32, len(order))
	degree := 0
	for k, v := range order {
		place[v] = int32(k)
		degree = max(degree, g.Start[k+1]-g.Start[k])
	}
	return &pattern{g, order, place, make([]int32, degree)}
}

func (p *pattern) neighbours(j int32) []int32 {
	v := p.order[j]
	return p.graph.Index[p.graph.Start[v]:p.graph.Start[v+1]]
}

// before returns the neighbours of j that precede it. The test would be a branch
// that nobody can predict, so a sign bit does the counting.
func (p *pattern) before(j int32) []int32 {
	kept, place, n := p.buffer, p.place, uint32(0)
	for _, v := range p.neighbours(j) {
		i := place[v]
		kept[n] = i
		n += uint32(i-j) >> 31
	}
	return kept[:n]
}

// after returns the neighbours of j that follow it.
func (p *pattern) after(j int32) []int32 {
	kept, place, n := p.buffer, p.place, uint32(0)
	for _, v := range p.neighbours(j) {
		i := place[v]
		kept[n] = i
		n += uint32(j-i) >> 31
	}
	return kept[:n]
}
