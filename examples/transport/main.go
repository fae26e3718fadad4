// Transport ships goods from depots to shops at least cost. It builds its model
// from triplets, and ranges each route's freight to see how firm the plan is.
// The figures are made up.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"

	"github.com/dikin-lp/dikin/handle"
)

var (
	depots  = []string{"Goole", "Crewe"}
	stock   = []float64{70, 90}
	shops   = []string{"Leek", "Selby", "Stone"}
	demand  = []float64{40, 50, 55}
	freight = []float64{8, 2, 9, 3, 7, 5} // for each route: by depot, then shop
)

func main() {
	// Each route is a variable, which counts in its depot's row and in its shop's.
	var routes, from, to []int
	for route := range freight {
		routes, from, to = append(routes, route), append(from, route/len(shops)), append(to, route%len(shops))
	}
	h, ones := handle.New(), filled(1, len(routes))
	if err := errors.Join(
		h.AddVariables(len(routes), 0, handle.Inf),
		h.SetObjective(freight),
		h.AddTriplets(from, routes, ones, filled(-handle.Inf, len(depots)), stock),
		h.AddTriplets(to, routes, ones, demand, demand),
		h.SetOptions("Solver = simplex"), // at a vertex, whole stocks and demands give whole loads
	); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	ranging, err := h.Ranging(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Freight costs %.0f.\n", r.Objective)
	for route, load := range r.X {
		firm := ranging.Variables[route].Cost
		fmt.Printf("%s to %-5s %2.0f, at any freight from %.0f to %.0f\n", depots[from[route]], shops[to[route]], load, firm.From, firm.To)
	}
}

func filled(v float64, count int) []float64 { return slices.Repeat([]float64{v}, count) }
