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
		if x != nil {
			if err := checkValues("x", x, variableSide, h.cols.len()); err != nil {
				return err
			}
		}
		h.start.x = slices.Clone(x)
		h.start.last.x = h.start.x
		return nil
	})
}

// SetDualStart gives the arc method estimates of a Result's Y and Z, or with two nils takes them back.
// Loading another model forgets them.
func (h *Handle) SetDualStart(y, z []float64) error {
	return h.change("SetDualStart", func() error {
		if y == nil && z == nil {
			h.start.y, h.start.z = nil, nil
			return nil
		}
		if err := checkValues("y", y, rowSide, h.rows.len()); err != nil {
			return err
		}
		if err := checkValues("z", z, variableSide, h.cols.len()); err != nil {
			return err
		}
		h.start.y, h.start.z = append([]float64{}, y...), append([]float64{}, z...)
		return nil
	})
}

// SetWorkingSet makes the next active-set solve start warm from these states,
// unless the option Cold Start was given. A state that cannot hold is taken as
// model.Inactive.
func (h *Handle) SetWorkingSet(variables, rows []model.WorkingState) error {
	return h.change("SetWorkingSet", func() error {
		if err := checkStates("variables", variables, variableSide, h.cols.len()); err != nil {
			return err
		}
		if err := checkStates("rows", rows, rowSide, h.rows.len()); err != nil {
			return err
		}
		h.start.last.cols, h.start.last.rows, h.start.given = slices.Clone(variables), slices.Clone(rows), true
		return nil
	})
}

func checkStates(argument string, states []model.WorkingState, s side, want int) error {
	if err := checkLength(argument, len(states), s.noun, want); err != nil {
		return err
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

// estimate returns the user's start on the enabled part of the model, with the duals of a minimisation, or nil.
func (j *job) estimate(p *model.Problem) *model.Solution {
	if j.start.x == nil && j.start.z == nil {
		return nil
	}
	var s model.Solution
	if j.start.x != nil {
		s.X = enabledPart(j.subset.cols, j.start.x)
	}
	if j.start.z != nil {
		s.Y, s.Z = enabledPart(j.subset.rows, j.start.y), enabledPart(j.subset.cols, j.start.z)
		for _, duals := range [...][]float64{s.Y, s.Z} {
			for k := range duals {
				duals[k] *= p.Sense.Sign()
			}
		}
	}
	return &s
}
