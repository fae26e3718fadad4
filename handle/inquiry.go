package handle

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/dikin-lp/dikin/internal/diagnose"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// An inquiry asks why the enabled part of a model has no optimum. It holds the
// handle as a solve does, but is silent and leaves nothing behind.
type inquiry struct {
	whole, problem *model.Problem
	rows, cols     []int // the handle's number of each of problem's
	options        options.Set
}

// inquire runs ask within the time limit, and puts the name of the calling method before an error.
func (h *Handle) inquire(ctx context.Context, method string, ask func(context.Context, *inquiry) error) error {
	var j job
	if err := h.change(method, func() error {
		choices := h.choices
		defer func() { h.choices = choices }()
		return h.begin(ctx, &j)
	}); err != nil {
		return err
	}
	defer func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		h.solving = false
	}()
	if seconds := j.options.Real(options.TimeLimit); seconds < longestLimit.Seconds() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(seconds*float64(time.Second)))
		defer cancel()
	}
	q := inquiry{j.whole, j.pose(), enabledOf(j.subset.rows), enabledOf(j.subset.cols), j.options}
	switch err := ask(ctx, &q); {
	case err == nil:
		return nil
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("%s: %w: %w", method, ErrTimeLimit, ctx.Err())
	case errors.Is(err, context.Canceled):
		return fmt.Errorf("%s: %w: %w", method, ErrInterrupted, ctx.Err())
	default:
		return fmt.Errorf("%s: %w", method, err)
	}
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

// solve solves the model with the user's options, so that its status is the one that Solve gives.
func (q *inquiry) solve(ctx context.Context) (*Result, error) {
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
