package sliced

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/internal/team"
	"github.com/dikin-lp/dikin/model"
)

// ragged has empty, short and long columns. Its small integers make every sum exact.
func ragged(rng *rand.Rand, rows, cols int) *model.Matrix {
	a := &model.Matrix{Rows: rows, Cols: cols, Start: []int{0}}
	for range cols {
		density := []float64{0, 0.02, 0.1, 0.9}[rng.IntN(4)]
		for i := range rows {
			if rng.Float64() < density {
				a.Index, a.Value = append(a.Index, int32(i)), append(a.Value, float64(rng.IntN(19)-9))
			}
		}
		a.Start = append(a.Start, len(a.Index))
	}
	return a
}

func TestProductMatchesThePlainLoop(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	workers := team.New(3)
	defer workers.Close()
	for _, size := range [][2]int{{0, 0}, {0, 5}, {5, 0}, {1, 1}, {40, 7}, {100, 3000}, {9000, 9}, {1, 10000}} {
		a := ragged(rng, size[0], size[1])
		x, want := make([]float64, a.Rows), make([]float64, a.Cols)
		for i := range x {
			x[i] = float64(rng.IntN(19) - 9)
		}
		a.MulTransVec(want, x)
		for _, threads := range []*team.Team{nil, workers} {
			got := slices.Repeat([]float64{0.5}, a.Cols)
			New(t.Context(), a, threads).MulVec(got, x)
			if !slices.Equal(got, want) {
				t.Errorf("%d×%d with %d threads: the product differs", a.Rows, a.Cols, threads.Size())
			}
		}
	}
}
