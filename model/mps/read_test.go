package mps_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/dikin-lp/dikin/internal/drafttest"
	"github.com/dikin-lp/dikin/model/mps"
)

// head takes lines 1 to 8, and reads as plain.
const (
	head  = "NAME\nROWS\n N c\n L r\nCOLUMNS\n x c 1 r 2\n y r 3\nRHS\n"
	plain = "minimize 1 x; r: -Inf <= 2 x 3 y <= "
)

// The fixed columns: 2, 5, 15, 25, 40 and 50.
const spaced = `NAME          TWO WORDS
ROWS
 N  THE COST
 G  ROW 1
COLUMNS
    COL 1     THE COST            1.   ROW 1               2.
    é 1       ROW 1               3.                                    00000070
RHS
    SET 1     ROW 1               4.   $ a comment
BOUNDS
 UP           COL 1               5.
 FR SET 1     é 1
ENDATA`

func read(file string, relax bool, notice func(string)) (string, error) {
	p, err := mps.Read(strings.NewReader(file), "f", mps.Config{Relax: relax, Notice: notice})
	return drafttest.Describe(p), err
}

func TestDialects(t *testing.T) {
	ranged := func(kind, width string) string {
		return strings.Replace(head, " L r", " "+kind+" r", 1) + " b r 10\nRANGES\n b r " + width + "\nENDATA"
	}
	bounds := func(lines string) string { return head + "BOUNDS\n" + lines + "\nENDATA" }
	const marked = "ROWS\n N c\nCOLUMNS\n m 'MARKER' 'INTORG'\n x c 1\n m 'MARKER' 'INTEND'\nENDATA"
	drafttest.Run(t, read, []drafttest.Case{
		{File: head + " b r 4\nENDATA", Want: plain + "4"},
		{File: head + " r 4\nENDATA", Want: plain + "4"},
		{File: head + " r r 4\nENDATA", Want: plain + "4"},
		{File: head + "RHS r 4\nendata", Want: plain + "4"},
		{File: head + "* a comment\n b r 2.5D-01 $ another\n $ a third\nENDATA", Want: plain + "0.25"},
		{File: head + " b r 1e20\nENDATA", Want: plain + "+Inf"},
		{File: head + " b r 4\n other r 5\nENDATA", Want: plain + "4", Notice: `f:10: only the first set`},
		{File: head + " b r 4\n other c 1\n r 5\nBOUNDS\n UP x 1\nENDATA", Want: plain + "4; 0 <= x <= 1", Notice: "only the first set"},
		{File: "ROWS\n N  C\n E  R\nCOLUMNS\n    X         C         2\n              R         3\nENDATA", Want: "minimize 2 X; R: 0 <= 3 X <= 0"},
		{File: head + " b r 4 r 5\nENDATA", Want: plain + "9", Notice: "summed"},
		{File: head + " c 4 r 5\nENDATA", Want: "minimize 1 x -4; r: -Inf <= 2 x 3 y <= 5", Notice: "GLPK"},
		{File: head + "ENDATA\nRegards", Want: plain + "0", Notice: "after ENDATA"},
		{File: spaced, Want: "minimize 1 COL 1; ROW 1: 4 <= 2 COL 1 3 é 1 <= +Inf; 0 <= COL 1 <= 5; -Inf <= é 1 <= +Inf"},
		{File: "ROWS\n N  C\nCOLUMNS\n    X 1       C         2\nBOUNDS\n MI BND       X 1\nENDATA", Want: "minimize 2 X 1; -Inf <= X 1 <= +Inf"},

		{File: "ROWS\n N c\nCOLUMNS\n a\x1bb c 1\nENDATA", Want: "minimize 1 a\x1bb"},
		{File: "OBJSENSE MAXIMIZE\nROWS\nENDATA", Want: "maximize"},
		{File: "OBJSENSE\nmax\nROWS\nENDATA", Want: "maximize"},
		{File: "*SENSE:Maximize\nROWS\nENDATA", Want: "maximize", Notice: "f:1: maximising"},
		{File: "*SENSE:Maximize\nOBJSENSE\n MIN\nROWS\nENDATA", Want: "minimize"},
		{File: "ROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nENDATA", Want: "minimize 1 x", Notice: `"b" is dropped`},
		{File: "OBJNAME b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nENDATA", Want: "minimize 2 x", Notice: `"a" is dropped`},
		{File: "ROWS\n E RHS\n E $1\nCOLUMNS\n ENDATA RHS 1 $1 2\nENDATA", Want: "minimize; RHS: 0 <= 1 ENDATA <= 0; $1: 0 <= 2 ENDATA <= 0"},
		{File: "ROWS\n E r\n E s\nCOLUMNS\n x s 1\n y r 2 s 0\n x r 3 s 4\nENDATA", Want: "minimize; r: 0 <= 3 x 2 y <= 0; s: 0 <= 5 x <= 0", Notice: "summed"},

		{File: ranged("G", "-4"), Want: "minimize 1 x; r: 10 <= 2 x 3 y <= 14"},
		{File: ranged("L", "-4"), Want: "minimize 1 x; r: 6 <= 2 x 3 y <= 10"},
		{File: ranged("E", "4"), Want: "minimize 1 x; r: 10 <= 2 x 3 y <= 14"},
		{File: ranged("E", "-4"), Want: "minimize 1 x; r: 6 <= 2 x 3 y <= 10"},
		{File: ranged("G", "0"), Want: "minimize 1 x; r: 10 <= 2 x 3 y <= 10"},
		{File: ranged("E", "1e30"), Want: "minimize 1 x; r: 10 <= 2 x 3 y <= +Inf"},

		{File: bounds(" UP b x -1"), Want: plain + "0; -Inf <= x <= -1", Notice: "f:10: column \"x\" has a negative upper"},
		{File: bounds(" UP b x -1\n LO b x -2"), Want: plain + "0; -2 <= x <= -1"},
		{File: bounds(" up x 4\n mi x\n LO y 1\n PL y"), Want: plain + "0; -Inf <= x <= 4; 1 <= y <= +Inf"},
		{File: bounds(" FX y x 4\n FR y y"), Want: plain + "0; 4 <= x <= 4; -Inf <= y <= +Inf"},
		{File: bounds(" FR x 0\n MI b y 0"), Want: plain + "0; -Inf <= x <= +Inf; -Inf <= y <= +Inf"},
		{File: bounds(" LO b x -INFINITY\n UP b y 1e30"), Want: plain + "0; -Inf <= x <= +Inf"},
		{File: bounds(" UP b x 1\n UP b x 2"), Want: plain + "0; 0 <= x <= 2", Notice: "twice"},

		{File: bounds(" BV b x"), Relax: true, Want: plain + "0; 0 <= x <= 1", Notice: "relaxation"},
		{File: bounds(" SC b x 5\n LO b x 2\n LI b y 1\n UI b y 3"), Relax: true, Want: plain + "0; 0 <= x <= 5; 1 <= y <= 3", Notice: "relaxation"},
		{File: head + "SOS\n S1 SOS s 1\n x 1\nENDATA", Relax: true, Want: plain + "0", Notice: "relaxation"},
		{File: marked, Relax: true, Want: "minimize 1 x", Notice: "some readers take [0, 1]"},
		{File: marked, Error: "f:4: the model has integer variables, so it is not a linear program; --relax"},
		{File: bounds(" BV b x"), Error: "f:10: the model has binary"},
		{File: bounds(" SC b x 5"), Error: "f:10: the model has semi-continuous"},
		{File: head + "SOS\nENDATA", Error: "f:9: the model has special ordered sets"},
	})
}

