package activeset_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/activeset"
	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// randomStart is cold or warm, and knows nothing about the answer.
func randomStart(rng *rand.Rand, p *model.Problem) (start activeset.Start) {
	kind := rng.IntN(3)
	if kind > 0 {
		for range p.A.Cols {
			start.X = append(start.X, 3*rng.NormFloat64())
		}
	}
	if kind > 1 {
		for range p.A.Cols + p.A.Rows {
			start.States = append(start.States, model.WorkingState(rng.IntN(7)-2))
		}
	}
	return start
}

func randomShape(rng *rand.Rand, size int) lpgen.Shape {
	return lpgen.Shape{
		Rows: rng.IntN(size), Cols: 1 + rng.IntN(size), Density: []float64{0, 0.3, 1}[rng.IntN(3)],
		Degeneracy: []float64{0, 0.3, 0.9}[rng.IntN(3)], DependentRows: rng.IntN(4), FreeCols: rng.IntN(4),
	}
}

// smallModels yields models that have a column, each with its own generator.
func smallModels(count uint64) func(yield func(*rand.Rand, *model.Problem) bool) {
	return func(yield func(*rand.Rand, *model.Problem) bool) {
		for seed := range count {
			rng := rand.New(rand.NewPCG(seed, 1))
			if p := lpgen.Small(rng); p.A.Cols > 0 && !yield(rng, p) {
				return
			}
		}
	}
}

// verify solves p, and checks the answer, its proof and its states.
func verify(t *testing.T, p *model.Problem, start activeset.Start, cfg activeset.Config, status model.Status, optimum float64) *activeset.Result {
	t.Helper()
	r, err := new(activeset.Solver).Solve(t.Context(), p, start, cfg)
	if r == nil || r.Status != status || (err == nil) != (status == model.Optimal || status == model.Feasible) {
		t.Fatalf("want %v, got %+v and error %v\nfor %+v\nfrom %+v", status, r, err, p, start)
	}
	var flaw float64
	switch status {
	case model.Optimal:
		flaw = max(p.Residuals(&r.Solution).Worst(), math.Abs(r.Objective-optimum)/(1+math.Abs(optimum)))
	case model.Feasible:
		flaw = p.Infeasibility(r.X) + math.Abs(r.Objective)
	case model.Infeasible:
		flaw = p.FarkasError(r.Farkas)
	case model.Unbounded:
		flaw = p.Infeasibility(r.X) + p.RayError(r.Ray)
	}
	if !(flaw <= model.Tolerance) {
		t.Fatalf("error %g in %+v\nfor %+v", flaw, r, p)
	}
	verifyStates(t, p, r)
	return r
}

func verifyStates(t *testing.T, p *model.Problem, r *activeset.Result) {
	t.Helper()
	lower, upper := slices.Concat(p.ColLower, p.RowLower), slices.Concat(p.ColUpper, p.RowUpper)
	values, duals := slices.Concat(r.X, r.Activity), slices.Concat(r.Z, r.Y)
	slack := 1e-7 + 1e-12*max(slices.Max(values), -slices.Min(values))
	for k, state := range r.States {
		v, dual := values[k], duals[k]*p.Sense.Sign()
		if r.Status != model.Optimal && state.Held() {
			dual = 0
		}
		if !map[model.WorkingState]bool{
			model.BelowLower:  v < lower[k] && dual == 0 && r.Infeasibility > 0,
			model.AboveUpper:  v > upper[k] && dual == 0 && r.Infeasibility > 0,
			model.Inactive:    v >= lower[k]-slack && v <= upper[k]+slack && dual == 0,
			model.HeldAtLower: math.Abs(v-lower[k]) <= slack && dual >= 0,
			model.HeldAtUpper: math.Abs(v-upper[k]) <= slack && dual <= 0,
			model.HeldEqual:   math.Abs(v-lower[k]) <= slack && lower[k] == upper[k],
			model.HeldInPlace: k < p.A.Cols && dual == 0 && (r.Weak || r.Status != model.Optimal),
		}[state] {
			t.Fatalf("%v: constraint %d is %v at %g in [%g, %g] with dual %g", r.Status, k, state, v, lower[k], upper[k], dual)
		}
	}
}

func TestAgreesWithExactArithmetic(t *testing.T) {
	cfg := activeset.DefaultConfig()
	for rng, p := range smallModels(1000) {
		status, optimum := exact.Solve(p)
		verify(t, p, randomStart(rng, p), cfg, status, optimum)
		for _, transform := range lpgen.Transforms(status) {
			q := transform.Apply(rng, p)
			verify(t, q, randomStart(rng, q), cfg, status, optimum)
		}
	}
}

