package answer_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

// tiny is: maximise 3x + y subject to x + y ≤ 4, 0 ≤ x ≤ 1 and y ≥ 0.
var tiny = &model.Problem{
	Sense: model.Maximize, Cost: []float64{3, 1},
	A:        model.Matrix{Rows: 1, Cols: 2, Start: []int{0, 1, 2}, Index: []int32{0, 0}, Value: []float64{1, 1}},
	ColLower: []float64{0, 0}, ColUpper: []float64{1, math.Inf(1)}, ColNames: []string{"x", "y"},
	RowLower: []float64{math.Inf(-1)}, RowUpper: []float64{4}, RowNames: []string{"cap"},
}

const tinyAnswer = `{"status": "optimal", "objective": 6,
 "columns": [{"name": "y", "value": 3, "dual": 0, "state": "basic"}, {"name": "x", "value": 1, "dual": 2, "state": "upper"}],
 "rows": [{"name": "cap", "value": 4, "dual": 1, "state": "upper"}]}`

func check(p *model.Problem, text string) error {
	a, err := answer.ReadJSON(strings.NewReader(text), "a", 1<<20)
	if err == nil {
		_, err = a.Check(p, model.Tolerance)
	}
	return err
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestCheckRefusesEachFlaw(t *testing.T) {
	if err := check(tiny, tinyAnswer); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ old, flaw, want string }{
		{`"value": 3`, `"value": 3.1`, "primal infeasibility"},
		{`"value": 4`, `"value": 3`, "stated activities"},
		{`"objective": 6`, `"objective": 7`, "stated objective"},
		{`"dual": 2`, `"dual": 1`, "dual infeasibility"},
		{`"dual": 2,`, ``, `"x" has no dual`},
		{`"value": 3,`, ``, `"y" has no value`},
		{`"basic"`, `"lower"`, "0 columns and rows are basic"},
		{`2, "state": "upper"`, `2, "state": "lower"`, "stated bounds"},
		{`"basic"`, `"busy"`, `state "busy" is unknown`},
		{`"y"`, `"x"`, `column "x" is listed twice`},
		{`"y"`, `"z"`, `column "y" of the model is missing`},
		{`"rows": [`, `"rows": [{"name": "more", "state": "basic"}, `, `no row "more"`},
		{`optimal`, `infeasible`, "no proof"},
		{`optimal`, `unbounded`, "no proof"},
		{`optimal`, `time-limit`, "claims nothing"},
		{`"status": "optimal",`, ``, "no status"},
		{`"value": 4`, `"value": "4"`, "a:3: unexpected string"},
		{`"value": 3`, `"value": 3,5`, "a:2: the answer is not JSON"},
	} {
		if err := check(tiny, strings.Replace(tinyAnswer, c.old, c.flaw, 1)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s in the place of %s: %v, want %s", c.flaw, c.old, err, c.want)
		}
	}
	feasible := strings.NewReplacer(`"value": 3`, `"value": 2`, `"value": 4`, `"value": 3`, `: 6`, `: 5`).Replace(tinyAnswer)
	if err := check(tiny, feasible); err == nil || !strings.Contains(err.Error(), "duality gap") {
		t.Errorf("a point that is only feasible: %v", err)
	}
}

func TestPlantedAnswersPassThroughJSON(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		status model.Status
		plant  func(*rand.Rand, lpgen.Shape) (*model.Problem, *model.Solution)
	}{{model.Optimal, lpgen.Optimal}, {model.Infeasible, lpgen.Infeasible}, {model.Unbounded, lpgen.Unbounded}} {
		p, s := c.plant(rng, lpgen.Shape{Rows: 12, Cols: 20})
		var colNames, rowNames []string
		for j := range p.A.Cols {
			colNames = append(colNames, p.ColName(j))
		}
		for i := range p.A.Rows {
			rowNames = append(rowNames, p.RowName(i))
		}
		a := answer.Answer{Status: c.status, Objective: math.NaN(), Residuals: model.Residuals{Primal: math.Inf(1)}}
		a.Columns, a.Rows = answer.Parts(s, colNames, rowNames)
		if err := check(p, written(t, a.WriteJSON)); err != nil {
			t.Errorf("%v: %v", c.status, err)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	names := []string{"=1+1", "+a", "-a", "@a", " =a", "'a", "a;=b", `a,"b"`, "\x1b[2J", "\ta", "a\u202eb", "\U000e0001", `größe\1`}
	a := answer.Answer{Columns: answer.Part{Names: names, Value: make([]float64, len(names))}}
	for _, write := range []func(io.Writer) error{a.WriteJSON, a.WriteCSV, a.WriteTable} {
		if text := written(t, write); strings.ContainsAny(text, "\x1b\t\u202e\U000e0001") {
			t.Errorf("a control character is left in %q", text)
		}
	}
	back, err := answer.ReadJSON(strings.NewReader(written(t, a.WriteJSON)), "a", 0)
	if err != nil || !slices.Equal(back.Columns.Names, names) {
		t.Errorf("JSON gives %+v, %v", back, err)
	}
	records, err := csv.NewReader(strings.NewReader(written(t, a.WriteCSV))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for k, want := range []string{"'=1+1", "'+a", "'-a", "'@a", "' =a", "''a", "a;'=b", `a,"b"`, `\x1b[2J`, `\ta`} {
		if got := records[k+2][1]; got != want {
			t.Errorf("CSV has %q, want %q", got, want)
		}
	}
}

func TestTableAndCSV(t *testing.T) {
	a, err := answer.ReadJSON(strings.NewReader(strings.Replace(tinyAnswer, "cap", "容量の上限", 1)), "a", 0)
	if err != nil {
		t.Fatal(err)
	}
	const table = `Status     optimal
Objective  6

Column                  Value               Dual  State
y                           3                  0  basic
x                           1                  2  upper

Row                     Value               Dual  State
容量の上限                  4                  1  upper
`
	if got := written(t, a.WriteTable); got != table {
		t.Errorf("the table is\n%s", got)
	}
	const records = "kind,name,state,value,dual,ray\nobjective,,optimal,6,,\ncolumn,y,basic,3,0,\ncolumn,x,upper,1,2,\nrow,容量の上限,upper,4,1,\n"
	if got := written(t, a.WriteCSV); got != records {
		t.Errorf("the CSV is\n%s", got)
	}
}

func FuzzReadJSON(f *testing.F) {
	f.Add([]byte(tinyAnswer))
	f.Add([]byte(`{"status":"unbounded","columns":[{"name":"x","value":0},{"name":"y","value":0,"ray":1e300}],"rows":[{"name":"cap"}]}`))
	f.Add([]byte(`{"status":"infeasible","columns":[{"name":"x"},{"name":"y"}],"rows":[{"name":"cap","ray":-1}]}`))
	f.Fuzz(func(t *testing.T, file []byte) {
		a, err := answer.ReadJSON(bytes.NewReader(file), "a", 1<<20)
		if err != nil {
			return
		}
		if _, err := answer.ReadJSON(strings.NewReader(written(t, a.WriteJSON)), "a", 0); err != nil {
			t.Fatalf("the answer does not read back: %v", err)
		}
		if err := errors.Join(a.WriteCSV(io.Discard), a.WriteTable(io.Discard)); err != nil {
			t.Fatal(err)
		}
		_, err = a.Check(tiny, model.Tolerance)
		if err == nil && a.Status != model.Feasible && (a.Status != model.Optimal || math.Abs(a.Objective-6) > 1e-3) {
			t.Fatalf("%v at %g passed the check", a.Status, a.Objective)
		}
	})
}
