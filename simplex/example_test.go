package simplex_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// Step through a solve, change a right side, and go on from the same basis.
func ExampleSolver_Step() {
	// Minimise Σx with x₁ + 2x₂ = 3, 5x₂ + 3x₃ + 4x₄ = 12, x₁ ≥ 1 and x ≥ 0.
	inf := math.Inf(1)
	p := &model.Problem{
		Cost: []float64{1, 1, 1, 1},
		A: model.Matrix{
			Rows: 2, Cols: 4,
			Start: []int{0, 1, 3, 4, 5}, Index: []int32{0, 0, 1, 1, 1}, Value: []float64{1, 2, 5, 3, 4},
		},
		ColLower: []float64{1, 0, 0, 0}, ColUpper: []float64{inf, inf, inf, inf},
		RowLower: []float64{3, 12}, RowUpper: []float64{3, 12},
	}
	ctx := context.Background()
	s, err := simplex.New(ctx, p, simplex.DefaultConfig())
	if err != nil {
		log.Fatal(err)
	}
	status := s.Step(ctx)
	for status == model.Unsolved {
		// Here the caller may look at s.Info(), save the state or edit the model.
		status = s.Step(ctx)
	}
	fmt.Printf("%v: %.4g at %.4g\n", status, s.Objective(), s.Solution().X)

	if err := s.SetRowBounds(1, 16, 16); err != nil {
		log.Fatal(err)
	}
	r, err := s.Solve(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v: %.4g after %d iterations\n", r.Status, r.Objective, r.Iterations)
	// Output:
	// optimal: 3.75 at [1 1 0 1.75]
	// optimal: 4.75 after 0 iterations
}

// workshop maximises 20 chairs + 50 tables, with 5 chairs + 10 tables ≤ 400 and at most 30 tables.
func workshop() *model.Problem {
	return &model.Problem{
		Name: "workshop", Sense: model.Maximize, Cost: []float64{20, 50},
		A:        model.Matrix{Rows: 1, Cols: 2, Start: []int{0, 1, 2}, Index: []int32{0, 0}, Value: []float64{5, 10}},
		ColLower: []float64{0, 0}, ColUpper: []float64{math.Inf(1), 30}, ColNames: []string{"chairs", "tables"},
		RowLower: []float64{math.Inf(-1)}, RowUpper: []float64{400}, RowNames: []string{"wood"},
	}
}

func ExampleSolve() {
	r, err := simplex.Solve(context.Background(), workshop(), simplex.DefaultConfig())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f at %.0f, which are %v\n", r.Objective, r.X, r.Basis.Cols)
	// Output: 1900 at [20 30], which are [basic upper]
}

func ExampleSolver_Crossover() {
	ctx, p := context.Background(), workshop()
	interior, err := ipm.Solve(ctx, p, ipm.DefaultConfig())
	if err != nil {
		log.Fatal(err)
	}
	s, err := simplex.New(ctx, p, simplex.DefaultConfig())
	if err != nil {
		log.Fatal(err)
	}
	if err := s.Crossover(&interior.Solution); err != nil {
		log.Fatal(err)
	}
	r, err := s.Solve(ctx)
	fmt.Println(r.Basis.Cols, r.Basis.Rows, err)
	// Output: [basic upper] [upper] <nil>
}

func ExampleSolver_Ranges() {
	ctx := context.Background()
	s, err := simplex.New(ctx, workshop(), simplex.DefaultConfig())
	if err != nil {
		log.Fatal(err)
	}
	ranges, err := s.Ranges(ctx)
	if err != nil {
		log.Fatal(err)
	}
	wood := ranges.RowUpper[0]
	fmt.Printf("wood is worth %.0f a unit from %.0f to %.0f units\n", s.Solution().Y[0], wood.From, wood.To)
	// Output: wood is worth 4 a unit from 300 to +Inf units
}