func TestFindsPlantedAnswers(t *testing.T) {
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 2))
		shape, cfg := randomShape(rng, 60), activeset.DefaultConfig()
		cfg.CheckFrequency, cfg.ExpandFrequency = rng.IntN(5), rng.IntN(100)
		p, planted := lpgen.Optimal(rng, shape)
		r := verify(t, p, randomStart(rng, p), cfg, model.Optimal, p.Objective(planted.X))
		if again := verify(t, p, r.Start(), cfg, model.Optimal, r.Objective); again.Iterations > 0 {
			t.Errorf("seed %d: %d iterations from the optimum", seed, again.Iterations)
		}
		p, _ = lpgen.Infeasible(rng, shape)
		verify(t, p, randomStart(rng, p), cfg, model.Infeasible, 0)
		p, _ = lpgen.Unbounded(rng, shape)
		verify(t, p, randomStart(rng, p), cfg, model.Unbounded, 0)
		cfg.FeasibleOnly = true
		verify(t, p, randomStart(rng, p), cfg, model.Feasible, 0)
	}
}

// elastic returns the program that minimises the total violation of p's bounds and rows.
func elastic(p *model.Problem) *model.Problem {
	m, n := p.A.Rows, p.A.Cols
	width := n + 2*(n+m)
	l := lpgen.Literal{Cost: slices.Repeat([]float64{1}, width), Lower: make([]float64, width)}
	lower, upper := slices.Concat(p.ColLower, p.RowLower), slices.Concat(p.ColUpper, p.RowUpper)
	for k := range n + m {
		row := lpgen.Between(lower[k], upper[k], make([]float64, width)...)
		row.Coefficients[n+2*k], row.Coefficients[n+2*k+1] = 1, -1
		l.Rows = append(l.Rows, row)
	}
	for j := range n {
		l.Cost[j], l.Lower[j], l.Rows[j].Coefficients[j] = 0, -lpgen.Inf, 1
		rows, values := p.A.Column(j)
		for k, i := range rows {
			l.Rows[n+int(i)].Coefficients[j] = values[k]
		}
	}
	return l.Problem()
}

func TestLeastInfeasibilityIsTheElasticOptimum(t *testing.T) {
	cfg := activeset.DefaultConfig()
	cfg.LeastInfeasibility = true
	improved := 0
	for rng, p := range smallModels(800) {
		if status, _ := exact.Solve(p); status != model.Infeasible {
			continue
		}
		if rng.IntN(4) == 0 {
			p = lpgen.Scale(rng, p)
		}
		_, want := exact.Solve(elastic(p))
		start := randomStart(rng, p)
		r := verify(t, p, start, cfg, model.Infeasible, 0)
		if math.Abs(r.Infeasibility-want) > 1e-7*(1+want) {
			t.Fatalf("least infeasibility %g, want %g for %+v", r.Infeasibility, want, p)
		}
		if verify(t, p, start, activeset.DefaultConfig(), model.Infeasible, 0).Infeasibility > 1.01*want {
			improved++
		}
	}
	if improved == 0 {
		t.Error("the option never made a difference")
	}
}

// An optimum that is not weak must survive a small change of any cost.
func TestStrongMinimaAreUnique(t *testing.T) {
	strong := 0
	for rng, p := range smallModels(800) {
		status, optimum := exact.Solve(p)
		r := verify(t, p, randomStart(rng, p), activeset.DefaultConfig(), status, optimum)
		if status != model.Optimal || r.Weak {
			continue
		}
		strong++
		for j := range p.Cost {
			p.Cost[j] += math.Ldexp(float64(rng.IntN(33)-16), -26)
		}
		if status, moved := exact.Solve(p); status != model.Optimal || math.Abs(moved-p.Objective(r.X)) > 1e-10 {
			t.Fatalf("another point is better for %+v", p)
		}
	}
	if strong < 100 {
		t.Errorf("only %d minima were strong", strong)
	}
}

func TestAgreesWithTheSimplex(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 7))
		// Other costs and a moved row make a model whose answer nobody planted.
		p, _ := lpgen.Optimal(rng, randomShape(rng, 50))
		for range 3 {
			p.Cost[rng.IntN(p.A.Cols)] = float64(rng.IntN(7) - 3)
		}
		if p.A.Rows > 0 {
			i, shift := rng.IntN(p.A.Rows), float64(rng.IntN(9)-4)
			p.RowLower[i], p.RowUpper[i] = p.RowLower[i]+shift, p.RowUpper[i]+shift
		}
		want, err := simplex.Solve(t.Context(), p, simplex.DefaultConfig())
		if want == nil {
			t.Fatal(err)
		}
		verify(t, p, randomStart(rng, p), activeset.DefaultConfig(), want.Status, want.Objective)
	}
}
