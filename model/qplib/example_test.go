package qplib_test

import (
	"fmt"
	"log"
	"math"
	"strings"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/qplib"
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

func ExampleWrite() {
	var file strings.Builder
	if err := qplib.Write(&file, workshop(), qplib.WriteConfig{}); err != nil {
		log.Fatal(err)
	}
	fmt.Print(strings.Join(strings.SplitAfter(file.String(), "\n")[:5], "")) // the header
	// Output:
	// workshop
	// LCL
	// maximize
	// 2 # number of variables
	// 1 # number of constraints
}
