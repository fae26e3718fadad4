package lu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/internal/fuse"
	"github.com/dikin-lp/dikin/model"
)

func loadColumn(v *Vector, a *model.Matrix, j int32) {
	v.Clear()
	if int(j) >= a.Cols {
		v.Set(j-int32(a.Cols), 1)
		return
	}
	rows, values := a.Column(int(j))
	for k, i := range rows {
		v.Set(i, values[k])
	}
}

// checkSolves multiplies the results of both solves by the basis, for a right side with this many entries.
func checkSolves(t *testing.T, rng *rand.Rand, f *Factor, basis []int32, entries int) {
	t.Helper()
	m := len(basis)
	x, y, column := NewVector(m), NewVector(m), NewVector(m)
	for range entries {
		i, v := rng.Int32N(int32(m)), rng.NormFloat64()
		x.Add(i, v)
		y.Add(i, v)
	}
	residual, transposed := slices.Clone(x.Value), slices.Clone(x.Value)
	f.Solve(x)
	f.SolveTransposed(y)
	tolerance := 1e-9 * (1 + math.Sqrt(x.SquaredNorm()+y.SquaredNorm()))
	for p, j := range basis {
		loadColumn(column, f.a, j)
		for _, i := range column.Index {
			residual[i] -= column.Value[i] * x.Value[p]
			transposed[p] -= column.Value[i] * y.Value[i]
		}
	}
	for i := range m {
		if !(math.Abs(residual[i]) < tolerance && math.Abs(transposed[i]) < tolerance) {
			t.Fatalf("after %d updates, entry %d has residuals %g and %g", f.Updates(), i, residual[i], transposed[i])
		}
	}
}

func TestSolvesHoldThroughUpdates(t *testing.T) {
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 2))
		m, entries := 1+rng.IntN(200), []int{1, 3, 8, 60}[seed%4]
		a := fromColumns(m, append(independentColumns(rng, m, m, entries), independentColumns(rng, m, m, entries)...))
		basis := make([]int32, m)
		for p, i := range rng.Perm(m) {
			basis[p] = int32(i + m*[]int{0, 0, 1, 2}[rng.IntN(4)])
		}
		f := New(a)
		if dependent, err := f.Factorize(t.Context(), basis); err != nil || len(dependent) > 0 {
			t.Fatalf("seed %d: dependent columns %v, error %v", seed, dependent, err)
		}
		column, row, second := NewVector(m), NewVector(m), NewVector(m)
		for step := 0; step < 150 && !f.Full(); step++ {
			checkSolves(t, rng, f, basis, []int{1, m}[step%2])
			j := rng.Int32N(int32(3 * m))
			if slices.Contains(basis, j) {
				continue
			}
			loadColumn(column, a, j)
			f.SolveEnteringAnd(column, row, second)
			f.Solve(row)
			for _, p := range column.Index {
				if math.Abs(second.Value[p]-row.Value[p]) > 1e-9*(1+math.Abs(row.Value[p])) {
					t.Fatalf("seed %d: a paired solve gives %g, and a single one %g", seed, second.Value[p], row.Value[p])
				}
			}
			p := slices.MaxFunc(column.Index, func(p, q int32) int {
				return int(math.Copysign(1, math.Abs(column.Value[p])-math.Abs(column.Value[q])))
			})
			f.SolveLeaving(row, p)
			if drift := f.Update(p, column.Value[p]); drift > 1e-9 {
				t.Fatalf("seed %d: the pivot drifted by %g", seed, drift)
			}
			basis[p] = j
		}
	}
}

func TestSingularBasisIsRepaired(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 3))
		rank, copies, empty := 1+rng.IntN(60), rng.IntN(4), rng.IntN(4)
		m := rank + copies + empty
		cols := independentColumns(rng, m, rank, []int{2, 50}[seed%2])
		for range copies {
			cols = append(cols, cols[rng.IntN(rank)])
		}
		basis := slices.Repeat([]int32{Empty}, m)
		for j, p := range rng.Perm(m)[:len(cols)] {
			basis[p] = int32(j)
		}
		f := New(fromColumns(m, cols))
		if chosen, _ := f.Independent(t.Context(), basis); len(chosen) != rank {
			t.Fatalf("seed %d: %d independent columns, want %d", seed, len(chosen), rank)
		}
		if dependent, _ := f.Factorize(t.Context(), basis); len(dependent) != copies {
			t.Fatalf("seed %d: %d dependent columns, want %d", seed, len(dependent), copies)
		}
		checkSolves(t, rng, f, basis, m)
	}
}

func TestACancelledFactorisationLeavesTheBasis(t *testing.T) {
	const m = 140000 // enough for the passes to look at the context
	a := &model.Matrix{Rows: m, Cols: m, Start: []int{0}}
	given := make([]int32, m)
	for j := range int32(m) {
		a.Index, a.Value = append(a.Index, j/2*2, j/2*2+1), append(a.Value, 1, float64(2+j%2))
		a.Start, given[j] = append(a.Start, len(a.Index)), j
	}
	a.Value[3], given[2] = 2, Empty // column 1 is now column 0 again
	f := New(a)
	for looks := 0; ; looks++ {
		ctx, basis := fuse.After(t.Context(), looks), slices.Clone(given)
		dependent, err := f.Factorize(ctx, basis)
		if !ctx.Blown() {
			if err != nil || len(dependent) != 1 || looks < 10 {
				t.Fatalf("after %d looks: the dependent columns %v and the error %v", looks, dependent, err)
			}
			checkSolves(t, rand.New(rand.NewPCG(1, 2)), f, basis, m)
			return
		}
		if err == nil || !slices.Equal(basis, given) {
			t.Fatalf("after %d looks the error is %v, or the basis has changed", looks, err)
		}
	}
}
