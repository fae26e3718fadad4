package ldl

import (
	"math/rand/v2"
	"testing"
)

func TestSolvesRandomSystems(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 300 {
		n, density := rng.IntN(120), rng.Float64()*rng.Float64()*rng.Float64()*rng.Float64()
		m := quasiDefinite(rng, n, func(_, _ int) float64 { return density })
		f, replaced := m.factorize(t, 1, trial%3 == 0)
		if e := m.solveError(f); replaced != 0 || !(e < 1e-12) {
			t.Fatalf("trial %d, order %d: error %g, %d pivots replaced", trial, n, e, replaced)
		}
	}
}
