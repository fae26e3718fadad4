package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// factsPart makes a part that has one promise to a line, in order.
func factsPart(path, about string, facts []string) part {
	facts = slices.Compact(slices.Sorted(slices.Values(facts)))
	return part{path, "# " + about + " Written by scripts/freeze -renew.\n" + strings.Join(facts, "\n") + "\n", compareFacts}
}

func factsIn(text string) (facts []string) {
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			facts = append(facts, line)
		}
	}
	return facts
}

func compareFacts(promised, offered string) (c changes, err error) {
	before, now := factsIn(promised), factsIn(offered)
	for _, promise := range before {
		if !slices.ContainsFunc(now, func(fact string) bool { return keeps(fact, promise) }) {
			c.breaks = append(c.breaks, promise)
		}
	}
	for _, fact := range now {
		if !slices.Contains(before, fact) {
			c.additions = append(c.additions, fact)
		}
	}
	return c, nil
}

// limitPattern matches a fact that is one end of a range.
var limitPattern = regexp.MustCompile(`^(.* ([<>]))(=?) (\S+)$`)

// keeps reports whether a fact is the promise itself, or a wider limit.
func keeps(fact, promise string) bool {
	if fact == promise {
		return true
	}
	f, p := limitPattern.FindStringSubmatch(fact), limitPattern.FindStringSubmatch(promise)
	if f == nil || p == nil || f[1] != p[1] {
		return false
	}
	now, errNow := strconv.ParseFloat(f[4], 64)
	before, errBefore := strconv.ParseFloat(p[4], 64)
	if f[2] == "<" {
		now, before = -now, -before
	}
	return errNow == nil && errBefore == nil && (now < before || now == before && f[3] == "=")
}

// optionsPart asks a test of package options, which can see the whole table.
func (p project) optionsPart(scratch string) (part, error) {
	path := filepath.Join(scratch, "options.txt")
	if _, err := p.run("go", "test", "./options", "-count=1", "-run=TestEverySpellingIsAccepted", "-promises", path); err != nil {
		return part{}, err
	}
	text, err := os.ReadFile(path)
	return factsPart("api/options.txt", "The keywords of the options, with their other spellings and their values.", factsIn(string(text))), err
}
