package kkt

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/ordering"
)

// A trial is a Newton system with a right side that has a solution.
type trial struct {
	a                 *model.Matrix
	d, rx, ry, dx, dy []float64
}

// newTrial spreads the diagonal over 10^±decades.
func newTrial(a *model.Matrix, decades float64) *trial {
	rng := rand.New(rand.NewPCG(7, 7))
	t := &trial{
		a: a, d: make([]float64, a.Cols), rx: make([]float64, a.Cols), dx: make([]float64, a.Cols),
		ry: make([]float64, a.Rows), dy: make([]float64, a.Rows),
	}
	for j := range a.Cols {
		t.d[j] = math.Pow(10, decades*(2*rng.Float64()-1))
		t.rx[j], t.dx[j] = rng.NormFloat64()*math.Sqrt(t.d[j]), rng.NormFloat64()
	}
	a.MulVec(t.ry, t.dx)
	return t
}

const wanted = 1e-8

// solve returns the 2-norm of the residual, computed from A alone.
func (tr *trial) solve(t *testing.T, s *System) float64 {
	t.Helper()
	if err := s.Factorize(t.Context(), tr.d, 0); err != nil {
		t.Fatal(err)
	}
	if _, err := s.Solve(t.Context(), tr.dx, tr.dy, tr.rx, tr.ry, Tolerance{wanted / 10, wanted / 10}); err != nil {
		t.Fatal(err)
	}
	first, second := make([]float64, tr.a.Cols), make([]float64, tr.a.Rows)
	tr.a.MulTransVec(first, tr.dy)
	for j := range first {
		first[j] -= tr.d[j] * tr.dx[j]
	}
	tr.a.MulVec(second, tr.dx)
	return math.Hypot(floats.Distance(first, tr.rx, 2), floats.Distance(second, tr.ry, 2))
}

