package ldl

import (
	"sort"
)

// A node usually takes its columns from the source just before it needs them,
// while they are in the cache. But A D Aᵀ for a short and wide A takes far longer
// to form than to factorise, and has too few nodes to keep threads busy. Then all
// columns are loaded beforehand, in a pass that threads share. So they are if the
// tree is one long chain, whose loading is all that threads can share, and which
// would otherwise wait for memory at every node.
const (
	leastLoadShare    = 0.25 // of the factorisation's cycles
	leastLoadPerEntry = 8    // cycles, to repay the second visit to each entry
	loadPartsPerShare = 16   // for each thread, since columns differ widely in cost
)

// ExpectLoad tells how many multiply-adds the source will spend on all columns
// together. It affects speed alone, and only in factors made afterwards.
func (s *Symbolic) ExpectLoad(multiplyAdds float64) {
	costly := multiplyAdds*sparseScatter > max(leastChainTask, leastLoadShare*s.cycles, leastLoadPerEntry*float64(s.values))
	s.loadsApart = costly || !s.parallel && s.values > cachedEntries
}

// loadColumn fills a single column and the positions of its rows.
func (f *factorization) loadColumn(position []int32, n *node, column []float64) Guard {
	if f.guards != nil {
		for r, i := range f.rowsOf(n) {
			position[i] = int32(r)
		}
		return f.guards[n.first]
	}
	return f.fillColumn(position, n, column)
}

func (f *factorization) fillColumn(position []int32, n *node, column []float64) Guard {
	for r, i := range f.rowsOf(n) {
		position[i], column[r] = int32(r), 0
	}
	return f.source.Column(int(n.first), position, column)
}

// loadPanel fills a panel and the positions of its rows.
func (f *factorization) loadPanel(w *worker, n *node) []Guard {
	f.locate(w.position, n)
	if f.guards != nil {
		return f.guards[n.first : n.first+n.width]
	}
	f.fillPanel(w.position, n, w.guards[:n.width])
	return w.guards[:n.width]
}

// locate sets the position of each of a panel's rows in its first column.
func (f *factorization) locate(position []int32, n *node) {
	stride := f.kernels.Stride(int(n.width))
	for r, i := range f.rowsOf(n) {
		position[i] = int32(f.kernels.Index(r, 0, stride))
	}
}

func (f *factorization) fillPanel(position []int32, n *node, guards []Guard) {
	p, k := f.panel(n), f.kernels
	data := p.Data[:k.Size(p.Rows, p.Cols)]
	clear(data)
	for j := 0; j < len(guards) && f.ctx.Err() == nil; j++ {
		guards[j] = f.source.Column(int(n.first)+j, position, data[j*k.Lanes():])
	}
}

// loading is the job that loads all columns beforehand.
type loading factorization

func (f *factorization) loadParts() int { return min(len(f.order), loadPartsPerShare*f.team.Size()) }

// Do loads a share of the columns.
func (job *loading) Do(worker, part int) {
	f, w := (*factorization)(job), &job.workers[worker]
	order, parts := int64(len(f.order)), int64(f.loadParts())
	from, end := int32(order*int64(part)/parts), int32(order*int64(part+1)/parts)
	for at := sort.Search(len(f.nodes), func(at int) bool { return f.nodes[at].first > from }) - 1; from < end && f.ctx.Err() == nil; at++ {
		n := &f.nodes[at]
		to := min(end, n.first+n.width)
		switch {
		case n.width == 1:
			f.guards[from] = f.fillColumn(w.position, n, f.values[n.values:n.values+int(n.height)])
		case to-from == n.width:
			f.locate(w.position, n)
			f.fillPanel(w.position, n, f.guards[from:to])
		default:
			f.fillPartOfPanel(w, n, from, to)
		}
		from = to
	}
}

// fillPartOfPanel forms each column apart and then copies it, because it shares
// cache lines with those of another thread.
func (f *factorization) fillPartOfPanel(w *worker, n *node, from, to int32) {
	for r, i := range f.rowsOf(n) {
		w.position[i] = int32(r)
	}
	k := f.kernels
	data, column, stride := f.values[n.values:], w.private[:n.height], k.Stride(int(n.width))
	for j := from; j < to && f.ctx.Err() == nil; j++ {
		clear(column)
		f.guards[j] = f.source.Column(int(j), w.position, column)
		for r := range k.Pad(len(column)) {
			v := 0.0
			if r < len(column) {
				v = column[r]
			}
			data[k.Index(r, int(j-n.first), stride)] = v
		}
	}
}
