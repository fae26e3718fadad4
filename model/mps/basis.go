package mps

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// A basis file lists how a basis differs from the one in which every row is
// basic and every column at its lower bound:
//
//	XU column row   the column is basic, and the row at its upper bound
//	XL column row   the column is basic, and the row at its lower bound
//	UL column       the column is at its upper bound
//	LL column       the column is at its lower bound

// The fixed columns of a record's two names, from 0.
const firstName, secondName, nameWidth = 4, 14, 8

// WriteBasis writes a basis of p as an MPS basis file. Of p it reads only the
// sizes and the names. If all of those fit the fixed columns it drops their blanks,
// and otherwise it replaces the ones that Write would. If too few members of b
// are basic, rows make up the number.
func WriteBasis(w io.Writer, p *model.Problem, b *model.Basis) error {
	held, err := heldRows(p, b)
	if err != nil {
		return err
	}
	cols, rows := writtenNames(p)
	out := textio.NewBuffer(w)
	out.Line(strings.TrimSpace("NAME          " + strings.Map(ownNames.Replace, p.Name)))
	for j, state := range b.Cols {
		switch state {
		case model.Basic:
			kind := " XL "
			if b.Rows[held[0]] == model.AtUpper {
				kind = " XU "
			}
			writeRecord(out, kind, cols[j], rows[held[0]])
			held = held[1:]
		case model.AtUpper:
			// Clp skips a record that has only one name.
			writeRecord(out, " UL ", cols[j], "_dummy_")
		}
	}
	out.Line("ENDATA")
	return out.Flush()
}

// heldRows returns the rows that are not basic, if b fits p and has one for each basic column.
func heldRows(p *model.Problem, b *model.Basis) (held []int, err error) {
	switch {
	case p == nil:
		return nil, errNoProblem
	case b == nil:
		return nil, errors.New("the basis is nil")
	case len(b.Cols) != p.A.Cols || len(b.Rows) != p.A.Rows:
		return nil, fmt.Errorf("the basis has %d columns and %d rows, but the model has %d and %d",
			len(b.Cols), len(b.Rows), p.A.Cols, p.A.Rows)
	}
	for i, state := range b.Rows {
		if state != model.Basic {
			held = append(held, i)
		}
	}
	basicCols := 0
	for _, state := range b.Cols {
		basicCols += num.OneIf(state == model.Basic)
	}
	if basicCols > len(held) {
		return nil, errors.New("the basis has more basic members than the model has rows")
	}
	return held, nil
}

var errNoProblem = errors.New("the problem is nil")

func writeRecord(out *textio.Buffer, kind, first, second string) {
	start := len(out.Text)
	out.Add(kind, first, " ")
	out.Pad(start + secondName)
	out.Line(second)
}

// fixedNames returns the names without their blanks, which is how Clp knows those
// of a file in fixed columns, if they fit those columns and stay distinct.
func fixedNames(count int, name func(int) string) (all []string, fit bool) {
	all = make([]string, count)
	for k := range all {
		all[k] = strings.ReplaceAll(name(k), " ", "")
		if len(name(k)) > nameWidth || all[k] == "" || strings.ContainsFunc(all[k], func(c rune) bool { return c < ' ' || c > '~' }) {
			return nil, false
		}
	}
	return all, len(slices.Compact(slices.Sorted(slices.Values(all)))) == count
}

// writtenNames returns the names of the columns and rows in a basis file.
func writtenNames(p *model.Problem) (cols, rows []string) {
	cols, colsFit := fixedNames(p.A.Cols, p.ColName)
	rows, rowsFit := fixedNames(p.A.Rows, p.RowName)
	if colsFit && rowsFit {
		return cols, rows
	}
	written := draft.Export{Problem: *p}
	written.Rename(&ownNames)
	return written.ColNames, written.RowNames
}

