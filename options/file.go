package options

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/dikin-lp/dikin/internal/textio"
)

// Read carries out the settings in an option file: one to a line, between a
// line that starts with the word Begin and one that starts with End. Text before
// and after is skipped, so a saved log is an option file too.
// A GALAHAD specification file with a BEGIN LPB block is read as docs/arc.md says.
//
// If Read refuses a line, it carries out none. An error reads "name:line: cause".
func (s *Set) Read(r io.Reader, name string) error {
	if r == nil {
		return textio.In(name, errors.New("the reader is nil"))
	}
	next, begun, number := *s, 0, 0
	next.echo = nil
	lines := bufio.NewScanner(textio.NewReader(r))
	for lines.Scan() {
		number++
		line := lines.Text()
		switch first := firstWord(line); {
		case begun == 0 && first == "begin" && beginsSpecification(line):
			return s.readSpecification(lines, name, number)
		case begun == 0 && first == "begin":
			begun = number
		case begun == 0 || first == "":
		case first == "end":
			*s = next
			return nil
		default:
			if err := next.applyLine(line); err != nil {
				return textio.At(name, number, err)
			}
			next.noteEcho(line)
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return textio.At(name, number+1, errors.New("the line is too long for an option file"))
	case err != nil:
		return textio.At(name, number+1, err)
	case begun == 0:
		return textio.At(name, 1, errors.New("no line starts with Begin; options stand between a line Begin and a line End"))
	}
	return textio.At(name, number, fmt.Errorf("the file is cut off: the Begin on line %d has no End", begun))
}

func firstWord(line string) string {
	for word := range strings.FieldsSeq(withoutComment(line)) {
		return strings.ToLower(word)
	}
	return ""
}

// String lists the options as an option file. Each line ends in a comment that
// gives the Origin of its value. Another solver's options are listed only if set.
//
// A line that is flagged d and still has the default reads back as not set.
func (s Set) String() string {
	var list strings.Builder
	solver := s.solver()
	list.WriteString(" Begin of Options\n")
	gap := "" // between groups, of which some may have nothing to list
	line := func(row *option) {
		v := s.state(row)
		fmt.Fprintf(&list, "%s     %-30s=%20s     * %c\n", gap, listedName(v.Name), v.Text, v.Origin)
		gap = ""
	}
	// Another solver comes first, because the defaults of the later lines depend on it.
	var first *option
	if solver.name != defaultSolver {
		first = keywords[string(Solver)][0]
		line(first)
		gap = "\n"
	}
	for _, g := range table {
		for k := range g.rows {
			row := &g.rows[k]
			if row != first && row == keywords[row.name].rowFor(solver) && (row.serves(solver) || s.find(row.name) >= 0) {
				line(row)
			}
		}
		gap = "\n"
	}
	list.WriteString(" End of Options\n")
	return list.String()
}

// listedName spells a keyword as NAG's listings do, with one capital to a word.
func listedName(name string) string {
	words := strings.Fields(name)
	for k, word := range words {
		words[k] = word[:1] + strings.ToLower(word[1:])
	}
	return strings.Join(words, " ")
}
