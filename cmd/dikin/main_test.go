package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model/mps"
)

var samples = map[string]string{
	"lpb.spc":       "BEGIN LPB\nseries-order 3\nEND\n",
	"shop.lp":       "max 3 x + 2 y\nst\n cap: x + y <= 4\n mix: -2 <= x - y <= 1\nend\n", // 10.5 at (2.5, 1.5)
	"infeasible.lp": "min x st x + y >= 3 x + y <= 2 end",
	"unbounded.lp":  "max x + y st x - y <= 1 end",
	"integer.lp":    "max x st 2 x <= 3\ngeneral x end",
	"broken.lp":     "max x\nst\n x 3\nend",
	"scaled.lp":     "min x st 1e-6 x + 1e6 y >= 1 end",
	"least.opt":     "\ufeffSaved by hand\r\nBEGIN\r\n\ttask\u00a0= minimize \r\nEnd",
	"broken.opt":    "Begin\nTime Limit = 1,5\nEnd",
}

// inScratchFolder makes the samples the only files of the working folder.
func inScratchFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range samples {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

type outcome struct {
	code           int
	stdout, stderr string
}

func dikin(ctx context.Context, stdin, line string) outcome {
	var stdout, stderr strings.Builder
	code := run(ctx, strings.Fields(line), strings.NewReader(stdin), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

type result struct {
	Status, Method string
	Objective      float64
	Iterations     int
	Seconds        map[string]float64
	Columns, Rows  []struct {
		Name        string
		Value, Dual float64
	}
}

func (o outcome) result(t *testing.T) (r result) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), &r); err != nil {
		t.Fatalf("%v, in %+v", err, o)
	}
	return r
}

func near(got, want float64) bool { return math.Abs(got-want) < 1e-6 }

