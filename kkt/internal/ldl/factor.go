package ldl

import (
	"context"
	"sync/atomic"

	"github.com/dikin-lp/dikin/internal/dense"
	"github.com/dikin-lp/dikin/internal/team"
)

// Source gives the matrix, in the final order.
type Source interface {
	// Column adds M[i][j] to dst[position[i]] for each i >= j in the pattern, the
	// diagonal included, and returns the guard of pivot j. Those entries are zero
	// beforehand, and it must touch no others. It is called once for each column in
	// a factorisation, concurrently for different columns.
	Column(j int, position []int32, dst []float64) Guard
}

// Guard says what becomes of a bad pivot. A pivot should have the sign of
// Substitute, and is replaced by it if sign·pivot <= Floor or it is NaN.
type Guard = dense.Guard

// Factor holds L and D. Its methods allocate nothing, and one goroutine at a time
// may call them.
type Factor struct {
	*Symbolic
	team    *team.Team
	workers []worker

	values, pivots []float64
	pivoted        bool
	couplings      []float64 // the subdiagonal of D
	exchanged      []int32   // the order that pivoting gave to each panel's columns

	factorization factorization
	sweep         sweep
}

// worker is what one thread needs for itself.
type worker struct {
	*dense.Workspace
	position []int32 // of each row in the current node
	guards   []Guard
	replaced int
	gathered []float64 // the part of a vector that lies on a panel's rows
	sums     []float64
	private  []float64 // a group's copy of a vector, or a column being loaded
}

// New allocates a factor. The team may be nil.
func New(s *Symbolic, crew *team.Team) *Factor {
	n, k, width := len(s.order), s.kernels, int(s.largest.width)
	if !s.parallel && !s.loadsApart && len(s.groups) < 2 {
		crew = nil
	}
	f := &Factor{
		Symbolic: s, team: crew, workers: make([]worker, crew.Size()),
		values: dense.Aligned(int(s.values) + dense.MaxLanes), pivots: make([]float64, n),
	}
	if width > 0 {
		f.couplings, f.exchanged = make([]float64, n), make([]int32, n)
	}
	for i := range f.workers {
		w := &f.workers[i]
		w.position = make([]int32, n)
		if width > 0 {
			w.Workspace, w.guards = k.NewWorkspace(width), make([]Guard, width)
			w.gathered, w.sums = dense.Aligned(k.Pad(int(s.largest.height))), dense.Aligned(width*k.Lanes())
		}
		if len(s.groups) > 1 || s.loadsApart {
			w.private = make([]float64, n)
		}
	}
	f.factorization = factorization{Factor: f, done: make([]atomic.Bool, len(s.tasks))}
	if s.loadsApart && crew.Size() > 1 {
		f.factorization.guards = make([]Guard, n)
	}
	f.sweep = sweep{Factor: f, partial: make([]float64, s.partialSums())}
	return f
}

// Bytes is about what New allocates for one thread. Each further thread takes 12 to
// 28 bytes a column.
func (s *Symbolic) Bytes() int64 {
	const bytesPerColumn = 20 + 12
	return 8*(s.values+int64(s.partialSums())+int64(s.largest.height)) +
		bytesPerColumn*int64(len(s.order)) + s.kernels.WorkspaceBytes(int(s.largest.width))
}

// Factorize computes L and D, and returns how many pivots their guards replaced.
// With pivoting, the columns of a panel are reordered, and may form 2×2 pivots.
// An error is the context's, and leaves no usable factor.
func (f *Factor) Factorize(ctx context.Context, m Source, pivoting bool) (replaced int, err error) {
	job := &f.factorization
	f.pivoted, job.ctx, job.source = pivoting, ctx, m
	if job.guards != nil {
		f.team.Run(job.loadParts(), (*loading)(job))
	}
	if f.parallel && f.team.Size() > 1 {
		clear(job.done)
		job.shared = true
		f.team.Run(len(f.tasks), job)
	} else {
		job.run(&f.workers[0], span{0, int32(len(f.nodes))})
	}
	job.ctx, job.source = nil, nil
	for i := range f.workers {
		replaced += f.workers[i].replaced
		f.workers[i].replaced = 0
	}
	return replaced, ctx.Err()
}

func (f *Factor) panel(n *node) dense.Panel {
	return dense.Panel{Data: f.values[n.values:], Rows: int(n.height), Cols: int(n.width)}
}

func (f *Factor) diagonal(n *node) dense.Diagonal {
	d := dense.Diagonal{Pivots: f.pivots[n.first : n.first+n.width]}
	if f.pivoted && n.width > 1 {
		d.Couplings = f.couplings[n.first : n.first+n.width]
	}
	return d
}
