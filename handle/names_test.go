package handle_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
)

func TestBlocksCanBeNamedAndReadByName(t *testing.T) {
	h := handle.New()
	must(t, h.SetOptions("Solver = simplex"), h.AddVariables(2, 0, 30), h.SetObjective([]float64{-20, -50}),
		h.AddTriplets([]int{0, 0}, []int{0, 1}, []float64{5, 10}, []float64{-inf}, []float64{400}),
		h.SetVariableName(1, "tables"), h.SetVariableName(0, "chairs"), h.SetVariableName(0, "chairs"), h.SetRowName(0, "wood"))
	r := solved(t, h)
	must(t, h.SetVariableName(1, "desks"), h.SetRowName(0, ""))
	got := []float64{r.Value("chairs"), r.ReducedCost("tables"), r.RowValue("wood"), r.Dual("wood"), r.Value("desks"), r.RowValue("chairs")}
	wantNear(t, "by the names at the time of the solve", got, []float64{20, -10, 400, -4, nan, nan})
	wantSame(t, []int{h.VariableIndex("desks"), h.VariableIndex("tables"), h.RowIndex("wood"), h.RowIndex("R1")}, []int{1, -1, -1, 0})

	if row, _ := h.Row(0); row.Lower != -handle.Inf {
		t.Errorf("a missing bound reads back as %g", row.Lower)
	}
}

func TestRenamingKeepsEveryNameFindable(t *testing.T) {
	const count, words = 40, 60
	rng := rand.New(rand.NewPCG(1, 1))
	word := func(k int) string { return strings.Repeat("x", k) }
	h := handle.New()
	must(t, h.AddVariables(count, 0, 1))
	p := h.Problem()
	for range count {
		p.ColNames = append(p.ColNames, word(rng.IntN(words))) // with repeats
	}
	must(t, h.Load(p))
	for range 500 {
		j, name := rng.IntN(count), word(rng.IntN(words))
		owner := slices.Index(p.ColNames, name)
		if err := h.SetVariableName(j, name); (err == nil) != (name == "" || owner < 0 || owner == j) {
			t.Fatalf("giving %d the name of %d: %v", j, owner, err)
		} else if err == nil {
			p.ColNames[j] = name
		}
		for k := 1; k < words; k++ {
			if got, want := h.VariableIndex(word(k)), slices.Index(p.ColNames, word(k)); got != want {
				t.Fatalf("name %d leads to %d, want %d", k, got, want)
			}
		}
	}
}
