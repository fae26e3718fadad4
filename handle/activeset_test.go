package handle_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

// activeSeven returns the seven-variable problem at its published start, and its log.
func activeSeven(t *testing.T, settings ...string) (*handle.Handle, *strings.Builder) {
	t.Helper()
	h, log := handle.New(), new(strings.Builder)
	must(t, h.Load(lpgen.SevenVariables()), h.SetStart([]float64{-0.01, -0.03, 0, -0.01, -0.1, 0.02, 0.01}),
		h.SetOutput(log), h.SetOptions("Solver = active-set"), h.SetOptions(settings...))
	return h, log
}

func wantIterations(t *testing.T, h *handle.Handle, want int) *handle.Result {
	t.Helper()
	r, err := h.Solve(t.Context())
	if err != nil || r.Iterations != want {
		t.Fatalf("%d iterations and error %v, want %d", r.Iterations, err, want)
	}
	return r
}

// wantLines matches each pattern against a log whose runs of blanks count as one.
// A pattern that starts with ! must not match.
func wantLines(t *testing.T, log *strings.Builder, patterns ...string) {
	t.Helper()
	text := regexp.MustCompile(` +`).ReplaceAllString(log.String(), " ")
	for _, pattern := range patterns {
		expression, absent := strings.CutPrefix(pattern, "!")
		if regexp.MustCompile("(?m)"+expression).MatchString(text) == absent {
			t.Errorf("%q fails on\n%s", pattern, log)
		}
	}
}

func TestActiveSetProvesEveryStatus(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 6))
	for range 500 {
		p, h := lpgen.Small(rng), handle.New()
		must(t, h.Load(p), h.SetOptions("Solver = active-set"))
		r, err := h.Solve(t.Context())
		status, optimum := exact.Solve(p)
		var proved bool
		switch r.Status {
		case model.Optimal:
			proved = err == nil && r.Residuals.Worst() < 1e-9 && math.Abs(r.Objective-optimum) < 1e-8 && (r.Basis != nil || r.WorkingSet.Weak)
		case model.Infeasible:
			proved = errors.Is(err, handle.ErrInfeasible) && p.FarkasError(r.Farkas) < 1e-9 && r.WorkingSet.Infeasibility > 0
		case model.Unbounded:
			proved = errors.Is(err, handle.ErrUnbounded) && p.RayError(r.Ray)+p.Infeasibility(r.X) < 1e-9
		}
		if r.Status != status || !proved || r.Method != "active-set" {
			t.Fatalf("want %v, got %+v and %v for %+v", status, r, err, p)
		}
	}
}

