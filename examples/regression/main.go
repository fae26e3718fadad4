// Regression fits a line by least absolute deviations, from gonum matrices. Unlike
// least squares, the fit takes no notice of how wrong one bad reading is.
// The figures are made up.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/handle"
)

func main() {
	x := mat.NewDense(7, 2, []float64{1, 0, 1, 1, 1, 2, 1, 3, 1, 4, 1, 5, 1, 6})
	y := mat.NewVecDense(7, []float64{1, 3.2, 4.9, 7, 9.1, 40, 13})

	robust, err := fit(context.Background(), x, y)
	if err != nil {
		log.Fatal(err)
	}
	var squares mat.VecDense
	if err := squares.SolveVec(x, y); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Least absolute deviations: y = %.2f + %.2f t\n", robust.AtVec(0), robust.AtVec(1))
	fmt.Printf("Least squares: y = %.2f + %.2f t\n", squares.AtVec(0), squares.AtVec(1))
}

// fit returns the β that minimises ‖y − xβ‖₁. It solves the dual problem,
//
//	maximise yᵀw   subject to   xᵀw = 0,   −1 ≤ w ≤ 1
//
// which has a row for each coefficient and not for each reading. Its duals are β.
func fit(ctx context.Context, x mat.Matrix, y mat.Vector) (*mat.VecDense, error) {
	readings, coefficients := x.Dims()
	h, zeros := handle.New(), make([]float64, coefficients)
	if err := errors.Join(
		h.SetSense(handle.Maximize),
		h.AddVariables(readings, -1, 1),
		h.SetObjective(mat.Col(nil, 0, y)),
		h.AddRows(x.T(), zeros, zeros),
	); err != nil {
		return nil, err
	}
	r, err := h.Solve(ctx)
	if err != nil {
		return nil, err
	}
	return mat.NewVecDense(coefficients, r.Y), nil
}
