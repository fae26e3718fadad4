package simplex

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

// A Snapshot is what a solver needs to go on from an earlier state, in a form
// that encoding/json or encoding/gob can store.
type Snapshot struct {
	Basis *model.Basis
	// Weights has a steepest-edge weight for each variable, or is nil: the dual
	// method's for a basic one, and the primal's for the others.
	Weights []float64
	// Reference marks the variables that the primal's weights count. It is nil if there are no such weights.
	Reference []bool
}

// Save returns the basis and its weights.
func (s *Solver) Save() *Snapshot {
	state := &Snapshot{Basis: s.Basis(), Weights: make([]float64, s.n+s.m)}
	if s.edges.valid {
		state.Reference = slices.Clone(s.edges.reference)
	}
	for j, p := range s.position {
		weight := 1.0
		if p != none {
			weight = s.basics[p].weight
		} else if s.edges.valid {
			weight = s.edges.weight[j]
		}
		state.Weights[j] = weight
		if !num.Finite(weight) {
			state.Weights[j] = 1
		}
	}
	return state
}

// Restore starts the solver from what Save returned for the same matrix and scaling.
func (s *Solver) Restore(state *Snapshot) error {
	if state == nil {
		return errors.New("simplex: the snapshot is nil")
	}
	if state.Weights == nil {
		return s.SetBasis(state.Basis)
	}
	if err := checkVector("the snapshot's Weights", state.Weights, s.n+s.m); err != nil {
		return err
	}
	if state.Reference != nil && len(state.Reference) != s.n+s.m {
		return fmt.Errorf("simplex: the snapshot's Reference has length %d, want %d", len(state.Reference), s.n+s.m)
	}
	if err := s.SetBasis(state.Basis); err != nil {
		return err
	}
	s.resetEdgeWeights()
	s.edges.valid = copy(s.edges.reference, state.Reference) > 0
	for j, weight := range state.Weights {
		if p := s.position[j]; p != none {
			s.basics[p].weight = max(weight, leastWeight)
		} else {
			s.edges.weight[j] = max(weight, leastWeight)
		}
	}
	return nil
}
