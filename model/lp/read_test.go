package lp_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/internal/drafttest"
	"github.com/dikin-lp/dikin/model/lp"
)

func read(file string, relax bool, notice func(string)) (string, error) {
	p, err := lp.Read(strings.NewReader(file), "f", lp.Config{Relax: relax, Notice: notice})
	return drafttest.Describe(p), err
}

// rows and bounds put their text on line 3.
func rows(text string) string   { return "min\nst\n" + text + "\nend" }
func bounds(text string) string { return "min x + y\nbounds\n" + text + "\nend" }

func TestKeywordSpellings(t *testing.T) {
	var cases []drafttest.Case
	for _, ending := range []string{"", "imize", "IMISE", "imum"} {
		for _, such := range []string{"Subject To", "such  that", "ST", "s.t.", "st.", "subject to:"} {
			cases = append(cases,
				drafttest.Case{File: "Max" + ending + "\nx\n" + such + "\nx = 1\nEND", Want: "maximize 1 x; R1: 1 <= 1 x <= 1"},
				drafttest.Case{File: "min" + ending + " x " + such + " -x = 1 end", Want: "minimize 1 x; R1: 1 <= -1 x <= 1"})
		}
	}
	drafttest.Run(t, read, cases)
}

func TestDialects(t *testing.T) {
	const xy = "minimize 1 x 1 y; "
	drafttest.Run(t, read, []drafttest.Case{
		{File: "max 3x+2.5e1w-2e - - z + 4 * v end", Want: "maximize 3 x 25 w -2 e 1 z 4 v"},
		{File: "min cost : 2 + x \\ + y\n + 3\nst\nend", Want: "minimize 1 x +5"},
		{File: "min\n obj:\nend", Want: "minimize"},
		{File: "min x + 2 x end", Want: "minimize 3 x", Notice: "summed"},
		{File: "min x[1,a] + x(1) + x.a#2 + x[a,-1]-x(b) + é'\" end", Want: "minimize 1 x[1,a] 1 x(1) 1 x.a#2 1 x[a,-1] -1 x(b) 1 é'\""},
		{File: "min a\x1bb\fend\n\x1a", Want: "minimize 1 a\x1bb"},
		{File: "min minor + 2 st + end + inflow\nend", Want: "minimize 1 minor 2 st 1 end 1 inflow"},

		{File: rows("x < 1 x =< 2 x <= 3"), Want: "minimize; R1: -Inf <= 1 x <= 1; R2: -Inf <= 1 x <= 2; R3: -Inf <= 1 x <= 3"},
		{File: rows("x > 1\n-x => 2\nx >= -3"), Want: "minimize; R1: 1 <= 1 x <= +Inf; R2: 2 <= -1 x <= +Inf; R3: -3 <= 1 x <= +Inf"},
		{File: rows("c:\n2\nx\n+\n5\n=\n-\n1"), Want: "minimize; c: -6 <= 2 x <= -6"},
		{File: rows("c: x + y + 2 x - y <= 1"), Want: "minimize; c: -Inf <= 3 x <= 1", Notice: "f:3: \"x\" appears twice"},
		{File: rows("-2 <= x + y + 1 <= 5"), Want: "minimize; R1: -3 <= 1 x 1 y <= 4"},
		{File: rows("c: 5 >= x >= -inf\nd: 3 >= y"), Want: "minimize; c: -Inf <= 1 x <= 5; d: -Inf <= 1 y <= 3"},
		{File: rows("c: x <= 1e20\nd: >= -1\ne: 0 <= 2"), Want: "minimize; c: -Inf <= 1 x <= +Inf; d: -1 <= <= +Inf; e: -Inf <= <= 2"},
		{File: rows("end: x = 1\nbounds + bin = 2\n1R7: st = 3"), Want: "minimize; end: 1 <= 1 x <= 1; R2: 2 <= 1 bounds 1 bin <= 2; 1R7: 3 <= 1 st <= 3"},
		{File: rows("x = 1\nR1: x = 2"), Want: "minimize; R1_1: 1 <= 1 x <= 1; R1: 2 <= 1 x <= 2"},
		{File: rows("c: x = 1\nc: x = 2"), Want: "minimize; c: 1 <= 1 x <= 1; R2: 2 <= 1 x <= 2", Notice: "f:4: the label"},

		{File: bounds("x FREE\ny = 2"), Want: xy + "-Inf <= x <= +Inf; 2 <= y <= 2"},
		{File: bounds("-inf <= x <= 5\n3 >= y"), Want: xy + "-Inf <= x <= 5; 0 <= y <= 3"},
		{File: bounds("x <= -1\nx >= -Infinity\n+INF >= y >= -1e30"), Want: xy + "-Inf <= x <= -1; -Inf <= y <= +Inf"},
		{File: bounds("z <= 1"), Want: xy + "0 <= z <= 1", Notice: "neither the objective nor a row"},
		{File: "min x + bin bounds -1 <= x bin free end", Want: "minimize 1 x 1 bin; -1 <= x <= +Inf; -Inf <= bin <= +Inf"},

		{File: bounds("general\nbinary\nsemi-continuous\nsos"), Want: "minimize 1 x 1 y"},
		{File: bounds("Binaries\n x\nGenerals\n y"), Relax: true, Want: xy + "0 <= x <= 1", Notice: "relaxation"},
		{File: bounds("2 <= x <= 5\nsemis\n x\nSOS\n s: S1:: x:1 y:2"), Relax: true, Want: xy + "0 <= x <= 5", Notice: "relaxation"},
		{File: "min x + gen\nbinary\n gen x\nend", Relax: true, Want: "minimize 1 x 1 gen; 0 <= x <= 1; 0 <= gen <= 1", Notice: "relaxation"},
		{File: bounds("General\n x"), Error: "f:3: the model has integer variables, so it is not a linear program; --relax"},
		{File: bounds("SOS\n s: S1:: x:1"), Error: "f:3: the model has special ordered sets"},
	})
}

