package simplex_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// corner returns the first rows and columns of p, on storage of its own.
func corner(p *model.Problem, m, n int) *model.Problem {
	q := &model.Problem{
		Sense: p.Sense, Cost: slices.Clone(p.Cost[:n]), A: model.Matrix{Rows: m, Cols: n, Start: []int{0}},
		ColLower: slices.Clone(p.ColLower[:n]), ColUpper: slices.Clone(p.ColUpper[:n]),
		RowLower: slices.Clone(p.RowLower[:m]), RowUpper: slices.Clone(p.RowUpper[:m]),
	}
	for j := range n {
		rows, values := p.A.Column(j)
		kept, _ := slices.BinarySearch(rows, int32(m))
		q.A.Index, q.A.Value = append(q.A.Index, rows[:kept]...), append(q.A.Value, values[:kept]...)
		q.A.Start = append(q.A.Start, len(q.A.Index))
	}
	return q
}

func TestEditsAgreeWithExactArithmetic(t *testing.T) {
	for seed := range 200 {
		rng := seeded(seed)
		whole := lpgen.Small(rng)
		p := corner(whole, whole.A.Rows/2, whole.A.Cols/2)
		s := newSolver(t, p, configFor(simplex.Algorithm(seed%3)))
		for edit := range 8 {
			m, n, v := p.A.Rows, p.A.Cols, float64(rng.IntN(7)-3)
			switch kind := rng.IntN(6); {
			case kind == 0 && n > 0:
				j := rng.IntN(n)
				p.Cost[j] = v
				must(t, s.SetCost(j, v))
			case kind == 1 && n > 0:
				j := rng.IntN(n)
				p.ColLower[j], p.ColUpper[j] = v, []float64{v, v + 2, lpgen.Inf}[rng.IntN(3)]
				must(t, s.SetColBounds(j, p.ColLower[j], p.ColUpper[j]))
			case kind == 2 && m > 0:
				i := rng.IntN(m)
				p.RowLower[i], p.RowUpper[i] = []float64{v, v - 2, -lpgen.Inf}[rng.IntN(3)], v
				must(t, s.SetRowBounds(i, p.RowLower[i], v))
			case kind == 3 && p.A.Nonzeros() > 0:
				p = corner(p, m, n)
				p.A.Value[rng.IntN(p.A.Nonzeros())], p.Sense = v, model.Sense(rng.IntN(2))
				must(t, s.Reload(p))
			default:
				p = corner(whole, min(m+rng.IntN(2), whole.A.Rows), min(max(0, n+rng.IntN(4)-1), whole.A.Cols))
				must(t, s.Reload(p))
			}
			if rng.IntN(3) == 0 {
				s.Step(t.Context())
				continue
			}
			status, objective := exact.Solve(p)
			check(t, fmt.Sprint("seed ", seed, ", edit ", edit), p, solve(t, s), status, objective)
		}
	}
}

func TestAnEditKeepsTheFactors(t *testing.T) {
	whole := lpgen.SetCover(seeded(1), 200)
	p := corner(whole, whole.A.Rows, whole.A.Cols-1)
	s := newSolver(t, p, simplex.DefaultConfig())
	cold := solve(t, s)
	must(t, s.Refactorize(t.Context()))
	p = corner(whole, whole.A.Rows, whole.A.Cols)
	p.ColUpper[slices.Index(cold.X, slices.Max(cold.X))] /= 2
	must(t, s.Reload(p))
	warm := solve(t, s)
	check(t, "warm", p, warm, model.Optimal, p.Objective(solve(t, newSolver(t, p, simplex.DefaultConfig())).X))
	if total := warm.Simplex.Total; total.Factorizations > 0 || total.Iterations > cold.Simplex.Total.Iterations/10 {
		t.Errorf("the warm solve took %+v, and the cold one %+v", total, cold.Simplex.Total)
	}
}

// BenchmarkWarmSolve reports the median time of a solve after one edit, over that of a cold solve.
func BenchmarkWarmSolve(b *testing.B) {
	const edits = 21
	for _, family := range families {
		if family.name == "setcover" {
			continue // its factors fill in, and a cold solve of this size takes minutes
		}
		whole := family.make(seeded(1), 5100)
		for _, addRow := range []bool{false, true} {
			b.Run(fmt.Sprintf("%s/addRow=%v", family.name, addRow), func(b *testing.B) {
				var ratios []float64
				for b.Loop() {
					p, rng := corner(whole, whole.A.Rows, whole.A.Cols), seeded(2)
					began := time.Now()
					s := newSolver(b, p, simplex.DefaultConfig())
					last := solve(b, s)
					cold := time.Since(began)
					for range edits {
						p = cutOff(p, last.X, rng.IntN(p.A.Cols), addRow)
						began = time.Now()
						must(b, s.Reload(p))
						last = solve(b, s)
						ratios = append(ratios, float64(time.Since(began))/float64(cold))
					}
				}
				slices.Sort(ratios)
				b.ReportMetric(ratios[len(ratios)/2], "warm/cold")
			})
		}
	}
}

// cutOff halves the first positive value from column j on, by a bound or by a row.
func cutOff(p *model.Problem, x []float64, j int, addRow bool) *model.Problem {
	for x[j] < 1e-3 {
		j = (j + 1) % len(x)
	}
	q := corner(p, p.A.Rows, p.A.Cols)
	if !addRow {
		q.ColUpper[j] = x[j] / 2
		return q
	}
	end := q.A.Start[j+1]
	q.A.Index, q.A.Value = slices.Insert(q.A.Index, end, int32(q.A.Rows)), slices.Insert(q.A.Value, end, 1)
	for k := j + 1; k <= q.A.Cols; k++ {
		q.A.Start[k]++
	}
	q.A.Rows++
	q.RowLower, q.RowUpper = append(q.RowLower, -lpgen.Inf), append(q.RowUpper, x[j]/2)
	return q
}
