package main

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/dikin-lp/dikin/options"
)

func defineOptions(s *session, _ *pflag.FlagSet) action {
	return func(_ context.Context, words []string) (int, error) {
		found := matching(options.Describe(), words)
		if len(found) == 0 {
			return 0, usagef(`no option mentions %q; "dikin options" lists them all`, strings.Join(words, " "))
		}
		return exitOK, s.print(listing(found))
	}
}

// matching returns the options that have every word in their names or group. If
// there are none, their values and help count too, where "time" finds each "times".
func matching(all []options.Description, words []string) []options.Description {
	title := func(d options.Description) string { return fmt.Sprintln(d.Name, d.Aliases, d.Group, d.Solver) }
	if found := mentioning(all, words, title); len(found) > 0 {
		return found
	}
	return mentioning(all, words, func(d options.Description) string { return title(d) + d.Values + "\n" + d.Help })
}

func mentioning(all []options.Description, words []string, textOf func(options.Description) string) []options.Description {
	fold := strings.NewReplacer(" ", "", "-", "", "_", "").Replace // as in a setting
	return slices.DeleteFunc(slices.Clone(all), func(d options.Description) bool {
		text := fold(strings.ToLower(textOf(d)))
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, fold(strings.ToLower(word))) })
	})
}

func listing(all []options.Description) string {
	var text strings.Builder
	text.WriteString(`Set an option with -o "Key = Value", or in a file with --options FILE.` + "\n")
	group := ""
	for _, d := range all {
		if d.Group != group {
			group = d.Group
			fmt.Fprintf(&text, "\n%s\n%s\n", group, strings.Repeat("-", len(group)))
		}
		fmt.Fprintf(&text, "\n%s", d.Name)
		if len(d.Aliases) > 0 {
			fmt.Fprintf(&text, " (or %s)", strings.Join(d.Aliases, ", "))
		}
		text.WriteString("\n" + wrapped(d.Help) + wrapped("Values: "+d.Values+".") + wrapped("Default: "+brief(d.Default)))
	}
	return text.String()
}

// brief drops the idle zeros of a real number.
func brief(value string) string {
	if number, err := strconv.ParseFloat(value, 64); err == nil && strings.Contains(value, "E") {
		return strconv.FormatFloat(number, 'g', -1, 64)
	}
	return value
}

// wrapped returns an indented paragraph that fits the narrowest usual terminal.
func wrapped(paragraph string) string {
	const indent, width = "   ", 79
	done, line := "", indent
	for word := range strings.FieldsSeq(paragraph) {
		if len(line)+1+len(word) > width && line != indent {
			done, line = done+line+"\n", indent
		}
		line += " " + word
	}
	return done + line + "\n"
}
