package presolve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dikin-lp/dikin/internal/fuse"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
)

func reduceFully(t testing.TB, p *model.Problem) *Result {
	t.Helper()
	r, err := Reduce(context.Background(), p, Config{Level: Full})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// interiorAnswer returns the first answer of the interior-point method that holds for p, or nil.
func interiorAnswer(p *model.Problem, r *Result) (answer *model.Solution) {
	accept := func(s *model.Solution) bool {
		if proof.Holds(p, s, model.Tolerance) {
			answer = s
		}
		return answer != nil
	}
	if r.Proof() != nil {
		accept(r.Proof())
		return answer
	}
	cfg := ipm.DefaultConfig()
	cfg.Threads, cfg.Accept = 1, func(s *model.Solution) bool { return accept(r.Restore(s)) }
	if result, _ := ipm.Solve(context.Background(), r.Problem(), cfg); result == nil {
		return nil
	}
	return answer
}

// Scaling and far bounds test the tolerances. The method itself may fail on a few.
func TestInteriorAnswersToRewrittenModels(t *testing.T) {
	var tried, unanswered int
	for seed := range *modelCount / 4 {
		s := newSample(seed)
		for _, transform := range lpgen.Transforms(s.status) {
			p := transform.Apply(s.rng, s.Problem)
			r := reduceFully(t, p)
			answer := interiorAnswer(p, r)
			switch tried++; {
			case answer == nil && r.Proof() != nil:
				t.Errorf("%s, seed %d: the proof %+v does not hold", transform.Name, seed, r.Proof())
			case answer == nil:
				t.Logf("%s, seed %d: %v, unanswered", transform.Name, seed, s.status)
				unanswered++
			case answer.Farkas != nil || answer.Ray != nil:
				if s.status == model.Optimal {
					t.Errorf("%s, seed %d: the optimum was lost", transform.Name, seed)
				}
			case s.status == model.Optimal && math.Abs(p.Objective(answer.X)-s.optimum) > 1e-5*(1+math.Abs(s.optimum)):
				t.Errorf("%s, seed %d: the optimum is %v, want %v", transform.Name, seed, p.Objective(answer.X), s.optimum)
			}
		}
	}
	if unanswered > tried/100 {
		t.Errorf("%d of %d models have no answer", unanswered, tried)
	}
}

func TestFamilies(t *testing.T) {
	for k, family := range []func(*rand.Rand, int) *model.Problem{lpgen.Multicommodity, lpgen.Staircase, lpgen.SetCover, lpgen.Regression} {
		p := family(rand.New(rand.NewPCG(1, 2)), 400)
		if answer := interiorAnswer(p, reduceFully(t, p)); answer == nil || answer.X == nil {
			t.Errorf("family %d: no optimum", k)
		}
	}
}

// Each model misses feasibility by a gap. Presolve must prove a clear gap, close
// none at all, and leave a narrow one open.
func TestNarrowGaps(t *testing.T) {
	one := []float64{1, 1, 1}
	for name, build := range map[string]func(gap float64) lpgen.Literal{
		"singleton row": func(gap float64) lpgen.Literal {
			return lpgen.Literal{Cost: one[:1], Upper: []float64{3}, Rows: []lpgen.Row{lpgen.AtLeast(0.3+gap, 0.1)}}
		},
		"forcing row": func(gap float64) lpgen.Literal {
			return lpgen.Literal{Cost: one[:2], Lower: []float64{0.1, 0.2}, Rows: []lpgen.Row{lpgen.AtMost(0.3-gap, 1, 1)}}
		},
		"parallel rows": func(gap float64) lpgen.Literal {
			return lpgen.Literal{Cost: one[:2], Rows: []lpgen.Row{lpgen.AtMost(0.1, 1, -1), lpgen.AtLeast(0.3+gap, 3, -3)}}
		},
		"dependent rows": func(gap float64) lpgen.Literal {
			return lpgen.Literal{Cost: one, Rows: []lpgen.Row{lpgen.Equal(0.1, 1, 2, -3), lpgen.Equal(0.2, 2, -1, 1), lpgen.Equal(0.3+gap, 3, 1, -2)}}
		},
	} {
		p := build(0).Problem()
		if r := reduceFully(t, p); r.Proof() != nil || r.Problem().A.Rows > 0 {
			t.Errorf("%s: rounding was taken for a gap", name)
		}
		if r := reduceFully(t, build(1e-10).Problem()); r.Proof() != nil || r.Problem().A.Rows == 0 {
			t.Errorf("%s: a narrow gap was not left to the solver", name)
		}
		p = build(1e-5).Problem()
		if s := reduceFully(t, p).Proof(); s == nil || p.FarkasError(s.Farkas) > accuracy {
			t.Errorf("%s: a clear gap was not proved", name)
		}
	}
}

// transportation returns a model whose supplies and demands balance, so that one row is dependent.
func transportation(n int, excess float64) *model.Problem {
	p := &model.Problem{A: model.Matrix{Rows: 2 * n, Start: []int{0}}}
	for j := range n * n {
		appendCol(p, float64(1+j*j%7), interval{0, infinity}, []int32{int32(j / n), int32(n + j%n)}, []float64{1, 1})
	}
	for range 2 * n {
		p.RowLower = append(p.RowLower, 1)
	}
	p.RowLower[0] += excess
	p.RowUpper = p.RowLower
	return p
}

func TestDependentNetworkRow(t *testing.T) {
	if r := reduceBy(transportation(40, 0), 1<<dependentRows, false); r.Problem().A.Rows != 79 {
		t.Errorf("%d rows are left, want 79", r.Problem().A.Rows)
	}
	p := transportation(40, 1e-4)
	if s := reduceFully(t, p).Proof(); s == nil || p.FarkasError(s.Farkas) > accuracy {
		t.Error("the imbalance was not proved")
	}
}

func TestSparsifyingMustPay(t *testing.T) {
	equation := lpgen.Equal(1, 1, 1, 1, 1, 1, 1, 1, 1)
	for want, row := range map[int]lpgen.Row{
		16: lpgen.AtMost(5, 1, 2, 3, 4, 5, 6, 7, 8),
		10: lpgen.AtMost(5e6, 1, 2, 7e6, 7e6, 7e6, 7e6, 7e6, 7e6),
	} {
		p := lpgen.Literal{Cost: make([]float64, 8), Rows: []lpgen.Row{equation, row}}.Problem()
		if got := reduceBy(p, 1<<sparsifying, false).Problem().A.Nonzeros(); got != want {
			t.Errorf("%d nonzeros are left, want %d", got, want)
		}
	}
}

// longLines returns models in which each small reduction touches one long row and one long column.
func longLines(n int) map[string]*model.Problem {
	build := func(bounds func(i int) interval, entries func(i int32) ([]int32, []float64)) *model.Problem {
		rows := model.Matrix{Rows: n + 1, Cols: n + 1, Start: []int{0}}
		p := &model.Problem{}
		for i := range n + 1 {
			index, value := entries(int32(i))
			row := bounds(i)
			if i == n {
				index, value, row = nil, nil, interval{1, float64(4 * n)}
				for j := range int32(n + 1) {
					index, value = append(index, j), append(value, 1+float64(j)/float64(n))
				}
			}
			rows.Index, rows.Value = append(rows.Index, index...), append(rows.Value, value...)
			rows.Start = append(rows.Start, len(rows.Index))
			p.RowLower, p.RowUpper = append(p.RowLower, row.lower), append(p.RowUpper, row.upper)
			p.Cost, p.ColLower, p.ColUpper = append(p.Cost, float64(i%5-2)), append(p.ColLower, 0), append(p.ColUpper, 2)
		}
		p.A = rows.Transpose()
		return p
	}
	zero, last := func(int) interval { return interval{} }, int32(n)
	return map[string]*model.Problem{
		"star":  build(zero, func(i int32) ([]int32, []float64) { return []int32{i, last}, []float64{1, -1} }),
		"chain": build(zero, func(i int32) ([]int32, []float64) { return []int32{i, i + 1}, []float64{1, -1} }),
		"ever tighter bounds": build(func(i int) interval { return interval{float64(i) / float64(n), 2} },
			func(int32) ([]int32, []float64) { return []int32{last}, []float64{1} }),
		"forcing cascade": build(func(i int) interval { return interval{float64(2 * (i / (n - 1))), infinity} },
			func(i int32) ([]int32, []float64) { return []int32{i, i + 1}, []float64{1, -1} }),
	}
}

func TestWorkIsLinearOnLongLines(t *testing.T) {
	const n, workPerRow = 20000, 200
	for name, p := range longLines(n) {
		w := newWorkspace(context.Background(), p, allRules, false)
		w.run()
		if w.work > workPerRow*n || w.left.Rows > 1 || w.stopped {
			t.Errorf("%s: work %d leaves %+v", name, w.work, w.left)
		}
	}
}

func TestCancelledAtAnyPoint(t *testing.T) {
	p := lpgen.Multicommodity(rand.New(rand.NewPCG(3, 4)), 5000)
	for looks := 0; ; looks++ {
		ctx := fuse.After(t.Context(), looks)
		_, err := Reduce(ctx, p, Config{Level: Full})
		if !ctx.Blown() && err == nil && looks > 5 {
			return
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d looks the error is %v", looks, err)
		}
	}
}

func TestNothingIsChangedAndCountsAddUp(t *testing.T) {
	for seed := range 200 {
		s, twin := newSample(seed), newSample(seed)
		r := reduceFully(t, s.Problem)
		left := Reduction{Rows: s.A.Rows, Cols: s.A.Cols, Nonzeros: s.A.Nonzeros()}
		for _, kind := range r.Reductions() {
			left = Reduction{"", left.Rows - kind.Rows, left.Cols - kind.Cols, left.Nonzeros - kind.Nonzeros}
		}
		if a := r.Problem().A; left != (Reduction{"", a.Rows, a.Cols, a.Nonzeros()}) {
			t.Errorf("seed %d: the counts leave %+v", seed, left)
		}
		_, answer := solve(r.Problem())
		if diff := cmp.Diff(r.Restore(answer), r.Restore(answer)) + cmp.Diff(s.Problem, twin.Problem); diff != "" {
			t.Errorf("seed %d: %s", seed, diff)
		}
	}
}

func TestTallModelsAreDualised(t *testing.T) {
	// Many half-spaces of three variables each, around the origin.
	rng, l := rand.New(rand.NewPCG(5, 6)), lpgen.Literal{Cost: slices.Repeat([]float64{-1}, 30)}
	for range 600 {
		a := make([]float64, len(l.Cost))
		for range 3 {
			a[rng.IntN(len(a))] = rng.NormFloat64()
		}
		l.Rows = append(l.Rows, lpgen.AtMost(1, a...))
	}
	p := l.Problem()
	r := reduceFully(t, p)
	if !r.Dualized() || r.Sign() != -1 || interiorAnswer(p, r) == nil {
		t.Errorf("dualised: %v, sign: %v", r.Dualized(), r.Sign())
	}
	if r, _ := Reduce(context.Background(), p, Config{Level: Full, Basis: true}); r.Dualized() {
		t.Error("dualised although a basis is wanted")
	}
}

func BenchmarkReduce(b *testing.B) {
	rng := rand.New(rand.NewPCG(7, 8))
	for _, p := range []*model.Problem{lpgen.SevenVariables(), lpgen.Multicommodity(rng, 30000), lpgen.SetCover(rng, 10000)} {
		b.Run(fmt.Sprint(p.A.Nonzeros(), " nonzeros"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				reduceFully(b, p)
			}
		})
	}
}
