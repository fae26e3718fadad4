package handle

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/diagnose"
)

// RepairConfig steers Repair. Its zero value lets every bound move.
type RepairConfig struct {
	// Keep, if not nil, is asked once about each finite bound, and returns true for
	// one that may not move.
	Keep func(Bound) bool
}

// A Repair is a change of bounds that makes a model feasible.
type Repair struct {
	Changes []Change  // those of rows first, each kind in the model's order
	Total   float64   // the sum of the distances that the bounds move
	X       []float64 // a point that meets the changed bounds, with NaN for a disabled variable
}

// A Change moves a bound outwards, from its Value.
type Change struct {
	Bound
	To float64
}

// Repair returns the smallest change of bounds that makes the model feasible: the
// one in which the distances that they move have the least sum. It leaves the
// model as it is, for MoveBounds to change. A feasible model needs no changes. If
// the bounds that cfg keeps are in conflict by themselves, the error is ErrInfeasible.
func (h *Handle) Repair(ctx context.Context, cfg RepairConfig) (*Repair, error) {
	var repair *Repair
	err := h.inquire(ctx, "Repair", func(ctx context.Context, q *inquiry) error {
		movable := diagnose.Sides(q.problem)
		if cfg.Keep != nil {
			movable = slices.DeleteFunc(movable, func(s diagnose.Side) bool { return cfg.Keep(q.bound(s)) })
		}
		moves, x, err := diagnose.Repair(ctx, q.problem, movable, q.vertex)
		if errors.Is(err, ErrInfeasible) {
			return fmt.Errorf("%w that may not move", ErrInfeasible)
		} else if err != nil {
			return err
		}
		repair = &Repair{X: spread(q.subset.cols, x, math.NaN())}
		for _, move := range moves {
			change := Change{q.bound(move.Side), move.To}
			repair.Changes = append(repair.Changes, change)
			repair.Total += math.Abs(change.To - change.Value)
		}
		return nil
	})
	return repair, err
}

// MoveBounds sets each bound to its To, all or none. It goes by Row, Index and Upper.
func (h *Handle) MoveBounds(changes ...Change) error {
	return h.change("MoveBounds", func() error {
		cols, rows := h.cols, h.rows
		for _, a := range [...]*axis{&cols, &rows} {
			a.lower, a.upper = slices.Clone(a.lower), slices.Clone(a.upper)
		}
		for position, c := range changes {
			a, s := &cols, variableSide
			if c.Row {
				a, s = &rows, rowSide
			}
			if err := h.moveBound(a, s, c); err != nil {
				return fmt.Errorf("changes[%d]: %w", position, err)
			}
		}
		h.cols, h.rows = cols, rows
		return nil
	})
}

func (h *Handle) moveBound(a *axis, s side, c Change) error {
	if err := a.checkIndex(s, "Index", scalar, c.Index); err != nil {
		return err
	}
	if c.Upper {
		return h.setBounds(a, s, "Index", c.Index, a.lower[c.Index], c.To)
	}
	return h.setBounds(a, s, "Index", c.Index, c.To, a.upper[c.Index])
}
