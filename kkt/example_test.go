package kkt_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
)

// With D = I and rx = 0, dx is the shortest solution of A dx = ry.
func ExampleAnalyze() {
	ctx := context.Background()
	a := &model.Matrix{Rows: 1, Cols: 2, Start: []int{0, 1, 2}, Index: []int32{0, 0}, Value: []float64{3, 4}}
	system, err := kkt.Analyze(ctx, a, kkt.Config{})
	if err != nil {
		log.Fatal(err)
	}
	defer system.Close()
	if err := system.Factorize(ctx, []float64{1, 1}, 0); err != nil {
		log.Fatal(err)
	}
	dx, dy := make([]float64, 2), make([]float64, 1)
	_, err = system.Solve(ctx, dx, dy, []float64{0, 0}, []float64{50}, kkt.Tolerance{Dual: 1e-9, Primal: 1e-9})
	fmt.Printf("%.2f %.2f %v\n", dx, dy, err)
	// Output: [6.00 8.00] [2.00] <nil>
}
