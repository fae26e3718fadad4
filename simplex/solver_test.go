package simplex_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 6)) }

func configFor(algorithm simplex.Algorithm) simplex.Config {
	cfg := simplex.DefaultConfig()
	cfg.Algorithm = algorithm
	return cfg
}

func newSolver(t testing.TB, p *model.Problem, cfg simplex.Config) *simplex.Solver {
	t.Helper()
	s, err := simplex.New(t.Context(), p, cfg)
	must(t, err)
	return s
}

// solve wants the error that goes with the status.
func solve(t testing.TB, s *simplex.Solver) *simplex.Result {
	t.Helper()
	r, err := s.Solve(t.Context())
	if !errors.Is(err, r.Status.Err()) {
		t.Fatalf("the status is %v, but the error is %v", r.Status, err)
	}
	return r
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eachAlgorithm runs a test for the dual and for the primal method.
func eachAlgorithm(t *testing.T, test func(*testing.T, simplex.Config)) {
	t.Run("dual", func(t *testing.T) { test(t, configFor(simplex.Dual)) })
	t.Run("primal", func(t *testing.T) { test(t, configFor(simplex.Primal)) })
}

// check wants the status with its proof, and for an optimum the objective and a true vertex.
func check(t testing.TB, what string, p *model.Problem, r *simplex.Result, status model.Status, objective float64) {
	t.Helper()
	if r.Status != status {
		t.Fatalf("%s: the status is %v, want %v", what, r.Status, status)
	}
	if !proof.Holds(p, &r.Solution, model.Tolerance) || status != model.Infeasible && p.Infeasibility(r.X) > model.Tolerance {
		t.Fatalf("%s: the answer does not prove %v", what, status)
	}
	if status != model.Optimal {
		return
	}
	if got := r.Objective; math.Abs(got-objective) > 1e-6*(1+math.Abs(objective)) {
		t.Fatalf("%s: the objective is %v, want %v", what, got, objective)
	}
	s := r.Solution
	basic := countBasic(t, what, s.Basis.Cols, s.X, s.Z, p.ColLower, p.ColUpper) +
		countBasic(t, what, s.Basis.Rows, s.Activity, s.Y, p.RowLower, p.RowUpper)
	if basic != p.A.Rows {
		t.Fatalf("%s: %d variables are basic, want %d", what, basic, p.A.Rows)
	}
}

func countBasic(t testing.TB, what string, states []model.State, values, duals, lower, upper []float64) (basic int) {
	t.Helper()
	for k, state := range states {
		want := []float64{model.Basic: values[k], model.AtLower: lower[k], model.AtUpper: upper[k], model.Fixed: lower[k], model.Free: 0}[state]
		if !(math.Abs(values[k]-want) <= 1e-3*(1+math.Abs(want))) || state == model.Basic && duals[k] != 0 {
			t.Fatalf("%s: variable %d is %v in [%g, %g], with value %g and dual %g", what, k, state, lower[k], upper[k], values[k], duals[k])
		}
		if state == model.Basic {
			basic++
		}
	}
	return basic
}

func TestSmallModelsAgreeWithExactArithmetic(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		for seed := range 400 {
			rng := seeded(seed)
			p := lpgen.Small(rng)
			status, objective := exact.Solve(p)
			cfg.SteepestEdge, cfg.Refine, cfg.Scaling = seed%3 > 0, seed%5 == 0, model.Scaling(seed%4)
			check(t, fmt.Sprint("seed ", seed), p, solve(t, newSolver(t, p, cfg)), status, objective)
		}
	})
}

func randomShape(rng *rand.Rand) lpgen.Shape {
	return lpgen.Shape{
		Rows: 10 + rng.IntN(90), Cols: 10 + rng.IntN(150), Degeneracy: rng.Float64(),
		DependentRows: rng.IntN(3), FreeCols: rng.IntN(5),
	}
}

