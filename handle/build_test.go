package handle_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

var inf, nan = handle.Inf, math.NaN()

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// production has the optimum 850 at (200, 100).
func production(t testing.TB) *handle.Handle {
	h := handle.New()
	must(t,
		h.SetSense(handle.Maximize),
		h.AddVariable("a", 2, 0, inf),
		h.AddVariable("b", 4.5, 0, 100),
		h.AddRow("machine", -inf, 1500, handle.Terms{"a": 1.2, "b": 3}),
		h.AddRow("labour", -inf, 6000, handle.Terms{"a": 6, "b": 10}),
		h.AddRow("material", -inf, 16000, handle.Terms{"a": 40, "b": 80}),
	)
	return h
}

func loaded(t testing.TB, p *model.Problem, settings ...string) *handle.Handle {
	t.Helper()
	h := handle.New()
	must(t, h.SetOptions(settings...), h.Load(p))
	return h
}

func wantSame[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.EquateNaNs()); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in\n%s", part, text)
		}
	}
}

// rowsOnly hides a matrix's At, so that reading it densely fails.
type rowsOnly struct{ *sparse.CSR }

func (rowsOnly) At(_, _ int) float64 { panic("read entry by entry") }

func TestEveryWayOfGivingRowsGivesTheSameModel(t *testing.T) {
	want := lpgen.SevenVariables()
	want.Name, want.ColNames, want.RowNames = "", nil, nil
	var rows, cols []int
	var values []float64
	dense, dok := mat.NewDense(7, 7, nil), sparse.NewDOK(7, 7)
	for j := 6; j >= 0; j-- {
		index, column := want.A.Column(j)
		for k, i := range slices.Backward(index) {
			rows, cols, values = append(rows, int(i)), append(cols, j), append(values, column[k])
			dense.Set(int(i), j, column[k])
			dok.Set(int(i), j, column[k])
		}
	}
	coo := sparse.NewCOO(7, 7, rows, cols, values)
	build := func(addRows func(*handle.Handle) error) {
		t.Helper()
		h := handle.New()
		must(t, h.AddVariables(7, -inf, inf), h.SetObjective(want.Cost), h.SetBounds(want.ColLower, want.ColUpper), addRows(h))
		wantSame(t, h.Problem(), want)
	}
	build(func(h *handle.Handle) error { return h.AddTriplets(rows, cols, values, want.RowLower, want.RowUpper) })
	for _, a := range []mat.Matrix{
		dense, mat.DenseCopyOf(dense.T()).T(), coo, coo.ToCSR(), coo.ToCSC(), dok,
		mat.Transpose{Matrix: rowsOnly{sparse.NewCOO(7, 7, cols, rows, values).ToCSR()}},
	} {
		build(func(h *handle.Handle) error { return h.AddRows(a, want.RowLower, want.RowUpper) })
	}
	build(func(h *handle.Handle) error {
		last := handle.Terms{}
		for j := range 7 {
			last[fmt.Sprint("C", j+1)] = dense.At(6, j)
		}
		return errors.Join(
			h.AddRows(dense.Slice(0, 2, 0, 7), want.RowLower[:2], want.RowUpper[:2]),
			h.AddRows(dense.Slice(2, 6, 0, 7), want.RowLower[2:6], want.RowUpper[2:6]),
			h.AddRow("", want.RowLower[6], want.RowUpper[6], last),
		)
	})
}

func TestRepeatsInASparseMatrixAreSummed(t *testing.T) {
	// ToCSR leaves a repeat of a row's first entry unmerged.
	coo := sparse.NewCOO(2, 2, []int{0, 0, 0, 1, 1}, []int{1, 0, 1, 0, 0}, []float64{1, 5, 2, 4, -4})
	for _, a := range []mat.Matrix{coo, coo.ToCSR(), coo.ToCSC()} {
		h := handle.New()
		must(t, h.AddVariables(2, -inf, inf), h.AddRows(a, []float64{0, 0}, []float64{1, 1}))
		wantSame(t, h.Problem().A, model.Matrix{Rows: 2, Cols: 2, Start: []int{0, 1, 2}, Index: []int32{0, 0}, Value: []float64{5, 3}})
	}
}

