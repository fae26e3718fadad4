package compatibility

import (
	"encoding/gob"
	"encoding/json"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
	"github.com/dikin-lp/dikin/simplex"
)

const optimum = 28.249275

var (
	vertex = model.Solution{
		X: []float64{0.99975, 4, -0.00025, 2, -2, 0.25}, Activity: []float64{10, -1.00025, 1, 6, -0.00025},
		Z: []float64{0, 1.2, 0, -0.45, 0, -1.0029}, Y: []float64{2.9, 0, 0.1, -2, 0},
		Basis: &model.Basis{
			Cols: []model.State{model.Basic, model.AtUpper, model.Basic, model.Fixed, model.Basic, model.AtLower},
			Rows: []model.State{model.AtUpper, model.Basic, model.Fixed, model.AtLower, model.Basic},
		},
	}
	nearly = cmpopts.EquateApprox(0, 1e-12)
)

func readAnswer(t *testing.T, name string) *answer.Answer {
	a, err := answer.ReadJSON(sample(t, name), name, 0)
	must(t, err)
	return a
}

func TestJSONResults(t *testing.T) {
	interior := vertex
	interior.Basis = nil
	zeros := make([]float64, 6)
	for _, c := range []struct {
		name      string
		capacity  float64 // the bound of the first row
		status    model.Status
		objective float64
		model.Solution
	}{
		{"optimal.json", 10, model.Optimal, optimum, vertex},
		{"interior.json", 10, model.Optimal, optimum, interior},
		{"infeasible.json", -5, model.Infeasible, 7.25, model.Solution{
			X: []float64{0, 0, 0, 2, -1, 0.25}, Activity: []float64{1.00025, -1, 0, 1, 0},
			Z: zeros, Y: zeros[:5], Farkas: []float64{-1, 0, 0, 0, 0},
		}},
		{"unbounded.json", inf, model.Unbounded, -9.65, model.Solution{
			X: []float64{0, -1, -1, 2, -7, 0.25}, Activity: []float64{-0.99975, -7, 1, 6, -1},
			Z: zeros, Y: zeros[:5], Ray: []float64{1, 0, 1, 0, 0, 0},
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			a, p := readAnswer(t, c.name), sampleModel()
			p.RowUpper[0] = c.capacity
			columns, rows := answer.Parts(&c.Solution, p.ColNames, p.RowNames)
			same(t, c.status, a.Status)
			same(t, c.objective, a.Objective, nearly)
			same(t, columns, a.Columns, nearly)
			same(t, rows, a.Rows, nearly)
			_, err := a.Check(p, model.Tolerance)
			must(t, err)
		})
	}
}

func TestCSVAndTable(t *testing.T) {
	a := readAnswer(t, "optimal.json")
	stillWritten(t, "optimal.csv", a.WriteCSV)
	stillWritten(t, "optimal.txt", a.WriteTable)
}

func TestBasisFile(t *testing.T) {
	basis, err := mps.ReadBasis(sample(t, "optimal.bas"), "optimal.bas", sampleModel())
	must(t, err)
	same(t, vertex.Basis, basis)
}

func TestSnapshots(t *testing.T) {
	var fromJSON, fromGob simplex.Snapshot
	decoder := json.NewDecoder(sample(t, "snapshot.json"))
	decoder.DisallowUnknownFields()
	must(t, decoder.Decode(&fromJSON))
	must(t, gob.NewDecoder(sample(t, "snapshot.gob")).Decode(&fromGob))
	for _, snapshot := range []*simplex.Snapshot{&fromJSON, &fromGob} {
		same(t, &simplex.Snapshot{
			Basis: vertex.Basis, Weights: []float64{1, 27, 1, 1, 1, 30.360128, 29, 1, 1, 3, 1}, Reference: slices.Repeat([]bool{true}, 11),
		}, snapshot, nearly)
		s, err := simplex.New(t.Context(), sampleModel(), simplex.DefaultConfig())
		must(t, err)
		must(t, s.Restore(snapshot))
		r, err := s.Solve(t.Context())
		must(t, err)
		same(t, 0, r.Iterations)
		same(t, vertex.X, r.X, nearly)
	}
}
