package handle_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/dikin-lp/dikin/handle"
)

// overbooked has orders for more furniture than there is wood for.
func overbooked() *handle.Handle {
	h := handle.New()
	if err := errors.Join(
		h.AddVariable("chairs", 20, 0, handle.Inf),
		h.AddVariable("tables", 50, 30, handle.Inf),
		h.AddRow("wood", -handle.Inf, 400, handle.Terms{"chairs": 5, "tables": 10}),
		h.AddRow("hours", -handle.Inf, 900, handle.Terms{"chairs": 2, "tables": 6}),
		h.AddRow("orders", 40, handle.Inf, handle.Terms{"chairs": 1}),
	); err != nil {
		log.Fatal(err)
	}
	return h
}

func ExampleHandle_Conflict() {
	h, ctx := overbooked(), context.Background()
	if _, err := h.Solve(ctx); errors.Is(err, handle.ErrInfeasible) {
		conflict, err := h.Conflict(ctx)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(conflict)
	}
	// Output:
	// wood: 5 chairs + 10 tables <= 400
	// orders: chairs >= 40
	// tables >= 30
}

func ExampleHandle_Repair() {
	h, ctx := overbooked(), context.Background()
	least, err := h.Repair(ctx, handle.RepairConfig{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(least.Changes)

	// What if only the supply of wood can change?
	onlyWood, err := h.Repair(ctx, handle.RepairConfig{Keep: func(b handle.Bound) bool { return b.Name != "wood" }})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(onlyWood.Changes)

	if err := h.MoveBounds(onlyWood.Changes...); err != nil {
		log.Fatal(err)
	}
	r, _ := h.Solve(ctx)
	fmt.Println(r.Status)
	// Output:
	// [variable tables >= 30 becomes 20]
	// [row wood <= 400 becomes 500]
	// optimal
}

func ExampleHandle_Runaways() {
	h := handle.New()
	if err := errors.Join(
		h.SetSense(handle.Maximize),
		h.AddVariable("bread", 3, 0, handle.Inf),
		h.AddVariable("cake", 8, 0, 40),
		h.AddVariable("flour", -1, 0, handle.Inf), // nothing limits what can be bought
		h.AddRow("use", -handle.Inf, 0, handle.Terms{"bread": 0.5, "cake": 0.3, "flour": -1}),
	); err != nil {
		log.Fatal(err)
	}
	runaways, err := h.Runaways(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range runaways {
		fmt.Println(r)
	}
	// Output:
	// bread rises at rate 1
	// flour rises at rate 0.5
}
