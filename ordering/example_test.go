package ordering_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dikin-lp/dikin/ordering"
)

// hub joins vertex 0 to four others. Eliminating it first would fill the whole matrix.
var hub = ordering.Graph{Start: []int{0, 4, 5, 6, 7, 8}, Index: []int32{1, 2, 3, 4, 0, 0, 0, 0}}

func ExampleMinimumDegree() {
	order, err := ordering.MinimumDegree(context.Background(), hub)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(order), "vertices, and the hub waits:", order[0] != 0)
	// Output: 5 vertices, and the hub waits: true
}

func ExampleDissect() {
	order, err := ordering.Dissect(context.Background(), hub, ordering.Config{Threads: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(order), "vertices, and the hub waits:", order[0] != 0)
	// Output: 5 vertices, and the hub waits: true
}
