package compatibility

import (
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/options"
)

func TestOptionListings(t *testing.T) {
	given := map[string][]string{"solve.log": {
		"LPIPM Algorithm = SD", "LPIPM Stop Tolerance = 1.23456789e-9", "Time Limit = 90", "Print Level = 3", "Presolve = No",
	}}
	for _, solver := range []string{"ipm", "arc", "simplex", "active-set"} {
		given[solver+".opt"] = []string{
			"Solver = " + solver, "Task = Max", "Threads = 3", "LPIPM Centrality Correctors = -6", `Arc Prefix = "lp: "`,
			"Simplex Pivot Tolerance = 0.123456789", "Crash Tolerance = 0.5",
		}
	}
	for name, settings := range given {
		t.Run(name, func(t *testing.T) {
			var want, got options.Set
			must(t, want.Apply(settings...))
			must(t, got.Read(sample(t, name), name))
			must(t, got.Validate())
			for _, setting := range settings {
				keyword, _, _ := strings.Cut(setting, " = ")
				same(t, valueOf(t, want, keyword), valueOf(t, got, keyword))
			}
			if name == "solve.log" && options.IsSet(got, options.Task) {
				t.Error("the listed default of Task would turn the maximisation round")
			}
			// A default may change, but a listing keeps the value that it shows.
			for line := range strings.Lines(sample(t, name).String()) {
				if setting, listed := strings.CutSuffix(line, "* d\n"); listed {
					keyword, text, _ := strings.Cut(setting, "=")
					same(t, strings.TrimSpace(text), valueOf(t, got, keyword).Text)
				}
			}
		})
	}
}

func valueOf(t *testing.T, s options.Set, keyword string) options.Value {
	t.Helper()
	v, err := s.Get(keyword)
	must(t, err)
	return v
}
