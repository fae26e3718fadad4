package lu

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/model"
)

func fromColumns(rows int, cols [][]float64) *model.Matrix {
	a := &model.Matrix{Rows: rows, Cols: len(cols), Start: []int{0}}
	for _, col := range cols {
		for i, v := range col {
			if v != 0 {
				a.Index, a.Value = append(a.Index, int32(i)), append(a.Value, v)
			}
		}
		a.Start = append(a.Start, len(a.Index))
	}
	return a
}

// independentColumns returns sparse columns with a dominant diagonal.
func independentColumns(rng *rand.Rand, rows, count, entries int) [][]float64 {
	cols := make([][]float64, count)
	for j := range cols {
		cols[j] = make([]float64, rows)
		for range rng.IntN(entries + 1) {
			cols[j][rng.IntN(rows)] = 2*rng.Float64() - 1
		}
		cols[j][j] = float64(entries) + rng.Float64()
	}
	return cols
}

func TestDependentColumnsFindsPlantedCombinations(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 1))
		rank := 1 + rng.IntN(80)
		rows, planted := rank+rng.IntN(20), rng.IntN(6)
		cols := independentColumns(rng, rows, rank, 4)
		for range planted {
			sum := make([]float64, rows)
			for range rng.IntN(4) {
				weight := 0.5 + rng.Float64()
				for i, v := range cols[rng.IntN(rank)] {
					sum[i] += weight * v
				}
			}
			cols = append(cols, sum)
		}
		rng.Shuffle(len(cols), func(i, j int) { cols[i], cols[j] = cols[j], cols[i] })

		found, err := DependentColumns(t.Context(), fromColumns(rows, cols), math.MaxInt)
		if err != nil || len(found) != planted {
			t.Fatalf("seed %d: found %d dependencies, want %d (error %v)", seed, len(found), planted, err)
		}
		for _, d := range found {
			for i, rest := range cols[d.Column] {
				for k, j := range d.Index {
					rest -= d.Value[k] * cols[j][i]
				}
				if math.Abs(rest) > 1e-9 {
					t.Fatalf("seed %d: column %d is off by %g in row %d", seed, d.Column, rest, i)
				}
			}
		}
	}
}

func TestNearlyDependentColumnsAreKept(t *testing.T) {
	a := fromColumns(2, [][]float64{{1, 1e-12}, {1, 2e-12}})
	if found, err := DependentColumns(t.Context(), a, math.MaxInt); err != nil || len(found) > 0 {
		t.Errorf("got %v, %v for independent columns", found, err)
	}
}
