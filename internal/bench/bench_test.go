package main

import (
	"context"
	"encoding/xml"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestGenerateAndRun(t *testing.T) {
	folder := t.TempDir()
	dikin, svg := filepath.Join(folder, "dikin.exe"), filepath.Join(folder, "profile.svg")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", dikin, "../../cmd/dikin").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	records := write(t, "times.tsv", "model\t<old>\ncover-30\t500\nstaircase-60\t-\n")
	var table strings.Builder
	for _, args := range [][]string{
		{"generate", folder, "cover:30", "staircase:60", "multicommodity:100", "regression:40"},
		{"run", "--dikin", dikin, "--runs=2", "--recorded", records, "--recorded-scale=2", "--profile", svg, folder},
	} {
		if err := dispatch(t.Context(), args, &table, io.Discard); err != nil {
			t.Fatal(err)
		}
	}
	for _, want := range []string{"<old> (recorded) s", "1000.000", "of 4 models. dikin found no optimum of 0.", "factorization"} {
		if !strings.Contains(table.String(), want) {
			t.Errorf("no %q in\n%s", want, &table)
		}
	}
	text, err := os.ReadFile(svg)
	var picture struct {
		Texts []string `xml:"text"`
	}
	if err != nil || xml.Unmarshal(text, &picture) != nil || !slices.Contains(picture.Texts, "<old> (recorded)") {
		t.Errorf("error %v, or no legend in\n%s", err, text)
	}
}

func TestOnlyAgreeingOptimaAreCompared(t *testing.T) {
	optimum := func(seconds, objective float64) outcome {
		return outcome{seconds: seconds, answer: answer{Objective: objective}}
	}
	fixed := func(outcomes map[string]outcome) solver {
		return solver{solve: func(_ context.Context, path string) outcome { return outcomes[path] }}
	}
	c := comparison{solvers: []solver{
		fixed(map[string]outcome{"a": optimum(1, 7), "b": optimum(1, 7), "c": {failure: "timeout"}}),
		fixed(map[string]outcome{"a": optimum(2, 7), "b": optimum(0.1, 8), "c": optimum(1, 7)}),
		fixed(map[string]outcome{"a": optimum(3, 7), "b": optimum(8, 7), "c": optimum(2, 7)}),
	}}
	for _, name := range []string{"a", "b", "c"} {
		c.add(t.Context(), name)
	}
	if got := c.timeTable(); !strings.Contains(got, "differs") || !strings.Contains(got, "0.250 over 2 of 3 models. dikin found no optimum of 1.") {
		t.Errorf("got\n%s", got)
	}
	for k, want := range [][]float64{{1, 1}, {1, 2}, {2, 3, 8}} {
		if got := c.slowdowns(k); !slices.Equal(got, want) {
			t.Errorf("solver %d: slowdowns %v, want %v", k, got, want)
		}
	}
}

func TestReadingOutputs(t *testing.T) {
	for _, test := range []struct {
		read            func([]byte) (answer, string)
		output, failure string
	}{
		{readAnswer, `{"status": "optimal", "objective": -2.5, "columns": [{"na`, ""},
		{readAnswer, `{"status": "infeasible", "columns": []}`, "infeasible"},
		{readAnswer, "", "failed"},
		{peers["clp"].read, "0 Obj 1\nOptimal objective -2.5 - 4 iterations\n", ""},
		{peers["clp"].read, "PrimalInfeasible objective 3 - 4 iterations\n", "failed"},
		{peers["glpk"].read, " 1: obj =  9e+00; gap = 1\n 2: obj =  -2.5e+00; gap = 0\nOPTIMAL SOLUTION FOUND\n", ""},
		{peers["glpk"].read, " 1: obj =  9e+00; gap = 1\nNO CONVERGENCE\n", "failed"},
		{peers["highs"].read, "Model status        : Optimal\nIPM iterations: 5\nObjective value     : -2.5e+00\n", ""},
		{peers["highs"].read, "Model status        : Unknown\nObjective value     : -2.5e+00\n", "failed"},
	} {
		if a, failure := test.read([]byte(test.output)); failure != test.failure || failure == "" && a.Objective != -2.5 {
			t.Errorf("%q: objective %g, failure %q", test.output, a.Objective, failure)
		}
	}
}

func TestBadRequestsAreNamed(t *testing.T) {
	model, self := write(t, "m.mps", ""), "--dikin="+os.Args[0]
	for want, args := range map[string][]string{
		"usage":            {"run"},
		`"stairs:5"`:       {"generate", t.TempDir(), "stairs:5"},
		`"cover:0"`:        {"generate", t.TempDir(), "cover:0"},
		"no MPS file":      {"run", t.TempDir()},
		"must be positive": {"run", "--runs=0", model},
		"go build":         {"run", "--dikin", model + ".absent", model},
		`"other"`:          {"run", self, "--peers=other", model},
		`"soon"`:           {"run", self, "--recorded", write(t, "t.tsv", "model\ta\nm\tsoon\n"), model},
	} {
		if err := dispatch(t.Context(), args, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", args, err, want)
		}
	}
}
