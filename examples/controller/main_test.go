package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestTheCartArrivesAndWarmStartsPay(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	var distances []float64
	var iterations []int
	for line := range strings.Lines(out.String()) {
		var seconds, distance float64
		var count int
		if _, err := fmt.Sscanf(line, "%f s: %f m away, planned in %d", &seconds, &distance, &count); err != nil {
			t.Fatal(err)
		}
		distances, iterations = append(distances, distance), append(iterations, count)
	}
	if distances[len(distances)-1] != 0 || 4*iterations[1] > iterations[0] {
		t.Error(out.String())
	}
}
