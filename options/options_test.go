package options

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
)

func applied(t *testing.T, settings ...string) (s Set) {
	t.Helper()
	if err := s.Apply(settings...); err != nil {
		t.Fatal(err)
	}
	return s
}

func wantValue(t *testing.T, s Set, keyword, text string, origin Origin) {
	t.Helper()
	if v, err := s.Get(keyword); err != nil || v.Text != text || v.Origin != origin {
		t.Errorf("%s is %q * %c (error %v), want %q * %c", keyword, v.Text, v.Origin, err, text, origin)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error %v, want one with %q", err, part)
		}
	}
}

func TestDefaults(t *testing.T) {
	for keyword, text := range map[string]string{
		"Print File": "6", "Print Level": "2", "Print Options": "Yes", "Print Solution": "No",
		"Monitoring File": "-1", "Monitoring Level": "4", "LPIPM Monitor Frequency": "0",
		"Infinite Bound Size": "1.00000E+20", "Task": "Minimize", "Stats Time": "No", "LP Presolve": "Yes",
		"LPIPM Algorithm": "Primal-dual", "LPIPM Centrality Correctors": "6", "LPIPM Iteration Limit": "100",
		"LPIPM Max Iterative Refinement": "5", "LPIPM Scaling": "Arithmetic", "LPIPM System Formulation": "Auto",
		"LPIPM Stop Tolerance": "1.05367E-08", "LPIPM Stop Tolerance 2": "2.67452E-10",
		"Solver": "ipm", "Time Limit": "Inf", "Threads": "0", "Memory Limit": "0.00000E+00", "Relax": "No",
	} {
		wantValue(t, Set{}, keyword, text, ByDefault)
	}
}

func TestTableIsConsistent(t *testing.T) {
	owner := make(map[string]string)
	for _, g := range table {
		for _, row := range g.rows {
			if !row.contains(row.initial) || row.help == "" {
				t.Errorf("%s lacks help, or its default is out of range", row.name)
			}
			for _, spelling := range append([]string{row.name}, row.aliases...) {
				if other, taken := owner[fold(spelling)]; taken && other != row.name {
					t.Errorf("%q names both %s and %s", spelling, other, row.name)
				}
				owner[fold(spelling)] = row.name
			}
		}
	}
}

func TestSpellings(t *testing.T) {
	for _, c := range []struct{ setting, keyword, text string }{
		{"print level=3", "Print Level", "3"},
		{"PRINTLEVEL 3", "Print Level", "3"},
		{"\tprint_level \u00a0=  +3 * why not", "print  level", "3"},
		{"Print File = −1", "Print File", "-1"},
		{"LPIPM Centrality Correctors –6", "LPIPM Centrality Correctors", "-6"},
		{"LPIPM Iteration Limit = 1e3", "LPIPM Iteration Limit", "1000"},
		{"LPIPM Stop Tolerance = 2.5D-09", "LPIPM Stop Tolerance", "2.50000E-09"},
		{"LPIPM Stop Tolerance .1d−5", "LPIPM Stop Tolerance", "1.00000E-06"},
		{"LPIPM Stop Tolerance 2 1e-11", "LPIPM Stop Tolerance 2", "1.00000E-11"},
		{"LPIPM Stop Tolerance = 1.23456789e-7", "LPIPM Stop Tolerance", "1.23456789E-07"},
		{"LPIPM Algorithm = SD", "LPIPM Algorithm", "Self-dual"},
		{"LPIPM Algorithm self dual", "LPIPM Algorithm", "Self-dual"},
		{"LPIPM Algorithm = pd", "LPIPM Algorithm", "Primal-dual"},
		{"LPIPM System Formulation = NORMAL EQUATIONS", "LPIPM System Formulation", "Normal Equations"},
		{"LPIPM System Formulation = as", "LPIPM System Formulation", "Augmented System"},
		{"Task = Max", "Task", "Maximize"},
		{"Task Feasible Point", "Task", "Feasible Point"},
		{"Presolve = FULL", "LP Presolve", "Yes"},
		{"Print Solution = YES", "Print Solution", "All"},
		{"Stats Time = yes", "Stats Time", "Wall Clock"},
		{"Monitor Frequency 2", "LPIPM Monitor Frequency", "2"},
		{"Time Limit = 1m30s", "Time Limit", "9.00000E+01"},
		{"Time Limit = 0.5", "Time Limit", "5.00000E-01"},
		{"Time Limit = inf", "Time Limit", "Inf"},
	} {
		wantValue(t, applied(t, c.setting), c.keyword, c.text, ByUser)
	}
}

