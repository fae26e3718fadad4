// Diet finds the cheapest day's food that meets three needs. It builds its model
// by name, and reads from the duals what each need costs. The figures are made up.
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
	if err := errors.Join(
		// The price of a portion, and the least and most portions.
		h.AddVariable("oats", 0.30, 0, 6),
		h.AddVariable("milk", 0.50, 0, 5),
		h.AddVariable("beans", 0.60, 0, 4),
		h.AddVariable("cheese", 1.20, 0, handle.Inf),
		h.AddRow("energy", 2000, 2600, handle.Terms{"oats": 200, "milk": 150, "beans": 250, "cheese": 200}),
		h.AddRow("protein", 60, handle.Inf, handle.Terms{"oats": 6, "milk": 8, "beans": 15, "cheese": 12}),
		h.AddRow("calcium", 1000, handle.Inf, handle.Terms{"oats": 25, "milk": 300, "beans": 100, "cheese": 350}),
	); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("A day costs %.2f.\n", r.Objective)
	for _, food := range []string{"oats", "milk", "beans", "cheese"} {
		fmt.Printf("%-6s %.1f portions\n", food, r.Value(food))
	}
	for _, need := range []string{"energy", "calcium"} {
		fmt.Printf("100 more units of %s would cost %.3f.\n", need, 100*r.Dual(need))
	}
}
