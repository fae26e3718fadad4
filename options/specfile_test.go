package options

import (
	"strings"
	"testing"
)

func specified(t *testing.T, lines string) Set {
	t.Helper()
	var s Set
	if err := s.Read(strings.NewReader("BEGIN LPB SPECIFICATION\n"+lines+"\nEND LPB SPECIFICATION\n"), "lpb.spc"); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSpecificationSetsOptions(t *testing.T) {
	for line, want := range map[string]string{
		"  ARC-USED   2 ! a comment":                     "Arc Path = Zhao-Sun",
		"series-order 5 * a comment":                     "Arc Order = 5",
		"puiseux-series":                                 "Arc Series = Puiseux",
		"try-every-order-of-series .false.":              "Arc Every Order = No",
		"absolute-complementary-slackness-accuracy 1D-4": "Arc Absolute Gap Accuracy = 1e-4",
		"just-find-feasible-point T":                     "Task = Feasible Point",
		"just-find-feasible-point F":                     "Task = Default",
		"maximum-clock-time-limit -1.0":                  "Time Limit = Default",
		"maximum-cpu-time-limit 0.5":                     "Arc CPU Limit = 0.5",
		"mininum-initial-dual-feasibility 2":             "Arc Dual Margin = 2",
		"balance-initial-complentarity on":               "Arc Balance Start = Yes",
		"balance-complementarity-factor 0.1":             "Arc Centrality = 0.1",
		"infinity-value 1.0D+10":                         "Infinite Bound Size = 1e10",
		"cross-over-solution no":                         "Crossover = No",
		"printout-device -6":                             "Print File = -1",
		"print-level 1":                                  "Print Level = 2",
		"print-level 10":                                 "Print Level = 4",
		"output-line-prefix 'a = b: '":                   `Arc Prefix = "a = b: "`,
		"space-critical yes":                             "Arc Keep Analysis = No",
	} {
		var same, reread Set
		if err := same.Apply("Solver = arc", want); err != nil {
			t.Fatal(err)
		}
		got := specified(t, line).String()
		err := reread.Read(strings.NewReader(got), "listing")
		if unflagged := strings.NewReplacer("* d", "", "* U", "").Replace; err != nil || got != same.String() || unflagged(reread.String()) != unflagged(got) {
			t.Errorf("%q is not %q, or does not read back: %v", line, want, err)
		}
	}
}

func TestEveryControlIsAnOptionOfTheArcMethodOrGetsANotice(t *testing.T) {
	for name, c := range controls {
		if c.reason != "" {
			if notices := specified(t, name+" 1").Notices(); len(notices) != 1 || !strings.Contains(notices[0], "lpb.spc:2: "+name) {
				t.Errorf("%s: the notices are %q", name, notices)
			}
		} else if solver := (lineup{name: arc}); !keywords[c.option].rowFor(solver).serves(solver) {
			t.Errorf("%s sets %s, which the arc method does not follow", name, c.option)
		}
	}
}

func TestSpecificationSkipsOtherBlocksAndKeepsAChosenSolver(t *testing.T) {
	var s Set
	file := "notes\nBEGIN SBLS\n print-level 9\nEND\nnotes\nbegin lpb\n series-order 3\n just-find-feasible-point off\nend\nBEGIN CRO\nEND"
	if err := s.Apply("Solver = simplex", "Task = Max"); err != nil {
		t.Fatal(err)
	}
	err := s.Read(strings.NewReader(file), "f")
	notices := strings.Join(s.Notices(), "\n")
	if err != nil || s.Int(ArcOrder) != 3 || IsSet(s, PrintLevel) || s.Word(Solver) != simplex || s.Word(Task) != "Maximize" ||
		!strings.Contains(notices, "f:2: the block for SBLS") || !strings.Contains(notices, "f:10: the block for CRO") {
		t.Errorf("%v\n%s\n%s", err, s, notices)
	}
}

func TestBadSpecificationChangesNothing(t *testing.T) {
	for lines, want := range map[string]string{
		"BEGIN LPB\nseries-order 3\ncolour blue\nEND": `f:3: unknown LPB keyword "colour"`,
		"BEGIN LPB\narc-used 5\nEND":                  "f:2: arc-used: option Arc Path",
		"BEGIN LPB\nprint-level loud\nEND":            "f:2: print-level:",
		"BEGIN LPB\npuiseux-series maybe\nEND":        "f:2: puiseux-series: the value must be ON or OFF",
		"BEGIN LPB\nseries-order 3":                   "f:2: the file is cut off",
		"BEGIN QPB SPECIFICATION\nEND":                "f:1: this specification file has no BEGIN LPB",
	} {
		var s Set
		if err := s.Read(strings.NewReader(lines), "f"); err == nil || !strings.HasPrefix(err.Error(), want) || len(s.settings)+len(s.remarks) > 0 {
			t.Errorf("%q: %v, want %s", lines, err, want)
		}
	}
}
