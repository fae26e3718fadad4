package presolve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/activeset"
	"github.com/dikin-lp/dikin/model"
)

// accuracy is what an exact answer to the reduced problem must keep on its way back.
const accuracy = 1e-9

// reduceBy applies some rules only.
func reduceBy(p *model.Problem, rules ruleSet, basis bool) *Result {
	w := newWorkspace(context.Background(), p, rules, basis)
	w.run()
	r, _ := w.result(p) // the context never ends
	return r
}

// solve returns a point, with its basis if it is a vertex, or else a ray.
func solve(p *model.Problem) (model.Status, *model.Solution) {
	if p.A.Cols == 0 {
		return solveWithoutCols(p)
	}
	cfg := activeset.DefaultConfig()
	cfg.FeasibilityTolerance, cfg.OptimalityTolerance, cfg.IterationLimit = 1e-10, 1e-12, 10000
	res, err := activeset.Solve(context.Background(), p, cfg)
	if res == nil {
		panic(err)
	}
	s := res.Solution
	if res.Status == model.Optimal {
		s.Basis = basisOf(p, res)
	}
	return res.Status, &s
}

func solveWithoutCols(p *model.Problem) (model.Status, *model.Solution) {
	y := make([]float64, p.A.Rows)
	for i := range y {
		if y[i] = (interval{p.RowLower[i], p.RowUpper[i]}).clamp(0); math.Abs(y[i]) > accuracy {
			return model.Infeasible, &model.Solution{Farkas: y}
		}
	}
	return model.Optimal, &model.Solution{X: []float64{}, Y: y, Z: []float64{}, Basis: &model.Basis{Rows: make([]model.State, len(y))}}
}

// basisOf returns nil unless the working set makes a vertex.
func basisOf(p *model.Problem, res *activeset.Result) *model.Basis {
	names := map[model.WorkingState]model.State{
		model.HeldAtLower: model.AtLower, model.HeldAtUpper: model.AtUpper,
		model.HeldEqual: model.Fixed, model.HeldInPlace: model.Free,
	}
	states, held := make([]model.State, len(res.States)), 0
	for k, state := range res.States {
		if state == model.HeldInPlace && (res.X[k] != 0 || colBounds(p, k) != unbounded) {
			return nil
		}
		if states[k] = names[state]; state.Held() {
			held++
		}
	}
	if held != p.A.Cols {
		return nil
	}
	return &model.Basis{Cols: states[:held], Rows: states[held:]}
}

// verify solves the reduced problem, and checks the restored answer against p
// and its known status and optimum.
func verify(rng *rand.Rand, p *model.Problem, r *Result, status model.Status, optimum float64) error {
	if r.Proof() != nil {
		return verifyRay(p, r.Proof(), status)
	}
	if err := r.Problem().Validate(); err != nil {
		return err
	}
	found, s := solve(r.Problem())
	restored := r.Restore(s)
	if found != model.Optimal {
		if found == model.Unbounded && !r.Dualized() && !(p.Infeasibility(restored.X) <= accuracy) {
			return errors.New("the start of the ray is not feasible")
		}
		return verifyRay(p, restored, status)
	}
	if status != model.Optimal {
		return fmt.Errorf("the reduced problem has an optimum, but the original is %v", status)
	}
	if got := r.Sign() * r.Problem().Objective(s.X); !(math.Abs(got-optimum) <= accuracy*(1+math.Abs(optimum))) {
		return fmt.Errorf("the reduced optimum is %v, want %v", got, optimum)
	}
	if residuals := p.Residuals(restored); !(residuals.Worst() <= accuracy) {
		return fmt.Errorf("the restored vertex has %+v", residuals)
	}
	if residuals := p.Residuals(r.Restore(blur(rng, r.Problem(), s))); !(residuals.Worst() <= model.Tolerance) {
		return fmt.Errorf("the restored interior point has %+v", residuals)
	}
	if s.Basis != nil && r.keepsBasis {
		return verifyBasis(p, restored)
	}
	return nil
}

func verifyRay(p *model.Problem, s *model.Solution, status model.Status) error {
	switch {
	case status == model.Optimal:
		return errors.New("no optimum was found, but there is one")
	case s.Farkas != nil && status == model.Infeasible && p.FarkasError(s.Farkas) <= accuracy:
		return nil
	case s.Ray != nil && p.RayError(s.Ray) <= accuracy:
		return nil
	}
	return fmt.Errorf("no proof that the model is %v: Farkas %v, ray %v", status, s.Farkas, s.Ray)
}

// blur returns an optimum as an interior-point method would: nothing is on a bound,
// no dual is zero unless it must be, and no equation holds exactly.
func blur(rng *rand.Rand, p *model.Problem, s *model.Solution) *model.Solution {
	shake := func(v []float64, lower, upper []float64) []float64 {
		v = slices.Clone(v)
		for k := range v {
			change := 1e-11 * rng.NormFloat64()
			if lower == nil {
				v[k] += change
			} else if bounds := (interval{lower[k], upper[k]}); math.Abs(bounds.bound(leansOn(v[k]+change))) < farBound {
				v[k] += change
			}
		}
		return v
	}
	return &model.Solution{X: shake(s.X, nil, nil), Y: shake(s.Y, p.RowLower, p.RowUpper), Z: shake(s.Z, p.ColLower, p.ColUpper)}
}

// verifyBasis checks that the states agree with the point and make a regular matrix.
func verifyBasis(p *model.Problem, s *model.Solution) error {
	m, n := p.A.Rows, p.A.Cols
	values, duals := slices.Concat(s.X, s.Activity), slices.Concat(s.Z, s.Y)
	lower, upper := slices.Concat(p.ColLower, p.RowLower), slices.Concat(p.ColUpper, p.RowUpper)
	var basic []float64
	for k, state := range slices.Concat(s.Basis.Cols, s.Basis.Rows) {
		if !agrees(state, values[k], p.Sense.Sign()*duals[k], interval{lower[k], upper[k]}) {
			return fmt.Errorf("variable %d is %v at %v in [%v, %v], with dual %v", k, state, values[k], lower[k], upper[k], duals[k])
		}
		if state != model.Basic {
			continue
		}
		column := make([]float64, m)
		if k >= n {
			column[k-n] = 1
		} else {
			rows, entries := p.A.Column(k)
			for at, i := range rows {
				column[i] = entries[at]
			}
		}
		basic = append(basic, column...)
	}
	if len(basic) != m*m {
		return fmt.Errorf("%d variables are basic in %d rows", len(basic)/m, m)
	}
	if m > 0 && !(mat.Cond(mat.NewDense(m, m, basic), 1) < 1e12) {
		return errors.New("the basis is singular")
	}
	return nil
}

func agrees(state model.State, value, dual float64, bounds interval) bool {
	const tolerance = 1e-7
	near := func(v float64) bool { return math.Abs(value-v) <= tolerance*(1+math.Abs(value)) }
	switch state {
	case model.AtLower:
		return near(bounds.lower) && dual >= -tolerance
	case model.AtUpper:
		return near(bounds.upper) && dual <= tolerance
	case model.Fixed:
		return near(bounds.lower) && bounds.fixed()
	case model.Free:
		return near(0) && bounds == unbounded && math.Abs(dual) <= tolerance
	}
	return math.Abs(dual) <= tolerance
}
