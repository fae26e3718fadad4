package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

const helpWidth = 100

// An example is what follows "dikin" in a command line, and what that is for.
type example struct{ line, purpose string }

// examples has those of each command, and under "" those of the overview.
func examples(command string) []example {
	return map[string][]example{
		"": {
			{"solve diet.lp --table -", "solve, and print the solution"},
			{"solve plan.mps --report plan.html", "write a page with charts"},
			{"solve plan.mps --explain", "say why there is no optimum"},
			{"convert plan.mps plan.lp", "make a model easy to read"},
			{"options tolerance", "look up the tolerances"},
		},
		"solve": {
			{"solve diet.lp --table -", "print the solution"},
			{"solve plan.mps --quiet --json answer.json", "solve for another program"},
			{"solve plan.mps --report plan.html", "write a page with charts"},
			{"solve plan.mps --explain --conflict why.lp", "say why it is infeasible"},
			{"solve diet.lp --quiet --ranging", "see how far costs and bounds can move"},
			{"solve plan.mps --solver simplex --time-limit 30s", "choose the method, and limit it"},
			{`solve plan.mps -o "Presolve = No"`, "set any option"},
		},
		"convert": {
			{"convert plan.mps plan.lp", "make a model easy to read"},
			{"convert diet.lp diet.mps.gz --portable", "pack it for another solver"},
			{"convert plan.mps - --format lp", "print it"},
		},
		"info": {
			{"info plan.mps", "describe a model"},
			{"info plan.mps --quiet", "only test that it can be read"},
		},
		"check": {
			{"check plan.mps answer.json", "verify what --json wrote"},
			{"check plan.mps answer.json --tolerance 1e-4", "allow larger errors"},
		},
		"options": {
			{"options", "list them all"},
			{"options simplex tolerance", "list those with both words"},
		},
	}[command]
}

func exampleText(command string) string {
	text, width := "Examples:\n", 0
	for _, e := range examples(command) {
		width = max(width, len(e.line))
	}
	for _, e := range examples(command) {
		text += fmt.Sprintf("  dikin %-*s  # %s\n", width, e.line, e.purpose)
	}
	return text
}

func overview() string {
	var text strings.Builder
	text.WriteString("dikin solves linear programs in MPS and LP files.\n\nUsage:\n")
	for _, c := range commands {
		fmt.Fprintf(&text, "  dikin %-22s%s\n", c.synopsis(), c.summary)
	}
	fmt.Fprintf(&text, "  dikin %-22s%s\n", "help COMMAND", "List the flags of a command.")
	fmt.Fprintf(&text, "  dikin %-22s%s\n", "version", "Print the version.")
	text.WriteString("\nA file named - is standard input or output.\n\n" + exampleText("") + `
Exit codes:
  0  success: optimal, or the feasible point that was asked for
  1  a file could not be read or written, or an answer failed its check
  2  wrong usage
  3  infeasible
  4  unbounded
  5  stopped early: a limit, an interrupt, no progress, suboptimal
`)
	return text.String()
}

func (c command) synopsis() string {
	return strings.Join(append([]string{c.name}, c.arguments...), " ")
}

func (c command) help(flags *pflag.FlagSet) string {
	if !flags.HasFlags() {
		return fmt.Sprintf("Usage: dikin %s\n\n%s\n\n%s", c.synopsis(), c.summary, exampleText(c.name))
	}
	const clutter = "[=true|false]" // which pflag adds to some switches
	usages := strings.ReplaceAll(flags.FlagUsagesWrapped(helpWidth), clutter, strings.Repeat(" ", len(clutter)))
	return fmt.Sprintf("Usage: dikin %s [flags]\n\n%s\n\nFlags:\n%s\n%s", c.synopsis(), c.summary, usages, exampleText(c.name))
}

// version is the module's, which the go command takes from the request or from the repository.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func versionLine() string {
	return fmt.Sprintf("dikin %s, %s %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
