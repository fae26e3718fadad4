package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/options"
)

func TestEveryExampleRuns(t *testing.T) {
	inScratchFolder(t)
	for _, line := range []string{"convert shop.lp plan.mps", "convert shop.lp diet.lp", "solve plan.mps --json answer.json"} {
		if got := dikin(t.Context(), "", line); got.code != exitOK {
			t.Fatalf("%+v", got)
		}
	}
	for _, c := range append([]command{{}}, commands...) {
		help := dikin(t.Context(), "", c.name+" --help").stdout
		lines := regexp.MustCompile(`(?m)^  dikin (.*)#`).FindAllStringSubmatch(help, -1)
		if len(lines) == 0 {
			t.Errorf("there are no examples in %s", help)
		}
		for _, line := range lines {
			if got := dikin(t.Context(), "", strings.NewReplacer(`"`, "", " = ", "=").Replace(line[1])); got.code != exitOK {
				t.Errorf("dikin %s: %+v", line[1], got)
			}
		}
	}
}

func TestTheManualHasEveryFlag(t *testing.T) {
	manual, err := os.ReadFile("../../docs/command.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range commands {
		for _, flag := range regexp.MustCompile(`--[a-z-]+`).FindAllString(dikin(t.Context(), "", "help "+c.name).stdout, -1) {
			if !regexp.MustCompile("`" + flag + "[ `]").Match(manual) {
				t.Errorf("the manual lacks %s of %s", flag, c.name)
			}
		}
	}
}

func TestListingOptions(t *testing.T) {
	all := strings.Join(strings.Fields(dikin(t.Context(), "", "options").stdout), " ")
	for _, d := range options.Describe() {
		if !strings.Contains(all, d.Name) || !strings.Contains(all, d.Help+" Values: "+d.Values+". Default: ") {
			t.Errorf("%s is not listed in full", d.Name)
		}
	}
	some := dikin(t.Context(), "", "options TIME-limit wall").stdout
	if !strings.Contains(some, "\nTime Limit\n") || strings.Contains(some, "Print Level") {
		t.Error(some)
	}
	if byName := dikin(t.Context(), "", "options time").stdout; !strings.Contains(byName, "\nTime Limit\n") || strings.Contains(byName, "this times") {
		t.Error(byName)
	}
	if got := dikin(t.Context(), "", "options colour"); got.code != exitUsage || got.stdout != "" {
		t.Errorf("%+v", got)
	}
	if got := dikin(t.Context(), "", "--version"); got.code != exitOK || !strings.HasPrefix(got.stdout, "dikin "+version()+", go") {
		t.Errorf("%+v", got)
	}
}