// ReadBasis reads an MPS basis file, in free or fixed columns, for the model p,
// of which it reads only the sizes, the names and the bounds. It takes the
// encodings and compressions that Read takes. An error reads "name:line: cause".
func ReadBasis(r io.Reader, name string, p *model.Problem) (*model.Basis, error) {
	if p == nil {
		return nil, errNoProblem
	}
	colNames, rowNames := writtenNames(p)
	cols := newBasisPart("column", colNames, p.ColName, model.AtLower)
	rows := newBasisPart("row", rowNames, p.RowName, model.Basic)

	lines, number := bufio.NewScanner(textio.NewReader(r)), 0
	lines.Buffer(nil, 4*draft.DefaultMaxName+bufio.MaxScanTokenSize)
	for lines.Scan() {
		number++
		switch fields := strings.Fields(lines.Text()); {
		case len(fields) == 0 || fields[0][0] == '*' || strings.EqualFold(fields[0], "NAME"):
		case strings.EqualFold(fields[0], "ENDATA"):
			return &model.Basis{Cols: cols.within(p.ColLower, p.ColUpper), Rows: rows.within(p.RowLower, p.RowUpper)}, nil
		default:
			if err := readRecord(lines.Text(), fields, cols, rows, number); err != nil {
				return nil, textio.At(name, number, err)
			}
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, textio.At(name, number+1, errors.New("the line is too long for a basis file"))
	case err != nil:
		return nil, textio.At(name, number+1, err)
	}
	return nil, textio.At(name, max(number, 1), errors.New("the file is cut off: it has no ENDATA"))
}

// readRecord ignores what follows the names, where some solvers put values.
func readRecord(line string, fields []string, cols, rows *basisPart, number int) error {
	fields = append(fields, "", "")
	col, row := fields[1], fields[2]
	// Only in fixed columns can a name hold blanks.
	first, second := fixedName(line, firstName), fixedName(line, secondName)
	if _, known := cols.index[first]; known && (strings.Contains(first, " ") || first == col && rows.hasSpaced(second)) {
		col, row = first, second
	}
	switch strings.ToUpper(fields[0]) {
	case "XU":
		return cmp.Or(cols.set(col, model.Basic, number), rows.set(row, model.AtUpper, number))
	case "XL":
		return cmp.Or(cols.set(col, model.Basic, number), rows.set(row, model.AtLower, number))
	case "UL":
		return cols.set(col, model.AtUpper, number)
	case "LL":
		return cols.set(col, model.AtLower, number)
	}
	return fmt.Errorf("%s starts no record of a basis file: want XU, XL, UL or LL", textio.Quote(fields[0]))
}

func fixedName(line string, from int) string {
	return strings.TrimSpace(line[min(from, len(line)):min(from+nameWidth, len(line))])
}

// A basisPart is the columns or the rows of a basis that is being read.
type basisPart struct {
	noun   string
	index  map[string]int
	states []model.State
	lines  []int // on which each was given its state, or 0
}

// newBasisPart knows each member by its written name, by its own, and by its own
// without blanks.
func newBasisPart(noun string, written []string, own func(int) string, usual model.State) *basisPart {
	count := len(written)
	part := &basisPart{noun, make(map[string]int, count), slices.Repeat([]model.State{usual}, count), make([]int, count)}
	for k, name := range written {
		part.index[name] = k
	}
	for k := range written {
		for _, alias := range [...]string{own(k), strings.ReplaceAll(own(k), " ", "")} {
			if _, taken := part.index[alias]; !taken && alias != "" {
				part.index[alias] = k
			}
		}
	}
	return part
}

func (part *basisPart) hasSpaced(name string) bool {
	_, known := part.index[name]
	return known && strings.Contains(name, " ")
}

func (part *basisPart) set(name string, state model.State, line int) error {
	k, known := part.index[name]
	switch {
	case name == "":
		return fmt.Errorf("the record lacks the name of a %s", part.noun)
	case !known:
		return fmt.Errorf("the model has no %s %s", part.noun, textio.Quote(name))
	case part.lines[k] != 0:
		return fmt.Errorf("the %s %s already has a state, from line %d", part.noun, textio.Quote(name), part.lines[k])
	}
	part.states[k], part.lines[k] = state, line
	return nil
}

func (part *basisPart) within(lower, upper []float64) []model.State {
	for k, state := range part.states {
		part.states[k] = state.Within(lower[k], upper[k])
	}
	return part.states
}
