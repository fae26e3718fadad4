package ldl

import (
	"math/rand/v2"
	"testing"
)

// eliminate finds the cost by playing the elimination on a table.
func eliminate(m *testMatrix, order []int32) Cost {
	n := len(order)
	filled := make([]bool, n*n)
	for j, column := range m.columns {
		for _, e := range column {
			filled[j*n+int(e.row)] = true
		}
	}
	var cost Cost
	for k, v := range order {
		clique := []int{int(v)}
		for _, u := range order[k+1:] {
			if filled[int(v)*n+int(u)] {
				clique = append(clique, int(u))
			}
		}
		for _, a := range clique {
			for _, b := range clique {
				filled[a*n+b] = true
			}
		}
		cost.Nonzeros += len(clique)
		cost.Flops += float64(len(clique) * len(clique))
	}
	return cost
}

func TestCountAgreesWithElimination(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		n, density := rng.IntN(50), 0.2*rng.Float64()
		m := quasiDefinite(rng, n, func(_, _ int) float64 { return density })
		order := naturalOrder(n)
		rng.Shuffle(n, func(a, b int) { order[a], order[b] = order[b], order[a] })
		got, err := Count(t.Context(), m.graph(), order)
		if want := eliminate(m, order); err != nil || got != want {
			t.Fatalf("Count = %v, %v; want %v", got, err, want)
		}
		s, err := Analyse(t.Context(), m.graph(), order)
		if err != nil || s.Cost() != got {
			t.Fatalf("Analyse costs %v, %v; want %v", s.Cost(), err, got)
		}
		if final := eliminate(m, s.Order()); final != got {
			t.Fatalf("the final order costs %v, the given one %v", final, got)
		}
	}
}
