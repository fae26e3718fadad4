package diagnose

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// strict forgives no rounding error.
func strict(ctx context.Context, p *model.Problem, _ int) (*model.Solution, error) {
	if status, _ := exact.Solve(p); status == model.Infeasible {
		return nil, model.ErrInfeasible
	}
	r, err := simplex.Solve(ctx, p, simplex.DefaultConfig())
	if err != nil {
		return nil, err
	}
	return &r.Solution, nil
}

func TestRepairMakesRoomForRounding(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 40 {
		a, b := 1+rng.Float64(), 1+rng.Float64()
		p := lpgen.Literal{
			Cost: []float64{0, 0}, Lower: []float64{20, 0},
			Rows: []lpgen.Row{lpgen.AtMost(0, a, -b), lpgen.AtLeast(0, 7*a, -7.001*b)},
		}.Problem()
		moves, _, err := Repair(t.Context(), p, Sides(p), strict)
		if err != nil {
			t.Fatal(err)
		}
		if status, _ := exact.Solve(moved(p, moves)); status != model.Optimal || len(moves) != 1 {
			t.Fatalf("after %v the model is %v", moves, status)
		}
	}
}

func TestTidy(t *testing.T) {
	for _, test := range [][3]float64{{499.99999999999994, 1e-11, 500}, {3e-17, 1e-14, 0}, {1.0 / 3, 0, 1.0 / 3}, {-1.23456, 1e-3, -1.235}} {
		if got := tidy(test[0], test[1]); got != test[2] {
			t.Errorf("tidy(%g, %g) = %g, want %g", test[0], test[1], got, test[2])
		}
	}
}
