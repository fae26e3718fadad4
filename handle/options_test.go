package handle_test

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

// logged solves with these settings, and returns the result and the output.
func logged(t *testing.T, h *handle.Handle, settings ...string) (*handle.Result, string) {
	t.Helper()
	var log strings.Builder
	must(t, h.SetOutput(&log), h.SetOptions(settings...))
	r := solved(t, h)
	return r, log.String()
}

func wantNoText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%q in\n%s", part, text)
		}
	}
}

func TestTask(t *testing.T) {
	h := production(t)
	r, log := logged(t, h, "Task = Minimize")
	wantNear(t, "minimum", r.Objective, 0)
	wantText(t, log, "Notice: Task = Minimize overrides")
	wantSame(t, h.Problem().Sense, handle.Maximize)

	r, log = logged(t, h, "Task = Default")
	wantNear(t, "the model's sense", r.Objective, 850)
	wantNoText(t, log, "Notice")
	must(t, h.ReadOptions(strings.NewReader(log), "log"))
	wantNear(t, "after reading the log as options", solved(t, h).Objective, 850)

	must(t, h.SetSense(handle.Minimize), h.SetOptions("Task = Maximize"))
	wantNear(t, "maximum", solved(t, h).Objective, 850)

	must(t, h.SetRowBounds(2, 1, inf), h.DisableRows(0, 1), h.SetSense(handle.Maximize), h.SetOptions("Task = Feasible Point"))
	if r = solved(t, h); r.Status != model.Feasible || r.Activity[2] < 1-1e-6 {
		t.Errorf("an unbounded model gives %s at %v", r.Status, r.X)
	}
}

func TestInteriorOptionsTakeEffect(t *testing.T) {
	with := func(settings ...string) *handle.Result { return solved(t, loaded(t, staircase(), settings...)) }
	refinements := func(most string) int {
		regression := lpgen.Regression(rand.New(rand.NewPCG(1, 2)), 100) // its free variables need refinement
		h := loaded(t, regression, "LPIPM System Formulation = NE", "LPIPM Stop Tolerance = 1e-11", "LPIPM Max Iterative Refinement = "+most)
		r, _ := h.Solve(t.Context())
		return r.Interior.Total.Refinements
	}
	const selfDual, normal = "LPIPM Algorithm = SD", "LPIPM System Formulation = NE"
	standard, mehrotra, fixed := with(), with("LPIPM Centrality Correctors = 0"), with("LPIPM Centrality Correctors = -9")
	geometric, unscaled := with("LPIPM Scaling = Geometric"), with("LPIPM Scaling = None")
	wall, cpu := with("Stats Time = Yes").Interior.Total.Time, with("Stats Time = CPU").Interior.Total.Time
	for claim, holds := range map[string]bool{
		"primal-dual is the default": !standard.Interior.SelfDual,
		"self-dual":                  with(selfDual).Interior.SelfDual,
		"no correctors":              mehrotra.Interior.Total.Correctors == 0,
		"a fixed cap on correctors":  fixed.Interior.Total.MaxCorrectors == 9 && fixed.Iterations < mehrotra.Iterations,
		"a chosen cap on correctors": with("LPIPM Centrality Correctors = 1").Interior.Total.MaxCorrectors == 1,
		"normal equations":           !with(normal).Interior.Augmented,
		"augmented system":           with("LPIPM System Formulation = AS").Interior.Augmented,
		"refinement":                 refinements("5") > 0,
		"no refinement":              refinements("0") == 0,
		"each scaling has its path": !slices.Equal(geometric.X, standard.X) && !slices.Equal(unscaled.X, standard.X) &&
			!slices.Equal(geometric.X, unscaled.X),
		"a loose tolerance": with("LPIPM Stop Tolerance = 1e-2").Iterations < standard.Iterations,
		"a loose second tolerance": with(selfDual, "LPIPM Stop Tolerance = 1e-2", "LPIPM Stop Tolerance 2 = 1e-3").Iterations <
			with(selfDual, "LPIPM Stop Tolerance = 1e-2").Iterations,
		"threads change no bit": slices.Equal(with("Threads = 1").X, with("Threads = 3").X),
		"limits with room":      slices.Equal(with("Time Limit = 1e300", "Memory Limit = 1e300", "Solver = ipm").X, standard.X),
		"no clock by default":   standard.Interior.Total.Time == monitor.InteriorTimes{},
		"times add up":          wall.Total >= wall.Presolve+wall.Factorization && cpu.Total >= cpu.Presolve+cpu.Factorization,
	} {
		if !holds {
			t.Errorf("fails: %s", claim)
		}
	}
}

func TestPresolveLevels(t *testing.T) {
	var left []int
	for _, level := range []string{"No", "Basic", "Full"} {
		h := loaded(t, lpgen.SevenVariables(), "LP Presolve = "+level)
		// Any presolve removes the fixed variable, and a full one the repeated row.
		must(t, h.AddVariable("fixed", 0, 1, 1),
			h.AddRow("", -inf, 0, handle.Terms{"C1": 1, "C2": 2, "C3": 3, "fixed": -1}),
			h.AddRow("", -inf, -0.0048, handle.Terms{"C1": 0.15, "C2": 0.04, "C3": 0.02, "C4": 0.04, "C5": 0.02, "C6": 0.01, "C7": 0.03}))
		r := solved(t, h)
		wantNear(t, level, r.Objective, lpgen.SevenVariablesOptimum)
		left = append(left, r.Interior.Total.SystemNonzeros)
	}
	if left[0] <= left[1] || left[1] <= left[2] {
		t.Errorf("the Newton systems have %v nonzeros", left)
	}
}

