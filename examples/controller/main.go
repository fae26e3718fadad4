// Controller steers a cart to the origin with a receding horizon. At each step it
// plans the coming pushes with a linear program, applies the first, and plans
// again from the last plan's working set.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/activeset"
)

const (
	horizon = 20  // steps that are planned ahead
	tick    = 0.2 // seconds in a step
	maxPush = 1.0 // the largest acceleration
)

// plan returns the program that minimises the summed distance from the origin.
// Its variables are the pushes u and the distances d, and its rows say that
// −d ≤ position ≤ d after each step. Only their bounds depend on the cart's state.
func plan() *activeset.DenseProblem {
	const n = 2 * horizon
	p := &activeset.DenseProblem{
		Cost: make([]float64, n), ColLower: make([]float64, n), ColUpper: make([]float64, n),
		RowLower: slices.Repeat([]float64{math.Inf(-1)}, n), RowUpper: slices.Repeat([]float64{math.Inf(1)}, n),
	}
	a := mat.NewDense(n, n, nil)
	for k := range horizon {
		u, d := k, horizon+k
		p.ColLower[u], p.ColUpper[u] = -maxPush, maxPush
		p.ColLower[d], p.ColUpper[d], p.Cost[d] = math.Inf(-1), math.Inf(1), 1
		for earlier := range k + 1 {
			effect := tick * tick * (float64(k-earlier) + 0.5)
			a.Set(2*k, earlier, effect)
			a.Set(2*k+1, earlier, effect)
		}
		a.Set(2*k, d, -1)
		a.Set(2*k+1, d, 1)
	}
	p.A = a
	return p
}

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer) error {
	var report strings.Builder
	var solver activeset.Solver
	var start activeset.Start // cold, the first time
	p, cfg := plan(), activeset.DefaultConfig()
	position, speed := 10.0, 0.0

	for step := range 41 {
		for k := range horizon {
			coasting := position + speed*tick*float64(k+1)
			p.RowUpper[2*k], p.RowLower[2*k+1] = -coasting, -coasting
		}
		result, err := solver.SolveDense(context.Background(), p, start, cfg)
		if err != nil {
			return err
		}
		start = result.Start()

		push := result.X[0]
		if step%8 == 0 {
			fmt.Fprintf(&report, "%.1f s: %5.2f m away, planned in %d iterations\n", tick*float64(step), math.Abs(position), result.Iterations)
		}
		position, speed = position+tick*speed+tick*tick*push/2, speed+tick*push
	}
	_, err := io.WriteString(w, report.String())
	return err
}
