package handle

import (
	"fmt"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/activeset"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// A start is where the active-set or the arc method begins, in the user's numbering. What
// was added to the model since is taken as zero and inactive.
type start struct {
	x     []float64 // the user's estimate
	y, z  []float64 // and that of the duals, for the arc method
	last  lastSolve // for a warm start, with whatever the user has replaced in it
	given bool      // the user gave the working set, and no solve has used it yet
}

type lastSolve struct {
	x          []float64
	cols, rows []model.WorkingState
}

// SetStart gives the active-set and arc methods an estimate of the solution, which
// need not be feasible, or with nil takes it back. Every cold start begins there, and
// so does the next warm one. Loading another model forgets it.
func (h *Handle) SetStart(x []float64) error {
	return h.change("SetStart", func() error {
		if x != nil && len(x) != h.cols.len() {
			return fmt.Errorf("x has length %d, want %d", len(x), h.cols.len())
		}
		if j := slices.IndexFunc(x, func(v float64) bool { return !finite(v) }); j >= 0 {
			return fmt.Errorf("x[%d] is %g", j, x[j])
		}
		h.start.x = slices.Clone(x)
		h.start.last.x = h.start.x
		return nil
	})
}

// SetWorkingSet makes the next active-set solve start warm from these states,
// unless the option Cold Start was given. A state that cannot hold is taken as
// model.Inactive.
func (h *Handle) SetWorkingSet(variables, rows []model.WorkingState) error {
	return h.change("SetWorkingSet", func() error {
		if err := checkStates("variables", variables, h.cols.len()); err != nil {
			return err
		}
		if err := checkStates("rows", rows, h.rows.len()); err != nil {
			return err
		}
		h.start.last.cols, h.start.last.rows, h.start.given = slices.Clone(variables), slices.Clone(rows), true
		return nil
	})
}

func checkStates(argument string, states []model.WorkingState, want int) error {
	if len(states) != want {
		return fmt.Errorf("%s has length %d, want %d", argument, len(states), want)
	}
	for k, state := range states {
		if state < model.BelowLower || state > model.HeldInPlace {
			return fmt.Errorf("%s[%d] is %d, which is outside [%d, %d]", argument, k, state, model.BelowLower, model.HeldInPlace)
		}
	}
	return nil
}

// activeStart returns the start that the options ask for, on the enabled part of the model.
func (j *job) activeStart() activeset.Start {
	warm := j.start.given
	if options.IsSet(j.options, options.WarmStart) {
		warm = j.options.Word(options.WarmStart) == "Yes"
	}
	last := j.start.last
	if warm && last.cols == nil {
		j.log.Notice("there is no working set for a Warm Start yet, so the start is cold")
	}
	if !warm || last.cols == nil {
		return activeset.Start{X: enabledPart(j.subset.cols, j.start.x)}
	}
	x := enabledPart(j.subset.cols, last.x)
	for k, v := range x {
		if math.IsNaN(v) { // it was disabled then
			x[k] = 0
		}
	}
	return activeset.Start{X: x, States: append(enabledPart(j.subset.cols, last.cols), enabledPart(j.subset.rows, last.rows)...)}
}

// enabledPart is pick on a copy that is padded with zeros.
func enabledPart[T float64 | model.WorkingState](s selection, known []T) []T {
	all := make([]T, s.total)
	copy(all, known)
	return pick(s, all)
}