func TestRefusals(t *testing.T) {
	drafttest.Run(t, read, []drafttest.Case{
		{File: "", Error: "f:1: the file is empty"},
		{File: "hello", Error: `f:1: "hello" is not a section`},
		{File: "NAME\nENDATA", Error: "f:2: ENDATA comes before ROWS"},
		{File: head, Error: "f:8: the file is cut off"},
		{File: head + "QUADOBJ\n x x 1\nENDATA", Relax: true, Error: "f:9: the model has a quadratic"},
		{File: head + "INDICATORS\nENDATA", Relax: true, Error: "f:9: the model has indicator"},
		{File: head + "CSECTION k 0 QUAD\nENDATA", Relax: true, Error: "f:9: the model has conic"},
		{File: head + "ENDATA\nNAME more", Error: "f:10: NAME comes after ENDATA"},
		{File: head + "BUONDS\nENDATA", Error: `f:9: "BUONDS" is not a section`},
		{File: head + " BOUNDS\nENDATA", Error: "f:9: BOUNDS is indented"},
		{File: head + "ROWS\nENDATA", Error: "f:9: ROWS comes too late"},
		{File: head + " b q 1\nENDATA", Error: `f:9: row "q" is not declared`},
		{File: head + " b r\nENDATA", Error: `f:9: "r" has no value`},
		{File: head + " b r 1,5\nENDATA", Error: `f:9: "1,5" has a decimal comma`},
		{File: head + " b r \u22121\nENDATA", Error: "f:9: \"\u22121\" has a typographic minus"},
		{File: head + " b r NaN\nENDATA", Error: `f:9: "NaN" is refused`},
		{File: head + " b r -inf\nENDATA", Error: `f:9: row "r": the upper bound is -Inf`},
		{File: head + " b c inf\nENDATA", Error: `f:9: row "c": the objective's constant is infinite`},
		{File: head + "BOUNDS\n UP b q 1\nENDATA", Error: `f:10: column "q" is not declared`},
		{File: head + "BOUNDS\n UP b x\nENDATA", Error: `f:10: "x" has no value`},
		{File: head + "BOUNDS\n XX b x 1\nENDATA", Error: `f:10: the kind of bound "XX"`},
		{File: head + "BOUNDS\n LO b x 2\n UP b x 1\n FR b y\nENDATA", Error: `f:11: column "x": the lower bound 2 is above the upper bound 1`},
		{File: "ROWS\n E r\n L r", Error: `f:3: row "r" is declared twice`},
		{File: "ROWS\n X r", Error: `f:2: the kind of row "X"`},
		{File: "ROWS\n E two words", Error: `f:2: unexpected "words"`},
		{File: "ROWS\n E r\nCOLUMNS\n x r 1e999", Error: `f:4: the coefficient in row "r" is infinite`},
		{File: "ROWS\n E r\nCOLUMNS\n x r 1e308 r 1e308\nENDATA", Error: "f:4: the entries of column \"x\" in row \"r\" sum to infinity"},
		{File: "ROWS\n E r\nCOLUMNS\n x r 1 r 1 r 1", Error: "f:4: unexpected \"r\""},
		{File: "ROWS\n E  r\n E  s\nCOLUMNS\n    x r 1     s         2", Error: "f:5: the line reads one way"},
		{File: "ROWS\n E  R\nCOLUMNS\n              R         3", Error: "f:4: the first column has no name"},
		{File: "OBJSENSE\n MOST", Error: `f:2: OBJSENSE is "MOST"`},
		{File: "OBJSENSE\nROWS", Error: "f:2: OBJSENSE is not followed"},
		{File: "OBJNAME r\nROWS\n E r\nENDATA", Error: `f:1: OBJNAME gives "r"`},
	})
}