func TestRefusals(t *testing.T) {
	drafttest.Run(t, read, []drafttest.Case{
		{File: "\\ nothing", Error: "f:1: the file is empty"},
		{File: "max: 3x;", Error: "f:1: expected Minimize or Maximize, but found the label"},
		{File: "min x\nst\nx >= 1\n", Error: "f:3: the file is cut off"},
		{File: "min x\nend\nmax y", Error: "f:3: expected nothing after End"},
		{File: "min x\nmax y\nend", Error: "f:2: the model has a second objective"},
		{File: "min x y end", Error: `f:1: expected +, - or a section such as Subject To, but found "y"`},
		{File: "min x + inf\nend", Error: "f:1: the objective's constant is infinite"},
		{File: "min x + [ x ^ 2 ] / 2 end", Relax: true, Error: "f:1: the model has quadratic terms"},
		{File: rows("c: x * y >= 1"), Relax: true, Error: "f:3: the model has quadratic terms"},
		{File: rows("c: b = 1 -> x <= 0"), Relax: true, Error: "f:3: the model has indicator"},
		{File: rows("General Constraints"), Relax: true, Error: "f:3: the model has general constraints"},
		{File: rows("c: x + y\nd: x = 1"), Error: "f:3: expected +, - or a relation"},
		{File: rows("c: x + y"), Error: "f:3: expected +, - or a relation"},
		{File: rows("c: x >=\nd: x = 1"), Error: "f:3: expected a number"},
		{File: rows("c: x >= y"), Error: "f:3: expected a number"},
		{File: rows("c: x <= 10 - y\n - z >= 3"), Error: "f:3: the right side of a row must be one number"},
		{File: rows("c: x + >= 1"), Error: "f:3: expected a number or a variable"},
		{File: rows("c: 1 <= x >= 2"), Error: "f:3: the two relations"},
		{File: rows("c: 3 <= x <= 2"), Error: `f:3: row "c": the lower bound 3 is above the upper bound 2`},
		{File: rows("c: 1,5 x = 2"), Error: `f:3: "1,5" has a decimal comma`},
		{File: rows("c: x = 2,5"), Error: `f:3: "2,5" has a decimal comma`},
		{File: rows("c: x\u2212y = 2"), Error: "f:3: \"x\u2212y\" has a typographic minus"},
		{File: rows("c: 1.5D+01 x = 2"), Error: `f:3: "1.5D+01" has a Fortran exponent`},
		{File: rows("c: 2 (x + y) = 2"), Error: `f:3: "(x" opens a parenthesis`},
		{File: rows("c: 3/4x = 2"), Error: `f:3: "/4x" divides`},
		{File: rows("c: x + 2_a = 2"), Error: `f:3: "2_a" starts with a digit`},
		{File: rows("c: nan x = 2"), Error: `f:3: "nan" is refused`},
		{File: rows("c: inf x = 2"), Error: `f:3: the coefficient of "x" is infinite`},
		{File: rows("c: 1e308 x + 1e308 x = 2"), Error: `f:3: the coefficients of "x" sum to infinity`},
		{File: bounds("x <= -1\ny <= 1"), Error: `f:3: variable "x": the lower bound 0 is above the upper bound -1`},
		{File: bounds("x\ny <= 1"), Error: `f:3: expected a relation or "free"`},
		{File: bounds("2 x <= 1"), Error: `f:3: expected a relation`},
	})
}

// A token may straddle the edge of the window at any of its bytes.
func TestOneLongLine(t *testing.T) {
	const n = 30_000
	var file strings.Builder
	file.WriteString("max x st ")
	for k := range n {
		fmt.Fprintf(&file, "r%[1]d:%[1]d.5e-1y[%[1]d,-1]-x=<%[1]d ", k)
	}
	p, err := lp.Read(strings.NewReader(file.String()+"end"), "f", lp.Config{})
	if err != nil {
		t.Fatal(err)
	}
	for k := range n {
		if _, values := p.A.Column(k + 1); values[0] != float64(10*k+5)/100 || p.RowUpper[k] != float64(k) ||
			p.ColNames[k+1] != fmt.Sprintf("y[%d,-1]", k) {
			t.Fatalf("row %d has %g %s <= %g", k, values[0], p.ColNames[k+1], p.RowUpper[k])
		}
	}
}

func Example() {
	p, err := lp.Read(strings.NewReader("max 3x + 2y st x + y <= 4 bounds x <= 3 end"), "shop.lp", lp.Config{})
	if err == nil {
		err = lp.Write(os.Stdout, p, lp.WriteConfig{})
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// Maximize
	//  obj: + 3 x + 2 y
	// Subject To
	//  R1: + x + y <= 4
	// Bounds
	//  0 <= x <= 3
	// End
}
