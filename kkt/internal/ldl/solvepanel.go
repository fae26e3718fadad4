package ldl

// The jobs that share a panel: by rows going forward, and by columns going back.
// Either way each sum is formed by one thread, in the usual order.
type (
	forwardRows sweep
	backwardDot sweep
)

// leastShare is the number of entries of a panel that is worth a thread.
const leastShare = 32 << 10

// share cuts a panel into parts, if it is large enough.
func (s *sweep) share(n *node, threads int) bool {
	parts := min(threads, int(n.width)*int(n.height-n.width)/leastShare)
	if parts < 2 {
		return false
	}
	s.current, s.parts = n, parts
	return true
}

func (s *sweep) forwardPanel(w *worker, x []float64, n *node, threads int) {
	p, k := s.panel(n), s.kernels
	own, y := x[n.first:n.first+n.width], w.gathered[:k.Pad(p.Rows)]
	clear(y)
	if s.pivoted {
		for j, was := range s.exchanged[n.first:][:len(own)] {
			y[j] = own[was]
		}
	} else {
		copy(y, own)
	}
	k.ForwardHead(&p, y)
	if s.share(n, threads) {
		s.team.Run(s.parts, (*forwardRows)(s))
	} else {
		s.forwardBelow(x, y, n, p.Cols, p.Rows)
	}
	d := s.diagonal(n)
	d.Solve(own, y)
}

// forwardBelow updates x on the panel's rows [from, to).
func (s *sweep) forwardBelow(x, y []float64, n *node, from, to int) {
	p, k := s.panel(n), s.kernels
	if whole := k.Pad(from); whole < to {
		k.ForwardBelow(&p, y, whole, to)
	}
	y = y[from:to]
	for r, i := range s.rows[n.rows+from:][:len(y)] {
		x[i] += y[r]
	}
}

// Do updates a share of the rows.
func (job *forwardRows) Do(_, part int) {
	n := job.current
	boundary := func(part int) int {
		if part == 0 {
			return int(n.width)
		}
		return min(job.kernels.Pad(int(n.width)+int(n.height-n.width)*part/job.parts), int(n.height))
	}
	(*sweep)(job).forwardBelow(job.x, job.workers[0].gathered, n, boundary(part), boundary(part+1))
}

func (s *sweep) backwardPanel(w *worker, n *node, threads int) {
	p, k, x, rows := s.panel(n), s.kernels, s.x, s.rowsOf(n)
	own, y := x[n.first:n.first+n.width], w.gathered[:k.Pad(p.Rows)]
	for r, i := range rows {
		y[r] = x[i]
	}
	for r := len(rows); r < len(y); r++ {
		y[r] = 0
	}
	if s.share(n, threads) {
		s.team.Run(s.parts, (*backwardDot)(s))
	} else {
		k.BackwardBelow(&p, y, w.sums, 0, p.Cols)
	}
	k.BackwardHead(&p, y, w.sums)
	if s.pivoted {
		for j, was := range s.exchanged[n.first:][:len(own)] {
			own[was] = y[j]
		}
	} else {
		copy(own, y)
	}
}

// Do sums a share of the columns.
func (job *backwardDot) Do(_, part int) {
	p, w := job.panel(job.current), &job.workers[0]
	job.kernels.BackwardBelow(&p, w.gathered, w.sums, p.Cols*part/job.parts, p.Cols*(part+1)/job.parts)
}
