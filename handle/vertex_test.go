package handle_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

// vertexVariants are the settings under which an optimum comes with a basis.
var vertexVariants = [][]string{
	{"Solver = simplex"},
	{"Solver = simplex", "Presolve = No"},
	{"Solver = simplex", "Simplex Algorithm = Primal"},
	{"Solver = simplex", "Simplex Algorithm = Primal", "Presolve = No"},
	{"Crossover = Yes"},
	{"Crossover = Yes", "Presolve = No", "LPIPM Algorithm = SD"},
	{"Solver = auto"},
}

// checkVertexAnswer verifies the status, the proof and, at an optimum, the basis.
func checkVertexAnswer(p *model.Problem, r *handle.Result, status model.Status, optimum float64) error {
	if err := checkProof(p, r, status, optimum); err != nil || status != model.Optimal {
		return err
	}
	return checkBasis(p, &r.Solution)
}

// checkBasis verifies that the basis is square and regular, and that the point is its vertex.
func checkBasis(p *model.Problem, s *model.Solution) error {
	if s.Basis == nil {
		return fmt.Errorf("no basis")
	}
	m, n := p.A.Rows, p.A.Cols
	var entries []float64 // of the basis matrix, by columns
	for k := range n + m {
		column := make([]float64, m)
		var state model.State
		var value, dual, lower, upper float64
		if i := k - n; i >= 0 {
			state, value, dual, lower, upper = s.Basis.Rows[i], s.Activity[i], s.Y[i], p.RowLower[i], p.RowUpper[i]
			column[i] = 1
		} else {
			state, value, dual, lower, upper = s.Basis.Cols[k], s.X[k], s.Z[k], p.ColLower[k], p.ColUpper[k]
			rows, values := p.A.Column(k)
			for at, i := range rows {
				column[i] = values[at]
			}
		}
		off := map[model.State]float64{
			model.Basic: dual, model.AtLower: value - lower, model.AtUpper: value - upper, model.Fixed: upper - lower, model.Free: dual,
		}[state]
		if !(math.Abs(off) <= model.Tolerance*(1+math.Abs(value))) || state.Within(lower, upper) != state {
			return fmt.Errorf("variable %d is %v at %g in [%g, %g], with the dual %g", k, state, value, lower, upper, dual)
		}
		if state == model.Basic {
			entries = append(entries, column...)
		}
	}
	if len(entries) != m*m {
		return fmt.Errorf("%d basic variables for %d rows", len(entries)/m, m)
	}
	if m > 0 && mat.Cond(mat.NewDense(m, m, entries), 1) > 1e14 {
		return fmt.Errorf("the basis is singular")
	}
	return nil
}

func checkVertexVariants(t *testing.T, seed uint64, p *model.Problem, status model.Status, optimum float64) {
	t.Helper()
	for _, settings := range vertexVariants {
		r, _ := loaded(t, p, settings...).Solve(context.Background())
		if err := checkVertexAnswer(p, r, status, optimum); err != nil {
			t.Errorf("seed %d, %q: %v", seed, settings, err)
		}
	}
}

func TestVerticesOfSmallModelsAgreeWithExactArithmetic(t *testing.T) {
	for seed := range uint64(smallModels() / 2) {
		p := lpgen.Small(rand.New(rand.NewPCG(seed, 11)))
		status, optimum := exact.Solve(p)
		checkVertexVariants(t, seed, p, status, optimum)
	}
}

func TestPlantedModelsEndAtAVertex(t *testing.T) {
	for seed := range uint64(smallModels() / 15) {
		p, status, optimum := planted(seed)
		checkVertexVariants(t, seed, p, status, optimum)
	}
}

// A mirror is a handle under random edits, with the part of it that is enabled.
type mirror struct {
	*handle.Handle
	rng *rand.Rand
}

func (h mirror) small() float64 { return float64(h.rng.IntN(11) - 5) }

func (h mirror) interval() (lower, upper float64) {
	lower = h.small() - 2
	upper = lower + float64(h.rng.IntN(9))
	return []float64{lower, -inf}[h.rng.IntN(2)], []float64{upper, inf}[h.rng.IntN(2)]
}

