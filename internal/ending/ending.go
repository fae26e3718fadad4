// Package ending translates between the two ways in which a solver tells how it
// ended, a status and an error, so that all solvers do it alike.
package ending

import (
	"context"
	"errors"
	"fmt"

	"github.com/dikin-lp/dikin/model"
)

// Status returns that of a solve which was cut short by cause: a context's error,
// or one that wraps model.ErrStopped, ErrIterationLimit or ErrMemoryLimit.
func Status(cause error) model.Status {
	for _, status := range [...]model.Status{model.Stopped, model.IterationLimit, model.MemoryLimit} {
		if errors.Is(cause, status.Err()) {
			return status
		}
	}
	if errors.Is(cause, context.DeadlineExceeded) {
		return model.TimeLimit
	}
	return model.Interrupted
}

// Error returns what a solver returns beside this status: nil for the point that
// was asked for, and otherwise the status's error, joined with its cause if that is not nil.
// A cause that stands for another status is left out: it is how a method ended on
// a problem of its own, such as the dual, and would contradict this one.
func Error(status model.Status, cause error) error {
	err := status.Err()
	switch {
	case err == nil || cause == nil:
		return err
	case errors.Is(cause, err):
		return cause
	}
	for other := model.Infeasible; other <= model.MemoryLimit; other++ {
		if errors.Is(cause, other.Err()) {
			return err
		}
	}
	return fmt.Errorf("%w: %w", err, cause)
}

// Origin returns the point of a solve that ended before it had one: the nearest to
// zero within the columns' bounds, with zero duals.
func Origin(p *model.Problem) *model.Solution {
	m, n := p.A.Rows, p.A.Cols
	s := &model.Solution{X: make([]float64, n), Z: make([]float64, n), Activity: make([]float64, m), Y: make([]float64, m)}
	for j := range s.X {
		s.X[j] = min(max(0, p.ColLower[j]), p.ColUpper[j])
	}
	p.A.MulVec(s.Activity, s.X)
	return s
}
