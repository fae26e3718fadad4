package lp

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/model"
)

func TestLastResortEndsAtAVertex(t *testing.T) {
	p, err := standardForm([]float64{1, 1}, mat.NewDense(1, 2, []float64{1, 1}), []float64{2})
	if err != nil {
		t.Fatal(err)
	}
	if status, x := persevere(p); status != model.Optimal || slices.Min(x) != 0 || slices.Max(x) != 2 {
		t.Errorf("got %v at %v", status, x)
	}
}
