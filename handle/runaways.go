package handle

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/diagnose"
	"github.com/dikin-lp/dikin/model"
)

// ErrBounded is the answer of Runaways for a model that has an optimum.
var ErrBounded = errors.New("the objective is bounded")

// A Runaway is a variable that grows or falls without end while the objective improves.
type Runaway struct {
	Index int
	Name  string  // its own, or C and its position from 1
	Rate  float64 // negative if it falls; the fastest variable has 1 or −1
}

// Runaways explains why the model is unbounded. It returns a few variables, the
// fastest first, that can move together at their rates from any feasible point,
// and so improve the objective for ever. A model may have other such sets too. If
// it has an optimum the error is ErrBounded, and if no feasible point, ErrInfeasible.
//
// If ctx or the option Time Limit ends the search after the model was proved
// unbounded, the variables of that proof come with the error. They may be many.
func (h *Handle) Runaways(ctx context.Context) ([]Runaway, error) {
	var runaways []Runaway
	err := h.inquire(ctx, "Runaways", func(ctx context.Context, q *inquiry) error {
		r, err := q.solve(ctx)
		if r.Status == model.Feasible {
			return errors.New("there is no objective to improve, since Task is Feasible Point")
		} else if r.Status != model.Unbounded {
			return cmp.Or(err, ErrBounded)
		}
		ray, err := diagnose.SparseRay(ctx, q.problem, r.Ray, q.vertex)
		fastest := max(slices.Max(ray), -slices.Min(ray))
		for j, rate := range ray {
			if rate != 0 {
				runaways = append(runaways, Runaway{q.cols[j], q.whole.ColName(q.cols[j]), rate / fastest})
			}
		}
		slices.SortStableFunc(runaways, func(a, b Runaway) int { return cmp.Compare(math.Abs(b.Rate), math.Abs(a.Rate)) })
		return err
	})
	return runaways, err
}