func TestActiveSetStarts(t *testing.T) {
	h, log := activeSeven(t, "Warm Start")
	r := wantIterations(t, h, 7)
	wantLines(t, log, "Notice: there is no working set")
	wantSame(t, r.WorkingSet.Cols, []model.WorkingState{1, 1, 2, 2, 0, 0, 0})
	wantSame(t, r.WorkingSet.Rows, []model.WorkingState{3, 0, 0, 0, 0, 1, 1})
	wantIterations(t, h, 0)
	must(t, h.AddVariable("", 1, 0, 1))
	wantIterations(t, h, 0)

	h, _ = activeSeven(t)
	must(t, h.SetWorkingSet(r.WorkingSet.Cols, r.WorkingSet.Rows))
	wantIterations(t, h, 0)
	wantIterations(t, h, 7)
	must(t, h.SetWorkingSet(r.WorkingSet.Cols, r.WorkingSet.Rows), h.SetOptions("Cold Start"))
	wantIterations(t, h, 7)

	for want, err := range map[string]error{
		"x has length 1":    h.SetStart([]float64{0}),
		"x[6] is NaN":       h.SetStart([]float64{6: math.NaN()}),
		"rows has length 0": h.SetWorkingSet(r.WorkingSet.Cols, nil),
		"variables[6] is 5": h.SetWorkingSet([]model.WorkingState{6: 5}, r.WorkingSet.Rows),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestActiveSetPrintLevels(t *testing.T) {
	const (
		short   = `^ 0 0.0E\+00 3 1.038000E-01 0.0E\+00$`
		long    = `^ 3 3L 14L 2.3E-02 0 3.090243E-02 3 4 0 0 0.0E\+00 \d -\S+ \S+$`
		table   = `^ V 3 UL 0.03 -0.01 0.03 -0.091 \. C3\n(.*\n)+ L 6 LL -0.0992 -0.0992 None 1.501 \S+ R6$`
		values  = `^ 8 3 -1.3000000E-01 -1.4311140E\+00$`
		factors = "Diagonal of T"
	)
	for _, test := range []struct {
		settings           []string
		printed, monitored []string
	}{
		{[]string{"Print Level = 0"}, []string{"!."}, []string{"!."}},
		{[]string{"Print Level = 1"}, []string{table, "!" + short, "Status: optimal"}, []string{"!."}},
		{[]string{"Print Level = 5"}, []string{"!" + table, short, "!" + long}, []string{long, "!" + table, "!" + values}},
		{nil, []string{table, short, `Crash Tolerance = 1.00000E-02 \* d`, "Iteration limit 70"}, []string{long}},
		{[]string{"Stats Time = Yes"}, []string{`Time \(Wall Clock\): \d`}, nil},
		{[]string{"Print Level = 20"}, []string{"!" + values}, []string{values, "!" + factors}},
		{[]string{"Print Level = 30"}, []string{"!" + factors}, []string{values, factors}},
		{[]string{"Monitoring File = 6"}, []string{table, long, "!" + short}, []string{"!."}},
		{[]string{"Itns 0", "Print Level = 1"}, []string{"Dense storage, in bytes 3864", "^ V 4 I -- -0.07 ", "Sum of infeasibilities: 1.038"}, nil},
	} {
		h, printed := activeSeven(t, append([]string{"Monitoring File = 7"}, test.settings...)...)
		monitored := new(strings.Builder)
		must(t, h.SetStream(7, monitored))
		if _, err := h.Solve(t.Context()); err != nil && !errors.Is(err, handle.ErrIterationLimit) {
			t.Fatal(err)
		}
		wantLines(t, printed, test.printed...)
		wantLines(t, monitored, test.monitored...)
	}
}

func TestActiveSetTableKeys(t *testing.T) {
	h, log := activeSeven(t)
	must(t, h.Load(lpgen.Literal{
		Cost: []float64{1, 0, 0}, Lower: []float64{0, 0, -lpgen.Inf},
		Rows: []lpgen.Row{lpgen.AtLeast(0, 1, 1), lpgen.AtMost(lpgen.Inf, 1)},
	}.Problem()))
	wantIterations(t, h, 0)
	wantLines(t, log, `V 2 A LL \. \. None \. \. C2`, `V 3 A TF \. None None \. C3`, `L 1 D FR`, `L 2 FR \. None None R2`, "optimum is weak")
}

func TestActiveSetOptionFile(t *testing.T) {
	h, log := activeSeven(t)
	must(t, h.ReadOptions(strings.NewReader(`Begin
		Problem Type     Feasible
		List
		Check Frequency  -3      * out of range
		Crash Tolerance = 5.0D0
		Nolist
		Print Level -1
	End`), "file"))
	wantLines(t, log, `^ Check Frequency -3 \* out of range$`, "!Problem Type", "!Print Level")
	if r := wantIterations(t, h, 2); r.Status != model.Feasible {
		t.Errorf("status %v", r.Status)
	}
	wantLines(t, log, "Notice: Check Frequency = -3 is not .*, so the default is used", "Notice: Crash Tolerance", "Notice: Print Level", "Varbl")
	if err := h.SetOptions("Problem Type = QP"); err == nil {
		t.Error("an unknown problem type was accepted")
	}
	must(t, h.SetOptions("Solver = ipm", "Print Level = 10"))
	if _, err := h.Solve(t.Context()); err == nil || !strings.Contains(err.Error(), "Print Level") {
		t.Errorf("the interior-point method took another's print level: %v", err)
	}
	must(t, h.SetOptions("Print Level = 1", "Time Limit = 0"))
	if _, err := h.Solve(t.Context()); err == nil {
		t.Error("solved in no time")
	}
	wantLines(t, log, "Problem Type is for the active-set solver, and has no effect on ipm")
}

func TestActiveSetLeastInfeasibility(t *testing.T) {
	p := lpgen.Literal{Cost: []float64{0}, Upper: []float64{0}, Rows: []lpgen.Row{lpgen.AtLeast(6, 3)}}.Problem()
	for setting, want := range map[string]float64{"No": 6, "Yes": 2} {
		h, _ := activeSeven(t, "Minimum Sum of Infeasibilities = "+setting)
		must(t, h.Load(p))
		if r, err := h.Solve(t.Context()); !errors.Is(err, handle.ErrInfeasible) || math.Abs(r.WorkingSet.Infeasibility-want) > 1e-12 {
			t.Errorf("%s: %+v, %v", setting, r.WorkingSet, err)
		}
	}
}

func TestActiveSetKeepsTheUsersNumbering(t *testing.T) {
	h, log := activeSeven(t, "Monitoring File = 6", "Print Level = 20", "Warm Start")
	must(t, h.Load(lpgen.Literal{
		Cost: []float64{0, -1}, Rows: []lpgen.Row{lpgen.AtMost(1, 0, 1), lpgen.AtMost(2, 0, 1)},
	}.Problem()), h.DisableVariables(0), h.DisableRows(0))
	wantSame(t, wantIterations(t, h, 1).WorkingSet.Rows, []model.WorkingState{model.Inactive, model.HeldAtUpper})
	wantLines(t, log, "^ 1 2L 4U ", "^ 4 2 2.0", "L 2 UL 2", "!NaN")
	must(t, h.EnableVariables(0))
	wantIterations(t, h, 0)
}

func TestActiveSetRefusesWhatItCannotHold(t *testing.T) {
	h, _ := activeSeven(t, "Memory Limit = 0.001")
	for _, want := range []string{"need 3864 bytes", "5000 rows by 10500 columns need 786 MB, and the limit is 128 MB; use the simplex"} {
		r, err := h.Solve(t.Context())
		if r.Status != model.MemoryLimit || !errors.Is(err, model.ErrMemoryLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, %v", r.Status, err)
		}
		must(t, h.Load(lpgen.Staircase(rand.New(rand.NewPCG(1, 6)), 5000)), h.SetOptions("Memory Limit = 1000"))
	}
}

func TestActiveSetCancelledBeforeItsStart(t *testing.T) {
	p, _ := lpgen.Optimal(rand.New(rand.NewPCG(1, 9)), lpgen.Shape{Rows: 20, Cols: 4000, Density: 0.1})
	h, _ := activeSeven(t)
	must(t, h.Load(p))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r, err := h.Solve(ctx)
	if r.Status != model.Interrupted || !errors.Is(err, context.Canceled) || r.WorkingSet != nil {
		t.Fatalf("%v, %v", r.Status, err)
	}
	wantSame(t, r.Residuals, p.Residuals(&r.Solution))
}
