// Package presolve makes a linear program smaller before it is solved, and maps
// the answer back afterwards.
//
// Each reduction turns the working problem into an equivalent one and pushes a
// record on a stack. Undoing the records from the top turns a point, a
// certificate or a basis of the last problem into one of the first.
//
// The reductions follow E. D. Andersen and K. D. Andersen, "Presolving in linear
// programming" (1995), J. Gondzio, "Presolve analysis of linear programs prior to
// applying an interior point method" (1997), and T. Achterberg et al., "Presolve
// reductions in mixed integer programming" (2020).
package presolve

import (
	"context"

	"github.com/dikin-lp/dikin/model"
)

// Level says how hard to try.
type Level int8

// The levels.
const (
	Full  Level = iota // every reduction
	Basic              // the cheap reductions, which change no coefficient
	None               // only turn a maximisation round
)

// Config steers Reduce. Its zero value makes every reduction.
type Config struct {
	Level Level
	// Basis keeps to the reductions that can restore a basis.
	Basis bool
	// KeepDependent leaves out the search for equations that are combinations of others.
	KeepDependent bool
}

// A Reduction tells how much one kind of reduction removed. Nonzeros is
// negative if it added more than it removed.
type Reduction struct {
	Name                 string
	Rows, Cols, Nonzeros int
}

// A Result is a reduced problem and the way back from it. It is safe for
// concurrent use.
type Result struct {
	original   *model.Problem
	reduced    *model.Problem
	rows, cols []int32      // the original index of each row and column that is left
	dualised   *dualisation // or nil
	records    []record
	proof      *model.Solution
	reductions []Reduction
	keepsBasis bool
}

// Reduce presolves p, which must be valid and must not change while the result
// is in use. The only error is that of the context.
func Reduce(ctx context.Context, p *model.Problem, cfg Config) (*Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if cfg.Level == None {
		return unreduced(p), nil
	}
	w := newWorkspace(ctx, p, cfg.rules(), cfg.Basis)
	w.run()
	r, err := w.result(p)
	if err != nil {
		return nil, err
	}
	if cfg.Level == Full && !cfg.Basis && r.proof == nil && dualIsCheaper(ctx, r.reduced) {
		if r.dualised, err = dualise(ctx, r.reduced); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// Problem returns the reduced problem: a minimisation without names, which may
// have no rows or columns. It may share storage with the original.
func (r *Result) Problem() *model.Problem {
	if r.Dualized() {
		return r.dualised.dual
	}
	return r.reduced
}

// Sign is the factor that turns the optimum of Problem into that of the original.
func (r *Result) Sign() float64 {
	if r.Dualized() {
		return -r.original.Sense.Sign()
	}
	return r.original.Sense.Sign()
}

// Dualized reports whether Problem is the dual of what the reductions left.
func (r *Result) Dualized() bool { return r.dualised != nil }

// Proof returns nil, or evidence that the original has no optimum, in which case
// Problem need not be solved. It is a Farkas ray, or an improving Ray that
// still wants a feasible point. The caller should verify it.
func (r *Result) Proof() *model.Solution { return r.proof }

// Reductions lists the kinds of reduction that removed something.
func (r *Result) Reductions() []Reduction { return r.reductions }

// unreduced returns p as a minimisation.
func unreduced(p *model.Problem) *Result {
	q := &model.Problem{
		Cost: p.Cost, Constant: p.Constant, A: p.A,
		ColLower: p.ColLower, ColUpper: p.ColUpper, RowLower: p.RowLower, RowUpper: p.RowUpper,
	}
	if p.Sense == model.Maximize {
		q.Cost, q.Constant = negated(p.Cost), -p.Constant
	}
	all := make([]int32, max(p.A.Rows, p.A.Cols))
	for k := range all {
		all[k] = int32(k)
	}
	return &Result{original: p, reduced: q, rows: all[:p.A.Rows], cols: all[:p.A.Cols], keepsBasis: true}
}

// negated returns −v, without negative zeros.
func negated(v []float64) []float64 {
	minus := make([]float64, len(v))
	for k := range v {
		minus[k] = 0 - v[k]
	}
	return minus
}
