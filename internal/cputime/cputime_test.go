package cputime

import (
	"testing"
	"time"
)

func TestWorkAdvancesTheClock(t *testing.T) {
	for start, began := Used(), time.Now(); Used() <= start; {
		if time.Since(began) > 10*time.Second {
			t.Fatal("the clock stands still")
		}
	}
}