func TestStructuredMatricesAreReadWhole(t *testing.T) {
	for _, a := range []mat.Matrix{
		mat.NewSymBandDense(3, 1, []float64{1, 2, 3, 4, 5, 0}), mat.NewTriDense(2, mat.Upper, []float64{1, 2, 9, 3}),
		mat.NewDiagDense(2, []float64{1, 2}), sparse.NewDIA(2, 2, []float64{1, 2}), mat.NewVecDense(2, []float64{1, 2}).T(),
	} {
		m, n := a.Dims()
		h := handle.New()
		must(t, h.AddVariables(n, -inf, inf), h.AddRows(a, make([]float64, m), make([]float64, m)))
		for k := range m * n {
			if got, _ := h.Coefficient(k/n, k%n); got != a.At(k/n, k%n) {
				t.Errorf("%T: entry %d is %g", a, k, got)
			}
		}
	}
}

func TestRefusalsNameTheArgumentAndChangeNothing(t *testing.T) {
	h := production(t)
	before := h.Problem()
	zeros, ones := []float64{0, 0}, []float64{1, 1}
	broken := lpgen.SevenVariables()
	broken.Cost[3] = nan
	remote := lpgen.SevenVariables()
	remote.RowLower[5] = 1e21
	for _, c := range []struct {
		err     error
		message string
	}{
		{h.AddVariable("a", 1, 0, 1), `AddVariable: variable 2 ("a"): variable 0 already has that name`},
		{h.AddVariable("c", inf, 0, 1), `variable 2 ("c"): cost is +Inf, but must be finite`},
		{h.AddVariable("c", 1, 2, 1), "the lower bound 2 is above the upper bound 1"},
		{h.AddColumn("c", 1, 0, 1, handle.Terms{"labour": 1, "zz": 1, "wood": 2}), `terms["wood"] names no row`},
		{h.AddRow("labour", 0, 1, nil), "row 1 already has that name"},
		{h.AddRow("r", 0, 1, handle.Terms{"a": 1, "b": nan}), `AddRow: row 3 ("r"): terms["b"] is NaN`},
		{h.AddRow("r", 0, 1, handle.Terms{"C1": 1}), `terms["C1"] names no variable`},
		{h.AddRow("r", 1e20, inf, nil), "the lower bound 1e+20 counts as +Inf"},
		{h.AddRow("r", -inf, -1e30, nil), "the upper bound -1e+30 counts as -Inf"},
		{h.AddVariables(-1, -inf, inf), "count -1 is negative"},
		{h.AddVariables(math.MaxInt32, -inf, inf), "exceed the limit"},
		{h.AddVariables(1, 2, 1), "AddVariables: the lower bound 2 is above the upper bound 1"},
		{h.SetVariableName(1, "a"), `SetVariableName: variable 1 ("a"): variable 0 already has that name`},
		{h.SetRowName(3, "r"), "row is 3"},
		{h.SetSense(5), "sense 5"},
		{h.SetConstant(nan), "constant is NaN"},
		{h.SetObjective([]float64{1}), "costs has length 1, want 2"},
		{h.SetObjective([]float64{1, nan}), "costs[1] is NaN"},
		{h.SetSparseObjective([]int{1, 0, 1}, []float64{1, 2, 3}), "cols[0] and cols[2] are both 1"},
		{h.SetSparseObjective([]int{0, 2}, ones), "cols[1] is 2, but the variables are numbered in [0, 2)"},
		{h.SetBounds(zeros, ones[:1]), "upper has length 1, want 2"},
		{h.SetBounds([]float64{-1, nan}, ones), "lower[1], upper[1]: the lower bound is NaN"},
		{h.AddTriplets([]int{0}, []int{0, 1}, ones, zeros, ones), "rows has length 1, want 2"},
		{h.AddTriplets([]int{0, 1}, []int{0}, ones, zeros, ones), "cols has length 1, want 2"},
		{h.AddTriplets([]int{0, 2}, []int{0, 1}, ones, zeros, ones), "rows[1] is 2"},
		{h.AddTriplets([]int{0, 1}, []int{0, -1}, ones, zeros, ones), "cols[1] is -1"},
		{h.AddTriplets([]int{0, 1}, []int{0, 1}, []float64{1, nan}, zeros, ones), "values[1] is NaN"},
		{h.AddTriplets([]int{1, 0, 1}, []int{1, 1, 1}, []float64{0, 2, 3}, zeros, ones), "triplets 0 and 2 are both in row 1 and column 1"},
		{h.AddTriplets([]int{0, 1}, []int{0, 1}, ones, ones, zeros), "lower[0], upper[0]: the lower bound 1 is above"},
		{h.AddRows(nil, nil, nil), "a is nil"},
		{h.AddRows((*mat.Dense)(nil), nil, nil), "a is malformed"},
		{h.AddRows(sparse.NewCSR(2, 2, []int{0, 5}, []int{0}, []float64{1}), zeros, ones), "a is malformed"},
		{h.AddRows(sparse.NewCOO(2, 2, []int{0, 1}, []int{0, 7}, ones), zeros, ones), "entry at [1, 7], outside"},
		{h.AddRows(mat.NewDense(2, 3, nil), zeros, ones), "a has 3 columns, want 2"},
		{h.AddRows(mat.NewDense(3, 2, nil), zeros, ones), "lower has length 2, want 3"},
		{h.AddRows(mat.NewDense(2, 2, []float64{1, 2, nan, 4}), zeros, ones), "a[1, 0] is NaN"},
		{h.SetCost(h.VariableIndex("c"), 1), "SetCost: col is -1"},
		{h.SetCost(1, nan), "variable 1: cost is NaN"},
		{h.SetVariableBounds(1, 1, 0), `variable 1 ("b"): the lower bound 1 is above`},
		{h.SetRowBounds(3, 0, 1), "row is 3, but the rows are numbered in [0, 3)"},
		{h.SetCoefficient(3, 0, 1), "row is 3"},
		{h.SetCoefficient(0, 2, 1), "col is 2"},
		{h.SetCoefficient(2, 1, nan), "row 2, variable 1: value is NaN"},
		{h.SetRow(0, []int{0, 0}, ones, 0, 1), "cols[0] and cols[1] are both 0"},
		{h.SetRow(0, []int{0, 1}, ones, 1, 0), `row 0 ("machine")`},
		{h.DisableVariables(0, 2), "cols[1] is 2"},
		{h.DisableRows(0, -1), "rows[1] is -1"},
		{h.EnableVariables(9), "cols[0] is 9"},
		{h.EnableRows(9), "rows[0] is 9"},
		{h.Load(nil), "p is nil"},
		{h.Load(broken), "column 3"},
		{h.Load(remote), "row 5"},
		{h.SetStream(-1, nil), "number -1"},
		{h.SetOptions("Task = Min", "Tusk = Max"), `the nearest is "Task"`},
		{h.ReadOptions(strings.NewReader("Begin\nTask = Min\nThreads = many\nEnd"), "f.opt"), "f.opt:3: option Threads"},
		{h.Print(nil, ""), "w is nil"},
		{h.Print(new(strings.Builder), "Overview, Hessian"), `"Hessian" is not one of Overview`},
		{(*handle.Handle)(nil).SetCost(0, 1), "the handle is nil"},
	} {
		wantText(t, fmt.Sprint(c.err), c.message)
	}
	wantSame(t, h.Problem(), before)
	wantSame(t, printed(t, h, "Overview, Options"), printed(t, production(t), "Overview, Options"))
}

