package handle_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

var modelsFlag = flag.Int("models", 1500, "how many small models to compare with the exact simplex")

func smallModels() int {
	if testing.Short() {
		return *modelsFlag / 5
	}
	return *modelsFlag
}

// variants are settings under which every model must get the same answer.
var variants = [][]string{
	{"LP Presolve = Full"},
	{"LP Presolve = Basic"},
	{"LP Presolve = No"},
	{"LP Presolve = Full", "LPIPM Algorithm = SD"},
	{"LP Presolve = No", "LPIPM Algorithm = SD"},
	{"LP Presolve = No", "LPIPM System Formulation = Augmented System"},
}

// checkProvedAnswer solves p and verifies the status, the objective and the proof.
func checkProvedAnswer(p *model.Problem, status model.Status, optimum float64, settings ...string) error {
	h := handle.New()
	if err := h.Load(p); err != nil {
		return err
	}
	if err := h.SetOptions(settings...); err != nil {
		return err
	}
	r, err := h.Solve(context.Background())
	for other := model.Infeasible; other <= model.MemoryLimit; other++ {
		if errors.Is(err, other.Err()) != (other == r.Status) {
			return fmt.Errorf("the status is %v, but the error is %q", r.Status, fmt.Sprint(err))
		}
	}
	return checkProof(p, r, status, optimum)
}

// Presolve hands the method the dual of a tall model, whose ray is then the user's Farkas ray.
func TestTheErrorIsThatOfTheUsersModelNotOfItsDual(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var tall lpgen.Literal
	tall.Cost = []float64{1, 1, 1, 1, 1, 1, 1, 1}
	for range 1500 {
		row := make([]float64, len(tall.Cost))
		for range 6 {
			row[rng.IntN(len(row))] = rng.NormFloat64()
		}
		row[rng.IntN(len(row))] = 1
		tall.Rows = append(tall.Rows, lpgen.AtLeast(1, row...))
	}
	for _, settings := range [][]string{nil, {"LPIPM Algorithm = SD"}, {"Solver = arc", "Crossover = No"}} {
		if err := checkProvedAnswer(tall.Problem(), model.Infeasible, 0, settings...); err != nil {
			t.Errorf("%v: %v", settings, err)
		}
	}
}

func checkProof(p *model.Problem, r *handle.Result, status model.Status, optimum float64) error {
	if r.Status != status {
		return fmt.Errorf("status %v, want %v", r.Status, status)
	}
	var flaw float64
	switch status {
	case model.Optimal:
		flaw = max(p.Residuals(&r.Solution).Worst(), math.Abs(r.Objective-optimum)/(1+math.Abs(optimum)))
	case model.Infeasible:
		flaw = p.FarkasError(r.Farkas)
	default:
		flaw = max(p.RayError(r.Ray), p.Infeasibility(r.X))
	}
	if !(flaw <= model.Tolerance) {
		return fmt.Errorf("%v with an error of %.1e", status, flaw)
	}
	return nil
}

func TestSmallModelsAgreeWithExactArithmetic(t *testing.T) {
	for seed := range uint64(smallModels()) {
		p := lpgen.Small(rand.New(rand.NewPCG(seed, 1)))
		status, optimum := exact.Solve(p)
		for _, settings := range variants {
			if err := checkProvedAnswer(p, status, optimum, settings...); err != nil {
				t.Errorf("seed %d, %q: %v", seed, settings, err)
			}
		}
	}
}

// planted returns a model of a random shape whose status depends on the seed.
func planted(seed uint64) (p *model.Problem, status model.Status, optimum float64) {
	rng := rand.New(rand.NewPCG(seed, 2))
	rows, cols := 4+rng.IntN(40), 4+rng.IntN(60)
	shape := lpgen.Shape{
		Rows: rows, Cols: cols, Degeneracy: 0.2 * float64(rng.IntN(3)),
		DependentRows: rng.IntN(2) * rows / 8, FreeCols: rng.IntN(2) * cols / 8,
	}
	switch seed % 4 {
	case 0:
		p, _ = lpgen.Infeasible(rng, shape)
		return p, model.Infeasible, 0
	case 1:
		p, _ = lpgen.Unbounded(rng, shape)
		return p, model.Unbounded, 0
	}
	p, s := lpgen.Optimal(rng, shape)
	return p, model.Optimal, p.Objective(s.X)
}

func TestPlantedModelsKeepTheirAnswerUnderEverySetting(t *testing.T) {
	for seed := range uint64(smallModels() / 15) {
		p, status, optimum := planted(seed)
		for _, settings := range variants {
			if err := checkProvedAnswer(p, status, optimum, settings...); err != nil {
				t.Errorf("seed %d, %q: %v", seed, settings, err)
			}
		}
	}
}

func TestRewrittenModelsKeepTheirAnswer(t *testing.T) {
	for seed := range uint64(smallModels() / 30) {
		p, status, optimum := planted(seed)
		for _, transform := range lpgen.Transforms(status) {
			q := transform.Apply(rand.New(rand.NewPCG(seed, 3)), p)
			for _, settings := range variants {
				if err := checkProvedAnswer(q, status, optimum, settings...); err != nil {
					t.Errorf("seed %d, %s, %q: %v", seed, transform.Name, settings, err)
				}
			}
		}
	}
}
