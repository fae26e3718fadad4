package main

import (
	"context"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestEverySolverAndStatusHasAReport(t *testing.T) {
	inScratchFolder(t)
	for _, solver := range solvers {
		for line, want := range map[string][]string{
			"shop.lp -o Presolve=No":   {">optimal<", "<svg", "<h2>Solution", ">cap<"},
			"shop.lp --ranging":        {">10.5<", "<h2>Sensitivity", "The basis matrix"},
			"shop.lp -o Task=Feasible": {">feasible<", "<h2>Solution"},
			"shop.lp --time-limit 0s":  {">time-limit<", "The time ran out.", "<h2>Last point"},
			"infeasible.lp":            {">infeasible<", "x + y &gt;= 3", "<h2>Repair", ">explaining<"},
			"unbounded.lp":             {">unbounded<", "<h2>Runaways"},
		} {
			line = "solve -q --solver " + solver + " " + line
			got, plain := dikin(t.Context(), "", line+" --report -"), dikin(t.Context(), "", line)
			if got.code != plain.code || got.stderr != "" || strings.Contains(got.stdout, "%!") || strings.Contains(got.stdout, "http:") {
				t.Errorf("dikin %s: %+v", line, got)
			}
			mustHold(t, line, got.stdout, append(want, "The matrix A", ">reading<", "</html>")...)
			if strings.Contains(line, "Presolve=No") && strings.Contains(got.stdout, "The factor L") != (solver == "ipm" || solver == "arc") {
				t.Errorf("dikin %s: the factor is wrongly shown or left out", line)
			}
		}
	}
}

func TestAReportChangesNoAnswer(t *testing.T) {
	inScratchFolder(t)
	for _, solver := range solvers {
		for _, name := range []string{"shop.lp", "infeasible.lp"} {
			line := "solve -q --csv - --solver " + solver + " " + name
			same(t, line, dikin(t.Context(), "", line+" --report page").stdout, dikin(t.Context(), "", line).stdout)
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestALongSilenceInAPipeGetsAPlainLine(t *testing.T) {
	for flags, want := range map[string]int{"": 1, "-q": 0, "-o PrintLevel=1": 0} {
		synctest.Test(t, func(t *testing.T) {
			file := strings.NewReader(samples["shop.lp"])
			slow := readerFunc(func(p []byte) (int, error) {
				if file.Len() > 0 {
					time.Sleep(6 * time.Second)
				}
				return file.Read(p)
			})
			var out strings.Builder
			code := run(t.Context(), strings.Fields("solve - "+flags), slow, &out, &out)
			if code != exitOK || strings.Count(out.String(), " Progress: 5.0 s, reading\n") != want || strings.ContainsAny(out.String(), "\r\x1b") {
				t.Errorf("%q: exit code %d and %q", flags, code, &out)
			}
		})
	}
}

func TestTheTimeLimitCoversExplaining(t *testing.T) {
	inScratchFolder(t)
	synctest.Test(t, func(t *testing.T) {
		var stderr strings.Builder
		slowLog := writerFunc(func(p []byte) (int, error) {
			if strings.Contains(string(p), "Status:") {
				time.Sleep(time.Minute)
			}
			return len(p), nil
		})
		args := strings.Fields("solve infeasible.lp --explain --report page --time-limit 30s -o PrintLevel=1")
		if code := run(context.Background(), args, nil, slowLog, &stderr); code != exitInfeasible {
			t.Errorf("exit code %d", code)
		}
		page, _ := os.ReadFile("page")
		mustHold(t, "standard error", stderr.String(), "no repair was found: the time ran out")
		mustHold(t, "the report", string(page), "No repair was found: the time ran out.")
	})
}

func TestTheReportKeepsAnInequalityWhole(t *testing.T) {
	long := strings.Repeat("x", 500)
	page := dikin(t.Context(), "min y st שורה: "+long+" + ב <= -7 end", "solve - -q --report -").stdout
	mustHold(t, "the page", page, `<bdi dir="ltr">שורה:</bdi> xxx`, "x…x", `x + <bdi dir="ltr">ב</bdi> &lt;= -7</td>`)
}
