package ldl

import "sort"

// A node usually takes its columns from the source just before it needs them,
// while they are in the cache. But A D Aᵀ for a short and wide A takes far longer
// to form than to factorise, and has too few nodes to keep threads busy. Then all
// columns are loaded beforehand, in a pass that threads share.
const (
	leastLoadShare    = 0.25 // of the factorisation's cycles
	leastLoadPerEntry = 8    // cycles, to repay the second visit to each entry
	loadPartsPerShare = 16   // for each thread, since columns differ widely in cost
)

// ExpectLoad tells how many multiply-adds the source will spend on all columns
// together. It affects speed alone, and only in factors made afterwards.
func (s *Symbolic) ExpectLoad(multiplyAdds float64) {
	s.loadsApart = multiplyAdds*sparseScatter > max(leastChainTask, leastLoadShare*s.cycles, leastLoadPerEntry*float64(s.values))
}

// loadColumn fills a single column and the positions of its rows.
func (f *factorization) loadColumn(position []int32, n *node, column []float64) Guard {
	if f.guards != nil {
		for r, i := range f.rowsOf(n) {
			position[i] = int32(r)
		}
		return f.guards[n.first]
	}
	for r, i := range f.rowsOf(n) {
		position[i], column[r] = int32(r), 0
	}
	return f.source.Column(int(n.first), position, column)
}

// loadPanel fills a panel and the positions of its rows.
func (f *factorization) loadPanel(w *worker, n *node) []Guard {
	p, k := f.panel(n), f.kernels
	stride := k.Stride(p.Cols)
	for r, i := range f.rowsOf(n) {
		w.position[i] = int32(k.Index(r, 0, stride))
	}
	if f.guards != nil {
		return f.guards[n.first : n.first+n.width]
	}
	data, guards := p.Data[:k.Size(p.Rows, p.Cols)], w.guards[:p.Cols]
	clear(data)
	for j := 0; j < len(guards) && f.ctx.Err() == nil; j++ {
		guards[j] = f.source.Column(int(n.first)+j, w.position, data[j*k.Lanes():])
	}
	return guards
}

// loading is the job that loads all columns beforehand.
type loading factorization

func (f *factorization) loadParts() int { return min(len(f.order), loadPartsPerShare*f.team.Size()) }

// Do loads a share of the columns. Each is formed apart and then copied, because
// the columns of a panel share cache lines.
func (f *loading) Do(worker, part int) {
	order, parts := int64(len(f.order)), int64((*factorization)(f).loadParts())
	j, end := int32(order*int64(part)/parts), int32(order*int64(part+1)/parts)
	w, k := &f.workers[worker], f.kernels
	for at := sort.Search(len(f.nodes), func(at int) bool { return f.nodes[at].first > j }) - 1; j < end; at++ {
		n := &f.nodes[at]
		for r, i := range f.rowsOf(n) {
			w.position[i] = int32(r)
		}
		data, column, stride, stored := f.values[n.values:], w.private[:n.height], k.Stride(int(n.width)), int(n.height)
		if n.width > 1 {
			stored = k.Pad(stored)
		}
		for ; j < min(end, n.first+n.width); j++ {
			if f.ctx.Err() != nil {
				return
			}
			clear(column)
			f.guards[j] = f.source.Column(int(j), w.position, column)
			for r := range stored {
				v := 0.0
				if r < len(column) {
					v = column[r]
				}
				data[k.Index(r, int(j-n.first), stride)] = v
			}
		}
	}
}
