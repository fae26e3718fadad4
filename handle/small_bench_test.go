package handle_test

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

// BenchmarkSevenVariables builds and solves a tiny model, as a service does in
// a loop, beside gonum's simplex solving it ready-made.
func BenchmarkSevenVariables(b *testing.B) {
	p := lpgen.SevenVariables()
	a := mat.NewDense(p.A.Rows, p.A.Cols, nil)
	for j := range p.A.Cols {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			a.Set(int(i), j, values[k])
		}
	}
	check := func(b *testing.B, objective float64, err error) {
		if err != nil || math.Abs(objective-lpgen.SevenVariablesOptimum) > 1e-7 {
			b.Fatal(objective, err)
		}
	}
	c, standard, rhs := gonumForm(p, a)
	theirs := func(b *testing.B) {
		objective, _, err := lp.Simplex(c, standard, rhs, 1e-10, nil)
		check(b, objective, err)
	}
	for _, solver := range []string{"ipm", "simplex", "active-set"} {
		setting := "Solver = " + solver
		ours := func(b *testing.B) {
			h := handle.New()
			if solver != "ipm" {
				_ = h.SetOptions(setting)
			}
			_ = h.AddVariables(p.A.Cols, -handle.Inf, handle.Inf)
			_ = h.SetObjective(p.Cost)
			_ = h.SetBounds(p.ColLower, p.ColUpper)
			_ = h.AddRows(a, p.RowLower, p.RowUpper)
			r, err := h.Solve(context.Background())
			check(b, r.Objective, err)
		}
		b.Run(solver, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				ours(b)
			}
		})
		b.Run("gonum-over-"+solver, func(b *testing.B) {
			var ourTime, theirTime time.Duration
			for b.Loop() {
				ourTime, theirTime = ourTime+meanTime(b, 1000, ours), theirTime+meanTime(b, 100, theirs)
			}
			b.ReportMetric(float64(theirTime)/float64(ourTime), "times-as-fast")
		})
	}
}

// meanTime times one turn. Turns are long enough for each side to collect its own
// garbage, and short enough for a change in the machine's speed to fall on both.
func meanTime(b *testing.B, solves int, solve func(*testing.B)) time.Duration {
	began := time.Now()
	for range solves {
		solve(b)
	}
	return time.Since(began) / time.Duration(solves)
}

// gonumForm states p as gonum's documentation says to, through lp.Convert.
func gonumForm(p *model.Problem, a *mat.Dense) ([]float64, *mat.Dense, []float64) {
	n := p.A.Cols
	var g, h, equations, sides []float64
	bound := func(row []float64, lower, upper float64) {
		if lower == upper {
			equations, sides = append(equations, row...), append(sides, lower)
			return
		}
		if !math.IsInf(upper, 0) {
			g, h = append(g, row...), append(h, upper)
		}
		if !math.IsInf(lower, 0) {
			for _, v := range row {
				g = append(g, -v)
			}
			h = append(h, -lower)
		}
	}
	for i := range p.A.Rows {
		bound(a.RawRowView(i), p.RowLower[i], p.RowUpper[i])
	}
	for j := range n {
		bound(slices.Insert(make([]float64, n-1), j, 1), p.ColLower[j], p.ColUpper[j])
	}
	return lp.Convert(p.Cost, mat.NewDense(len(h), n, g), h, mat.NewDense(len(sides), n, equations), sides)
}
