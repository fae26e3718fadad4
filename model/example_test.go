package model_test

import (
	"fmt"
	"log"
	"math"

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

// An answer from any solver can be checked.
func ExampleProblem_Residuals() {
	p := workshop()
	for _, chairs := range []float64{20, 10} {
		r := p.Residuals(&model.Solution{X: []float64{chairs, 30}, Y: []float64{4}, Z: []float64{0, 10}})
		fmt.Println(r.PrimalObjective, "of", r.DualObjective, "is optimal:", r.Worst() <= model.Tolerance)
	}
	// Output:
	// 1900 of 1900 is optimal: true
	// 1700 of 1900 is optimal: false
}

func ExampleProblem_Validate() {
	p := workshop()
	fmt.Println(p.Validate())
	p.ColLower[1] = 40
	fmt.Println(p.Validate())
	// Output:
	// <nil>
	// column 1 ("tables"): the lower bound 40 is above the upper bound 30
}

func ExampleStorage_Matrix() {
	a, err := model.Storage{Scheme: "dense", Rows: 2, Cols: 3}.Matrix([]float64{1, 0, 2, 0, 3, 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Nonzeros(), "nonzeros")
	fmt.Println(a.Column(2))
	// Output:
	// 4 nonzeros
	// [0 1] [2 4]
}