func TestTypedValues(t *testing.T) {
	s := applied(t, "Print Level = 4", "Task = min")
	if s.Int(PrintLevel) != 4 || s.Word(Task) != "Minimize" || s.Real(IPMStopTolerance) != math.Sqrt(0x1p-53) {
		t.Errorf("wrong values in\n%s", s)
	}
	if !IsSet(s, Task) || IsSet(s, Threads) || s.Int("no such option") != 0 {
		t.Error("only Task and Print Level are set")
	}
}

func TestRefusals(t *testing.T) {
	for setting, message := range map[string]string{
		"":                             "sets no option",
		"Pirnt Level = 3":              `unknown option "Pirnt Level"; the nearest is "Print Level"`,
		"IPM Iteration Limit = 3":      `the nearest is "LPIPM Iteration Limit"`,
		"scaling none":                 `the nearest is "LPIPM Scaling"`,
		"Stop Tolerance = 1e-9":        `the nearest is "LPIPM Stop Tolerance"`,
		"timelimt = 1":                 `the nearest is "Time Limit"`,
		"Print Level":                  "Print Level needs a value",
		"LPIPM Stop Tolerance 2":       "LPIPM Stop Tolerance 2 needs a value",
		"Print Level = -1":             `Print Level: the value must be a whole number from 0 to 5, not "-1"`,
		"Print Level = 2.5":            "whole number",
		"Print Level = 1 2":            `not "1 2"`,
		"Print File = -2":              "from -1",
		"Threads = 0x10":               `not "0x10"`,
		"LPIPM Iteration Limit = 0":    "from 1",
		"LPIPM Iteration Limit = 1e99": "to 2147483647",
		"LPIPM Stop Tolerance = 1e-16": "above 1.11022e-16",
		"LPIPM Stop Tolerance = NaN":   `not "NaN"`,
		"LPIPM Stop Tolerance = Inf":   "finite",
		"LPIPM Stop Tolerance = 0,001": "decimal comma",
		"Infinite Bound Size = 0":      "at least 1000",
		"Time Limit = -1s":             "seconds",
		"LPIPM Algorithm = simplex":    "Primal-dual (PD) or Self-dual (SD)",
		"Task = \x1b[2J":               `"\x1b[2J"`,
	} {
		s := applied(t, "Threads = 1")
		before := s.String()
		wantError(t, s.Apply("Threads = 2", "Relax = Yes", setting), message)
		if s.String() != before {
			t.Errorf("%q was refused, but the settings before it were carried out", setting)
		}
	}
}

func TestResets(t *testing.T) {
	s := applied(t, "Print Level = 3", "Task = Max", "Print Level = DEFAULT")
	wantValue(t, s, "Print Level", "2", ByDefault)
	wantValue(t, s, "Task", "Maximize", ByUser)
	for _, reset := range []string{"Defaults", "DEFAULTS = anything", "defaults now"} {
		wantValue(t, applied(t, "Task = Max", reset), "Task", "Minimize", ByDefault)
	}
}

func TestCopiesAreIndependent(t *testing.T) {
	original := applied(t, "Print Level = 3", "Threads = 1", "Task = Max")
	first, second := original, original
	if err := errors.Join(first.Apply("Relax = Yes", "Print Level = 0"), second.Apply("Stats Time = CPU")); err != nil {
		t.Fatal(err)
	}
	wantValue(t, original, "Print Level", "3", ByUser)
	wantValue(t, first, "Relax", "Yes", ByUser)
	wantValue(t, second, "Relax", "No", ByDefault)
}

func TestChoiceYieldsToTheUser(t *testing.T) {
	const keyword = "LPIPM System Formulation"
	wantValue(t, Set{}.WithChoice(IPMFormulation, "AS"), keyword, "Augmented System", BySolver)
	wantValue(t, applied(t, keyword+"= Auto").WithChoice(IPMFormulation, "AS"), keyword, "Augmented System", BySolver)
	wantValue(t, applied(t, keyword+"= NE").WithChoice(IPMFormulation, "AS"), keyword, "Normal Equations", ByUser)
}

func TestSharedKeywordHasARangeForEachSolver(t *testing.T) {
	k := indexKeywords([]group{{rows: []option{
		{name: "Depth", solver: "a", domain: wholes(1, 5), initial: value{number: 1}},
		{name: "Depth", solver: "b", domain: wholes(0, 9), initial: value{number: 7}},
	}}})["depth"]
	a, b, c := lineup{name: "a"}, lineup{name: "b"}, lineup{name: "c"}
	if k.rowFor(a).initial.number != 1 || k.rowFor(b).initial.number != 7 {
		t.Error("each solver should have its own default")
	}
	v, err := k.parse("9", a)
	if err != nil || k.check(v, b) != nil || k.check(v, c) != nil {
		t.Errorf("9 suits b, and c does not care; got %v", err)
	}
	wantError(t, k.check(v, a), "Depth", "the a solver", "from 1 to 5")
	_, err = k.parse("10", b)
	wantError(t, err, "from 0 to 9")
}

