package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

var solvers = []string{"ipm", "arc", "simplex", "active-set", "auto"}

// clash has one conflict, which leaves out the row spare, and one smallest repair.
const clash = "min x + y st wood: 2 x + 4 y <= 8\n spare: x - y <= 100\nbounds y >= 3 end"

type findings struct {
	Notices  []string
	Conflict *struct {
		Irreducible bool
		Bounds      []bound
	}
	Repair *struct {
		Total   float64
		Changes []bound
	}
	Runaways []struct {
		Name string
		Rate float64
	}
	Columns, Rows []struct {
		State  string
		Ranges map[string]map[string]float64
	}
}

type bound struct {
	Kind, Name, Side string
	Value, To        float64
}

func (o outcome) findings(t *testing.T) (f findings) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), &f); err != nil {
		t.Fatalf("%v, in %+v", err, o)
	}
	return f
}

func same(t *testing.T, what string, got, want any) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-7)); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func mustHold(t *testing.T, what, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%s lacks %q:\n%s", what, want, text)
		}
	}
}

func verified(t *testing.T, modelFile string, got outcome) {
	t.Helper()
	if checked := dikin(t.Context(), got.stdout, "check "+modelFile+" -"); checked.code != exitOK {
		t.Errorf("checking %s: %+v", got.stdout, checked)
	}
}