func (h mirror) terms(prefix string, count int) handle.Terms {
	terms := handle.Terms{}
	for range min(count, 3) {
		terms[fmt.Sprint(prefix, 1+h.rng.IntN(count))] = h.small()
	}
	return terms
}

func (h mirror) edit() error {
	m, n := h.NumRows(), h.NumVariables()
	lower, upper := h.interval()
	switch kind, i, j := h.rng.IntN(11), h.rng.IntN(max(m, 1)), h.rng.IntN(max(n, 1)); {
	case kind == 0 || n == 0:
		return h.AddColumn("", h.small(), lower, upper, h.terms("R", m))
	case kind == 1 || m == 0:
		return h.AddRow("", lower, upper, h.terms("C", n))
	case kind == 2:
		return h.SetCost(j, h.small())
	case kind == 3:
		return h.SetVariableBounds(j, lower, upper)
	case kind == 4:
		return h.SetRowBounds(i, lower, upper)
	case kind == 5:
		return h.SetCoefficient(i, j, h.small())
	case kind == 6:
		return h.DisableRows(i)
	case kind == 7:
		return h.DisableVariables(j)
	case kind == 8:
		return h.EnableRows(i)
	case kind == 9:
		return h.EnableVariables(j)
	}
	return h.SetSense(model.Sense(h.rng.IntN(2)))
}

// enabled returns the model and the result without their disabled parts.
func (h mirror) enabled(t *testing.T, r *handle.Result) (*model.Problem, *handle.Result) {
	p := h.Problem()
	cols, rows := make([]bool, p.A.Cols), make([]bool, p.A.Rows)
	for j := range cols {
		v, err := h.Variable(j)
		must(t, err)
		cols[j] = !v.Disabled
	}
	literal := lpgen.Literal{Cost: kept(p.Cost, cols), Lower: kept(p.ColLower, cols), Upper: kept(p.ColUpper, cols)}
	for i := range rows {
		row, err := h.Row(i)
		must(t, err)
		coefficients := make([]float64, len(cols))
		for j := range cols {
			coefficients[j], _ = h.Coefficient(i, j)
		}
		if rows[i] = !row.Disabled; rows[i] {
			literal.Rows = append(literal.Rows, lpgen.Between(row.Lower, row.Upper, kept(coefficients, cols)...))
		}
	}
	q, part := literal.Problem(), *r
	q.Sense, q.Constant = p.Sense, p.Constant
	part.Solution = model.Solution{
		X: kept(r.X, cols), Z: kept(r.Z, cols), Ray: kept(r.Ray, cols),
		Y: kept(r.Y, rows), Activity: kept(r.Activity, rows), Farkas: kept(r.Farkas, rows),
	}
	if r.Basis != nil {
		part.Basis = &model.Basis{Cols: kept(r.Basis.Cols, cols), Rows: kept(r.Basis.Rows, rows)}
	}
	return q, &part
}

func kept[T float64 | model.State](all []T, keep []bool) (part []T) {
	for k, v := range all {
		if keep[k] {
			part = append(part, v)
		}
	}
	return part
}

func TestWarmSolvesAfterRandomEditsAgreeWithExactArithmetic(t *testing.T) {
	for seed := range uint64(smallModels() / 8) {
		rng := rand.New(rand.NewPCG(seed, 12))
		h := mirror{loaded(t, lpgen.Small(rng)), rng}
		for step := range 12 {
			if step%5 == 0 {
				must(t, h.SetOptions("Defaults"), h.SetOptions(vertexVariants[rng.IntN(len(vertexVariants))]...))
			}
			r, _ := h.Solve(t.Context())
			p, part := h.enabled(t, r)
			status, optimum := exact.Solve(p)
			if err := checkVertexAnswer(p, part, status, optimum); err != nil {
				t.Fatalf("seed %d, step %d: %v", seed, step, err)
			}
			for range 1 + rng.IntN(2) {
				must(t, h.edit())
			}
		}
	}
}
