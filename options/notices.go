package options

import (
	"fmt"
	"slices"
	"strings"
)

// Notices says which of the user's settings the chosen solver does not follow.
func (s Set) Notices() []string {
	notices := slices.Clone(s.remarks)
	solver := s.solver()
	for _, set := range s.settings {
		switch row := keywords[set.name].rowFor(solver); {
		case set.origin != ByUser || set.name == string(List):
		case !row.serves(solver):
			notices = append(notices, fmt.Sprintf("%s is for the %s solver, and has no effect on %s",
				row.name, keywords[set.name].solvers(), solver.name))
		case row.forgives(set.value):
			notices = append(notices, fmt.Sprintf("%s = %s is not %s, so the default is used",
				row.name, row.format(set.value), row.describe()))
		}
	}
	return notices
}

// solvers names those that have a row for the keyword.
func (k keyword) solvers() string {
	var names []string
	for _, row := range k {
		names = append(names, row.solver)
	}
	return strings.Join(names, " or ")
}

// noteEcho keeps a setting that has been carried out, if the option List is on.
func (s *Set) noteEcho(line string) {
	if s.Word(List) == "Yes" {
		s.echo = append(slices.Clip(s.echo), strings.TrimSpace(line))
	}
}

// Echo returns those settings of the last Apply or Read that were given while the
// option List was on. A handle prints them.
func (s Set) Echo() []string { return slices.Clone(s.echo) }
