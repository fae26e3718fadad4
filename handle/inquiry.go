package handle

import (
	"context"
	"errors"
	"fmt"

	"github.com/dikin-lp/dikin/internal/diagnose"
	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// An inquiry is a job that asks about the enabled part of a model. It is silent,
// and leaves nothing behind.
type inquiry struct {
	job
	problem    *model.Problem
	rows, cols []int // the handle's number of each of problem's
}

// inquire runs ask within the time limit, and puts the name of the calling method before an error.
func (h *Handle) inquire(ctx context.Context, method string, ask func(context.Context, *inquiry) error) error {
	var q inquiry
	if err := h.begin(ctx, method, &q.job); err != nil {
		return err
	}
	defer h.release()
	ctx, cancel := q.withTimeLimit(ctx)
	defer cancel()

	q.problem, q.rows, q.cols = q.pose(), q.subset.rows.numbers(), q.subset.cols.numbers()
	err := ask(ctx, &q)
	if err == nil {
		return nil
	}
	if cause := ctx.Err(); cause != nil && errors.Is(err, cause) {
		err = ending.Error(ending.Status(cause), cause)
	}
	return fmt.Errorf("%s: %w", method, err)
}

// solve returns the last solve's proof if that still holds. Otherwise it solves
// with the user's options. Either way, the status is one that Solve gives.
func (q *inquiry) solve(ctx context.Context) (*Result, error) {
	known := q.evidence.within(q.subset)
	last := model.Solution{Farkas: known.farkas, Ray: known.ray}
	switch {
	case ctx.Err() != nil:
		return new(Result), ctx.Err()
	case last.Farkas != nil && proof.Holds(q.problem, &last, 0):
		return &Result{Status: model.Infeasible, Solution: last}, ErrInfeasible
	case last.Ray != nil && proof.Holds(q.problem, &last, 0) && q.problem.Infeasibility(known.x) <= model.Tolerance:
		return &Result{Status: model.Unbounded, Solution: last}, ErrUnbounded
	}
	h := Handle{draft: draftOf(q.problem), options: q.options}
	return h.Solve(ctx)
}

// vertex is the diagnose.Solver. Of the user's options, only those that share out the machine apply.
func (q *inquiry) vertex(ctx context.Context, p *model.Problem, pivots int) (*model.Solution, error) {
	h := Handle{draft: draftOf(p)}
	if err := h.options.Apply(
		"Solver = auto",
		fmt.Sprint("Iteration Limit = ", pivots),
		fmt.Sprint("Threads = ", q.options.Int(options.Threads)),
		fmt.Sprint("Memory Limit = ", q.options.Real(options.MemoryLimit)),
	); err != nil {
		return nil, err
	}
	r, err := h.Solve(ctx)
	return &r.Solution, err
}

// bound describes a side of the enabled part in the handle's terms.
func (q *inquiry) bound(s diagnose.Side) Bound {
	b := Bound{Row: s.Row, Upper: s.Upper, Value: s.Of(q.problem)}
	if s.Row {
		b.Index = q.rows[s.Index]
		b.Name = q.whole.RowName(b.Index)
	} else {
		b.Index = q.cols[s.Index]
		b.Name = q.whole.ColName(b.Index)
	}
	return b
}
