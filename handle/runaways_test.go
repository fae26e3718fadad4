package handle_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/fuse"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

func checkRunaways(p *model.Problem, runaways []handle.Runaway) error {
	ray, last := make([]float64, p.A.Cols), 1.0
	for k, r := range runaways {
		if speed := math.Abs(r.Rate); speed > last || speed == 0 || k == 0 && speed != 1 {
			return fmt.Errorf("the rates are out of order: %v", runaways)
		}
		ray[r.Index], last = r.Rate, math.Abs(r.Rate)
	}
	if flaw := p.RayError(ray); flaw > model.Tolerance {
		return fmt.Errorf("the ray has the error %g: %v", flaw, runaways)
	}
	return nil
}

func TestRunawaysAreAnExtremeRay(t *testing.T) {
	for seed := range uint64(smallModels() / 10) {
		rng := rand.New(rand.NewPCG(seed, 9))
		p, _ := lpgen.Unbounded(rng, lpgen.Shape{Rows: rng.IntN(15), Cols: 1 + rng.IntN(60)})
		if transforms := lpgen.Transforms(model.Unbounded); seed%3 == 0 {
			p = transforms[rng.IntN(len(transforms))].Apply(rng, p)
		}
		runaways, err := loaded(t, p, "LP Presolve = "+[]string{"Yes", "No"}[seed%2]).Runaways(t.Context())
		if err == nil {
			err = checkRunaways(p, runaways)
		}
		if err != nil || len(runaways) > p.A.Rows+1 {
			t.Fatalf("seed %d: %d runaways for %d rows: %v", seed, len(runaways), p.A.Rows, err)
		}
	}
}

// manyWaysOut can follow its last variable down with any one of the others.
func manyWaysOut() *model.Problem {
	const n = 30
	cost, lower := append(slices.Repeat([]float64{0.1}, n), 1), append(make([]float64, n), -lpgen.Inf)
	cost[7] = 0
	return lpgen.Literal{Cost: cost, Lower: lower, Rows: []lpgen.Row{lpgen.Equal(1, append(slices.Repeat([]float64{4}, n), 1)...)}}.Problem()
}

func TestKnownRunaways(t *testing.T) {
	h := loaded(t, manyWaysOut(), "LP Presolve = No")
	r, _ := h.Solve(t.Context())
	if slices.Contains(r.Ray, 0) {
		t.Fatalf("the solver's own ray is sparse: %v", r.Ray)
	}
	must(t, h.DisableVariables(0))
	runaways, err := h.Runaways(t.Context())
	must(t, err)
	wantSame(t, runaways, []handle.Runaway{{Index: 30, Name: "C31", Rate: -1}, {Index: 7, Name: "C8", Rate: 0.25}})
	wantSame(t, fmt.Sprint(runaways), "[C31 falls at rate 1 C8 rises at rate 0.25]")

	must(t, h.SetOptions("Task = Maximize"))
	_, err = h.Runaways(t.Context())
	wantErrorIs(t, err, handle.ErrBounded)

	must(t, h.SetOptions("Task = Feasible Point"))
	_, err = h.Runaways(t.Context())
	wantText(t, fmt.Sprint(err), "Task is Feasible Point")
}

func TestCancelledRunawaysAreStillARay(t *testing.T) {
	p, partial := manyWaysOut(), 0
	h := loaded(t, p, "Threads = 1", "LP Presolve = No")
	for looks := 0; ; looks++ {
		runaways, err := h.Runaways(fuse.After(t.Context(), looks))
		if err == nil {
			break
		}
		wantErrorIs(t, err, handle.ErrInterrupted, context.Canceled)
		if runaways != nil {
			partial++
			must(t, checkRunaways(p, runaways))
		}
	}
	if partial == 0 {
		t.Error("no cancellation left a ray")
	}
}
