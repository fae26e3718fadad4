package simplex

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// Reset forgets the basis, so that the next solve starts from nothing: from a
// triangular crash basis for the primal method, and from the logicals for the dual.
func (s *Solver) Reset() { s.reset(context.Background()) }

// reset is Reset for a solver that is being loaded, and is given up if ctx ends.
func (s *Solver) reset(ctx context.Context) {
	s.restart()
	s.applyControls()
	if s.random = s.cfg.Random; s.random == nil {
		s.random = rand.New(rand.NewPCG(1, 1))
	}
	s.start, s.point, s.factor.LeastPivot = noBasis, nil, lu.DefaultLeastPivot
	for i := range s.basis {
		s.basis[i] = int32(s.n + i)
	}
	_ = steps.Run(ctx, // the caller looks at ctx too
		func() { copy(s.lower, s.trueLower); copy(s.upper, s.trueUpper) },
		s.useTrueCosts,
		func() { clear(s.x); clear(s.way) },
		func() { s.arrange(s.basis) },
		s.applyBounds,
	)
}

// applyControls passes on the parts of the Config that concern the factors.
func (s *Solver) applyControls() {
	const largestDrop = 1e-11
	s.factor.Threshold, s.factor.Drop = s.cfg.PivotTolerance, min(s.cfg.DropTolerance*s.largest, largestDrop)
	s.info.GrowthLimit = math.Pow(s.cfg.GrowthLimit, 1.5) * s.largest
}

// install makes these variables basic, with weights of 1. The factorisation fills the positions left over.
func (s *Solver) install(variables []int32) {
	s.arrange(variables)
	s.applyBounds()
}

// arrange is the part of install that gives out the positions.
func (s *Solver) arrange(variables []int32) {
	reuse.Fill(s.basis[copy(s.basis, variables):], lu.Empty)
	reuse.Fill(s.position, none)
	reuse.Fill(s.basics, basic{weight: 1})
	for p, j := range variables {
		s.position[j] = int32(p)
	}
	s.refactorDue, s.factored, s.edges.valid = monitor.RefactorNewBasis, false, false
}

// SetBasis starts the solver from b. If too few variables are Basic, logicals
// complete the basis, and if some are dependent, logicals replace them: the
// report of the first factorisation counts those. A state that does not suit a
// variable's bounds stands for the nearest one that does.
func (s *Solver) SetBasis(b *model.Basis) error {
	variables, err := s.basicVariables(b)
	if err != nil {
		return err
	}
	s.Reset()
	for j, state := range b.Cols {
		s.way[j] = wayFrom(state)
	}
	for i, state := range b.Rows {
		s.way[s.n+i] = 0 - wayFrom(state) // a logical is minus the activity
	}
	s.install(variables)
	s.start = warmBasis
	return nil
}

// wayFrom returns the direction in which a column can leave this state.
func wayFrom(state model.State) float64 {
	switch state {
	case model.AtLower:
		return fromLower
	case model.AtUpper:
		return fromUpper
	default:
		return 0
	}
}

func (s *Solver) basicVariables(b *model.Basis) ([]int32, error) {
	if b == nil {
		return nil, errors.New("simplex: the basis is nil")
	}
	if len(b.Cols) != s.n || len(b.Rows) != s.m {
		return nil, fmt.Errorf("simplex: the basis has %d columns and %d rows, but the model has %d and %d",
			len(b.Cols), len(b.Rows), s.n, s.m)
	}
	variables := make([]int32, 0, s.m)
	for j, state := range slices.Concat(b.Cols, b.Rows) {
		if state < model.Basic || state > model.Free {
			return nil, fmt.Errorf("simplex: the basis gives %s the unknown state %d", s.describe(j), state)
		}
		if state == model.Basic {
			variables = append(variables, int32(j))
		}
	}
	if len(variables) > s.m {
		return nil, fmt.Errorf("simplex: the basis has %d basic variables, but the model has %d rows", len(variables), s.m)
	}
	return variables, nil
}

func (s *Solver) describe(j int) string {
	if j < s.n {
		return fmt.Sprintf("column %d (%q)", j, s.problem.ColName(j))
	}
	return fmt.Sprintf("row %d (%q)", j-s.n, s.problem.RowName(j-s.n))
}
