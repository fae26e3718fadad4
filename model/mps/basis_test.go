package mps_test

import (
	"bytes"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
)

// basisModel has every kind of bounds, and names that are long, spaced or repeated.
func basisModel() *model.Problem {
	inf := math.Inf(1)
	return &model.Problem{
		Name: "plant", A: model.Matrix{Rows: 4, Cols: 6},
		ColNames: []string{"x", "a_rather_long_name", "MY X", "x", "", "crème"},
		ColLower: []float64{0, 0, 0, -inf, -inf, 2}, ColUpper: []float64{1, inf, 1, 5, inf, 2},
		RowNames: []string{"r", "MY R", "e", "g"},
		RowLower: []float64{0, -inf, 1, 1}, RowUpper: []float64{1, 1, 1, inf},
	}
}

func TestBasisFileInEveryGuise(t *testing.T) {
	want := &model.Basis{
		Cols: []model.State{model.Basic, model.Basic, model.AtUpper, model.AtUpper, model.Free, model.Fixed},
		Rows: []model.State{model.AtLower, model.AtUpper, model.Basic, model.Basic},
	}
	const written = "NAME          plant\n XL x         r\n XU a_rather_long_name MY_R\n" +
		" UL MY_X      _dummy_\n UL x_5       _dummy_\nENDATA\n"
	var file strings.Builder
	if err := mps.WriteBasis(&file, basisModel(), want); err != nil || file.String() != written {
		t.Errorf("error %v, and the file is\n%s", err, file.String())
	}
	var wide strings.Builder
	for _, c := range []byte(written) {
		wide.Write([]byte{c, 0})
	}
	for name, text := range map[string]string{
		"as written":    written,
		"UTF-16":        "\xff\xfe" + wide.String(),
		"fixed columns": "NAME\n XL x         MY R\n XL a_rather_long_name r\n UL MY X\nENDATA",
		"with values":   "NAME plant VALUES\n XL x r 0.5\n XU a_rather_long_name MYR 1\n UL MYX _dummy_ 1\nENDATA\n",
		"untidy":        "\ufeff* note\r\n\r\nxl\tx\u00a0r \r\n xu a_rather_long_name MY_R\r ul MY_X\r\n LL cr\u00e8me\r\nendata\r\nrest",
	} {
		got, err := mps.ReadBasis(strings.NewReader(text), name, basisModel())
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestBasisFileIsRefusedByLine(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "f:1: the file is cut off",
		"NAME\n XL x r\n":                     "f:2: the file is cut off",
		"NAME\nROWS\n":                        `f:2: "ROWS" starts no record`,
		"NAME\n XL y r\nENDATA":               `f:2: the model has no column "y"`,
		"NAME\n XL x\nENDATA":                 "f:2: the record lacks the name of a row",
		"NAME\n UL x\n XL x r\nENDATA":        `f:3: the column "x" already has a state, from line 2`,
		"NAME\n XL x r\n XL C5 r\n":           `f:3: the row "r" already has a state`,
		"NAME\n" + strings.Repeat("x", 1<<17): "f:2: the line is too long",
	} {
		if _, err := mps.ReadBasis(strings.NewReader(text), "f", basisModel()); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("error %v, want %s", err, want)
		}
	}
}

func TestWriteBasisRefusesAMisfit(t *testing.T) {
	for _, b := range []*model.Basis{nil, {}, {Cols: make([]model.State, 6), Rows: make([]model.State, 4)}} {
		var file bytes.Buffer
		if err := mps.WriteBasis(&file, basisModel(), b); err == nil || file.Len() > 0 {
			t.Errorf("error %v, and %d bytes", err, file.Len())
		}
	}
}

func TestASurplusOfBasicsIsFoundBeforeAnyIsWritten(t *testing.T) {
	const size = 10000 // its records fill the writer's buffer
	p := &model.Problem{A: model.Matrix{Rows: size, Cols: size + 1}}
	b := &model.Basis{Cols: slices.Repeat([]model.State{model.Basic}, size+1), Rows: slices.Repeat([]model.State{model.AtLower}, size)}
	var file bytes.Buffer
	if err := mps.WriteBasis(&file, p, b); err == nil || file.Len() > 0 {
		t.Errorf("error %v, and %d bytes", err, file.Len())
	}
}

func TestABasisNeedsAModel(t *testing.T) {
	if err := mps.WriteBasis(io.Discard, nil, &model.Basis{}); err == nil {
		t.Error("writing gives no error")
	}
	if _, err := mps.ReadBasis(strings.NewReader("ENDATA"), "f", nil); err == nil {
		t.Error("reading gives no error")
	}
}

func checkBasisRoundTrip(t *testing.T, p *model.Problem, b *model.Basis) {
	t.Helper()
	var file bytes.Buffer
	if err := mps.WriteBasis(&file, p, b); err != nil {
		t.Fatal(err)
	}
	back, err := mps.ReadBasis(&file, "f", p)
	if diff := cmp.Diff(b, back); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestRandomBasesComeBack(t *testing.T) {
	p, rng := basisModel(), rand.New(rand.NewPCG(1, 2))
	lower, upper := append(p.ColLower, p.RowLower...), append(p.ColUpper, p.RowUpper...)
	for round := range 200 {
		if round == 100 { // from here on the names fit the fixed columns
			p.ColNames = []string{"x", "x r", "MY X", "MY Y", "", "12345678"}
		}
		states := make([]model.State, len(lower))
		for _, k := range rng.Perm(len(states))[p.A.Rows:] {
			states[k] = []model.State{model.AtLower, model.AtUpper}[rng.IntN(2)].Within(lower[k], upper[k])
		}
		checkBasisRoundTrip(t, p, &model.Basis{Cols: states[:p.A.Cols], Rows: states[p.A.Cols:]})
	}
}

func FuzzReadBasis(f *testing.F) {
	f.Add("NAME\n XL x r\n XU MY X      MY R\n UL x_5\nENDATA\n")
	f.Add("* note\r\n ll crème 1\r\nendata")
	f.Add("\xff\xfeN\x00")
	f.Fuzz(func(t *testing.T, text string) {
		p := basisModel()
		if b, err := mps.ReadBasis(strings.NewReader(text), "f", p); err == nil {
			checkBasisRoundTrip(t, p, b)
		} else if !strings.HasPrefix(err.Error(), "f:") {
			t.Errorf("the error names no place: %v", err)
		}
	})
}