func TestListingReadsBack(t *testing.T) {
	s := applied(t, "LPIPM Centrality Correctors = -6", "LPIPM Stop Tolerance = 1.23456789e-9", "Print Level = 2")
	listing := s.String()
	for _, line := range []string{
		" Begin of Options\n     Print File                    =                   6     * d\n",
		"\n\n     Lp Presolve                   =                 Yes     * d\n",
		"     Lpipm Centrality Correctors   =                  -6     * U\n",
		"* d\n End of Options\n",
	} {
		if !strings.Contains(listing, line) {
			t.Errorf("no %q in\n%s", line, listing)
		}
	}
	back := applied(t, "Task = Max")
	if err := back.Read(strings.NewReader(listing), "listing"); err != nil {
		t.Fatal(err)
	}
	if back.String() != listing || back.Real(IPMStopTolerance) != 1.23456789e-9 || IsSet(back, Task) {
		t.Errorf("read back as\n%s", back)
	}
}

func TestEditedListingSetsTheValue(t *testing.T) {
	wantValue(t, applied(t, "Task = Maximize   * d"), "Task", "Maximize", ByUser)
}

func TestReadTakesTheFirstSection(t *testing.T) {
	var s Set
	file := "Beginners, read on\nThreads = 7\n* Begin\nBEGIN e04mt options\n\n * a remark\n Print Level = 3 * wide\n" +
		"end\nBegin\nTask = Max\nEnd"
	if err := s.Read(strings.NewReader(file), "f.opt"); err != nil {
		t.Fatal(err)
	}
	if want := applied(t, "Print Level = 3"); s.String() != want.String() {
		t.Errorf("read as\n%s", s)
	}
}

func TestReadDecodesTheFile(t *testing.T) {
	const text = "\ufeffBegin\r\nPrint File = −1\r\nEnd"
	var wide []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	for _, file := range []string{text, string(wide), "Begin * f\xfcr Windows\rPrint\xa0File = \x961\rEnd\r"} {
		var s Set
		if err := s.Read(strings.NewReader(file), "f.opt"); err != nil || s.Int(PrintFile) != -1 {
			t.Errorf("%q: error %v, Print File = %d", file, err, s.Int(PrintFile))
		}
	}
}

func TestReadIsAllOrNothing(t *testing.T) {
	const start = "Begin\nThreads = 2\n"
	for message, r := range map[string]io.Reader{
		"f.opt:3: unknown option":      strings.NewReader(start + "Colour = red\nEnd\n"),
		"f.opt:2: the file is cut off": strings.NewReader(start),
		"f.opt:1: no line starts with": strings.NewReader("Threads = 2\n"),
		"f.opt:3: the line is too lon": strings.NewReader(start + strings.Repeat("x", 1<<20)),
		"disk on fire":                 io.MultiReader(strings.NewReader(start), iotest.ErrReader(errors.New("disk on fire"))),
		"the reader is nil":            nil,
	} {
		var s Set
		wantError(t, s.Read(r, "f.opt"), message)
		wantValue(t, s, "Threads", "0", ByDefault)
	}
}

// FuzzRead checks that any file is refused without effect, or gives a set whose listing reads back.
func FuzzRead(f *testing.F) {
	f.Add(Set{}.String())
	f.Add("Begin\nLPIPM Stop Tolerance 2 1D-9\nTime Limit = 3ms * d\nDefaults\nPrint File −1\nTask = max\nEnd")
	f.Add("\xff\xfeB\x00")
	f.Add("BEGIN LPB SPECIFICATION\n series-order 4 ! a comment\n puiseux-series ON\n output-line-prefix \"lp\"\nEND\nBEGIN SBLS\nEND")
	f.Fuzz(func(t *testing.T, file string) {
		var s, back Set
		if err := s.Read(strings.NewReader(file), "f"); err != nil && (s.settings != nil || !strings.HasPrefix(err.Error(), "f:")) {
			t.Fatalf("error %v left\n%s", err, s)
		}
		if err := back.Read(strings.NewReader(s.String()), "listing"); err != nil || back.String() != s.String() {
			t.Fatalf("error %v: the listing\n%s\nread back as\n%s", err, s, back)
		}
	})
}

func TestListingOfEverySolverReadsBack(t *testing.T) {
	for _, setting := range []string{"Solver = arc", "Solver = simplex", "Solver = auto", "Solver = active-set", "Crossover = Yes"} {
		listing := applied(t, setting).String()
		var back Set
		if err := back.Read(strings.NewReader(listing), "listing"); err != nil || back.String() != listing {
			t.Errorf("%s: error %v, and read back as\n%s", setting, err, back)
		}
	}
}
