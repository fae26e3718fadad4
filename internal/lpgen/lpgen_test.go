package lpgen_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

func TestPlantedAnswersHoldExactly(t *testing.T) {
	for seed := range uint64(500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		shape := lpgen.Shape{
			Rows: rng.IntN(10), Cols: rng.IntN(10), Density: float64(rng.IntN(3)) / 2,
			Degeneracy: float64(rng.IntN(3)) / 2, DependentRows: rng.IntN(3), FreeCols: rng.IntN(3),
		}
		p, s := lpgen.Optimal(rng, shape)
		optimum := wantStatus(t, p, model.Optimal)
		if p.Residuals(s).Worst() != 0 || optimum != p.Objective(s.X) || p.A.Rows != shape.Rows || p.A.Cols != shape.Cols {
			t.Fatalf("seed %d: optimum %g, planted %+v", seed, optimum, p.Residuals(s))
		}
		p, s = lpgen.Infeasible(rng, shape)
		wantStatus(t, p, model.Infeasible)
		if e := p.FarkasError(s.Farkas); e != 0 {
			t.Fatalf("seed %d: Farkas error %g", seed, e)
		}
		p, s = lpgen.Unbounded(rng, shape)
		wantStatus(t, p, model.Unbounded)
		if e := p.RayError(s.Ray) + p.Infeasibility(s.X); e != 0 {
			t.Fatalf("seed %d: ray error %g", seed, e)
		}
	}
}

func wantStatus(t *testing.T, p *model.Problem, want model.Status) float64 {
	t.Helper()
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	status, optimum := exact.Solve(p)
	if status != want {
		t.Fatalf("status %v, want %v for %+v", status, want, p)
	}
	return optimum
}

func TestSmallModelsHaveEveryStatus(t *testing.T) {
	const models = 2000
	rng := rand.New(rand.NewPCG(1, 0))
	count := map[model.Status]int{}
	for range models {
		status, _ := exact.Solve(lpgen.Small(rng))
		count[status]++
	}
	if count[model.Optimal] < models*2/5 || min(count[model.Infeasible], count[model.Unbounded]) < models/6 {
		t.Errorf("statuses: %v", count)
	}
}

func TestTransformsKeepTheAnswer(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for range 300 {
		p := lpgen.Small(rng)
		status, want := exact.Solve(p)
		for _, transform := range lpgen.Transforms(status) {
			if got := wantStatus(t, transform.Apply(rng, p), status); got != want {
				t.Fatalf("%s: optimum %g, want %g", transform.Name, got, want)
			}
		}
	}
}

func TestFamilies(t *testing.T) {
	for _, family := range []func(*rand.Rand, int) *model.Problem{
		lpgen.Multicommodity, lpgen.Staircase, lpgen.SetCover, lpgen.Regression,
	} {
		wantStatus(t, family(rand.New(rand.NewPCG(3, 0)), 15), model.Optimal)
		const rows = 5000
		p := family(rand.New(rand.NewPCG(3, 0)), rows)
		if err := p.Validate(); err != nil || math.Abs(float64(p.A.Rows-rows)) > rows/10 {
			t.Errorf("%d rows, error %v", p.A.Rows, err)
		}
		if !reflect.DeepEqual(p, family(rand.New(rand.NewPCG(3, 0)), rows)) {
			t.Error("one seed gave two models")
		}
	}
}

func TestSevenVariables(t *testing.T) {
	p := lpgen.SevenVariables()
	if got := wantStatus(t, p, model.Optimal); math.Abs(got-lpgen.SevenVariablesOptimum) > 1e-11 || p.A.Nonzeros() != 41 {
		t.Errorf("optimum %.15g with %d nonzeros", got, p.A.Nonzeros())
	}
}
