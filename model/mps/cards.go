package mps

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
)

// A card is the content of one line.
type card struct {
	name    []byte // of the column or set
	marker  marker
	count   int
	entries [2]entry
}

type marker int8

const (
	noMarker marker = iota
	integersBegin
	integersEnd
	sosMarker
)

// readLine reads a line by its blanks or by the fixed columns. Nearly always
// the two agree, or only one makes sense. Otherwise the earlier sections decide.
func (s *scanner) readLine(f *fields, c *card, evidence *layout) error {
	err := s.readCard(f, c)
	if s.layout == offGrid || err == nil && !s.mayBeSpaced(f.ink) {
		if !f.ink.onGrid() {
			*evidence |= offGrid
		}
		return err
	}
	var columns fields
	filled := columns.splitFixed(f.line)
	if !s.section.fits(filled) {
		if err != nil && s.layout == spacedNames {
			return fmt.Errorf("the line leaves the fixed columns that this file's names need, and by its blanks %w", err)
		}
		return err
	}
	var fixed card
	var fixedErr error
	if s.section == columnsSection && filled&firstField == 0 {
		fixedErr = s.readPairs(&columns, 0, &fixed) // a blank name stands for the column before
	} else {
		fixedErr = s.readCard(&columns, &fixed)
	}
	switch {
	case fixedErr != nil && err != nil && s.layout&spacedNames != 0:
		return fixedErr
	case fixedErr != nil:
		return err
	case err == nil && s.layout&spacedNames == 0:
		return errors.New("the line reads one way by its blanks and another by the fixed columns; put single blanks between its fields, or none in its names")
	}
	*c = fixed
	*evidence |= spacedNames
	return nil
}

// mayBeSpaced reports whether the fixed columns could give a line other fields than its blanks do.
func (s *scanner) mayBeSpaced(ink inkMask) bool {
	return s.layout&spacedNames != 0 || s.layout != offGrid && ink.onGrid() && ink.hasSpacedName()
}

// firstField marks the first name in what splitFixed returns.
const firstField = 1 << 1

// fits reports whether a line of the section may have just these fields of the grid.
func (s section) fits(filled uint) bool {
	const kind, first, second, value, third, pair = 1, firstField, 4, 8, 16, 16 | 32
	switch s {
	case rowsSection:
		return filled == kind|first
	case columnsSection:
		return filled&^(first|pair) == second|value || filled == first|second|third
	case boundsSection:
		return filled&^(first|value) == kind|second
	}
	return filled&^(first|pair) == second|value
}

func (s *scanner) readCard(f *fields, c *card) error {
	c.name, c.marker, c.count = nil, noMarker, 0
	switch s.section {
	case boundsSection:
		return s.readBound(f, c)
	case columnsSection:
		return s.readColumn(f, c)
	}
	return s.readRowValues(f, c)
}

// readRowValues reads a line of RHS or RANGES. An odd number of fields starts with the name of the set.
func (s *scanner) readRowValues(f *fields, c *card) error {
	count := f.count
	for k := range f.count {
		if s.isComment(f.at(k)) && (k > 0 || f.count == 1 || s.rows.Find(f.at(1)) < 0) {
			count = k
			break
		}
	}
	if count == 1 && f.count == 1 {
		return unexpectedLine(f)
	}
	if count%2 == 1 {
		c.name = f.at(0)
	} else if count > 0 && s.rows.Find(f.at(0)) < 0 && s.rows.Find(f.at(1)) >= 0 {
		return missingValue(f.at(count - 1))
	}
	return s.readPairs(f, count%2, c)
}

// isComment reports whether a field in the place of a row's name starts a comment.
func (s *scanner) isComment(field []byte) bool { return field[0] == '$' && s.rows.Find(field) < 0 }

func (s *scanner) readColumn(f *fields, c *card) error {
	if f.count >= 3 && f.at(f.count - 1)[0] == '\'' && textio.Spells(f.at(f.count-2), "'MARKER'") {
		return readMarker(f.at(f.count-1), c)
	}
	if f.at(0)[0] == '$' && (f.count == 1 || s.rows.Find(f.at(1)) < 0) {
		return nil
	}
	if f.count == 1 {
		return unexpectedLine(f)
	}
	c.name = f.at(0)
	err := s.readPairs(f, 1, c)
	if err != nil && f.count == 3 && textio.Spells(f.at(1), "MARKER") {
		return readMarker(f.at(2), c)
	}
	return err
}

func readMarker(word []byte, c *card) error {
	word = bytes.Trim(word, "'")
	switch {
	case textio.Spells(word, "INTORG"):
		c.marker = integersBegin
	case textio.Spells(word, "INTEND"):
		c.marker = integersEnd
	case textio.Spells(word, "SOSORG"), textio.Spells(word, "SOSEND"):
		c.marker = sosMarker
	default:
		return fmt.Errorf("the marker %s is unknown", textio.Quote(word))
	}
	return nil
}

// readPairs reads the rows and values from field k on.
func (s *scanner) readPairs(f *fields, k int, c *card) error {
	for ; k < f.count; k += 2 {
		name := f.at(k)
		i := s.rows.Find(name)
		switch {
		case i < 0 && name[0] == '$':
			return nil
		case c.count == len(c.entries):
			return fmt.Errorf("unexpected %s: a line holds at most two rows and their values", textio.Quote(name))
		case i < 0:
			return fmt.Errorf("row %s is not declared in ROWS", textio.Quote(name))
		case k+1 == f.count:
			return missingValue(name)
		}
		value, err := textio.ParseNumber(f.at(k + 1))
		if err != nil {
			return err
		}
		if s.section == columnsSection && !num.Finite(value) {
			return fmt.Errorf("the coefficient in row %s is infinite", textio.Quote(name))
		}
		c.entries[c.count].value, c.entries[c.count].index = value, int32(i)
		c.count++
	}
	return nil
}

func missingValue(name []byte) error {
	return fmt.Errorf("%s has no value after it", textio.Quote(name))
}
