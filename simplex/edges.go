package simplex

import (
	"context"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

// The primal steepest edge of Goldfarb and Reid (Mathematical Programming 12,
// 1977). The weight γⱼ is the squared length of the edge along which xⱼ changes
// by 1. With α the entering column, v = B⁻ᵀα, and rⱼ the pivot row over the pivot,
//
//	γⱼ ← γⱼ − 2rⱼ aⱼᵀv + rⱼ²γ_q,   and   γ_q/αₚ²  for the variable that leaves.
//
// Lengths count only the variables of a reference set. After a crash that is all
// of them. From any other basis it is the nonbasic ones, so that every weight
// starts at 1 (Forrest and Goldfarb's projected steepest edge).
type edgeWeights struct {
	weight    []float64
	reference []bool
	valid     bool
}

// resetEdgeWeights makes the nonbasic variables the reference set.
func (s *Solver) resetEdgeWeights() {
	e := &s.edges
	e.weight, e.reference, e.valid = reuse.Resize(e.weight, s.n+s.m), reuse.Resize(e.reference, s.n+s.m), true
	for j, p := range s.position {
		e.weight[j], e.reference[j] = 1, p == none
	}
}

// computeEdgeWeights finds the true weights, unless the basis makes that too costly.
func (s *Solver) computeEdgeWeights(ctx context.Context) error {
	const workPerEntry = 1000 // about a thousand passes over the matrix
	s.resetEdgeWeights()
	if !s.cfg.SteepestEdge {
		return nil
	}
	limit := s.factor.Work() + workPerEntry*int64(len(s.a.Index))
	watch, solved := steps.Watching(ctx), s.factor.Work()
	for j, priced := range s.byRows.priced {
		if s.factor.Work() > limit || watch.Cancelled(int(s.factor.Work()-solved)) {
			s.resetEdgeWeights()
			return watch.Err
		}
		solved = s.factor.Work()
		if priced {
			s.loadColumn(s.column, int32(j))
			s.solve(s.column)
			s.edges.weight[j] = 1 + s.column.SquaredNorm()
		}
	}
	reuse.Fill(s.edges.reference, true)
	return nil
}

// updateEdgeWeights precedes the exchange of q with position p.
func (s *Solver) updateEdgeWeights(q, p int32) {
	e, v := &s.edges, s.tau
	s.info.Weight, s.info.RecurredWeight = 1, 1
	if !s.cfg.SteepestEdge {
		return
	}
	own := float64(num.OneIf(e.reference[q]))
	entering := own
	v.Clear()
	for _, i := range s.column.Index {
		if alpha := s.column.Value[i]; e.reference[s.basis[i]] {
			v.Set(i, alpha)
			entering += alpha * alpha
		}
	}
	s.info.Weight, s.info.RecurredWeight = entering, e.weight[q]
	s.solveTransposed(v)
	inverse := 1 / s.column.Value[p]
	for _, t := range s.row {
		r := t.value * inverse
		weight := e.weight[t.col] + r*(r*entering-2*s.dot(t.col, v.Value))
		if least := leastWeight + float64(num.OneIf(e.reference[t.col])) + own*r*r; !(weight >= least) {
			weight = least
		}
		e.weight[t.col] = weight
	}
	e.weight[s.basis[p]] = max(entering*inverse*inverse, leastWeight)
	s.work += int64(len(s.row)) * int64(6+len(s.a.Index)/len(s.x))
}
