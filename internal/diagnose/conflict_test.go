package diagnose

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
)

func isFeasibleWithout(c *Conflict, member Side) bool {
	status, _ := exact.Solve(moved(c.Problem, []Move{{member, -member.inward() * inf}}))
	return status == model.Optimal
}

func failing(context.Context, *model.Problem, int) (*model.Solution, error) {
	return nil, model.ErrNoProgress
}

// Without a search, the deletion filter has to do all the narrowing.
func TestFilterAloneReachesAnIrreducibleConflict(t *testing.T) {
	narrowed := 0
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p, _ := lpgen.Infeasible(rng, lpgen.Shape{Rows: 12, Cols: 1 + rng.IntN(10)})
		p = lpgen.Pad(rng, lpgen.Duplicate(rng, p))
		blend, err := ipm.Solve(t.Context(), p, ipm.DefaultConfig())
		if !errors.Is(err, model.ErrInfeasible) {
			continue // that method alone need not find the ray
		}
		first := (&Conflict{Problem: p, Rows: upTo(p.A.Rows), Cols: upTo(p.A.Cols)}).narrowed(t.Context(), blend.Farkas)
		c, err := FindConflict(t.Context(), p, blend.Farkas, failing)
		if err != nil || !c.Irreducible {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if status, _ := exact.Solve(c.Problem); status != model.Infeasible {
			t.Fatalf("seed %d: the conflict is %v", seed, status)
		}
		l := newLedger(p, proofWork)
		if err := c.witness(t.Context(), l); err != nil {
			t.Fatal(err)
		}
		for _, member := range Sides(c.Problem) {
			if !isFeasibleWithout(c, member) || !*l.needed(c, member) {
				t.Fatalf("seed %d: %+v is not needed, or has no witness", seed, member)
			}
		}
		if c.members() < first.members() {
			narrowed++
		}
	}
	if narrowed < 20 {
		t.Errorf("only %d first conflicts had members to spare", narrowed)
	}
}

// Any point near this conflict meets it within every tolerance, yet two of its rows are to spare.
func TestWitnessIsNotFooledByAFaintConflict(t *testing.T) {
	p := lpgen.Literal{
		Cost: []float64{0, 0}, Lower: []float64{-inf, -inf},
		Rows: []lpgen.Row{lpgen.AtLeast(1e-13, 1, 1), lpgen.AtMost(0, 1, 1), lpgen.AtMost(0, 1), lpgen.AtMost(0, 0, 1)},
	}.Problem()
	c := (&Conflict{Problem: p, Rows: upTo(4), Cols: upTo(2)}).narrowed(t.Context(), []float64{2, -1, -1, -1})
	l := newLedger(p, proofWork)
	if err := c.witness(t.Context(), l); err != nil {
		t.Fatal(err)
	}
	for _, member := range Sides(c.Problem) {
		if *l.needed(c, member) && !isFeasibleWithout(c, member) {
			t.Errorf("%+v has a witness, but is not needed", member)
		}
	}
	if c.isClear() {
		t.Error("the conflict counts as clear")
	}
}

func TestFilterStopsWhenItsWorkIsSpent(t *testing.T) {
	p, planted := lpgen.Infeasible(rand.New(rand.NewPCG(1, 1)), lpgen.Shape{Rows: 30, Cols: 30})
	first := (&Conflict{Problem: p, Rows: upTo(p.A.Rows), Cols: upTo(p.A.Cols)}).narrowed(t.Context(), planted.Farkas)
	if c, err := filter(t.Context(), first, newLedger(p, 1)); c != first || c.Irreducible || !errors.Is(err, model.ErrIterationLimit) {
		t.Errorf("the conflict is %+v, with the error %v", c, err)
	}
}

// chain has the rows xᵢ₊₁ − xᵢ + sᵢ ≥ 2 with each sᵢ ≤ 1, and too little room between the first x and the last.
func chain(rows int) (p *model.Problem, farkas []float64) {
	p = withRows(slices.Repeat([]float64{2}, rows), slices.Repeat([]float64{inf}, rows))
	for j := range rows + 1 {
		if j > 0 {
			addEntry(p, j-1, 1)
		}
		if j < rows {
			addEntry(p, j, -1)
		}
		addColumn(p, 0, 0, float64(rows/2))
	}
	for i := range rows {
		addEntry(p, i, 1)
		addColumn(p, 0, 0, 1)
	}
	return p, slices.Repeat([]float64{1}, rows)
}

func TestAChainIsProvedInLinearWork(t *testing.T) {
	const rows = 40_000
	p, farkas := chain(rows)
	first := (&Conflict{Problem: p, Rows: upTo(p.A.Rows), Cols: upTo(p.A.Cols)}).narrowed(t.Context(), farkas)
	if c, err := filter(t.Context(), first, newLedger(p, 10*rows)); err != nil || !c.Irreducible || c.members() != 2*rows+2 {
		t.Errorf("%d members, with the error %v", c.members(), err)
	}
}

func TestACancelledSearchDoesNotCopyALargeConflict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, farkas := chain(40_000)
	if c, err := FindConflict(ctx, p, farkas, failing); c != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("a conflict: %t, with the error %v", c != nil, err)
	}
}
