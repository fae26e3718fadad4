package names

import (
	"fmt"
	"slices"
	"testing"
)

func TestTableNumbersNamesByArrival(t *testing.T) {
	table := NewTable()
	var want []string
	for k := range 20_000 {
		name := fmt.Sprintf("%.*s%d", k%12, "a_long_prefix", k) // on both sides of 8 bytes
		if table.Find([]byte(name)) >= 0 {
			t.Fatalf("%s is found before it is added", name)
		}
		if got, added := table.Add([]byte(name)); got != k || !added {
			t.Fatalf("adding %s gives %d, %t", name, got, added)
		}
		want = append(want, name)
	}
	for k, name := range want {
		inLine := []byte(name + " and more")[:len(name)]
		again, added := table.Add(inLine)
		if added || again != k || table.Find(slices.Clip(inLine)) != k || table.FindNear(inLine, k-1) != k || table.FindNear(inLine, 7) != k {
			t.Fatalf("%s is not found as %d", name, k)
		}
	}
	if !slices.Equal(table.Strings(), want) {
		t.Error("Strings differs")
	}
}
