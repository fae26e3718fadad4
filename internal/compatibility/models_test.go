package compatibility

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/internal/modelfile"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/qplib"
)

var inf = lpgen.Inf

// paper is the model of the samples. It has every kind of bound and row.
func paper() lpgen.Literal {
	return lpgen.Literal{
		Sense: model.Maximize, Constant: 7.5,
		Cost:  []float64{3, 5, -0.1, 1, 2, -1},
		Lower: []float64{0, -1, -inf, 2, -inf, 0.25},
		Upper: []float64{inf, 4, inf, 2, -1, inf},
		Rows: []lpgen.Row{
			lpgen.AtMost(10, 1, 2, 0, 0.5, 0, 0.001),
			lpgen.AtLeast(-20, 1, 0, 0, 0, 1),
			lpgen.Equal(1, 1, 0, -1),
			lpgen.Between(6, 9, 0, 1, 0, 0, -1),
			lpgen.AtMost(inf, 0, 0, 1),
		},
	}
}

func named(l lpgen.Literal, cols ...string) *model.Problem {
	p := l.Problem()
	p.Name, p.ObjectiveName, p.ColNames = "sample", "profit", cols
	p.RowNames = []string{"cap", "floor", "tie", "band", "spare"}[:len(l.Rows)]
	return p
}

func sampleModel() *model.Problem {
	return named(paper(), "plain", "boxed", "free", "fixed", "minus", "crème")
}

func minimised(l lpgen.Literal) lpgen.Literal {
	l.Sense, l.Constant = model.Minimize, -l.Constant
	for j := range l.Cost {
		l.Cost[j] = -l.Cost[j]
	}
	return l
}

// portable moves the bounds of some rows, and the constant, to new columns.
func portable(l lpgen.Literal, rows ...int) lpgen.Literal {
	for _, i := range rows {
		row := l.Rows[i]
		padding := make([]float64, len(l.Cost)-len(row.Coefficients))
		l.Rows[i] = lpgen.Equal(0, slices.Concat(row.Coefficients, padding, []float64{-1})...)
		l.Cost, l.Lower, l.Upper = append(l.Cost, 0), append(l.Lower, row.Lower), append(l.Upper, row.Upper)
	}
	l.Cost, l.Lower, l.Upper, l.Constant = append(l.Cost, l.Constant), append(l.Lower, 1), append(l.Upper, 1), 0
	return l
}

func TestModelFiles(t *testing.T) {
	conflict := lpgen.Literal{
		Cost: make([]float64, 4), Lower: []float64{0, -1, 2, 0.25}, Upper: []float64{inf, inf, inf, inf},
		Rows: []lpgen.Row{lpgen.AtMost(-5, 1, 2, 0.5, 0.001)},
	}
	for name, want := range map[string]*model.Problem{
		"model.mps":    sampleModel(),
		"model.mps.gz": sampleModel(),
		"model.lp":     named(paper(), "plain", "boxed", "_free", "fixed", "minus", "crème"),
		"model.sif":    named(minimised(paper()), "plain", "boxed", "free", "fixed", "minus", "cr_me"),
		"portable.mps": named(portable(minimised(paper()), 4), "plain", "boxed", "free", "fixed", "minus", "cr_me", "range_spare", "constant"),
		"portable.lp":  named(portable(paper(), 3, 4), "plain", "boxed", "_free", "fixed", "minus", "cr_me", "range_band", "range_spare", "constant"),
		"conflict.lp":  named(conflict, "plain", "boxed", "fixed", "crème"),
	} {
		t.Run(name, func(t *testing.T) {
			p, err := modelfile.Read(t.Context(), sample(t, name), name, modelfile.Config{})
			must(t, err)
			same(t, want, p)
		})
	}
}

func TestQPLIBFile(t *testing.T) {
	stillWritten(t, "model.qplib", func(w io.Writer) error { return qplib.Write(w, sampleModel(), qplib.WriteConfig{}) })
}

// stillWritten checks a format that only other programs read.
func stillWritten(t *testing.T, name string, write func(io.Writer) error) {
	t.Helper()
	var today bytes.Buffer
	must(t, write(&today))
	same(t, sample(t, name).String(), today.String())
}

func sample(t *testing.T, name string) *bytes.Buffer {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", "v1", name))
	must(t, err)
	return bytes.NewBuffer(content)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func same[T any](t *testing.T, want, got T, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(want, got, options...); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}
