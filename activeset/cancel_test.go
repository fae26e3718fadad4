package activeset_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/activeset"
	"github.com/dikin-lp/dikin/model"
)

// A countdown is a context that ends after so many looks, and a matrix that counts
// how many of its entries are read between them.
type countdown struct {
	context.Context
	mat.Matrix
	left, reads, mostReads int
}

func (c *countdown) Err() error {
	c.reads = 0
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func (c *countdown) At(i, j int) float64 {
	c.reads++
	c.mostReads = max(c.mostReads, c.reads)
	return c.Matrix.At(i, j)
}

func TestCancelledAtAnyLook(t *testing.T) {
	const m, n, lateLooks = 12, 12000, 5
	p := standardForm(rand.New(rand.NewPCG(1, 8)), m, n)
	cfg := activeset.DefaultConfig()
	cfg.IterationLimit = 3
	want, _ := new(activeset.Solver).SolveDense(t.Context(), p, activeset.Start{}, cfg)
	var solver activeset.Solver
	unbegun := 0
	for looks := 0; ; looks++ {
		watched, ctx := *p, &countdown{Context: t.Context(), Matrix: p.A, left: looks}
		watched.A = ctx
		r, err := solver.SolveDense(ctx, &watched, activeset.Start{}, cfg)
		if ctx.mostReads > m*n/2 || ctx.left < -lateLooks {
			t.Fatalf("after %d looks: %d entries read without a look, and %d looks too many", looks, ctx.mostReads, -ctx.left)
		}
		if ctx.left >= 0 {
			if !reflect.DeepEqual(r, want) {
				t.Error("the cancelled solves left a trace")
			}
			break
		}
		if r.Status != model.Interrupted || !errors.Is(err, model.ErrInterrupted) || !errors.Is(err, context.Canceled) ||
			len(r.X) != n || len(r.Y) != m {
			t.Fatalf("after %d looks: %v, %v", looks, r.Status, err)
		}
		if r.States == nil {
			unbegun++
			if slices.ContainsFunc(r.X, func(x float64) bool { return x != 0 }) {
				t.Fatalf("after %d looks: the point is not the origin", looks)
			}
		}
	}
	// Two looks each in copying, scaling and loading, and one for each row of the start.
	if unbegun < 3*2+m {
		t.Errorf("only %d looks came before the first iteration", unbegun)
	}
}
