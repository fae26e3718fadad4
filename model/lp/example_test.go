package lp_test

import (
	"fmt"
	"log"
	"math"
	"os"
	"strings"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/lp"
)

func ExampleRead() {
	const file = `maximize 20 chairs + 50 tables
subject to
 wood: 5 chairs + 10 tables <= 400
bounds
 tables <= 30
end`
	p, err := lp.Read(strings.NewReader(file), "workshop.lp", lp.Config{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Sense, p.Cost, "over", p.ColNames, "up to", p.ColUpper)
	// Output: maximize [20 50] over [chairs tables] up to [+Inf 30]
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

func ExampleWrite() {
	if err := lp.Write(os.Stdout, workshop(), lp.WriteConfig{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \Problem name: workshop
	// Maximize
	//  obj: + 20 chairs + 50 tables
	// Subject To
	//  wood: + 5 chairs + 10 tables <= 400
	// Bounds
	//  0 <= tables <= 30
	// End
}
