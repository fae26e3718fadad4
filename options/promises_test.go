package options

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var promisesFile = flag.String("promises", "", "write every spelling and range to this `file`, for scripts/freeze")

func TestEverySpellingIsAccepted(t *testing.T) {
	var promises strings.Builder
	promise := func(format string, args ...any) { fmt.Fprintf(&promises, format+"\n", args...) }
	for _, g := range table {
		for _, row := range g.rows {
			lead := fmt.Sprintf("%s, for %s:", row.name, cmp.Or(row.solver, "all"))
			for _, alias := range row.aliases {
				promise("%s also called %s", lead, alias)
				if v, err := (Set{}).Get(alias); err != nil || v.Name != row.name {
					t.Errorf("%s stands for %q (%v), want %q", alias, v.Name, err, row.name)
				}
			}
			for _, spellings := range row.words {
				for _, word := range spellings {
					promise("%s %s means %s", lead, word, spellings[0])
					if v, err := row.parse(word); err != nil || v.word != spellings[0] {
						t.Errorf("%s %s is read as %q (%v), want %q", lead, word, v.word, err, spellings[0])
					}
				}
			}
			for _, fact := range row.facts() {
				promise("%s %s", lead, fact)
			}
		}
	}
	for short, long := range shorthands {
		promise("shorthand %s: %s", short, long)
	}
	for keyword, c := range controls {
		promise("specification file, %s: %s", keyword, cmp.Or(c.option, "accepted"))
	}
	if *promisesFile != "" {
		if err := os.WriteFile(*promisesFile, []byte(promises.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// facts describes a domain that is no list of words. Each fact holds of any wider domain, too.
func (d *domain) facts() []string {
	above := ">="
	if d.open {
		above = ">"
	}
	facts := []string{fmt.Sprintf("value %s %v", above, d.least), fmt.Sprintf("value <= %v", d.most)}
	switch d.kind {
	case wordKind:
		return nil
	case textKind:
		return []string{"takes any text"}
	case secondsKind:
		return append(facts, "takes fractions", "takes durations")
	case realKind:
		return append(facts, "takes fractions")
	}
	return facts
}
