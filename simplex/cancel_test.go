package simplex_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dikin-lp/dikin/internal/fuse"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// interrupt reports whether a solve was cut short after so many looks at its context.
func interrupt(t *testing.T, s *simplex.Solver, looks int) bool {
	t.Helper()
	ctx := fuse.After(t.Context(), looks)
	r, err := s.Solve(ctx)
	if ctx.Blown() && (r.Status != model.Interrupted || !errors.Is(err, context.Canceled) || math.IsNaN(r.Objective)) {
		t.Fatalf("after %d looks: %v at the objective %g, with the error %v", looks, r.Status, r.Objective, err)
	}
	return ctx.Blown()
}

func TestASolveGoesOnFromWhereverItWasCancelled(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		for seed := range 8 {
			p, planted := lpgen.Optimal(seeded(seed), lpgen.Shape{Rows: 20, Cols: 30, FreeCols: 5, Degeneracy: 0.3})
			for looks, cut := 0, true; cut; looks++ {
				s := newSolver(t, p, cfg)
				if seed%4 == 3 {
					must(t, s.Crossover(planted))
				}
				cut = interrupt(t, s, looks)
				check(t, fmt.Sprintf("seed %d, after %d looks", seed, looks), p, solve(t, s), model.Optimal, p.Objective(planted.X))
			}
		}
	})
}

// Only on a large model does a pass stop half way.
func TestLoadingALargeModelCanBeCancelled(t *testing.T) {
	p := lpgen.Staircase(seeded(1), 20000)
	for looks := 0; ; looks++ {
		ctx := fuse.After(t.Context(), looks)
		s, err := simplex.New(ctx, p, simplex.DefaultConfig())
		if errors.Is(err, context.Canceled) != ctx.Blown() || (s == nil) != ctx.Blown() {
			t.Fatalf("after %d looks the error is %v", looks, err)
		}
		if !ctx.Blown() {
			return
		}
	}
}

func TestRangingCanBeCancelledAndRepeated(t *testing.T) {
	s := newSolver(t, lpgen.SevenVariables(), simplex.DefaultConfig())
	want, err := s.Ranges(t.Context())
	must(t, err)
	for looks := 0; ; looks++ {
		ctx := fuse.After(t.Context(), looks)
		got, err := s.Ranges(ctx)
		if !ctx.Blown() {
			if diff := cmp.Diff(want, got); diff != "" {
				t.Error(diff)
			}
			return
		}
		if got != nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d looks: %v, with the error %v", looks, got, err)
		}
	}
}
