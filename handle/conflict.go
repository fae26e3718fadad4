package handle

import (
	"context"
	"errors"

	"github.com/dikin-lp/dikin/internal/diagnose"
	"github.com/dikin-lp/dikin/model"
)

// ErrFeasible is the answer of Conflict for a model that has a feasible point.
var ErrFeasible = errors.New("the model is feasible")

// A Bound is one side of a row or of a variable. An equality is two Bounds.
type Bound struct {
	Row   bool   // it bounds a row, not a variable
	Index int    // of that row or variable
	Name  string // its own, or R or C and its position from 1
	Upper bool   // it is the upper bound, not the lower one
	Value float64
}

// A Conflict is a set of bounds that no point meets together.
type Conflict struct {
	// Bounds has those of rows first, each kind in the model's order.
	Bounds []Bound

	// Irreducible is true if every member is proved to be needed: for each one,
	// some point meets all the others.
	Irreducible bool

	// Problem is the conflict as a model of its own, with the same names and no
	// objective. Its row i is Bounds[i], and it has the variables of those rows.
	// All its other bounds are infinite.
	Problem *model.Problem

	// Farkas proves that Problem is infeasible, as in a model.Solution.
	Farkas []float64
}

// Conflict explains why the model is infeasible: it returns a small set of bounds
// that cannot hold together, but can once any one of them is dropped. A model may
// have other conflicts too. If it has none, the error is ErrFeasible.
//
// The error is nil only for an irreducible conflict. If the search ends early,
// as by ctx or the option Time Limit, but the model was proved infeasible, then the
// conflict so far, if any, comes with the error. It may have members to spare.
//
// Like Repair and Runaways, it works on the enabled part of the model, writes no
// log, changes nothing in the handle, and makes it busy as a solve does.
func (h *Handle) Conflict(ctx context.Context) (*Conflict, error) {
	var conflict *Conflict
	err := h.inquire(ctx, "Conflict", func(ctx context.Context, q *inquiry) error {
		r, err := q.solve(ctx)
		if r.Status != model.Infeasible {
			if r.Status.Proved() {
				return ErrFeasible
			}
			return err
		}
		found, err := diagnose.FindConflict(ctx, q.problem, r.Farkas, q.vertex)
		if found != nil {
			conflict = q.conflict(found)
		}
		return err
	})
	return conflict, err
}

// conflict numbers and names a conflict as the handle does.
func (q *inquiry) conflict(found *diagnose.Conflict) *Conflict {
	p := found.Problem
	c := &Conflict{Irreducible: found.Irreducible, Problem: p, Farkas: found.Farkas}
	members := diagnose.Sides(p)
	c.Bounds = make([]Bound, len(members))
	for k, s := range members {
		c.Bounds[k] = q.bound(found.Origin(s))
	}
	p.Name, p.ObjectiveName = q.whole.Name, q.whole.ObjectiveName
	p.RowNames, p.ColNames = make([]string, 0, p.A.Rows), make([]string, 0, p.A.Cols)
	for _, b := range c.Bounds[:p.A.Rows] {
		p.RowNames = append(p.RowNames, b.Name)
	}
	for _, j := range found.Cols {
		p.ColNames = append(p.ColNames, q.whole.ColName(q.cols[j]))
	}
	return c
}
