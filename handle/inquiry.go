package handle

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/dikin-lp/dikin/internal/diagnose"
	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// An inquiry asks why the enabled part of a model has no optimum. It holds the
// handle as a solve does, but is silent and leaves nothing behind.
type inquiry struct {
	whole, problem *model.Problem
	rows, cols     []int // the handle's number of each of problem's
	options        options.Set
	last           evidence
}

// inquire runs ask within the time limit, and puts the name of the calling method before an error.
func (h *Handle) inquire(ctx context.Context, method string, ask func(context.Context, *inquiry) error) error {
	var j job
	var last evidence
	if err := h.change(method, func() error {
		choices := h.choices
		defer func() { h.choices = choices }()
		last = h.evidence
		return h.begin(ctx, &j)
	}); err != nil {
		return err
	}
	defer func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		h.solving = false
	}()
	ctx, cancel := j.withTimeLimit(ctx)
	defer cancel()

	q := inquiry{j.whole, j.pose(), enabledOf(j.subset.rows), enabledOf(j.subset.cols), j.options, last.within(j.subset)}
	err := ask(ctx, &q)
	if err == nil {
		return nil
	}
	if cause := ctx.Err(); cause != nil && errors.Is(err, cause) {
		err = ending.Error(ending.Status(cause), cause)
	}
	return fmt.Errorf("%s: %w", method, err)
}

// evidence is a copy of what proved that the last solve had no optimum, in the
// user's numbering. Edits may have spoilt it since.
type evidence struct{ farkas, ray, x []float64 }

func evidenceOf(r *Result) evidence {
	switch r.Status {
	case model.Infeasible:
		return evidence{farkas: slices.Clone(r.Farkas)}
	case model.Unbounded:
		return evidence{ray: slices.Clone(r.Ray), x: slices.Clone(r.X)}
	}
	return evidence{}
}

// within returns a copy for the enabled part, unless the model has grown.
func (e evidence) within(s subset) (part evidence) {
	if len(e.farkas) == s.rows.total {
		part.farkas = slices.Clone(pick(s.rows, e.farkas))
	}
	if len(e.ray) == s.cols.total {
		part.ray, part.x = slices.Clone(pick(s.cols, e.ray)), pick(s.cols, e.x)
	}
	return part
}

func enabledOf(s selection) []int {
	numbers := make([]int, 0, s.total)
	for k := range s.total {
		if s.has(k) {
			numbers = append(numbers, k)
		}
	}
	return numbers
}

// solve returns the last solve's proof if that still holds. Otherwise it solves
// with the user's options. Either way, the status is one that Solve gives.
func (q *inquiry) solve(ctx context.Context) (*Result, error) {
	last := model.Solution{Farkas: q.last.farkas, Ray: q.last.ray}
	switch {
	case ctx.Err() != nil:
		return new(Result), ctx.Err()
	case last.Farkas != nil && proof.Holds(q.problem, &last, 0):
		return &Result{Status: model.Infeasible, Solution: last}, ErrInfeasible
	case last.Ray != nil && proof.Holds(q.problem, &last, 0) && q.problem.Infeasibility(q.last.x) <= model.Tolerance:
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
