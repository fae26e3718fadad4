package lp_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/dikin-lp/dikin/compat/lp"
	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

type (
	vector  = []float64
	simplex = func(vector, mat.Matrix, vector, float64, []int) (float64, vector, error)
	convert = func(vector, mat.Matrix, vector, mat.Matrix, vector) (vector, *mat.Dense, vector)
)

// The functions have gonum's types, or this does not compile.
var (
	solvers    = [...]simplex{lp.Simplex, gonum.Simplex}
	converters = [...]convert{lp.Convert, gonum.Convert}
)

var nan, inf = math.NaN(), math.Inf(1)

func dense(rows int, entries ...float64) *mat.Dense {
	return mat.NewDense(rows, len(entries)/rows, entries)
}

// An answer is what Simplex returns.
type answer struct {
	F   float64
	X   vector
	Err error
}

func answerOf(f float64, x vector, err error) answer { return answer{f, x, err} }

func wantAnswer(t *testing.T, name string, got, want answer) {
	t.Helper()
	identical := cmp.Comparer(func(a, b error) bool { return any(a) == any(b) })
	if diff := cmp.Diff(want, got, identical, cmpopts.EquateNaNs(), cmpopts.EquateApprox(1e-8, 0)); diff != "" {
		t.Errorf("%s -want +got:\n%s", name, diff)
	}
}

func TestErrorsAreGonumsOwn(t *testing.T) {
	ours := []error{lp.ErrBland, lp.ErrInfeasible, lp.ErrLinSolve, lp.ErrUnbounded, lp.ErrSingular, lp.ErrZeroColumn, lp.ErrZeroRow}
	theirs := []error{
		gonum.ErrBland, gonum.ErrInfeasible, gonum.ErrLinSolve, gonum.ErrUnbounded, gonum.ErrSingular, gonum.ErrZeroColumn, gonum.ErrZeroRow,
	}
	if !slices.Equal(ours, theirs) {
		t.Errorf("got %v, want %v", ours, theirs)
	}
}

func normals(rng *rand.Rand, n int) vector {
	v := make(vector, n)
	for k := range v {
		v[k] = rng.NormFloat64()
	}
	return v
}

// solvable returns a dense problem with one optimum, for which the first m columns are a feasible basis.
func solvable(rng *rand.Rand, m, n int) (c vector, a *mat.Dense, b vector) {
	a, b, c = dense(m, normals(rng, m*n)...), make(vector, m), make(vector, n)
	y := normals(rng, m)
	for j := range n {
		column := mat.Col(nil, j, a)
		if c[j] = floats.Dot(column, y) + rng.Float64(); j < m {
			floats.AddScaled(b, 0.1+rng.Float64(), column)
		}
	}
	return c, a, b
}

func firstColumns(m int) []int {
	columns := make([]int, m)
	for j := range columns {
		columns[j] = j
	}
	return columns
}

func TestRandomProblemsGetGonumsAnswer(t *testing.T) {
	outcomes := make(map[error]int)
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 1))
		m := 1 + rng.IntN(10)
		n := m + rng.IntN(15)
		c, a, b := solvable(rng, m, n)
		var start []int
		switch seed % 3 {
		case 0:
			c, b = normals(rng, n), normals(rng, m)
		case 1:
			start = firstColumns(m)
		}
		got := answerOf(lp.Simplex(c, a, b, 1e-10, start))
		wantAnswer(t, fmt.Sprint("seed ", seed), got, answerOf(gonum.Simplex(c, a, b, 1e-10, start)))
		outcomes[got.Err]++
	}
	if min(outcomes[nil], outcomes[lp.ErrInfeasible], outcomes[lp.ErrUnbounded]) < 100 {
		t.Errorf("an outcome is too rare: %v", outcomes)
	}
}

func TestDegenerateProblemsOfAnyShapeAgreeWithExactArithmetic(t *testing.T) {
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 2))
		m, n := 1+rng.IntN(5), 1+rng.IntN(9)
		draw := func(count int) vector {
			v := normals(rng, count)
			for k := range v {
				v[k] = math.Round(v[k])
			}
			return v
		}
		c, a, b := draw(n), dense(m, draw(m*n)...), draw(m)
		literal := lpgen.Literal{Cost: c, Lower: make(vector, n), Upper: slices.Repeat(vector{inf}, n)}
		for i := range m {
			literal.Rows = append(literal.Rows, lpgen.Equal(b[i], a.RawRowView(i)...))
		}
		p := literal.Problem()
		status, optimum := exact.Solve(p)
		f, x, err := lp.Simplex(c, a, b, 0, nil)
		if want := map[model.Status]error{model.Infeasible: lp.ErrInfeasible, model.Unbounded: lp.ErrUnbounded}[status]; !errors.Is(err, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, err, want)
		}
		if err == nil && (math.Abs(f-optimum) > 1e-10 || p.Infeasibility(x) > 1e-12 || floats.Min(x) < 0 ||
			floats.Count(func(v float64) bool { return v > 0 }, x) > m) {
			t.Fatalf("seed %d: got %g at %v, want %g at a vertex", seed, f, x, optimum)
		}
	}
}

