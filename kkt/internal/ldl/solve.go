package ldl

import (
	"context"
)

// Solve overwrites x with M⁻¹x. An error is the context's, and leaves x of no use.
func (f *Factor) Solve(ctx context.Context, x []float64) error {
	s := &f.sweep
	s.ctx, s.x = ctx, x[:len(s.order)]
	s.forward()
	s.backward()
	s.ctx = nil
	return ctx.Err()
}

// sweep is a triangular solve. Threads share the groups, and then each large
// panel of the top.
type sweep struct {
	*Factor
	ctx     context.Context
	x       []float64
	partial []float64 // what each group but the first takes from the top of x
	current *node     // the panel that is being shared
	parts   int       // and into how many parts
}

// The jobs of a sweep.
type (
	forwardGroups  sweep
	backwardGroups sweep
)

// topColumn is the first column of the top.
func (s *Symbolic) topColumn() int { return s.column(s.top) }

// column is the first column of a node, or the order for the node past the last.
func (s *Symbolic) column(node int32) int {
	if int(node) == len(s.nodes) {
		return len(s.order)
	}
	return int(s.nodes[node].first)
}

func (s *Symbolic) partialSums() int { return max(len(s.groups)-1, 0) * (len(s.order) - s.topColumn()) }

// forward applies L⁻¹ and D⁻¹.
func (s *sweep) forward() {
	s.team.Run(len(s.groups), (*forwardGroups)(s))
	top := s.x[s.topColumn():]
	for rest := s.partial; len(rest) > 0; rest = rest[len(top):] {
		for i, v := range rest[:len(top)] {
			top[i] += v
		}
	}
	s.forwardNodes(&s.workers[0], s.x, s.nodes[s.top:], s.team.Size())
}

// Do solves for a group. All groups update the top, so all but the first work on
// a copy, and their sums are added in a fixed order.
func (job *forwardGroups) Do(worker, part int) {
	s, w, g := (*sweep)(job), &job.workers[worker], job.groups[job.groupOrder[part]]
	nodes := s.nodes[g.first:g.end]
	if part == 0 {
		s.forwardNodes(w, s.x, nodes, 1)
		return
	}
	first, end, top := s.column(g.first), s.column(g.end), w.private[s.topColumn():]
	copy(w.private[first:end], s.x[first:end])
	clear(top)
	s.forwardNodes(w, w.private, nodes, 1)
	copy(s.x[first:end], w.private[first:end])
	copy(s.partial[(part-1)*len(top):], top)
}

// A sweep looks at the context before each stretch of this many nodes, and before each large panel.
const stretch = 1 << 12

func (s *sweep) stopsAt(panel *node) bool {
	return int(panel.width)*int(panel.height) >= leastShare && s.ctx.Err() != nil
}

func (s *sweep) forwardNodes(w *worker, x []float64, nodes []node, threads int) {
	for from := 0; from < len(nodes) && s.ctx.Err() == nil; from += stretch {
		for rest := nodes[from:min(from+stretch, len(nodes))]; ; rest = rest[1:] {
			if rest = forwardColumns(x, s.values, s.rows, rest); len(rest) == 0 || s.stopsAt(&rest[0]) {
				break
			}
			s.forwardPanel(w, x, &rest[0], threads)
		}
	}
}

func (s *sweep) backward() {
	s.backwardNodes(&s.workers[0], s.nodes[s.top:], s.team.Size())
	s.team.Run(len(s.groups), (*backwardGroups)(s))
}

// Do solves for a group.
func (job *backwardGroups) Do(worker, part int) {
	g := job.groups[job.groupOrder[part]]
	(*sweep)(job).backwardNodes(&job.workers[worker], job.nodes[g.first:g.end], 1)
}

func (s *sweep) backwardNodes(w *worker, nodes []node, threads int) {
	for to := len(nodes); to > 0 && s.ctx.Err() == nil; to -= stretch {
		for rest := nodes[max(to-stretch, 0):to]; ; rest = rest[:len(rest)-1] {
			if rest = backwardColumns(s.x, s.values, s.rows, rest); len(rest) == 0 || s.stopsAt(&rest[len(rest)-1]) {
				break
			}
			s.backwardPanel(w, &rest[len(rest)-1], threads)
		}
	}
}

// forwardColumns solves for the single columns at the front of nodes, and returns
// the rest.
func forwardColumns(x, values []float64, rows []int32, nodes []node) []node {
	for ; len(nodes) > 0 && nodes[0].width == 1; nodes = nodes[1:] {
		n := &nodes[0]
		below := rows[n.rows : n.rows+int(n.height)]
		column, v := values[n.values:n.values+len(below)], x[n.first]
		x[n.first] = v / column[0]
		for r := 1; r < len(below); r++ {
			x[below[r]] -= column[r] * v
		}
	}
	return nodes
}

// backwardColumns solves for the single columns at the back of nodes, and returns
// the rest.
func backwardColumns(x, values []float64, rows []int32, nodes []node) []node {
	for ; len(nodes) > 0 && nodes[len(nodes)-1].width == 1; nodes = nodes[:len(nodes)-1] {
		n := &nodes[len(nodes)-1]
		below := rows[n.rows : n.rows+int(n.height)]
		column, v := values[n.values:n.values+len(below)], x[n.first]
		// The nearest row comes last, as it may only just have been computed.
		for r := len(below) - 1; r > 0; r-- {
			v -= column[r] * x[below[r]]
		}
		x[n.first] = v
	}
	return nodes
}
