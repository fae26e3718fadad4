package modelfile_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/internal/modelfile"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/lp"
	"github.com/dikin-lp/dikin/model/mps"
)

type format struct {
	name  string
	write func(io.Writer, *model.Problem, mps.WriteConfig) error
}

var formats = []format{
	{"mps", mps.Write},
	{"lp", func(w io.Writer, p *model.Problem, cfg mps.WriteConfig) error {
		return lp.Write(w, p, lp.WriteConfig(cfg))
	}},
}

// rewrite returns the model as it reads back, and the notices of writing it.
func (f format) rewrite(t *testing.T, p *model.Problem, portable bool) (q *model.Problem, notices string) {
	t.Helper()
	var file bytes.Buffer
	if err := f.write(&file, p, mps.WriteConfig{Portable: portable, Notice: func(text string) { notices += text + "\n" }}); err != nil {
		t.Fatalf("%s: %v", f.name, err)
	}
	q, err := modelfile.Read(t.Context(), bytes.NewReader(file.Bytes()), f.name, modelfile.Config{})
	if err != nil {
		t.Fatalf("%v, in\n%s", err, &file)
	}
	return q, notices
}

// checkRoundTrip allows no difference that the notices do not own up to.
func (f format) checkRoundTrip(t *testing.T, p *model.Problem) {
	t.Helper()
	q, notices := f.rewrite(t, p, false)
	want := *p
	if p.ObjectiveName == "" {
		want.ObjectiveName = q.ObjectiveName
	}
	if p.ColNames == nil && p.RowNames == nil || strings.Contains(notices, "is written as") {
		want.Name, want.ObjectiveName, want.ColNames, want.RowNames = q.Name, q.ObjectiveName, q.ColNames, q.RowNames
	}
	if strings.Contains(notices, "last place") && slices.EqualFunc(p.RowLower, q.RowLower, adjacent) && slices.EqualFunc(p.RowUpper, q.RowUpper, adjacent) {
		want.RowLower, want.RowUpper = q.RowLower, q.RowUpper
	}
	if !same(&want, q) {
		t.Fatalf("%s reads back differently:\n%s", f.name, cmp.Diff(&want, q, cmpopts.EquateEmpty()))
	}
}

func adjacent(a, b float64) bool { return math.Nextafter(a, b) == b }

// same is many times quicker than cmp.Equal, which matters in fuzzing.
func same(p, q *model.Problem) bool {
	return p.Name == q.Name && p.ObjectiveName == q.ObjectiveName && p.Sense == q.Sense && p.Constant == q.Constant &&
		slices.Equal(p.ColNames, q.ColNames) && slices.Equal(p.RowNames, q.RowNames) && slices.Equal(p.Cost, q.Cost) &&
		slices.Equal(p.ColLower, q.ColLower) && slices.Equal(p.ColUpper, q.ColUpper) &&
		slices.Equal(p.RowLower, q.RowLower) && slices.Equal(p.RowUpper, q.RowUpper) &&
		slices.Equal(p.A.Start, q.A.Start) && slices.Equal(p.A.Index, q.A.Index) && slices.Equal(p.A.Value, q.A.Value)
}

func TestWrittenModelsReadBackBitForBit(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		p := lpgen.Small(rng)
		factor := math.Pow(10, 30*rng.Float64()-15) // fills every digit
		for _, vector := range [][]float64{p.Cost, p.A.Value, p.ColLower, p.ColUpper, p.RowLower, p.RowUpper} {
			for k := range vector {
				vector[k] *= factor
			}
		}
		for _, f := range formats {
			f.checkRoundTrip(t, p)
		}
	}
}

func TestLargeModelsReadBack(t *testing.T) {
	p := lpgen.Staircase(rand.New(rand.NewPCG(2, 2)), 8000)
	for _, f := range formats {
		f.checkRoundTrip(t, p)
	}
}

func TestPortableModelsKeepTheirOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 200 {
		p := lpgen.Small(rng)
		p.Constant = float64(rng.IntN(3))
		wantStatus, want := exact.Solve(p)
		for _, f := range formats {
			q, notices := f.rewrite(t, p, true)
			status, got := exact.Solve(q)
			if strings.Contains(notices, "other sign") {
				got = -got
			}
			if status != wantStatus || status == model.Optimal && got != want {
				t.Fatalf("%s: %v at %g, want %v at %g", f.name, status, got, wantStatus, want)
			}
			if q.Constant != 0 || f.name == "mps" && q.Sense != model.Minimize {
				t.Fatalf("%s: the portable model is to %v with constant %g", f.name, q.Sense, q.Constant)
			}
			for i, lower := range q.RowLower {
				if width := q.RowUpper[i] - lower; f.name == "lp" && width > 0 && !math.IsInf(width, 0) {
					t.Fatalf("the portable LP file has the ranged row %s", q.RowNames[i])
				}
			}
		}
		if status, got := exact.Solve(p); status != wantStatus || status == model.Optimal && got != want {
			t.Fatal("writing changed the model")
		}
	}
}

func TestAwkwardNamesAreReplacedByUniqueOnes(t *testing.T) {
	names := []string{
		"a b", "a_b", "a_b", "1st", "end", "Free", "inf", "x+y", "$x", "'MARKER'", "", "C11", "\x1b[2J", "two\nlines",
		"\xff", "no\u00a0break", strings.Repeat("é", 3000), "größe[1,a]", "RHS", "*", "obj",
	}
	n := len(names)
	p := &model.Problem{
		Name: "two\nlines", ColNames: names, RowNames: names, A: model.Matrix{Rows: n, Cols: n, Start: []int{0}},
		Cost: make([]float64, n), ColLower: make([]float64, n), RowLower: make([]float64, n),
	}
	for k := range n {
		p.A.Start, p.A.Index, p.A.Value = append(p.A.Start, k+1), append(p.A.Index, int32(k)), append(p.A.Value, float64(k+1))
	}
	p.ColUpper, p.RowUpper = p.A.Value, p.A.Value
	for _, f := range formats {
		f.checkRoundTrip(t, p)
		q, notices := f.rewrite(t, p, false)
		if q.ColNames[1] != "a_b" || q.RowNames[17] != "größe[1,a]" || !strings.Contains(notices, `"a b"`) {
			t.Errorf("%s: names %q and %q, notices %q", f.name, q.ColNames[1], q.RowNames[17], notices)
		}
		if q, _ = f.rewrite(t, p, true); q.A.Nonzeros() < n || len(q.ColNames[16]) > 100 {
			t.Errorf("%s: the portable file has %d nonzeros and the name %q", f.name, q.A.Nonzeros(), q.ColNames[16])
		}
	}
}

func TestInexactRangeMovesByOneUnitWithANotice(t *testing.T) {
	// The width is in a coarser binade than either end, and an odd number of their units.
	p := lpgen.Literal{Cost: []float64{1}, Rows: []lpgen.Row{lpgen.Between(-1.5, math.Nextafter(1.5, 2), 1)}}.Problem()
	formats[0].checkRoundTrip(t, p)
	if _, notices := formats[0].rewrite(t, p, false); !strings.Contains(notices, "last place") {
		t.Errorf("notices: %q", notices)
	}
}

type fullDisk struct{}

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteRefusals(t *testing.T) {
	huge := lpgen.SevenVariables()
	huge.ColUpper[0] = 1e25
	for _, f := range formats {
		if err := f.write(fullDisk{}, lpgen.SevenVariables(), mps.WriteConfig{}); !errors.Is(err, errFull) {
			t.Errorf("%s on a full disk: %v", f.name, err)
		}
		for _, p := range []*model.Problem{nil, {Cost: []float64{1}}, huge} {
			var file bytes.Buffer
			if err := f.write(&file, p, mps.WriteConfig{}); err == nil || file.Len() > 0 {
				t.Errorf("%s: error %v after %d bytes", f.name, err, file.Len())
			}
		}
	}
}
