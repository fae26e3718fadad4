package kkt

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/lpgen"
)

func TestAnAnalysisServesNewValuesButNoOtherPattern(t *testing.T) {
	a := generated(lpgen.Staircase, 200)
	first := analyse(t, a, Config{}).Analysis()
	b := *a
	b.Value = slices.Clone(a.Value)
	floats.AddConst(0.5, b.Value)
	again, tr := analyse(t, &b, Config{Analysis: first, MaxRefinements: 5}), newTrial(&b, 2)
	if residual := tr.solve(t, again); again.Analysis() != first || !(residual <= wanted) {
		t.Errorf("reused: %t, residual %.1e", again.Analysis() == first, residual)
	}
	if analyse(t, generated(lpgen.Staircase, 220), Config{Analysis: first}).Analysis() == first ||
		analyse(t, a, Config{Analysis: first, Formulation: AugmentedSystem}).Analysis() == first {
		t.Error("the analysis was used for another system")
	}
	if _, err := Analyze(t.Context(), a, Config{Analysis: first, MemoryLimit: 1}); err == nil {
		t.Error("the analysis got round the memory limit")
	}
}

func TestConjugateGradientsMakeUpForAPoorFactor(t *testing.T) {
	a := generated(lpgen.Staircase, 200)
	for steps, accurate := range map[int]bool{0: false, 200: true} {
		s := analyse(t, a, Config{Formulation: NormalEquations, GradientSteps: steps})
		s.padding = 1e-3 / rowPadding
		if residual := newTrial(a, 2).solve(t, s); residual <= wanted != accurate {
			t.Errorf("%d steps leave a residual of %.1e", steps, residual)
		}
	}
}
