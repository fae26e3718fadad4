package ipm_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
)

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
	r, err := ipm.Solve(context.Background(), workshop(), ipm.DefaultConfig())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f at %.1f, with duals %.1f\n", r.Objective, r.X, r.Y)
	// Output: 1900 at [20.0 30.0], with duals [4.0]
}

func ExampleSolveArc() {
	arcs := ipm.DefaultArcConfig()
	arcs.Order = 4
	r, err := ipm.SolveArc(context.Background(), workshop(), ipm.DefaultConfig(), arcs)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f at %.1f\n", r.Objective, r.X)
	// Output: 1900 at [20.0 30.0]
}