func TestExitCodesAndMessages(t *testing.T) {
	inScratchFolder(t)
	// An empty stream must stay empty; another must hold the text.
	for line, want := range map[string]outcome{
		"solve shop.lp":                                   {exitOK, "optimal", ""},
		"solve shop.lp -q":                                {exitOK, "", ""},
		"solve shop.lp --table -":                         {exitOK, "Objective  10.", "optimal"},
		"solve shop.lp -q --csv -":                        {exitOK, "objective,,optimal,", ""},
		"solve shop.lp -q -o Task=Feasible":               {exitOK, "", ""},
		"solve infeasible.lp -q":                          {exitInfeasible, "", ""},
		"solve unbounded.lp -q":                           {exitUnbounded, "", ""},
		"solve integer.lp":                                {exitFile, "", "integer.lp:2: the model has integer variables"},
		"solve integer.lp --relax":                        {exitOK, "relaxation", ""},
		"solve broken.lp -q":                              {exitFile, "", "broken.lp:3: "},
		"solve missing.lp":                                {exitFile, "", "missing.lp: "},
		"solve shop.lp --options broken.opt":              {exitFile, "", "broken.opt:2: "},
		"solve shop.lp -o FileRowLimit=1":                 {exitFile, "", "shop.lp:4: more than 1 rows; the option File Row Limit"},
		"solve shop.lp --json missing/out":                {exitFile, "", "missing/out: "},
		"solve shop.lp --json ./shop.lp":                  {exitFile, "", "never replaces"},
		"solve - --options a --options -":                 {exitUsage, "", "standard input"},
		"solve shop.lp --json out --csv ./out":            {exitUsage, "", "two outputs"},
		"solve shop.lp --json - --csv -":                  {exitUsage, "", "standard output"},
		"solve shop.lp -o Colour=Blue":                    {exitUsage, "", "Colour"},
		"solve shop.lp --solver guess":                    {exitUsage, "", "guess"},
		"solve shop.lp --threads -1":                      {exitUsage, "", "Threads"},
		"solve shop.lp -q --crossover --csv -":            {exitOK, "column,x,basic,2.5,", ""},
		"solve shop.lp --solver ipm --read-basis b":       {exitUsage, "", "--read-basis needs"},
		"solve shop.lp --crossover=false --write-basis b": {exitUsage, "", "--write-basis needs"},
		"solve shop.lp --read-basis broken.lp":            {exitFile, "", "broken.lp:"},
		"solve shop.lp -json out":                         {exitUsage, "", "write --json,"},
		"solve shop.lp --report --explain":                {exitUsage, "", "the name of a file must follow"},
		"solve shop.lp --csv=":                            {exitUsage, "", "the name of a file must follow"},
		"solve infeasible.lp --conflict why.sif":          {exitUsage, "", ".lp or .mps"},
		"solve infeasible.lp -q --table -":                {exitInfeasible, "infeasible\n\nColumn", ""},
		"solve shop.lp --fast":                            {exitUsage, "", "--fast"},
		"solve":                                           {exitUsage, "", "dikin solve MODEL"},
		"shop.lp":                                         {exitUsage, "", "dikin solve shop.lp"},
		"":                                                {exitUsage, "", "Usage"},
		"help":                                            {exitOK, "convert IN OUT", ""},
		"help solve":                                      {exitOK, "--time-limit", ""},
		"version":                                         {exitOK, "dikin ", ""},
		"info shop.lp":                                    {exitOK, "Both bounds              1         0", ""},
		"info scaled.lp":                                  {exitOK, "the coefficients span 12 orders", ""},
		"convert shop.lp shop.lp":                         {exitFile, "", "never replaces"},
		"convert broken.lp out.mps":                       {exitFile, "", "broken.lp:3: "},
		"convert shop.lp - --format sif":                  {exitOK, "ENDATA", "negated"},
		"convert shop.lp - --format qplib":                {exitOK, "LCL", ""},
		"solve shop.lp --options lpb.spc":                 {exitOK, "com-slk", ""},
		"convert shop.lp out.txt":                         {exitUsage, "", "--format"},
		"convert shop.lp - --format mps":                  {exitOK, "OBJSENSE", ""},
		"convert shop.lp - --format lp --portable":        {exitOK, "range_mix", `row "mix"`},
		"check shop.lp shop.lp":                           {exitFile, "", "shop.lp:1: the answer is not JSON"},
	} {
		holds := func(got, want string) bool { return strings.Contains(got, want) && (got == "") == (want == "") }
		if got := dikin(t.Context(), "", line); got.code != want.code || !holds(got.stdout, want.stdout) || !holds(got.stderr, want.stderr) {
			t.Errorf("dikin %s\ngives %+v\n want %+v", line, got, want)
		}
	}
	entries, _ := os.ReadDir(".")
	for _, entry := range entries {
		if text, _ := os.ReadFile(entry.Name()); len(text) == 0 || string(text) != samples[entry.Name()] {
			t.Errorf("%s was written", entry.Name())
		}
	}
}

func TestJSON(t *testing.T) {
	r := dikin(t.Context(), samples["shop.lp"], "solve - --json - -o StatsTime=Yes").result(t)
	if r.Status != "optimal" || r.Method != "ipm" || !near(r.Objective, 10.5) ||
		r.Columns[0].Name != "x" || !near(r.Columns[0].Value, 2.5) ||
		r.Rows[0].Name != "cap" || !near(r.Rows[0].Value, 4) || !near(r.Rows[0].Dual, 2.5) {
		t.Errorf("got %+v", r)
	}
	if _, timed := r.Seconds["read"]; !timed {
		t.Errorf("the times are %v", r.Seconds)
	}
}

func TestFlagsWinOverFilesAndLaterOverEarlier(t *testing.T) {
	inScratchFolder(t)
	for flags, want := range map[string]float64{
		"--options least.opt": 0, "-o Task=Max --options least.opt": 10.5, "-o Task=Max -o Task=Min": 0,
		"--time-limit 0s -o TimeLimit=1000": 10.5,
	} {
		if r := dikin(t.Context(), "", "solve shop.lp --json - "+flags).result(t); !near(r.Objective, want) {
			t.Errorf("%s: the objective is %g, want %g", flags, r.Objective, want)
		}
	}
}

