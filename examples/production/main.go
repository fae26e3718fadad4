// Production plans what a plant should make, and edits the plan as the world
// changes: a new product, a quota, and the quota lifted again.
//
// The figures are those of NAG's production planning example.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/dikin-lp/dikin/handle"
)

func main() {
	h := handle.New()
	plan(h, "Two products",
		h.SetSense(handle.Maximize),
		h.AddVariable("A", 2, 0, handle.Inf),
		h.AddVariable("B", 4.5, 0, 100),
		h.AddRow("machine", -handle.Inf, 1500, handle.Terms{"A": 1.2, "B": 3}),
		h.AddRow("labour", -handle.Inf, 6000, handle.Terms{"A": 6, "B": 10}),
		h.AddRow("material", -handle.Inf, 16000, handle.Terms{"A": 40, "B": 80}),
	)
	plan(h, "A third product", h.AddColumn("C", 7, 0, 50, handle.Terms{"machine": 5, "labour": 12, "material": 120}))
	plan(h, "A quota on B and C", h.AddRow("quota", -handle.Inf, 100, handle.Terms{"B": 1, "C": 1}))
	plan(h, "No quota, and more material",
		h.DisableRows(h.RowIndex("quota")),
		h.SetRowBounds(h.RowIndex("material"), -handle.Inf, 18000),
	)
}

// plan solves the model, unless one of the edits before was refused.
func plan(h *handle.Handle, title string, edits ...error) {
	if err := errors.Join(edits...); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: make %.0f for a profit of %.0f.\n", title, r.X, r.Objective)
}