func TestPlantedAnswersSurviveRewriting(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		for seed := range 36 {
			rng := seeded(seed)
			status, objective := []model.Status{model.Optimal, model.Infeasible, model.Unbounded}[seed%3], 0.0
			p, planted := []func(*rand.Rand, lpgen.Shape) (*model.Problem, *model.Solution){
				lpgen.Optimal, lpgen.Infeasible, lpgen.Unbounded,
			}[seed%3](rng, randomShape(rng))
			if status == model.Optimal {
				objective = p.Objective(planted.X)
			}
			for _, transform := range lpgen.Transforms(status) {
				q := transform.Apply(rng, p)
				check(t, fmt.Sprint("seed ", seed, ", ", transform.Name), q, solve(t, newSolver(t, q, cfg)), status, objective)
			}
		}
	})
}

var families = []struct {
	name string
	make func(*rand.Rand, int) *model.Problem
}{
	{"multicommodity", lpgen.Multicommodity}, {"staircase", lpgen.Staircase},
	{"setcover", lpgen.SetCover}, {"regression", lpgen.Regression},
}

func TestPrimalAgreesWithDual(t *testing.T) {
	for _, family := range families {
		p := family.make(seeded(1), 200)
		dual := solve(t, newSolver(t, p, configFor(simplex.Dual)))
		primal := solve(t, newSolver(t, p, configFor(simplex.Primal)))
		check(t, family.name, p, dual, model.Optimal, p.Objective(primal.X))
		check(t, family.name, p, primal, model.Optimal, p.Objective(dual.X))
		if d, p := dual.Simplex.Total, primal.Simplex.Total; d.DualIterations <= d.PrimalIterations || p.PrimalIterations <= p.DualIterations {
			t.Errorf("%s: the other method did most of the work: %+v and %+v", family.name, d, p)
		}
	}
}

func TestCrossoverFindsAVertexOfThePlantedFace(t *testing.T) {
	var pushes, others int
	for seed := range 100 {
		rng := seeded(seed)
		p, planted := lpgen.Optimal(rng, randomShape(rng))
		s := newSolver(t, p, simplex.DefaultConfig())
		must(t, s.Crossover(planted))
		r := solve(t, s)
		check(t, fmt.Sprint("seed ", seed), p, r, model.Optimal, p.Objective(planted.X))
		pushes += r.Simplex.Total.Pushes
		others += r.Simplex.Total.Iterations - r.Simplex.Total.Pushes
	}
	if pushes == 0 || others > pushes/100 {
		t.Errorf("exact optima took %d pushes and then %d simplex iterations", pushes, others)
	}
}

func TestCrossoverMendsAnyPoint(t *testing.T) {
	for seed := range 200 {
		rng := seeded(seed)
		p := lpgen.Small(rng)
		noise := func(n int) []float64 {
			v := make([]float64, n)
			for k := range v {
				v[k] = rng.NormFloat64()
			}
			return v
		}
		s := newSolver(t, p, simplex.DefaultConfig())
		must(t, s.Crossover(&model.Solution{X: noise(p.A.Cols), Y: noise(p.A.Rows), Z: noise(p.A.Cols)}))
		status, objective := exact.Solve(p)
		check(t, fmt.Sprint("seed ", seed), p, solve(t, s), status, objective)
	}
}

func TestExtremeNumbersEndHonestly(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, cfg simplex.Config) {
		extremes := []float64{0, 5e-324, 1e-300, 1e-150, 1e-20, 1e20, 1e150, 1e300}
		for seed := range 120 {
			rng := seeded(seed)
			p := lpgen.Small(rng)
			for _, values := range [][]float64{p.A.Value, p.Cost} {
				for k := range values {
					if rng.IntN(6) == 0 {
						values[k] *= extremes[rng.IntN(len(extremes))]
					}
				}
			}
			for j := range p.ColLower {
				if size := extremes[1+rng.IntN(len(extremes)-1)]; rng.IntN(6) == 0 {
					p.ColLower[j], p.ColUpper[j] = size*p.ColLower[j], size*p.ColUpper[j]
				}
			}
			cfg.Scaling = model.Scaling(seed % 4)
			r := solve(t, newSolver(t, p, cfg))
			if r.Status.Proved() != (r.Status != model.NoProgress && r.Status != model.Suboptimal) ||
				r.Status.Proved() && !proof.Holds(p, &r.Solution, model.Tolerance) {
				t.Fatalf("seed %d: the status is %v", seed, r.Status)
			}
		}
	})
}