func TestHandleCopiesWhatGoesInAndOut(t *testing.T) {
	p := lpgen.SevenVariables()
	h := loaded(t, p)
	must(t, h.SetObjective(p.Cost), h.SetBounds(p.ColLower, p.ColUpper))
	for _, q := range []*model.Problem{p, h.Problem()} {
		for _, values := range [][]float64{q.Cost, q.A.Value, q.ColLower, q.ColUpper, q.RowLower, q.RowUpper} {
			clear(values)
		}
		clear(q.A.Index)
		clear(q.A.Start)
	}
	wantSame(t, h.Problem(), lpgen.SevenVariables())
}

func TestInfiniteBoundSizeAppliesToLaterBounds(t *testing.T) {
	h := handle.New()
	must(t, h.AddVariable("", 0, -1e20, 5000), h.SetOptions("Infinite Bound Size = 1000"), h.AddVariable("", 0, -999, 5000))
	p := h.Problem()
	wantSame(t, [][]float64{p.ColLower, p.ColUpper}, [][]float64{{math.Inf(-1), -999}, {5000, math.Inf(1)}})
	must(t, h.Load(p))
	wantSame(t, h.Problem().ColUpper, []float64{math.Inf(1), math.Inf(1)})
}

// Random edits are mirrored on a dense array, and the handle is settled only now and then.
func TestEditsAgreeWithADenseCopy(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 1))
		const most = 8
		var dense [most][most]float64
		h := handle.New()
		must(t, h.AddVariables(1, -inf, inf), h.AddRow("", 0, 1, nil))
		for range 100 {
			m, n := h.NumRows(), h.NumVariables()
			i, j, v := rng.IntN(m), rng.IntN(n), float64(rng.IntN(4))
			switch edit := rng.IntN(12); {
			case edit == 0 && n < most:
				must(t, h.AddColumn("", 0, 0, 1, handle.Terms{fmt.Sprint("R", i+1): v}))
				dense[i][n] = v
			case edit == 1 && m < most:
				must(t, h.AddTriplets([]int{0}, []int{j}, []float64{v}, []float64{0}, []float64{1}))
				dense[m][j] = v
			case edit == 2:
				must(t, h.SetRow(i, []int{j}, []float64{v}, 0, 1))
				dense[i] = [most]float64{}
				dense[i][j] = v
			case edit == 3:
				p := h.Problem()
				must(t, p.Validate())
				var settled [most][most]float64
				for j := range n {
					rows, values := p.A.Column(j)
					for k, i := range rows {
						settled[i][j] = values[k]
					}
				}
				if settled != dense || slices.Contains(p.A.Value, 0) {
					t.Fatalf("seed %d: the matrix is %+v, want %v", seed, p.A, dense)
				}
			case edit < 8:
				must(t, h.SetCoefficient(i, j, v))
				dense[i][j] = v
			default:
				if got, err := h.Coefficient(i, j); got != dense[i][j] || err != nil {
					t.Fatalf("seed %d: entry (%d, %d) is %g (error %v), want %g", seed, i, j, got, err, dense[i][j])
				}
			}
		}
	}
}

