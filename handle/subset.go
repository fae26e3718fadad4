package handle

import (
	"math"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// A subset is the enabled variables and rows. It takes the model to the problem
// that is solved, and a solution back to the user's numbering.
type subset struct {
	cols, rows selection
}

// A selection picks the enabled part of an axis.
type selection struct {
	total    int
	disabled []bool // complete, or nil if all are enabled
}

func (d *draft) subset() subset { return subset{d.cols.selection(), d.rows.selection()} }

func (a *axis) selection() selection {
	if !slices.Contains(a.disabled, true) {
		return selection{total: a.len()}
	}
	return selection{a.len(), extended(slices.Clone(a.disabled), a.len())}
}

func (s selection) has(k int) bool { return s.disabled == nil || !s.disabled[k] }

// numbers returns the user's number of each enabled one.
func (s selection) numbers() []int {
	numbers := make([]int, 0, s.total)
	for k := range s.total {
		if s.has(k) {
			numbers = append(numbers, k)
		}
	}
	return numbers
}

func (s subset) isWhole() bool { return s.cols.disabled == nil && s.rows.disabled == nil }

// restrict returns p without its disabled parts, and shares what it can.
func (s subset) restrict(p *model.Problem) *model.Problem {
	if s.isWhole() {
		return p
	}
	q := *p
	q.Cost, q.ColNames = pick(s.cols, p.Cost), pick(s.cols, p.ColNames)
	q.ColLower, q.ColUpper = pick(s.cols, p.ColLower), pick(s.cols, p.ColUpper)
	q.RowLower, q.RowUpper = pick(s.rows, p.RowLower), pick(s.rows, p.RowUpper)
	q.RowNames = pick(s.rows, p.RowNames)
	q.A = s.restrictMatrix(&p.A)
	return &q
}

func (s subset) restrictMatrix(a *model.Matrix) model.Matrix {
	b := model.Matrix{
		Start: make([]int, 1, a.Cols+1), Index: make([]int32, 0, a.Nonzeros()), Value: make([]float64, 0, a.Nonzeros()),
	}
	renumbered := make([]int32, a.Rows)
	for i := range a.Rows {
		if s.rows.has(i) {
			renumbered[i] = int32(b.Rows)
			b.Rows++
		}
	}
	for j := range a.Cols {
		if !s.cols.has(j) {
			continue
		}
		rows, values := a.Column(j)
		for k, i := range rows {
			if s.rows.has(int(i)) {
				b.Index, b.Value = append(b.Index, renumbered[i]), append(b.Value, values[k])
			}
		}
		b.Start = append(b.Start, len(b.Index))
		b.Cols++
	}
	return b
}

// expand returns a solution of the restricted problem in the user's numbering.
func (s subset) expand(solution *model.Solution) *model.Solution {
	if solution == nil || s.isWhole() {
		return solution
	}
	nan := math.NaN()
	whole := &model.Solution{
		X: spread(s.cols, solution.X, nan), Z: spread(s.cols, solution.Z, nan), Ray: spread(s.cols, solution.Ray, nan),
		Activity: spread(s.rows, solution.Activity, nan), Y: spread(s.rows, solution.Y, nan),
		Farkas: spread(s.rows, solution.Farkas, nan),
	}
	if b := solution.Basis; b != nil {
		whole.Basis = &model.Basis{Cols: spread(s.cols, b.Cols, model.Fixed), Rows: spread(s.rows, b.Rows, model.Basic)}
	}
	return whole
}

func pick[T any](s selection, all []T) []T {
	if s.disabled == nil || all == nil {
		return all
	}
	picked := make([]T, 0, len(all))
	for k, v := range all {
		if s.has(k) {
			picked = append(picked, v)
		}
	}
	return picked
}

// spread undoes pick, with filler for the disabled.
func spread[T any](s selection, picked []T, filler T) []T {
	if s.disabled == nil || picked == nil {
		return picked
	}
	all := make([]T, s.total)
	for k := range all {
		all[k] = filler
		if s.has(k) {
			all[k], picked = picked[0], picked[1:]
		}
	}
	return all
}
