package main

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

const helpWidth = 100

func overview() string {
	var text strings.Builder
	text.WriteString("dikin solves linear programs in MPS and LP files.\n\nUsage:\n")
	for _, c := range commands {
		fmt.Fprintf(&text, "  dikin %-22s%s\n", c.synopsis(), c.summary)
	}
	fmt.Fprintf(&text, "  dikin %-22s%s\n", "help COMMAND", "List the flags of a command.")
	fmt.Fprintf(&text, "  dikin %-22s%s\n", "version", "Print the version.")
	text.WriteString(`
A file named - is standard input or output.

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
	return fmt.Sprintf("Usage: dikin %s [flags]\n\n%s\n\nFlags:\n%s", c.synopsis(), c.summary, flags.FlagUsagesWrapped(helpWidth))
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
