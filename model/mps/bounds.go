package mps

import (
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// A boundKind is the two capitals that start a line of BOUNDS.
type boundKind uint16

const (
	upperBound   boundKind = 'U'<<8 | 'P'
	lowerBound   boundKind = 'L'<<8 | 'O'
	fixedBound   boundKind = 'F'<<8 | 'X'
	freeBound    boundKind = 'F'<<8 | 'R'
	minusBound   boundKind = 'M'<<8 | 'I'
	plusBound    boundKind = 'P'<<8 | 'L'
	binaryBound  boundKind = 'B'<<8 | 'V'
	lowerInteger boundKind = 'L'<<8 | 'I'
	upperInteger boundKind = 'U'<<8 | 'I'
	semiBound    boundKind = 'S'<<8 | 'C'
	semiInteger  boundKind = 'S'<<8 | 'I'
)

type sides uint8

const (
	lowerSide sides = 1 << iota
	upperSide
)

// readBound reads a kind, perhaps a set, a column and perhaps a value.
func (s *scanner) readBound(f *fields, c *card) error {
	word := f.at(0)
	if word[0] == '$' {
		return nil
	}
	count := f.count
	for k := 2; k < count; k++ {
		if field := f.at(k); field[0] == '$' && s.cols.Find(field) < 0 {
			count = k
		}
	}
	e := &c.entries[0]
	e.value, e.bound = 0, 0
	if len(word) == 2 {
		e.bound = boundKind(capital(word[0]))<<8 | boundKind(capital(word[1]))
	}
	hasValue, err := s.hasValue(e.bound, f, count)
	if err != nil {
		return err
	}
	if hasValue {
		count--
		if e.value, err = textio.ParseNumber(f.at(count)); err != nil {
			if count == 2 && s.cols.Find(f.at(1)) < 0 && s.cols.Find(f.at(2)) >= 0 {
				return missingValue(f.at(2))
			}
			return err
		}
	}
	// Bounds mostly come in the order of the columns.
	j := s.cols.FindNear(f.at(count-1), int(e.index))
	if j < 0 {
		return fmt.Errorf("column %s is not declared in COLUMNS", textio.Quote(f.at(count-1)))
	}
	if count == 3 {
		c.name = f.at(1)
	}
	e.index, c.count = int32(j), 1
	return nil
}

// hasValue reports whether the last of the count fields of a bound is a value.
func (s *scanner) hasValue(kind boundKind, f *fields, count int) (bool, error) {
	var needed bool
	switch kind {
	case upperBound, lowerBound, fixedBound, lowerInteger, upperInteger:
		needed = true
	case freeBound, minusBound, plusBound, binaryBound, semiBound, semiInteger:
	default:
		if count == 1 {
			return false, unexpectedLine(f)
		}
		return false, fmt.Errorf("the kind of bound %s is unknown", textio.Quote(f.at(0)))
	}
	switch {
	case count > 4:
		return false, fmt.Errorf("unexpected %s after the bound", textio.Quote(f.at(4)))
	case count == 1:
		return false, fmt.Errorf("the bound %s names no column", textio.Quote(f.at(0)))
	case count == 2 && needed:
		return false, missingValue(f.at(1))
	case count == 3 && !needed:
		return s.cols.Find(f.at(2)) < 0 && s.cols.Find(f.at(1)) >= 0, nil
	}
	return count > 2, nil
}

func (p *parser) applyBound(e entry) error {
	j, value := int(e.index), draft.Bound(e.value)
	p.colLine[j] = int32(p.line)
	switch e.bound {
	case upperBound, upperInteger:
		p.setBound(j, upperSide, value)
	case lowerBound, lowerInteger:
		p.setBound(j, lowerSide, value)
	case fixedBound:
		p.setBound(j, lowerSide, value)
		p.setBound(j, upperSide, value)
	case freeBound:
		p.setBound(j, lowerSide, math.Inf(-1))
		p.setBound(j, upperSide, math.Inf(1))
	case minusBound:
		p.setBound(j, lowerSide, math.Inf(-1))
	case plusBound:
		p.setBound(j, upperSide, math.Inf(1))
	case binaryBound:
		p.setBound(j, lowerSide, 0)
		p.setBound(j, upperSide, 1)
		return p.relax("binary variables")
	case semiBound, semiInteger:
		if value == 0 {
			value = math.Inf(1) // the value is optional
		}
		p.setBound(j, upperSide, value)
		p.semicontinuous = append(p.semicontinuous, e.index)
		return p.relax("semi-continuous variables")
	}
	if e.bound == lowerInteger || e.bound == upperInteger {
		return p.relax("integer variables")
	}
	return nil
}

func (p *parser) setBound(j int, side sides, value float64) {
	bound := &p.problem.ColLower[j]
	if side == upperSide {
		bound = &p.problem.ColUpper[j]
	}
	if p.given[j]&side != 0 && *bound != value && num.Finite(*bound) {
		p.notices.Add(p.line, "column %s is bounded twice on one side; the later bound counts", p.cols.Name(j))
	}
	*bound = value
	p.given[j] |= side
}

func (p *parser) finishBounds() error {
	lower, upper := p.problem.ColLower, p.problem.ColUpper
	for j, given := range p.given {
		if given == upperSide && upper[j] < 0 {
			lower[j] = math.Inf(-1)
			p.notices.Add(int(p.colLine[j]), "column %s has a negative upper bound and no lower one, so the lower is taken as -inf", p.cols.Name(j))
		}
		if given == 0 {
			continue
		}
		if err := model.ValidateBounds(lower[j], upper[j]); err != nil {
			p.line = int(p.colLine[j])
			return fmt.Errorf("column %s: %w", textio.Quote(p.cols.Name(j)), err)
		}
	}
	for _, j := range p.semicontinuous {
		lower[j], upper[j] = min(lower[j], 0), max(upper[j], 0)
	}
	for _, j := range p.integers {
		if p.given[j] == 0 {
			p.notices.Add(int(p.colLine[j]), "the integer column %s has no bounds, so it is taken as [0, inf); some readers take [0, 1]", p.cols.Name(int(j)))
		}
	}
	return nil
}