func TestKnownAnswers(t *testing.T) {
	infeasible, unbounded := answer{nan, nil, lp.ErrInfeasible}, answer{-inf, nil, lp.ErrUnbounded}
	for name, c := range map[string]struct {
		c    vector
		a    mat.Matrix
		b    vector
		want answer
	}{
		"a zero row":             {vector{1, 2}, dense(2, 1, 1, 0, 0), vector{3, 0}, answer{3, vector{3, 0}, nil}},
		"a zero column":          {vector{1, 2}, dense(1, 1, 0), vector{3}, answer{3, vector{3, 0}, nil}},
		"a gainful zero column":  {vector{1, -2}, dense(1, 1, 0), vector{3}, unbounded},
		"that, but infeasible":   {vector{1, -2}, dense(1, 1, 0), vector{-3}, infeasible},
		"dependent rows":         {vector{1, 2}, dense(2, 1, 1, 2, 2), vector{3, 6}, answer{3, vector{3, 0}, nil}},
		"contradictory rows":     {vector{1, 2}, dense(2, 1, 1, 2, 2), vector{3, 7}, infeasible},
		"more rows than columns": {vector{1}, dense(2, 1, 2), vector{3, 6}, answer{3, vector{3}, nil}},
		"no rows":                {vector{1}, nil, nil, answer{0, vector{0}, nil}},
		"a huge b":               {vector{1, 2}, dense(1, 1, 1), vector{1e25}, answer{1e25, vector{1e25, 0}, nil}},
		"a tiny b":               {vector{1, 2}, dense(1, 1, 1), vector{1e-25}, answer{1e-25, vector{1e-25, 0}, nil}},
		"a tiny negative b":      {vector{1, 2}, dense(1, 1, 1), vector{-1e-25}, infeasible},
		"tiny costs":             {vector{2e-20, 1e-20}, dense(1, 1, 1), vector{1}, answer{1e-20, vector{0, 1}, nil}},
		"a transposed matrix":    {vector{1, 2}, dense(2, 1, 4).T(), vector{4}, answer{2, vector{0, 1}, nil}},
		"a sparse matrix": {
			vector{1, 2}, sparse.NewCSR(1, 2, []int{0, 2}, []int{0, 1}, vector{1, 4}), vector{4}, answer{2, vector{0, 1}, nil},
		},
	} {
		wantAnswer(t, name, answerOf(lp.Simplex(c.c, c.a, c.b, 0, nil)), c.want)
	}
}

func TestInitialBasicIsTheStart(t *testing.T) {
	for j := range 3 { // every vertex is optimal, so the method stays where it starts
		want := answer{1, make(vector, 3), nil}
		want.X[j] = 1
		wantAnswer(t, "a tie", answerOf(lp.Simplex(vector{1, 1, 1}, dense(1, 1, 1, 1), vector{1}, 0, []int{j})), want)
	}
	for name, start := range map[string][]int{"infeasible": {0, 3}, "singular": {2, 2}} {
		got := answerOf(lp.Simplex(vector{-1, -2, 0, 0}, dense(2, -1, 2, 1, 0, 3, 1, 0, 1), vector{4, 9}, 0, start))
		wantAnswer(t, name, got, answer{-8, vector{2, 3, 0, 0}, nil})
	}
}

