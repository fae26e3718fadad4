package logbook_test

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/dikin-lp/dikin/internal/logbook"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

func newLog(t *testing.T, w io.Writer, settings ...string) *logbook.Log {
	t.Helper()
	var set options.Set
	if err := set.Apply(settings...); err != nil {
		t.Fatal(err)
	}
	return logbook.New(set, w, nil)
}

func TestNothingToPrintGivesANilLogThatWorks(t *testing.T) {
	for _, log := range []*logbook.Log{newLog(t, nil), newLog(t, io.Discard, "Print Level = 0")} {
		log.Notice("unheard")
		if log != nil || log.Err() != nil {
			t.Errorf("log %v", log)
		}
	}
}

func TestIterationLines(t *testing.T) {
	m := &monitor.Interior{
		RelativePrimal: 1, RelativeDual: 2, RelativeGap: 3, Mu: 4, PrimalStep: 0.5, DualStep: 0.6,
		Accuracy: 7, Tau: 8, Kappa: 9, Restarted: true, Last: monitor.InteriorStats{Correctors: 2, SolveError: 1e-12},
	}
	var text strings.Builder
	log := newLog(t, &text, "Print Level = 3")
	attempt := func(first int) {
		log.Iteration(&monitor.Report{Iteration: first, Start: true, PrimalObjective: 10, DualObjective: -10, Interior: m})
		log.Iteration(&monitor.Report{Iteration: first + 1, PrimalObjective: 1, DualObjective: -1, Interior: m})
	}
	attempt(0)
	log.Notice("trying again")
	m.SelfDual, m.Restarted = true, false
	attempt(1)
	want := `  it         pobj         dobj     optim      feas     compl        mu     pstep     dstep     errbs mcc  I
   0  1.00000E+01 -1.00000E+01  2.00E+00  1.00E+00  3.00E+00  4.00E+00
   1  1.00000E+00 -1.00000E+00  2.00E+00  1.00E+00  3.00E+00  4.00E+00  5.00E-01  6.00E-01  1.00E-12   2 RS

 Notice: trying again
  it         pobj         dobj     p.inf     d.inf     d.gap      rhoa       tau     kappa      step     errbs mcc  I
   1  1.00000E+01 -1.00000E+01  1.00E+00  2.00E+00  3.00E+00  7.00E+00  8.00E+00  9.00E+00
   2  1.00000E+00 -1.00000E+00  1.00E+00  2.00E+00  3.00E+00  7.00E+00  8.00E+00  9.00E+00  5.00E-01  1.00E-12   2
`
	if text.String() != want {
		t.Errorf("got\n%s\nwant\n%s", text.String(), want)
	}
}

func TestSummaryOfAnInfeasibleModelHasTimesButNoObjective(t *testing.T) {
	var text strings.Builder
	times := monitor.InteriorTimes{Total: 4 * time.Second, Presolve: time.Second}
	newLog(t, &text, "Stats Time = CPU").End(new(model.Problem), &logbook.Summary{
		Status: model.Infeasible, Meaning: "why", Interior: &monitor.Interior{Total: monitor.InteriorStats{Time: times}},
	})
	got := strings.Join(strings.Fields(text.String()), " ")
	const want = "Status: infeasible (why) Iterations 0 Timing (CPU) Total 4.000000 s 100.0% Presolve 1.000000 s 25.0% Core 3.000000 s 75.0%"
	if !strings.HasPrefix(got, want) {
		t.Errorf("got\n%s", text.String())
	}
}