func TestSolversChoiceIsReadableUntilTheNextSolve(t *testing.T) {
	const keyword = "LPIPM System Formulation"
	h := loaded(t, staircase())
	want := options.Value{Name: keyword, Text: "Normal Equations", Origin: options.BySolver}
	if solved(t, h).Interior.Augmented {
		want.Text = "Augmented System"
	}
	got, _ := h.Options().Get(keyword)
	wantSame(t, got, want)

	must(t, h.Load(new(model.Problem)))
	solved(t, h)
	got, _ = h.Options().Get(keyword)
	wantSame(t, got, options.Value{Name: keyword, Text: "Auto", Origin: options.ByDefault})
}

func TestPrintLevels(t *testing.T) {
	added := [][]string{
		1: {"Status: optimal", "Primal objective", "Dual objective"},
		2: {"primal-dual interior-point method", "Begin of Options", "Presolved model", "pobj", "Relative complementarity gap"},
		3: {"Presolve removed", "pstep", "errbs", "inequalities", "Nonzeros in its factor"},
		4: {"Details of iteration 1\n"},
		5: nil,
	}
	for level := range added {
		h := loaded(t, lpgen.SevenVariables())
		must(t, h.AddVariable("fixed", 0, 1, 1))
		_, log := logged(t, h, "Print Level = "+strconv.Itoa(level))
		wantText(t, log, slices.Concat(added[:level+1]...)...)
		wantNoText(t, log, slices.Concat(added[level+1:]...)...)
		wantNoText(t, log, "Timing", "lower bound", "%!")
		if level == 0 && log != "" {
			t.Errorf("level 0 prints %q", log)
		}
	}
}

func TestOptionalSectionsOfTheLog(t *testing.T) {
	for setting, c := range map[string]struct{ with, without string }{
		"Print Options = No":   {"pobj", "Begin of Options"},
		"Print Solution = X":   {"       2  -1.00000E-02   3.00000E-02   3.00000E-02  C3\n", "Multipliers"},
		"Print Solution = Yes": {"       5  -9.92000E-02   1.50098E+00           inf   0.00000E+00  R6\n", "Timing"},
		"Stats Time = Yes":     {"Timing (Wall Clock)", "CPU"},
		"Stats Time = CPU":     {"Timing (CPU)", "Wall"},
		"LPIPM Algorithm = SD": {"d.gap", "compl"},
		"LP Presolve = No":     {"Model", "Presolved model"},
	} {
		_, log := logged(t, loaded(t, lpgen.SevenVariables(), "LPIPM Stop Tolerance = 1e-10"), setting)
		wantText(t, log, c.with)
		wantNoText(t, log, c.without)
	}
}

func TestLogSaysWhenPresolveDecides(t *testing.T) {
	var log strings.Builder
	h := production(t)
	must(t, h.SetOutput(&log), h.AddRow("", -inf, -1, handle.Terms{"a": 1, "b": 1}))
	if _, err := h.Solve(t.Context()); !errors.Is(err, handle.ErrInfeasible) {
		t.Errorf("error %v", err)
	}
	wantText(t, log.String(), "Notice: presolve found", "Status: infeasible")
	wantNoText(t, log.String(), "Primal objective")
}

func TestTwoStreams(t *testing.T) {
	h := loaded(t, lpgen.SevenVariables())
	var second strings.Builder
	must(t, h.SetStream(9, &second))
	_, first := logged(t, h, "Print Level = 1", "Monitoring File = 9", "Monitoring Level = 3", "Print Solution = X")
	wantText(t, first, "Status", "lower bound")
	wantNoText(t, first, "pobj")
	wantText(t, second.String(), "pstep", "Status", "lower bound")
	wantNoText(t, second.String(), "Details")

	second.Reset()
	_, first = logged(t, h, "Print File = 9")
	if first != "" || strings.Count(second.String(), "Status") != 1 || !strings.Contains(second.String(), "pstep") {
		t.Errorf("both on stream 9: the output has %q, and the stream\n%s", first, second.String())
	}
	_, first = logged(t, h, "Print File = -1", "Monitoring File = -1")
	wantSame(t, first, "")
	_, first = logged(t, h, "Print File = 7")
	wantSame(t, first, " Notice: Print File names stream 7, which has no writer, so that log is not written\n")
	_, first = logged(t, h, "Print File = 6", "Monitoring File = 7")
	wantText(t, first, "Monitoring File names stream 7", "Status")
}

func TestNamesStayTextInTheLog(t *testing.T) {
	p := lpgen.SevenVariables()
	p.Name = "\x1b]0;title\a"
	h := loaded(t, p)
	must(t, h.AddVariable("%d\x1b[2J", 1, 0, 1), h.AddRow("a\rb\u009b", -inf, inf, nil))
	_, log := logged(t, h, "Print Solution = All")
	wantText(t, log, `\x1b]0;title\a`, `%d\x1b[2J`, `a\rb\u009b`)
	wantNoText(t, log, "\x1b", "\r", "\u009b")
}

func TestFailingLogDoesNotStopTheSolve(t *testing.T) {
	reader, closed := io.Pipe()
	h := production(t)
	must(t, reader.Close(), h.SetOutput(closed))
	if r := solved(t, h); !errors.Is(r.LogError, io.ErrClosedPipe) {
		t.Errorf("the log's error is %v", r.LogError)
	}
}
