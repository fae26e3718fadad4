package handle_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/monitor"
)

func followed(t *testing.T, hear monitor.Progress, settings ...string) *handle.Result {
	t.Helper()
	h := handle.New()
	for _, err := range []error{h.Load(lpgen.Staircase(rand.New(rand.NewPCG(1, 1)), 100)), h.SetOptions(settings...), h.SetProgress(hear)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	r, err := h.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestProgressHearsThePhasesAndChangesNothing(t *testing.T) {
	for settings, want := range map[string]string{
		"Solver=ipm":                 "presolve ordering iterations",
		"Crossover=Yes":              "presolve ordering iterations crossover",
		"Solver=arc Crossover=Yes":   "presolve ordering iterations crossover",
		"Solver=simplex":             "presolve iterations",
		"Solver=simplex Presolve=No": "iterations",
		"Solver=active-set":          "iterations",
	} {
		var begun []string
		reports := 0
		heard := followed(t, func(phase monitor.Phase, r *monitor.Report) {
			if r == nil {
				begun = append(begun, phase.String())
			} else if reports++; phase.String() != begun[len(begun)-1] {
				t.Errorf("%s: a report of %s after %v", settings, phase, begun)
			}
		}, strings.Fields(settings)...)
		if got := strings.Join(begun, " "); got != want || reports < 2 {
			t.Errorf("%s: %d reports in %q, want %q", settings, reports, got, want)
		}
		if silent := followed(t, nil, strings.Fields(settings)...); !slices.Equal(silent.X, heard.X) {
			t.Errorf("%s: listening changed the answer", settings)
		}
	}
}

func TestReportYieldsThePatternOfTheFactor(t *testing.T) {
	var stored, want int
	followed(t, func(_ monitor.Phase, r *monitor.Report) {
		if r == nil || !r.Start {
			return
		}
		var column int32
		for rows := range r.Factor {
			if rows[0] != column || !slices.IsSorted(rows) {
				t.Fatalf("column %d has the rows %v", column, rows)
			}
			column, stored = column+1, stored+len(rows)
		}
		want = r.Interior.Total.FactorNonzeros
	})
	if want == 0 || stored < want {
		t.Errorf("the pattern has %d entries, and the factor %d", stored, want)
	}
}
