package handle

import (
	"context"
	"fmt"
	"slices"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
	"github.com/dikin-lp/dikin/simplex"
)

// warm is what the simplex method starts from after an edit.
type warm struct {
	// basis is in the user's numbering, and is never changed in place. It lacks
	// the variables and rows that were added since.
	basis *model.Basis
	given bool // the user set it, and no solve has begun since

	// solver, if not nil, has the factors and weights of that basis on this part of the model.
	solver *simplex.Solver
	subset subset
}

// remember keeps the end of a solve. One without a basis leaves the old one.
func (wm *warm) remember(basis *model.Basis, solver *simplex.Solver, part subset) {
	if wm.given = false; basis != nil {
		*wm = warm{basis: &model.Basis{Cols: slices.Clone(basis.Cols), Rows: slices.Clone(basis.Rows)}, solver: solver, subset: part}
	}
}

// warmAttempts returns the attempt from the handle's basis, if it has one and may use it.
func (j *job) warmAttempts(drive driver) []attempt {
	if j.warm.basis == nil || j.options.Word(options.WarmStart) == "No" {
		return nil
	}
	j.warm.given = false
	return []attempt{{"a warm start", noPresolve, func(ctx context.Context, w *way, t *trip) outcome {
		return j.resume(ctx, w, t, drive)
	}}}
}

// resume is the method of a warm start.
func (j *job) resume(ctx context.Context, w *way, t *trip, drive driver) (out outcome) {
	// The handle does not hold a solver that is at work, in case the monitor panics.
	s := j.warm.solver
	j.warm.solver = nil
	if s != nil && j.subset.continues(j.warm.subset) &&
		s.Reload(t.reduced.Problem()) == nil && s.Configure(w.harnessed(w.simplex, t)) == nil {
		out = w.pivot(ctx, t, s, drive)
	} else {
		out = w.runSimplex(ctx, t, w.simplex, startingFrom(ctx, t.problem, j.warmBasis()), drive)
	}
	if w.pivots != nil && w.pivots.Total.Repairs > 0 {
		w.tell(fmt.Sprintf("the basis was singular, so rows took the place of %d of its variables", w.pivots.Total.Repairs))
	}
	return out
}

// warmBasis returns a copy of the handle's basis, on the enabled part of the model.
func (j *job) warmBasis() *model.Basis {
	whole := completed(j.warm.basis, j.whole)
	return &model.Basis{Cols: pick(j.subset.cols, whole.Cols), Rows: pick(j.subset.rows, whole.Rows)}
}

// continues reports whether s is the earlier subset, but for what has been added.
func (s subset) continues(earlier subset) bool {
	return s.cols.continues(earlier.cols) && s.rows.continues(earlier.rows)
}

func (s selection) continues(earlier selection) bool {
	for k := 0; k < earlier.total && (s.disabled != nil || earlier.disabled != nil); k++ {
		if s.has(k) != earlier.has(k) {
			return false
		}
	}
	return true
}

// completed returns a copy of b that suits p. The variables that b lacks are
// nonbasic and the rows basic, and every state names a bound that exists.
func completed(b *model.Basis, p *model.Problem) *model.Basis {
	complete := func(known []model.State, added model.State, lower, upper []float64) []model.State {
		states := slices.Repeat([]model.State{added}, len(lower))
		copy(states, known)
		for k, state := range states {
			states[k] = state.Within(lower[k], upper[k])
		}
		return states
	}
	return &model.Basis{
		Cols: complete(b.Cols, model.AtLower, p.ColLower, p.ColUpper),
		Rows: complete(b.Rows, model.Basic, p.RowLower, p.RowUpper),
	}
}

// startingFrom returns the start from the basis b of p, which it may change.
func startingFrom(ctx context.Context, p *model.Problem, b *model.Basis) func(*simplex.Solver) error {
	if countBasic(b) > p.A.Rows {
		dropSurplus(ctx, p, b)
	}
	return func(s *simplex.Solver) error { return s.SetBasis(b) }
}

// dropSurplus takes out of b basic variables that the others can replace. Each
// disabled row that was on its bound leaves one too many.
func dropSurplus(ctx context.Context, p *model.Problem, b *model.Basis) {
	var basics []int
	core := subset{selection{p.A.Cols, make([]bool, p.A.Cols)}, selection{p.A.Rows, make([]bool, p.A.Rows)}}
	for j, state := range b.Cols {
		if core.cols.disabled[j] = state != model.Basic; state == model.Basic {
			basics = append(basics, j)
		}
	}
	for i, state := range b.Rows {
		core.rows.disabled[i] = state == model.Basic
	}
	const effort = 200 // for each entry: far more than a factorisation takes
	a := core.restrictMatrix(&p.A)
	// If the context ends, any columns will do: the solver stops before it iterates.
	dependent, _ := lu.DependentColumns(ctx, &a, effort*min(a.Nonzeros()+a.Cols, 1<<23))
	for _, d := range dependent {
		b.Cols[basics[d.Column]] = model.AtLower
	}
	for surplus := countBasic(b) - p.A.Rows; surplus > 0; basics = basics[1:] {
		if b.Cols[basics[0]] == model.Basic {
			b.Cols[basics[0]] = model.AtLower
			surplus--
		}
	}
}

func countBasic(b *model.Basis) (count int) {
	for _, states := range [...][]model.State{b.Cols, b.Rows} {
		for _, state := range states {
			if state == model.Basic {
				count++
			}
		}
	}
	return count
}
