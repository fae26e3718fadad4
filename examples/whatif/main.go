// Whatif plans shipments from three plants to four towns, and asks what the
// plan would cost if a plant lost some of its capacity, or a road closed. Each
// solve starts from the basis of the one before.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/dikin-lp/dikin/handle"
)

var (
	plants   = []string{"Leeds", "Derby", "Hull"}
	capacity = []float64{350, 600, 400}
	towns    = []string{"York", "Bath", "Ely", "Ripon"}
	demand   = []float64{325, 300, 275, 200}
	freight  = [][]float64{{2, 19, 13, 3}, {9, 13, 10, 11}, {4, 22, 11, 7}} // by plant, then town
)

func main() {
	h := shipping()
	solve(h, "As things are")

	for i, plant := range plants {
		check(h.SetRowBounds(h.RowIndex(plant), 0, capacity[i]/2))
		solve(h, plant+" at half capacity")
		check(h.SetRowBounds(h.RowIndex(plant), 0, capacity[i]))
	}
	for _, road := range []string{"Derby to Bath", "Leeds to Ripon"} {
		check(h.DisableVariables(h.VariableIndex(road)))
		solve(h, "No road from "+road)
		check(h.EnableVariables(h.VariableIndex(road)))
	}
}

func shipping() *handle.Handle {
	h := handle.New()
	check(h.SetOptions("Solver = simplex"))
	for k, town := range towns {
		check(h.AddRow(town, demand[k], handle.Inf, nil))
	}
	for i, plant := range plants {
		check(h.AddRow(plant, 0, capacity[i], nil))
		for k, town := range towns {
			check(h.AddColumn(plant+" to "+town, freight[i][k], 0, handle.Inf, handle.Terms{plant: 1, town: 1}))
		}
	}
	return h
}

func solve(h *handle.Handle, scenario string) {
	r, err := h.Solve(context.Background())
	if errors.Is(err, handle.ErrInfeasible) {
		fmt.Printf("%s: the demand cannot be met.\n", scenario)
		return
	}
	check(err)
	fmt.Printf("%s: freight costs %.0f.\n", scenario, r.Objective)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
