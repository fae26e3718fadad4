// Package ldl factorises a sparse symmetric matrix as M = L D Lᵀ.
package ldl

import (
	"context"
	"slices"

	"github.com/dikin-lp/dikin/internal/team"
	"github.com/dikin-lp/dikin/ordering"
)

// Symbolic is the pattern of a factor.
type Symbolic struct {
	order []int32
	cost  Cost
	start []int
	rows  []int32
}

// Analyse finds the pattern of the factor.
func Analyse(ctx context.Context, g ordering.Graph, order []int32) (*Symbolic, error) {
	t, err := newTree(ctx, g, order)
	if err != nil {
		return nil, err
	}
	s := &Symbolic{order: slices.Clone(order), cost: t.cost(), start: make([]int, len(order)+1)}
	for j, c := range t.count {
		s.start[j+1] = s.start[j] + int(c)
	}
	s.rows = make([]int32, s.cost.Nonzeros)
	next, seen, p := slices.Clone(s.start), make([]int32, len(order)), newPattern(g, order)
	for i := range int32(len(order)) {
		s.rows[next[i]], seen[i] = i, i
		next[i]++
		for _, j := range p.before(i) {
			for ; seen[j] != i; j = t.parent[j] {
				s.rows[next[j]], seen[j] = i, i
				next[j]++
			}
		}
	}
	return s, nil
}

// Order is the final elimination order.
func (s *Symbolic) Order() []int32 { return s.order }

// Cost is that of the factor.
func (s *Symbolic) Cost() Cost { return s.cost }

// Bytes is what New allocates.
func (s *Symbolic) Bytes() int64 { return 8*int64(len(s.rows)) + 28*int64(len(s.order)) }

// CriticalPath is the share of the work that must be done in sequence.
func (s *Symbolic) CriticalPath() float64 { return 1 }

// Source gives the matrix.
type Source interface {
	// Column adds M[i][j] to dst[position[i]] for each i >= j in the pattern.
	Column(j int, position []int32, dst []float64) Guard
}

// Guard says what becomes of a bad pivot.
type Guard struct{ Floor, Substitute float64 }

// Factor holds L and D.
type Factor struct {
	s                    *Symbolic
	values, pivots       []float64
	position, head, link []int32
	cursor               []int
}

// New allocates a factor.
func New(s *Symbolic, _ *team.Team) *Factor {
	n := len(s.order)
	return &Factor{s, make([]float64, len(s.rows)), make([]float64, n), make([]int32, n), make([]int32, n), make([]int32, n), make([]int, n)}
}

// Factorize computes L and D, one column at a time.
func (f *Factor) Factorize(ctx context.Context, m Source, _ bool) (replaced int, err error) {
	s, position := f.s, f.position
	for j := range f.head {
		f.head[j] = none
	}
	enlist := func(k int32, at int) {
		if at < s.start[k+1] {
			f.cursor[k], f.link[k], f.head[s.rows[at]] = at, f.head[s.rows[at]], k
		}
	}
	for j := range f.pivots {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		dst := f.values[s.start[j]:s.start[j+1]]
		clear(dst)
		for at, i := range s.rows[s.start[j]:s.start[j+1]] {
			position[i] = int32(at)
		}
		guard := m.Column(j, position, dst)
		for k := f.head[j]; k != none; {
			at, next := f.cursor[k], f.link[k]
			values := f.values[at:s.start[k+1]]
			scale := values[0] * f.pivots[k]
			for q, i := range s.rows[at:s.start[k+1]] {
				dst[position[i]] -= scale * values[q]
			}
			enlist(k, at+1)
			k = next
		}
		d := dst[0]
		if !(guard.Substitute > 0 && d > guard.Floor || guard.Substitute < 0 && -d > guard.Floor) {
			d = guard.Substitute
			replaced++
		}
		f.pivots[j] = d
		for q := range dst {
			dst[q] /= d
		}
		enlist(int32(j), s.start[j]+1)
	}
	return replaced, nil
}

// Pivots is the diagonal of D.
func (f *Factor) Pivots() []float64 { return f.pivots }

// Solve overwrites x with M⁻¹x.
func (f *Factor) Solve(x []float64) {
	f.Forward(x)
	for j, d := range f.pivots {
		x[j] /= d
	}
	f.Backward(x)
}

// Forward overwrites x with L⁻¹x.
func (f *Factor) Forward(x []float64) {
	for j := range f.pivots {
		for q := f.s.start[j] + 1; q < f.s.start[j+1]; q++ {
			x[f.s.rows[q]] -= f.values[q] * x[j]
		}
	}
}

// Backward overwrites x with L⁻ᵀx.
func (f *Factor) Backward(x []float64) {
	for j := len(f.pivots) - 1; j >= 0; j-- {
		for q := f.s.start[j] + 1; q < f.s.start[j+1]; q++ {
			x[j] -= f.values[q] * x[f.s.rows[q]]
		}
	}
}
