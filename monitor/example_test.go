package monitor_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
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

// A monitor hears each iteration, and stops the solve by returning false.
func ExampleFunc() {
	h := handle.New()
	twoSteps := func(r *monitor.Report) bool {
		fmt.Println("iteration", r.Iteration)
		return r.Iteration < 2
	}
	if err := errors.Join(h.Load(workshop()), h.SetOptions("Presolve = No"), h.SetMonitor(twoSteps)); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	fmt.Println(r.Status, errors.Is(err, model.ErrStopped))
	// Output:
	// iteration 1
	// iteration 2
	// stopped true
}

func ExampleProgress() {
	h := handle.New()
	phases := func(phase monitor.Phase, r *monitor.Report) {
		if r == nil {
			fmt.Println(phase, "begins")
		}
	}
	if err := errors.Join(h.Load(workshop()), h.SetOptions("Presolve = No", "Crossover = Yes"), h.SetProgress(phases)); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	fmt.Println(r.Status, err)
	// Output:
	// ordering begins
	// iterations begins
	// crossover begins
	// optimal <nil>
}
