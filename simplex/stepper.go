package simplex

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/scale"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// RefactorDue tells why the next Step will factorise the basis, or is NoRefactor.
func (s *Solver) RefactorDue() monitor.RefactorReason { return s.refactorDue }

// Refactorize is Recompute on fresh factors.
func (s *Solver) Refactorize(ctx context.Context) error {
	if s.refactorDue == monitor.NoRefactor {
		s.refactorDue = monitor.RefactorRequested
	}
	return s.Recompute(ctx)
}

// Recompute computes the values and reduced costs afresh, with refinement and
// with any edits. After a status it also puts the nonbasic variables exactly on
// their bounds and withdraws the status, so the next Step checks it again. The
// only error is that of ctx.
func (s *Solver) Recompute(ctx context.Context) error {
	if s.status != model.Unsolved {
		s.edited()
		s.begun = true
	}
	if err := s.prepare(ctx); err != nil {
		return err
	}
	refine := s.refine
	s.refine = true
	s.recomputeOrPutOff(ctx)
	s.refine = refine
	return ctx.Err()
}

// prepare makes sure that there is a basis with factors. A monitor cannot stop it.
func (s *Solver) prepare(ctx context.Context) error {
	report := s.cfg.Report
	defer func() { s.cfg.Report = report }()
	if report != nil {
		s.cfg.Report = func(r *monitor.Report) bool { report(r); return true }
	}
	if s.start == noBasis || s.start == pointToBasis {
		if err := s.makeBasis(ctx); err != nil {
			return err
		}
	}
	if s.refactorDue != monitor.NoRefactor {
		return s.refactorize(ctx)
	}
	return nil
}

// SetValues gives the nonbasic columns the values in x, each brought within its
// bounds, and computes the basic variables from them. The next steps take each
// one that is on no bound to the nearer one, or into the basis.
func (s *Solver) SetValues(ctx context.Context, x []float64) error {
	if err := checkVector("x", x, s.n); err != nil {
		return err
	}
	s.edited()
	if err := s.prepare(ctx); err != nil {
		return err
	}
	if err := s.computePoint(ctx); err != nil {
		return err
	}
	for j, v := range x {
		if s.position[j] == none {
			s.place(int32(j), v/s.unit[j])
		}
	}
	s.beginPrimalPushes()
	return s.computeValues(context.Background(), true) // the values are set, so the rest must follow
}

// Basics returns the variable at each position of the basis matrix B, whose
// columns are those of [A I]. It makes and factorises a basis if that is due.
func (s *Solver) Basics(ctx context.Context) ([]int, error) {
	if err := s.prepare(ctx); err != nil {
		return nil, err
	}
	variables := make([]int, s.m)
	for p, j := range s.basis {
		variables[p] = int(j)
	}
	return variables, nil
}

// SolveBasis replaces w with B⁻¹w, in the user's units and in the order of Basics.
func (s *Solver) SolveBasis(ctx context.Context, w []float64) error {
	return s.solveForUser(ctx, w, s.factor.Solve,
		func(i int) float64 { return 1 / s.unit[s.n+i] }, func(p int) float64 { return s.unit[s.basis[p]] })
}

// SolveBasisTransposed replaces w, in the order of Basics, with B⁻ᵀw.
func (s *Solver) SolveBasisTransposed(ctx context.Context, w []float64) error {
	return s.solveForUser(ctx, w, s.factor.SolveTransposed,
		func(p int) float64 { return s.unit[s.basis[p]] }, func(i int) float64 { return 1 / s.unit[s.n+i] })
}

func (s *Solver) solveForUser(ctx context.Context, w []float64, solve func(*lu.Vector), before, after func(int) float64) error {
	if err := checkVector("w", w, s.m); err != nil {
		return err
	}
	if err := s.prepare(ctx); err != nil {
		return err
	}
	v := lu.NewVector(s.m)
	for k := range w {
		v.Value[k] = w[k] * before(k)
	}
	v.Relist()
	// The solves drop what is tiny, so they are given a vector of size 1.
	size := scale.PowerOfTwo(largestMagnitude(v))
	floats.Scale(1/size, v.Value)
	s.factor.Uncounted(func() { solve(v) })
	for k := range w {
		w[k] = v.Value[k] * size * after(k)
	}
	return nil
}

// Scales returns the powers of two by which the solver multiplies each row and
// column of A, and the objective. Its variable j is the user's over cols[j].
func (s *Solver) Scales() (rows, cols []float64, objective float64) {
	rows = make([]float64, s.m)
	for i := range rows {
		rows[i] = 1 / s.unit[s.n+i]
	}
	return rows, slices.Clone(s.unit[:s.n]), math.Abs(s.costScale)
}