func TestExplainingAnInfeasibleModel(t *testing.T) {
	inScratchFolder(t)
	if err := os.WriteFile("clash.lp", []byte(clash), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, solver := range solvers {
		got := dikin(t.Context(), "", "solve clash.lp --explain --json - --solver "+solver)
		f := got.findings(t)
		if got.code != exitInfeasible || f.Conflict == nil || f.Repair == nil || !f.Conflict.Irreducible || !near(f.Repair.Total, 1) {
			t.Fatalf("%s: %+v", solver, got)
		}
		same(t, solver, f.Conflict.Bounds, []bound{{"row", "wood", "upper", 8, 0}, {"column", "x", "lower", 0, 0}, {"column", "y", "lower", 3, 0}})
		same(t, solver, f.Repair.Changes, []bound{{"column", "y", "lower", 3, 2}})
		mustHold(t, "the log", got.stderr, "wood: 2 x + 4 y <= 8\n", "y >= 3 becomes 2\n")
		verified(t, "clash.lp", got)
	}
	mustHold(t, "the CSV", dikin(t.Context(), clash, "solve - -q --explain --csv -").stdout,
		",ray,conflict_lower,conflict_upper,repair_lower,repair_upper\n", ",3,,2,\n", ",,8,,\n")
}

func TestExplainingAnUnboundedModel(t *testing.T) {
	inScratchFolder(t)
	got := dikin(t.Context(), "max x st x + 2 y = 0\n z <= 1\nbounds y free end", "solve - --explain --json - --csv out")
	if r := got.findings(t).Runaways; got.code != exitUnbounded || len(r) != 2 || r[0].Name != "x" || r[0].Rate != 1 || !near(r[1].Rate, -0.5) {
		t.Errorf("%+v", got)
	}
	mustHold(t, "the log", got.stderr, "y falls at rate 0.5")
	table, _ := os.ReadFile("out")
	mustHold(t, "the CSV", string(table), ",runaway_rate\n", ",-0.5\n")
	verified(t, "unbounded.lp", dikin(t.Context(), "", "solve unbounded.lp --explain --json -"))
}

func TestTheConflictAsAModel(t *testing.T) {
	inScratchFolder(t)
	for _, file := range []string{"why.lp", "why.mps.gz"} {
		if got := dikin(t.Context(), clash, "solve - -q --conflict "+file); got != (outcome{code: exitInfeasible}) {
			t.Errorf("%+v", got)
		}
		if r := dikin(t.Context(), "", "solve --json - "+file).result(t); r.Status != "infeasible" || len(r.Rows) != 1 || r.Rows[0].Name != "wood" {
			t.Errorf("%s: %+v", file, r)
		}
	}
	mustHold(t, "standard output", dikin(t.Context(), clash, "solve - --conflict -").stdout, "Subject To")
	got := dikin(t.Context(), "", "solve shop.lp --conflict none.lp")
	if _, err := os.Stat("none.lp"); err == nil || got.code != exitOK || !strings.Contains(got.stderr, "not written") {
		t.Errorf("without a conflict: %+v", got)
	}
	if got := dikin(t.Context(), "", "solve shop.lp --conflict why.txt"); got.code != exitUsage || got.stdout != "" {
		t.Errorf("without a format: %+v", got)
	}
}

func TestQuietPrintsFindingsOnlyIfNoFileHasThem(t *testing.T) {
	inScratchFolder(t)
	for flags, want := range map[string]int{
		"--explain": 1, "--explain -q": 1, "--explain -q --conflict why.lp": 1, "--explain --json out": 1, "--explain --table -": 1,
		"--explain -q --json out": 0, "--explain -q --report out": 0, "--report out": 0, "": 0,
	} {
		if got := dikin(t.Context(), clash, "solve - "+flags); strings.Count(got.stdout+got.stderr, "Conflict.") != want {
			t.Errorf("%q gives %+v, want the conflict %d times", flags, got, want)
		}
	}
}

func TestRanging(t *testing.T) {
	inScratchFolder(t)
	ends := func(from, to, atFrom, atTo float64) map[string]float64 {
		return map[string]float64{"from": from, "to": to, "objective_at_from": atFrom, "objective_at_to": atTo}
	}
	for _, flags := range append(solvers, "ipm --crossover=false") {
		got := dikin(t.Context(), "", "solve shop.lp -q --ranging --json - --solver "+flags)
		f := got.findings(t)
		same(t, flags, f.Columns[1].Ranges["cost"], ends(-3, 3, 3, 12))
		same(t, flags, f.Rows[1].Ranges["upper"], ends(-2, 4, 9, 12))
		same(t, flags, f.Columns[0].Ranges["cost"], map[string]float64{"from": 2, "objective_at_from": 8})
		if _, has := f.Rows[0].Ranges["cost"]; has || f.Rows[0].State != "upper" || got.stderr != "" {
			t.Errorf("%s: %+v", flags, got)
		}
		verified(t, "shop.lp", got)
	}
	printed := strings.Join(strings.Fields(dikin(t.Context(), "", "solve shop.lp -q --ranging").stdout), " ")
	mustHold(t, "the table", printed, "x 2.5 3 2 inf 8 inf", "mix lower 0 -2 -inf 1 10.5 10.5 mix upper 0.5 1 -2 4 9 12")

	records, err := csv.NewReader(strings.NewReader(dikin(t.Context(), "", "solve shop.lp --ranging --csv -").stdout)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	at := slices.Index(records[0], "upper_from")
	same(t, "the CSV", records[5][at:], []string{"-2", "4", "9", "12"})

	if got := dikin(t.Context(), "", "solve infeasible.lp --ranging --json -"); got.code != exitInfeasible || len(got.findings(t).Notices) != 1 {
		t.Errorf("without an optimum: %+v", got)
	}
	if got := dikin(t.Context(), "", "solve shop.lp --ranging -o Task=Feasible"); got.code != exitUsage {
		t.Errorf("without an objective: %+v", got)
	}
}

func TestAnInterruptAfterTheSolveKeepsItsStatus(t *testing.T) {
	for _, c := range []struct {
		model, flag string
		code        int
	}{{clash, "--explain", exitInfeasible}, {samples["unbounded.lp"], "--explain", exitUnbounded}, {samples["shop.lp"], "--ranging", exitOK}} {
		ctx, interrupt := context.WithCancel(t.Context())
		var stdout, stderr strings.Builder
		log := writerFunc(func(p []byte) (int, error) {
			if strings.Contains(string(p), "Status:") {
				interrupt()
			}
			return stderr.Write(p)
		})
		code := run(ctx, []string{"solve", "-", "--json", "-", c.flag}, strings.NewReader(c.model), &stdout, log)
		interrupt()
		f := outcome{stdout: stdout.String()}.findings(t)
		if code != c.code || len(f.Notices) == 0 || f.Conflict != nil && f.Conflict.Irreducible {
			t.Fatalf("exit code %d and %s", code, &stdout)
		}
		mustHold(t, "standard error", stderr.String(), f.Notices[0], "the search was interrupted")
	}
}

func TestTheConflictKeepsAwkwardNamesInMPS(t *testing.T) {
	inScratchFolder(t)
	for _, name := range []string{`q"uo'te`, "<b>&amp;", "=1+1", "end", "1st", "变量", "שלום", strings.Repeat("long", 700)} {
		text := strings.ReplaceAll("ROWS\n N obj\n G ?\nCOLUMNS\n ? ? 1\nRHS\n rhs ? 2\nBOUNDS\n UP b ? 1\nENDATA\n", "?", name)
		dikin(t.Context(), text, "solve - --conflict why.mps")
		if r := dikin(t.Context(), "", "solve why.mps --json -").result(t); r.Status != "infeasible" || r.Rows[0].Name != name || r.Columns[0].Name != name {
			t.Errorf("%q comes back as %+v", name, r)
		}
	}
}

func TestNoControlCharacterReachesTheTerminal(t *testing.T) {
	text := strings.ReplaceAll("NAME ?\nROWS\n N obj\n L ?\nCOLUMNS\n ? ? 1\nRHS\n rhs ? -1\nENDATA\n", "?", "a\x1b\x7f\u009b2J")
	for _, flag := range []string{"--conflict", "--table", "--csv", "--report"} {
		got := dikin(t.Context(), text, "solve - --explain "+flag+" -")
		if got.code != exitInfeasible || strings.ContainsAny(got.stdout+got.stderr, "\x1b\x7f\u009b") {
			t.Errorf("%s: %#v", flag, got)
		}
	}
}
