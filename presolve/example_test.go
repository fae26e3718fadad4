package presolve_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/presolve"
	"github.com/dikin-lp/dikin/simplex"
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

// Reduce a problem, solve what is left, and restore the answer.
func ExampleReduce() {
	ctx, p := context.Background(), workshop()
	p.ColLower[1] = 30 // the tables are on order, which leaves the row only one variable
	reduced, err := presolve.Reduce(ctx, p, presolve.Config{})
	if err != nil {
		log.Fatal(err)
	}
	if reduced.Proof() != nil {
		log.Fatal("there is no optimum")
	}
	fmt.Println("rows left:", reduced.Problem().A.Rows)
	r, err := simplex.Solve(ctx, reduced.Problem(), simplex.DefaultConfig())
	if err != nil {
		log.Fatal(err)
	}
	whole := reduced.Restore(&r.Solution)
	fmt.Println(whole.X, whole.Y)
	// Output:
	// rows left: 0
	// [20 30] [4]
}