func analyse(t *testing.T, a *model.Matrix, cfg Config) *System {
	t.Helper()
	s, err := Analyze(t.Context(), a, cfg)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func generated(family func(*rand.Rand, int) *model.Problem, rows int) *model.Matrix {
	return &family(rand.New(rand.NewPCG(1, 1)), rows).A
}

func TestEveryFactorisationSolvesTheSystem(t *testing.T) {
	for name, a := range map[string]*model.Matrix{
		"empty":          {Start: []int{0}},
		"staircase":      generated(lpgen.Staircase, 400),
		"dependent rows": generated(lpgen.Multicommodity, 600),
		"dense columns":  generated(lpgen.Regression, 500),
	} {
		s, tr := analyse(t, a, Config{Formulation: NormalEquations, MaxRefinements: 5}), newTrial(a, 2)
		for _, want := range []Stats{{}, {Augmented: true}, {Augmented: true, Pivoted: true}} {
			if got := s.Stats(); got.Augmented != want.Augmented || got.Pivoted != want.Pivoted {
				t.Errorf("%s: the factorisation is %+v, want %+v", name, got, want)
			}
			if residual := tr.solve(t, s); !(residual <= wanted) {
				t.Errorf("%s, %+v: residual %.1e", name, want, residual)
			}
			if s.Stabilize(t.Context()) == want.Pivoted {
				t.Errorf("%s: Stabilize is wrong about what follows %+v", name, want)
			}
		}
	}
}

func TestDenseColumnsStayOutOfTheNormalEquations(t *testing.T) {
	a := generated(lpgen.Regression, 2000)
	for _, formulation := range []Formulation{Auto, NormalEquations} {
		if stats := analyse(t, a, Config{Formulation: formulation}).Stats(); stats.DenseColumns != 10 || stats.FactorNonzeros > 12*a.Rows {
			t.Errorf("%d dense columns and %d nonzeros in the factor", stats.DenseColumns, stats.FactorNonzeros)
		}
	}
}

func TestRefinementMendsAnIllConditionedSolve(t *testing.T) {
	a := generated(lpgen.Regression, 300)
	tr := newTrial(a, 7)
	plain := tr.solve(t, analyse(t, a, Config{}))
	s := analyse(t, a, Config{MaxRefinements: 5})
	if refined := tr.solve(t, s); !(refined < plain/10) || s.Stats().Refinements == 0 {
		t.Errorf("residual %.1e after %d refinements, and %.1e without", refined, s.Stats().Refinements, plain)
	}
}

func TestPreciseSumKeepsWhatCancellationHides(t *testing.T) {
	const tiny = 1.0 / (1 << 30)
	// 1 − (1 + tiny)(1 − tiny) is tiny², which plain arithmetic rounds away.
	if got := lessDot(1, []int32{0}, []float64{1 + tiny}, []float64{1 - tiny}); got != tiny*tiny {
		t.Errorf("got %g, want %g", got, tiny*tiny)
	}
}

func TestDissectionIsChosenForAMeshOfThreeDimensions(t *testing.T) {
	const side = 28
	a := &model.Matrix{Rows: side * side * side, Start: []int{0}}
	for v := range a.Rows {
		for _, stride := range []int{1, side, side * side} {
			if v/stride%side < side-1 {
				a.Index, a.Value = append(a.Index, int32(v), int32(v+stride)), append(a.Value, 1, -1)
				a.Start, a.Cols = append(a.Start, len(a.Index)), a.Cols+1
			}
		}
	}
	chosen, err := choose(t.Context(), a, new(a.Transpose()), NormalEquations, 1)
	if err != nil {
		t.Fatal(err)
	}
	if greedy, _ := ordering.MinimumFill(t.Context(), chosen.graph); slices.Equal(greedy, chosen.order) {
		t.Error("the greedy order was kept")
	}
}

func TestThreadsGiveTheSameBitsWithoutAllocating(t *testing.T) {
	a := generated(lpgen.Multicommodity, 6000)
	var answers [][]float64
	for _, threads := range []int{1, 2, 5} {
		s, tr := analyse(t, a, Config{MaxRefinements: 5, Threads: threads}), newTrial(a, 5)
		tr.solve(t, s)
		answers = append(answers, tr.dx)
		if allocations := testing.AllocsPerRun(2, func() {
			_ = s.Factorize(context.Background(), tr.d, 0)
			_, _ = s.Solve(context.Background(), tr.dx, tr.dy, tr.rx, tr.ry, Tolerance{wanted / 10, wanted / 10})
		}); allocations > 0 {
			t.Errorf("%d threads: %v allocations", threads, allocations)
		}
		s.Close()
	}
	if !slices.Equal(answers[0], answers[1]) || !slices.Equal(answers[0], answers[2]) {
		t.Error("the solution depends on the threads")
	}
}

func TestFactorOverTheLimitIsRefusedWithItsSize(t *testing.T) {
	a := generated(lpgen.Staircase, 400)
	_, err := Analyze(t.Context(), a, Config{MemoryLimit: 1000})
	var refusal *MemoryError
	if !errors.As(err, &refusal) {
		t.Fatalf("error %v", err)
	}
	analyse(t, a, Config{MemoryLimit: refusal.Needed})
}

// The rows are multiples of one, so all pivots but the first are the rounding error of long sums.
func TestRankOneSystemIsSolvedAtEveryPadding(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	a := &model.Matrix{Rows: 120, Cols: 3000, Start: []int{0}}
	for range a.Cols {
		shared := rng.NormFloat64()
		for i := range a.Rows {
			a.Index, a.Value = append(a.Index, int32(i)), append(a.Value, shared*(1+0.01*float64(i)))
		}
		a.Start = append(a.Start, len(a.Index))
	}
	s, tr := analyse(t, a, Config{Formulation: NormalEquations, MaxRefinements: 5}), newTrial(a, 1)
	for padded := true; padded; padded = s.Pad() {
		if residual := tr.solve(t, s); !(residual < 1e-3) {
			t.Errorf("residual %.1e with the padding %g", residual, s.padding)
		}
	}
}
