package activeset_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/activeset"
	"github.com/dikin-lp/dikin/model"
)

// Three feeds are blended to 30% protein at least cost, and again when a price rises.
func ExampleSolver_SolveDense() {
	p := &activeset.DenseProblem{
		Cost:     []float64{2, 5, 6},
		A:        mat.NewDense(2, 3, []float64{1, 1, 1, 0.1, 0.5, 0.6}),
		ColLower: []float64{0, 0, 0}, ColUpper: []float64{1, 1, 1},
		RowLower: []float64{1, 0.3}, RowUpper: []float64{1, math.Inf(1)},
	}
	var solver activeset.Solver
	var start activeset.Start
	for _, price := range []float64{5, 5.5} {
		p.Cost[1] = price
		r, err := solver.SolveDense(context.Background(), p, start, activeset.DefaultConfig())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.2f costs %.2f\n", r.X, r.Objective)
		start = r.Start()
	}
	// Output:
	// [0.50 0.50 0.00] costs 3.50
	// [0.60 0.00 0.40] costs 3.60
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

func ExampleSolver_Solve() {
	var solver activeset.Solver
	r, err := solver.Solve(context.Background(), workshop(), activeset.Start{X: []float64{10, 10}}, activeset.DefaultConfig())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f at %.0f, with the states %v\n", r.Objective, r.X, r.States)
	// Output: 1900 at [20 30], with the states [inactive upper upper]
}
