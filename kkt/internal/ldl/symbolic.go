package ldl

import (
	"context"

	"github.com/dikin-lp/dikin/internal/dense"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/ordering"
)

// Symbolic is the pattern of a factor, and the plan for computing it.
type Symbolic struct {
	kernels *dense.Kernels
	order   []int32
	cost    Cost

	nodes   []node
	rows    []int32 // the panels of a supernode share a list
	values  int64   // the floats in all nodes
	largest shape   // the widest and the tallest of any panel

	updates     []update // by target, and then by source
	updateStart []int    // where each node's begin

	plan
}

// node is a single column or a panel. A single column holds its pivot first.
type node struct {
	shape
	first  int32 // its first column
	task   int32
	rows   int // where its rows begin
	values int // where its entries begin
}

// update names the first row of a node that is a column of the target.
type update struct{ source, row int32 }

// Analyse finds the pattern of the factor of a matrix with the graph g. It may
// change the order, in ways that keep the cost. An error is the context's.
func Analyse(ctx context.Context, g ordering.Graph, order []int32) (*Symbolic, error) {
	return analyse(ctx, g, order, dense.Available()[0])
}

func analyse(ctx context.Context, g ordering.Graph, order []int32, kernels *dense.Kernels) (*Symbolic, error) {
	t, err := newTree(ctx, g, order)
	if err != nil {
		return nil, err
	}
	f, err := amalgamate(ctx, t)
	if err != nil {
		return nil, err
	}
	sequence, groupEnds := f.partition()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s := &Symbolic{kernels: kernels, cost: t.cost(), order: f.renumber(sequence, order)}
	if err := s.findRows(ctx, newPattern(g, s.order), f); err != nil {
		return nil, err
	}
	s.layOut(f, groupEnds)
	if err := s.listUpdates(ctx); err != nil {
		return nil, err
	}
	if err := s.schedule(ctx); err != nil {
		return nil, err
	}
	return s, nil
}

// Order is the final elimination order. All indices that a Factor takes or gives
// are places in it.
func (s *Symbolic) Order() []int32 { return s.order }

// Cost is that of the factor, without the zeros that its panels store.
func (s *Symbolic) Cost() Cost { return s.cost }

func (s *Symbolic) rowsOf(n *node) []int32 { return s.rows[n.rows : n.rows+int(n.height)] }

func (s *Symbolic) updatesOf(target int) []update {
	return s.updates[s.updateStart[target]:s.updateStart[target+1]]
}

// findRows lists the rows of each supernode. Row i lies in those on the paths
// from its entries up to itself, and taking the rows in turn sorts the lists.
func (s *Symbolic) findRows(ctx context.Context, p *pattern, f *forest) error {
	type cursor struct {
		next           int
		latest, parent int32
	}
	cursors, total := make([]cursor, len(f.shapes)), 0
	for k, shape := range f.shapes {
		cursors[k] = cursor{total, none, f.parent[k]}
		total += int(shape.height)
	}
	s.rows = make([]int32, total)
	watch := steps.Watching(ctx)
	for i := range int32(len(f.of)) {
		own := &cursors[f.of[i]]
		s.rows[own.next], own.latest = i, i
		own.next++
		row := p.before(i)
		work := len(row)
		for _, j := range row {
			for c := &cursors[f.of[j]]; c.latest != i; c = &cursors[c.parent] {
				s.rows[c.next], c.latest = i, i
				c.next++
				work++
			}
		}
		if watch.Cancelled(work) {
			return watch.Err
		}
	}
	return nil
}

// A wide panel makes for fast products, and a narrow one for a short pipeline
// stage. A dense block with panelsPerBlock panels keeps four threads busy.
const (
	narrowPanel    = 64
	widePanel      = 128
	panelsPerBlock = 16
)

// panelWidth is the width of the panels into which a supernode is cut. It is
// whole strips, so that each panel's strips are also those of the later ones.
func (s *Symbolic) panelWidth(supernode shape, inTop bool) int32 {
	limit := int32(widePanel) // a group is one thread's anyway
	if inTop {
		limit = min(max(supernode.height/panelsPerBlock, narrowPanel), widePanel)
	}
	panels := (supernode.width + limit - 1) / limit
	return int32(s.kernels.Pad(int((supernode.width + panels - 1) / panels)))
}

// layOut cuts the supernodes into nodes, and gives each a place for its entries.
func (s *Symbolic) layOut(f *forest, groupEnds []int32) {
	s.nodes = make([]node, 0, len(f.shapes)+len(f.of)/(narrowPanel/2))
	next := node{}
	for k, rest := range f.shapes {
		step := int32(1)
		if rest.width > 1 {
			step = s.panelWidth(rest, len(s.groups) == len(groupEnds))
		}
		for rest.width > 0 {
			next.shape = shape{min(step, rest.width), rest.height}
			next.values = s.reserve(next.shape)
			s.nodes = append(s.nodes, next)
			next.first, next.rows = next.first+next.width, next.rows+int(next.width)
			rest = shape{rest.width - next.width, rest.height - next.width}
		}
		next.rows += int(rest.height)
		if g := len(s.groups); g < len(groupEnds) && int(groupEnds[g]) == k+1 {
			s.groups = append(s.groups, span{s.top, int32(len(s.nodes))})
			s.top = int32(len(s.nodes))
		}
	}
}

// reserve returns the place for the entries of a node.
func (s *Symbolic) reserve(n shape) int {
	size := int64(n.height)
	if n.width > 1 {
		s.values += -s.values & int64(s.kernels.Lanes()-1)
		size = int64(s.kernels.Size(int(n.height), int(n.width)))
		s.largest = shape{max(s.largest.width, n.width), max(s.largest.height, n.height)}
	}
	s.values += size
	return int(s.values - size)
}

// listUpdates sorts the updates by their targets: it counts them, and then
// places them from the last source to the first.
func (s *Symbolic) listUpdates(ctx context.Context) error {
	nodeOf := make([]int32, len(s.order))
	for k, n := range s.nodes {
		for j := range n.width {
			nodeOf[n.first+j] = int32(k)
		}
	}
	start, watch := make([]int, len(s.nodes)+1), steps.Watching(ctx)
	for _, placing := range []bool{false, true} {
		for k := len(s.nodes) - 1; k >= 0; k-- {
			rows, previous := s.rowsOf(&s.nodes[k]), int32(k)
			for r := s.nodes[k].width; int(r) < len(rows); r++ {
				target := nodeOf[rows[r]]
				if target == previous {
					continue
				}
				if previous = target; placing {
					start[target]--
					s.updates[start[target]] = update{int32(k), r}
				} else {
					start[target]++
				}
			}
			if watch.Cancelled(len(rows)) {
				return watch.Err
			}
		}
		if !placing {
			for k := range s.nodes {
				start[k+1] += start[k]
			}
			s.updates = make([]update, start[len(s.nodes)])
		}
	}
	s.updateStart = start
	return nil
}

// reach is the number of rows, from the first on, that are columns of the target.
func (n *node) reach(rows []int32) int {
	count, end := 1, n.first+n.width
	for count < len(rows) && rows[count] < end {
		count++
	}
	return count
}
