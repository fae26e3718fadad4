package main

import (
	"strings"
	"testing"
)

func TestBothMethodsReachTheOptimum(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	for _, part := range []string{"Status: optimal", "monitor: after 3 iterations", "-6.74853E-02", "1.43111E+00"} {
		if strings.Count(out.String(), part) != 2 {
			t.Errorf("want %q twice in\n%s", part, out.String())
		}
	}
}