// largeFile has many blocks in each section.
func largeFile(n int) string {
	var file strings.Builder
	section := func(header, line string) {
		file.WriteString(header)
		for k := range n {
			fmt.Fprintf(&file, line, k, k*7%n)
		}
	}
	section("ROWS\n N c\n", " L row_number_%[1]d\n")
	section("COLUMNS\n", " x%[1]d c %[2]d\n x%[1]d row_number_%[2]d 1.5\n")
	section("RHS\n", " b row_number_%[2]d %[1]d\n")
	section("BOUNDS\n", " UP b x%[2]d %[1]d\n")
	return file.String() + "ENDATA\n"
}

func TestThreadsChangeNeitherModelNorError(t *testing.T) {
	const n = 20_000
	file, goroutines := largeFile(n), runtime.NumGoroutine()
	broken := strings.NewReplacer(" x15000 c ", " x15000 d ", " x15900 c ", " x15900 e ").Replace(file)
	for _, threads := range []int{1, 2, 5} {
		p, err := mps.Read(strings.NewReader(file), "f", mps.Config{Threads: threads})
		if err != nil {
			t.Fatal(err)
		}
		for k := range n {
			other := k * 7 % n
			if rows, _ := p.A.Column(k); len(rows) != 1 || int(rows[0]) != other ||
				p.Cost[k] != float64(other) || p.RowUpper[other] != float64(k) || p.ColUpper[other] != float64(k) {
				t.Fatalf("%d threads: column %d is wrong", threads, k)
			}
		}
		_, err = mps.Read(strings.NewReader(broken), "f", mps.Config{Threads: threads})
		if want := fmt.Sprintf(`f:%d: row "d" is not declared in ROWS`, n+4+2*15000); err == nil || err.Error() != want {
			t.Errorf("%d threads: %v, want %s", threads, err, want)
		}
	}
	for wait := 0; runtime.NumGoroutine() > goroutines; wait++ {
		if time.Sleep(time.Millisecond); wait > 5000 {
			t.Fatal("a goroutine is left behind")
		}
	}
}

// Trailing blanks make a line too long for the short way.
func TestPlainLinesReadLikeOthers(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	words := []string{"x", "r", "r", "c", "$", "1", "1", "-2.5D0", "inf", "'MARKER'", "'INTORG'", "RHS", "*"}
	for range 5000 {
		var line string
		for range 3 + 2*rng.IntN(2) {
			line += strings.Repeat(" ", rng.IntN(10)) + words[rng.IntN(len(words))]
		}
		var outcomes [2]string
		for k := range outcomes {
			got, err := read("ROWS\n N  c\n L  r\nCOLUMNS\n"+line+strings.Repeat(" ", 64*k)+"\nENDATA", true, nil)
			outcomes[k] = fmt.Sprint(got, err)
		}
		if outcomes[0] != outcomes[1] {
			t.Fatalf("%q gives %q", line, outcomes)
		}
	}
}

func TestAllocationsDoNotFollowTheLines(t *testing.T) {
	file := largeFile(20_000)
	allocations := testing.AllocsPerRun(1, func() {
		if _, err := mps.Read(strings.NewReader(file), "f", mps.Config{Threads: 1}); err != nil {
			t.Fatal(err)
		}
	})
	if allocations > 500 {
		t.Errorf("%g allocations for 100,000 lines", allocations)
	}
}
