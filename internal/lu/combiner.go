package lu

import (
	"math"
	"math/bits"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// A combiner expresses dependent columns in the pivotal ones.
type combiner struct {
	e         *eliminator
	a         *model.Matrix
	step      []int32   // by row: its place among the pivots
	value     []float64 // by step
	pending   []uint64  // a bit for each step
	sum, size []float64 // by row
}

func newCombiner(e *eliminator, a *model.Matrix) *combiner {
	c := &combiner{
		e: e, a: a, step: make([]int32, a.Rows),
		value: make([]float64, len(e.pivots)), pending: make([]uint64, len(e.pivots)/64+1),
		sum: make([]float64, a.Rows), size: make([]float64, a.Rows),
	}
	for k, p := range e.pivots {
		c.step[p.row] = int32(k)
	}
	return c
}

// weights solves U w = uⱼ by back substitution.
func (c *combiner) weights(j int32) (w []entry) {
	var largest float64
	c.add(j, 1)
	for word := len(c.pending) - 1; word >= 0; word-- {
		for c.pending[word] != 0 {
			bit := bits.Len64(c.pending[word]) - 1
			c.pending[word] &^= 1 << bit
			k := word*64 + bit
			p := c.e.pivots[k]
			if weight := c.value[k] / p.value; math.Abs(weight) > rankDrop {
				w, largest = append(w, entry{weight, p.col}), max(largest, math.Abs(weight))
				c.add(p.col, -weight)
			}
			c.value[k] = 0
		}
	}
	c.e.work += int64(len(c.pending))
	return slices.DeleteFunc(w, func(x entry) bool { return math.Abs(x.value) < weightNoise*largest })
}

func (c *combiner) add(j int32, times float64) {
	for _, u := range c.e.upper(j) {
		k := c.step[u.index]
		c.value[k] += times * u.value
		c.pending[k/64] |= 1 << (k % 64)
	}
	c.e.work += int64(len(c.e.upper(j)))
}

// holds reports whether d is true of the matrix in every row.
func (c *combiner) holds(d Dependency) bool {
	cols := append([]int32{int32(d.Column)}, d.Index...)
	for at, weight := range append([]float64{-1}, d.Value...) {
		rows, values := c.a.Column(int(cols[at]))
		for k, i := range rows {
			c.sum[i] += weight * values[k]
			c.size[i] += math.Abs(weight * values[k])
		}
		c.e.work += int64(len(rows))
	}
	holds := true
	for _, j := range cols {
		rows, _ := c.a.Column(int(j))
		for _, i := range rows {
			holds = holds && math.Abs(c.sum[i]) <= combinationTolerance*c.size[i]
			c.sum[i], c.size[i] = 0, 0
		}
	}
	return holds
}
