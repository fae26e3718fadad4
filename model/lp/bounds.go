package lp

import (
	"bytes"
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// A columnKind is what the later sections said of a variable.
type columnKind uint8

const (
	lowerGiven columnKind = 1 << iota
	upperGiven
	isBinary
	isSemiContinuous
)

// parseBound reads [number relation] variable [relation number], or variable free.
func (p *parser) parseBound() error {
	var v interval
	if p.kind != word {
		value, err := p.parseConstant("a bound")
		if err != nil {
			return err
		}
		if !p.kind.isRelation() {
			return p.unexpected("a relation (<=, >= or =)")
		}
		_ = v.restrict(p.kind.mirrored(), value) // the first cannot fail
		p.advance()
		if p.kind != word {
			return p.unexpected("a variable")
		}
	}
	line := p.line
	j, err := p.listedColumn()
	if err != nil {
		return err
	}
	p.advance()
	switch {
	case p.kind.isRelation():
		err = p.parseLimit(&v)
	case v.hasLower || v.hasUpper:
	case p.kind == word && textio.Spells(p.text, "free"):
		v = interval{math.Inf(-1), math.Inf(1), true, true}
		p.advance()
	default:
		if p.first && p.kind != faulty {
			p.blame = line
		}
		err = p.unexpected(`a relation or "free" after ` + textio.Quote(p.cols.Name(j)))
	}
	if err != nil {
		return err
	}
	p.colLine[j] = int32(line)
	if v.hasLower {
		p.setBound(j, lowerGiven, &p.problem.ColLower[j], v.lower)
	}
	if v.hasUpper {
		p.setBound(j, upperGiven, &p.problem.ColUpper[j], v.upper)
	}
	return nil
}

func (p *parser) setBound(j int, side columnKind, bound *float64, value float64) {
	if p.kinds[j]&side != 0 && *bound != value && num.Finite(*bound) {
		p.notices.Add(int(p.colLine[j]), "%s is bounded twice on one side; the later bound counts", p.cols.Name(j))
	}
	*bound = value
	p.kinds[j] |= side
}

// listedColumn is column for the sections after the rows, where a new name may be a slip.
func (p *parser) listedColumn() (int, error) {
	known := p.cols.Len()
	j, err := p.column()
	if j == known {
		p.notices.Add(p.line, "%s is in neither the objective nor a row, and is added as a variable", p.text)
	}
	return j, err
}

// isListedName reports whether a word that spells a keyword is a variable in a
// list of them. A keyword starts in column 1, or is the last word of the file.
func (p *parser) isListedName() bool {
	start := p.at - len(p.text)
	inColumn1 := p.first && (start == 0 || p.window[start-1] == '\n')
	isLast := p.ended != nil && len(bytes.TrimLeft(p.window[p.at:], " \t\n")) == 0
	return !inColumn1 && !isLast && p.phrase == 0 && p.cols.Find(p.text) >= 0
}

var discreteFeatures = [...]string{
	general: "integer variables", binary: "binary variables",
	semiContinuous: "semi-continuous variables", sos: "special ordered sets",
}

// parseDiscrete reads one token of a section that only a relaxation can have.
// Some writers leave such sections empty, and that is no cause for refusal.
func (p *parser) parseDiscrete(section keyword, sectionLine int) error {
	if p.kind == endOfFile || p.kind == faulty || p.kind != word && section != sos {
		return p.unexpected("a variable")
	}
	if !p.cfg.Relax {
		return p.errorAt(sectionLine, draft.NotContinuous(discreteFeatures[section]))
	}
	if !p.relaxed {
		p.notices.Relaxed(sectionLine, discreteFeatures[section])
		p.relaxed = true
	}
	if section != sos {
		j, err := p.listedColumn()
		if err != nil {
			return err
		}
		switch section {
		case binary:
			p.kinds[j] |= isBinary
		case semiContinuous:
			p.kinds[j] |= isSemiContinuous
		}
	}
	p.advance()
	return nil
}

func (p *parser) finishBounds() error {
	lower, upper := p.problem.ColLower, p.problem.ColUpper
	for j, kind := range p.kinds {
		if kind&isBinary != 0 {
			lower[j], upper[j] = max(lower[j], 0), min(upper[j], 1)
		}
		if err := model.ValidateBounds(lower[j], upper[j]); err != nil {
			if kind == upperGiven && num.Finite(upper[j]) {
				err = fmt.Errorf("%w; in an LP file the lower bound stays 0 unless it is given, as in -inf <= x <= %g", err, upper[j])
			}
			return p.errorAt(int(p.colLine[j]), fmt.Errorf("variable %s: %w", textio.Quote(p.cols.Name(j)), err))
		}
		if kind&isSemiContinuous != 0 {
			lower[j], upper[j] = min(lower[j], 0), max(upper[j], 0)
		}
	}
	return nil
}