func TestQueries(t *testing.T) {
	h := production(t)
	must(t, h.AddVariables(1, -inf, inf), h.SetSparseObjective([]int{1}, []float64{3}), h.DisableVariables(1), h.SetRowBounds(2, 1, 2))
	for k := range 40 { // enough for names to be hashed
		must(t, h.AddVariable(fmt.Sprint("x", k), 0, 0, 1))
	}
	var found []int
	for _, name := range []string{"b", "C3", "x39", "C1", "C03", "C99", "", "labour"} {
		found = append(found, h.VariableIndex(name))
	}
	wantSame(t, found, []int{1, 2, 42, -1, -1, -1, -1, -1})

	b, err1 := h.Variable(1)
	row, err2 := h.Row(h.RowIndex("material"))
	must(t, err1, err2)
	wantSame(t, b, handle.Variable{Name: "b", Cost: 3, Upper: 100, Disabled: true})
	wantSame(t, row, handle.Row{Name: "material", Lower: 1, Upper: 2})
	wantSame(t, h.Problem().Cost[:3], []float64{0, 3, 0})

	_, err1 = h.Variable(43)
	_, err2 = h.Row(-1)
	_, err3 := h.Coefficient(0, 43)
	wantText(t, fmt.Sprint(err1, err2, err3), "Variable: col is 43", "Row: row is -1", "Coefficient: col is 43")
}

func printed(t *testing.T, h *handle.Handle, sections string) string {
	t.Helper()
	var text strings.Builder
	must(t, h.Print(&text, sections))
	return text.String()
}

func TestPrint(t *testing.T) {
	h := production(t)
	must(t, h.AddVariable("\x1b[1m", -1, -inf, inf), h.SetConstant(7), h.SetRow(0, nil, nil, 2, 2), h.DisableRows(1))
	wantSame(t, printed(t, h, "overview; OBJECTIVE,simple  bounds, Linear constraints bounds, Linear constraints detailed"),
		` Overview
   Sense      maximize
   Variables  3
   Rows       3 (1 disabled)
   Nonzeros   4
 Objective
   maximize 2 a + 4.5 b - 1 \x1b[1m + 7
 Simple bounds
       0  a >= 0
       1  0 <= b <= 100
       2  \x1b[1m free
 Linear constraints bounds
       0  machine = 2
       1  labour <= 6000  (disabled)
       2  material <= 16000
 Linear constraints detailed
       0  machine: 0 = 2
       1  labour: 6 a + 10 b <= 6000  (disabled)
       2  material: 40 a + 80 b <= 16000
`)
}