func TestTolIsTheReducedCostThatMayBeLeft(t *testing.T) {
	for _, gain := range (vector{1e-9, 1e-3, 0.5}) {
		for _, tol := range (vector{0, gain / 2, 2 * gain, inf}) {
			var got [2]answer
			for k, solve := range solvers {
				got[k] = answerOf(solve(vector{1, 1 - gain}, dense(1, 1, 1), vector{1}, tol, []int{0}))
			}
			wantAnswer(t, fmt.Sprint("gain ", gain, ", tol ", tol), got[0], got[1])
		}
	}
	// Reduced costs above −tol leave a gain of at most tol times the sum of the optimal x.
	for seed := range uint64(300) {
		c, a, b := solvable(rand.New(rand.NewPCG(seed, 3)), 8, 20)
		tol := math.Pow(10, 1-float64(seed%4))
		best, got := answerOf(lp.Simplex(c, a, b, 0, nil)), answerOf(lp.Simplex(c, a, b, tol, nil))
		var ax mat.VecDense
		if got.Err != nil || got.F > best.F+tol*floats.Sum(best.X) {
			t.Fatalf("seed %d: got %v with tol %g, and %v without", seed, got, tol, best)
		}
		if ax.MulVec(a, mat.NewVecDense(20, got.X)); !floats.EqualApprox(ax.RawVector().Data, b, 1e-10) {
			t.Fatalf("seed %d: tol %g loosened feasibility", seed, tol)
		}
	}
}

func TestBadInputIsNamed(t *testing.T) {
	c, a, b := vector{1, 2}, dense(1, 1, 1), vector{1}
	refusedC, refusedA, refusedB := lp.Convert(c, a, nil, nil, nil)
	for want, got := range map[string]answer{
		"after Convert":             answerOf(lp.Simplex(refusedC, refusedA, refusedB, 0, nil)),
		"matrix is 0×0":             answerOf(lp.Simplex(c, (*mat.Dense)(nil), b, 0, nil)),
		"b has length 2":            answerOf(lp.Simplex(c, a, c, 0, nil)),
		"c has length 1":            answerOf(lp.Simplex(b, a, b, 0, nil)),
		"c[1] is NaN":               answerOf(lp.Simplex(vector{1, nan}, a, b, 0, nil)),
		"b[0] is +Inf":              answerOf(lp.Simplex(c, a, vector{inf}, 0, nil)),
		"a[0, 1] is NaN":            answerOf(lp.Simplex(c, dense(1, 1, nan), b, 0, nil)),
		"tol is -1":                 answerOf(lp.Simplex(c, a, b, -1, nil)),
		"tol is NaN":                answerOf(lp.Simplex(c, a, b, nan, nil)),
		"initialBasic has length 0": answerOf(lp.Simplex(c, a, b, 0, []int{})),
		"initialBasic[0] is 2":      answerOf(lp.Simplex(c, a, b, 0, []int{2})),
	} {
		if !strings.Contains(fmt.Sprint(got.Err), want) || !math.IsNaN(got.F) || got.X != nil {
			t.Errorf("got %v, want NaN, nil and an error with %q", got, want)
		}
	}
}

func TestArgumentsAreLeftAlone(t *testing.T) {
	c, a, b, start := vector{2, 1}, dense(1, 1, 1), vector{0.001}, []int{0}
	_, _, err := lp.Simplex(c, a, b, 0, start)
	if got := fmt.Sprint(c, a.RawRowView(0), b, start, err); got != "[2 1] [1 1] [0.001] [0] <nil>" {
		t.Error(got)
	}
}

func TestConvertGivesGonumsProblem(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 4))
	for trial := range 100 {
		n := 1 + rng.IntN(6)
		block := func(present bool) (mat.Matrix, vector) {
			if rows := 1 + rng.IntN(4); present {
				return dense(n, normals(rng, n*rows)...).T(), normals(rng, rows)
			}
			return nil, nil
		}
		c := normals(rng, n)
		g, h := block(trial%3 != 0)
		a, b := block(trial%3 != 1)
		var got [2]string
		for k, convert := range converters {
			cNew, aNew, bNew := convert(c, g, h, a, b)
			got[k] = fmt.Sprint(cNew, mat.Formatted(aNew), bNew)
		}
		if got[0] != got[1] {
			t.Fatalf("got\n%s\nwant\n%s", got[0], got[1])
		}
	}
}

func TestConvertWithoutConstraints(t *testing.T) {
	c, a, b := lp.Convert(vector{1}, &mat.Dense{}, nil, (*mat.Dense)(nil), nil)
	wantAnswer(t, "a free variable", answerOf(lp.Simplex(c, a, b, 0, nil)), answer{-inf, nil, lp.ErrUnbounded})
}

func BenchmarkSimplex(b *testing.B) {
	for _, m := range []int{2, 5, 20, 100} {
		c, a, side := solvable(rand.New(rand.NewPCG(1, 5)), m, 2*m)
		for k, name := range []string{"dikin", "gonum"} {
			b.Run(fmt.Sprintf("%dx%d/%s", m, 2*m, name), func(b *testing.B) {
				for b.Loop() {
					if _, _, err := solvers[k](c, a, side, 1e-10, nil); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