func TestConvertSolveCheck(t *testing.T) {
	inScratchFolder(t)
	for _, name := range []string{"shop.lp", "infeasible.lp", "unbounded.lp"} {
		for _, line := range []string{"convert " + name + " a.MPS.gz", "convert a.MPS.gz b.lp", "solve b.lp --json answer"} {
			if got := dikin(t.Context(), "", line); got.stderr != "" {
				t.Fatalf("dikin %s: %+v", line, got)
			}
		}
		if got := dikin(t.Context(), "", "check "+name+" answer"); got.code != exitOK || !strings.Contains(got.stdout, "verified") {
			t.Errorf("%s: %+v", name, got)
		}
	}
	least := dikin(t.Context(), "", "solve shop.lp --json - --options least.opt").stdout
	if got := dikin(t.Context(), least, "check shop.lp -"); got.code != exitFile || !strings.Contains(got.stderr, "not shown to be optimal") {
		t.Errorf("the least value passes for the greatest: %+v", got)
	}
	if got := dikin(t.Context(), least, "check shop.lp - --options least.opt"); got.code != exitOK {
		t.Errorf("with the options of the solve: %+v", got)
	}
}

func TestBasisFiles(t *testing.T) {
	inScratchFolder(t)
	if got := dikin(t.Context(), "", "solve shop.lp --write-basis shop.bas"); got.code != exitOK {
		t.Fatalf("%+v", got)
	}
	r := dikin(t.Context(), "", "solve shop.lp --read-basis shop.bas --json -").result(t)
	if r.Method != "simplex" || r.Iterations != 0 || !near(r.Objective, 10.5) {
		t.Errorf("from the optimal basis: %+v", r)
	}
	if got := dikin(t.Context(), "", "solve infeasible.lp --write-basis none.bas"); got.code != exitInfeasible {
		t.Errorf("without a basis: %+v", got)
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestStoppingEarlyKeepsTheLastPoint(t *testing.T) {
	p := lpgen.Staircase(rand.New(rand.NewPCG(1, 1)), 500)
	var file strings.Builder
	if err := mps.Write(&file, p, mps.WriteConfig{}); err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	var stdout strings.Builder
	log := writerFunc(func(p []byte) (int, error) { interrupt(); return len(p), nil })
	code := run(ctx, []string{"solve", "-", "--json", "-"}, strings.NewReader(file.String()), &stdout, log)
	for status, got := range map[string]outcome{
		"interrupted": {code, stdout.String(), ""},
		"time-limit":  dikin(t.Context(), file.String(), "solve - --json - --time-limit 0s"),
	} {
		if r := got.result(t); got.code != exitStopped || r.Status != status || len(r.Columns) != p.A.Cols || !strings.Contains(got.stdout, `"value"`) {
			t.Errorf("exit code %d and status %s with %d columns, want %s", got.code, r.Status, len(r.Columns), status)
		}
	}
}

func TestInterruptDoesNotWaitForInput(t *testing.T) {
	stdin, silent := io.Pipe()
	defer func() { _ = silent.Close() }()
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	if code := run(ctx, []string{"solve", "-"}, stdin, io.Discard, io.Discard); code != exitStopped {
		t.Errorf("exit code %d", code)
	}
}

func TestFullDiskIsAnErrorAndLosesNoOtherOutput(t *testing.T) {
	inScratchFolder(t)
	full := writerFunc(func([]byte) (int, error) { return 0, errors.New("no space left") })
	for _, line := range []string{"solve shop.lp -q --csv - --json answer", "solve shop.lp", "info shop.lp", "convert shop.lp - --format lp"} {
		var stderr strings.Builder
		if code := run(t.Context(), strings.Fields(line), nil, full, &stderr); code != exitFile || !strings.Contains(stderr.String(), "no space left") {
			t.Errorf("dikin %s: exit code %d and %q", line, code, &stderr)
		}
	}
	if got := dikin(t.Context(), "", "check shop.lp answer"); got.code != exitOK {
		t.Errorf("the other output: %+v", got)
	}
}
