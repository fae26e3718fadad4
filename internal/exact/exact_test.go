package exact_test

import (
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

func TestKnownAnswers(t *testing.T) {
	for name, test := range map[string]struct {
		lpgen.Literal
		status  model.Status
		optimum float64
	}{
		"empty": {lpgen.Literal{Constant: 2}, model.Optimal, 2},
		"a third": {lpgen.Literal{
			Sense: model.Maximize, Cost: []float64{1}, Rows: []lpgen.Row{lpgen.AtMost(1, 3)},
		}, model.Optimal, 1.0 / 3},
		"Beale's cycle": {lpgen.Literal{
			Cost: []float64{-0.75, 20, -0.5, 6},
			Rows: []lpgen.Row{lpgen.AtMost(0, 0.25, -8, -1, 9), lpgen.AtMost(0, 0.5, -12, -0.5, 3), lpgen.AtMost(1, 0, 0, 1)},
		}, model.Optimal, -1.25},
		"infeasible by one bit": {lpgen.Literal{
			Cost: []float64{0, -1}, Rows: []lpgen.Row{lpgen.AtMost(1, 1), lpgen.AtLeast(1+0x1p-52, 1)},
		}, model.Infeasible, 0},
		"unbounded": {lpgen.Literal{
			Cost: []float64{-1, 0}, Rows: []lpgen.Row{lpgen.Equal(1, 1, -1)},
		}, model.Unbounded, 0},
	} {
		if status, optimum := exact.Solve(test.Problem()); status != test.status || optimum != test.optimum {
			t.Errorf("%s: %v %g, want %v %g", name, status, optimum, test.status, test.optimum)
		}
	}
}

func BenchmarkSmall(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 0))
	for b.Loop() {
		exact.Solve(lpgen.Small(rng))
	}
}
