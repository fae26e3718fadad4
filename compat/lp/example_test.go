package lp_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/compat/lp"
)

func ExampleSimplex() {
	// Minimise 2x + 3y + 7z with x + y + z = 10, x − y = 2, and none negative.
	a := mat.NewDense(2, 3, []float64{1, 1, 1, 1, -1, 0})
	cost, x, err := lp.Simplex([]float64{2, 3, 7}, a, []float64{10, 2}, 0, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g at %.4g\n", cost, x)
	// Output: 24 at [6 4 0]
}

func ExampleConvert() {
	// Minimise x + 2y, both free, with x ≤ 5 and x + y = 3.
	g, a := mat.NewDense(1, 2, []float64{1, 0}), mat.NewDense(1, 2, []float64{1, 1})
	cNew, aNew, bNew := lp.Convert([]float64{1, 2}, g, []float64{5}, a, []float64{3})
	cost, parts, err := lp.Simplex(cNew, aNew, bNew, 0, nil)
	if err != nil {
		log.Fatal(err)
	}
	// Each variable is its positive part less its negative one.
	fmt.Printf("%.4g at x = %.4g, y = %.4g\n", cost, parts[0]-parts[2], parts[1]-parts[3])
	// Output: 1 at x = 5, y = -2
}
