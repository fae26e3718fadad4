package proof

import (
	"math"
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

func TestFarkasRays(t *testing.T) {
	clash := lpgen.Literal{
		Cost: []float64{0, 0}, Rows: []lpgen.Row{lpgen.AtLeast(2, 1), lpgen.AtMost(1, 1), lpgen.AtLeast(0, 0, 1)},
	}
	// x = 1e9 is feasible, though the ray's flaw is only 1e-9 of its margin.
	huge := lpgen.Literal{Cost: []float64{0}, Rows: []lpgen.Row{lpgen.AtLeast(1, 1e-9)}}
	decimal := lpgen.Literal{
		Cost: []float64{0, 0}, Rows: []lpgen.Row{lpgen.Equal(0.1, 1), lpgen.Equal(0.2, 0, 1), lpgen.Equal(0.3, 1, 1)},
	}
	for name, c := range map[string]struct {
		lpgen.Literal
		ray, tidied []float64 // tidied is nil if the ray is no proof
	}{
		"exact":                     {clash, []float64{4, -4, 0}, []float64{1, -1, 0}},
		"with dust":                 {clash, []float64{1, -1, 1e-10}, []float64{1, -1, 0}},
		"with a wrong sign":         {clash, []float64{1, -1, -1e-3}, []float64{1, -1, 0}},
		"backwards":                 {clash, []float64{-1, 1, 0}, nil},
		"zero":                      {clash, []float64{0, 0, 0}, nil},
		"not a number":              {clash, []float64{1, -1, math.NaN()}, nil},
		"of a huge solution":        {huge, []float64{1}, nil},
		"with a margin of rounding": {decimal, []float64{1, 1, -1}, nil},
	} {
		holds := Holds(c.Problem(), &model.Solution{Farkas: c.ray}, model.Tolerance)
		if holds != (c.tidied != nil) || holds && !slices.Equal(c.ray, c.tidied) {
			t.Errorf("%s: holds %v as %v, want %v", name, holds, c.ray, c.tidied)
		}
	}
}

func TestImprovingRays(t *testing.T) {
	open := lpgen.Literal{Cost: []float64{-1, 0, 0}, Rows: []lpgen.Row{lpgen.AtMost(1, 1, -1), lpgen.AtMost(1, 0, 0, 1)}}
	huge := lpgen.Literal{Cost: []float64{-1}, Rows: []lpgen.Row{lpgen.AtMost(1, 1e-9)}}
	for name, c := range map[string]struct {
		lpgen.Literal
		ray  []float64
		want bool
	}{
		"exact":             {open, []float64{1, 1, 0}, true},
		"with dust":         {open, []float64{1, 1, 1e-10}, true},
		"blocked":           {open, []float64{1, 0.5, 0}, false},
		"not improving":     {open, []float64{0, 1, 0}, false},
		"to a huge optimum": {huge, []float64{1}, false},
	} {
		if got := Holds(c.Problem(), &model.Solution{Ray: c.ray}, model.Tolerance); got != c.want {
			t.Errorf("%s: holds %v", name, got)
		}
	}
}

func TestAVertexMayMissARowOnlyByRounding(t *testing.T) {
	inf := math.Inf(1)
	p := &model.Problem{ // x − y ≥ 0, with y at its bound of 10¹²
		Cost: []float64{0, 0},
		A:    model.Matrix{Rows: 1, Cols: 2, Start: []int{0, 1, 2}, Index: []int32{0, 0}, Value: []float64{1, -1}},

		ColLower: []float64{0, 1e12}, ColUpper: []float64{inf, inf}, RowLower: []float64{0}, RowUpper: []float64{inf},
	}
	for miss, want := range map[float64]bool{0x1p-13: true, 1: false} {
		s := &model.Solution{
			X: []float64{1e12 + miss, 1e12}, Activity: []float64{miss}, Y: []float64{0}, Z: []float64{0, 0},
			Basis: &model.Basis{Cols: []model.State{model.Basic, model.AtLower}, Rows: []model.State{model.AtLower}},
		}
		if got := IsVertex(p, s, model.Tolerance); got != want {
			t.Errorf("a row that is %g from its bound: %v, want %v", miss, got, want)
		}
	}
}
