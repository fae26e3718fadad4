package kkt

import (
	"context"
	"slices"

	"github.com/dikin-lp/dikin/kkt/internal/ldl"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/ordering"
)

// An Analysis is the part of a System that depends only on the pattern of A: the
// form of the matrix, its order, and the structure of its factor. It never changes.
type Analysis struct {
	pattern     model.Matrix // without values
	formulation Formulation

	*candidate
	edges    int // of its graph, which is not kept
	symbolic *ldl.Symbolic
}

// Analysis returns that of s, for the Config.Analysis of another System.
func (s *System) Analysis() *Analysis { return s.analysis }

func (an *Analysis) suits(a *model.Matrix, formulation Formulation) bool {
	return an != nil && an.formulation == formulation && an.pattern.Rows == a.Rows &&
		slices.Equal(an.pattern.Start, a.Start) && slices.Equal(an.pattern.Index, a.Index)
}

// analysisFor returns the earlier analysis if it suits, and else a new one.
func (s *System) analysisFor(ctx context.Context, formulation Formulation) (*Analysis, error) {
	limit := s.cfg.MemoryLimit
	if an := s.cfg.Analysis; an.suits(s.a, formulation) && (limit <= 0 || an.symbolic.Bytes() <= limit) {
		return an, nil
	}
	began := s.now()
	chosen, err := choose(ctx, s.a, s.transposed, formulation, s.team.Size())
	if err != nil {
		return nil, err
	}
	s.stats.OrderingTime += s.now() - began
	symbolic, err := chosen.analyse(ctx, limit)
	if err != nil {
		return nil, err
	}
	an := &Analysis{pattern: *s.a, formulation: formulation, candidate: chosen, edges: len(chosen.graph.Index) / 2, symbolic: symbolic}
	an.pattern.Value, an.graph = nil, ordering.Graph{}
	return an, nil
}
