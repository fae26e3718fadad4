package lp

import (
	"errors"
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// An expression is what is left of a sum once its variables have been passed on.
type expression struct {
	constant         float64
	terms, variables int
}

// parseExpression reads terms for as long as signs join them.
func (p *parser) parseExpression(add func(j int, value float64) error) (e expression, err error) {
	for ; e.terms == 0 || p.kind == sign; e.terms++ {
		value, signed := p.parseSigns()
		hasNumber := p.kind == number
		if hasNumber {
			value *= p.value
			p.advance()
		}
		switch {
		case p.atVariable(signed, hasNumber):
			if err := p.parseVariable(value, add); err != nil {
				return e, err
			}
			e.variables++
		case hasNumber:
			e.constant += value
		case signed:
			return e, p.unexpected("a number or a variable after the sign")
		default:
			return e, nil
		}
	}
	return e, nil
}

func (p *parser) parseSigns() (value float64, signed bool) {
	for value = 1; p.kind == sign; p.advance() {
		value, signed = value*p.value, true
	}
	return value, signed
}

// atVariable reports whether a variable comes next in a term. A word that spells
// a keyword is one after a sign, or after a number on the same line.
func (p *parser) atVariable(afterSign, afterNumber bool) bool {
	switch {
	case afterNumber && p.kind == times:
		return true
	case p.kind != word:
		return false
	case !p.atSection():
		return true
	case p.phrase > 0:
		return false
	case afterNumber:
		return !p.first
	}
	return afterSign
}

func (p *parser) parseVariable(coefficient float64, add func(j int, value float64) error) error {
	if p.kind == times {
		p.advance()
		if p.kind != word {
			return p.unexpected("a variable after *")
		}
	}
	if !num.Finite(coefficient) {
		return fmt.Errorf("the coefficient of %s is infinite", textio.Quote(p.text))
	}
	j, err := p.column()
	if err == nil {
		err = add(j, coefficient)
	}
	if err == nil {
		p.advance()
	}
	return err
}

func (p *parser) addEntry(j int, value float64) error {
	a := &p.byRows
	a.Index, a.Value = draft.Append(a.Index, int32(j)), draft.Append(a.Value, value)
	return p.cfg.CheckNonzeros(len(a.Index))
}

// An interval is the bounds of a row or a variable, as its relations give them.
type interval struct {
	lower, upper       float64
	hasLower, hasUpper bool
}

// restrict applies "body relation value". It fails if that side was given before.
func (v *interval) restrict(relation tokenKind, value float64) error {
	if relation != atMost && v.hasLower || relation != atLeast && v.hasUpper {
		return errors.New("the two relations must both be <= or both be >=")
	}
	if relation != atMost {
		v.lower, v.hasLower = value, true
	}
	if relation != atLeast {
		v.upper, v.hasUpper = value, true
	}
	return nil
}

// mirrored returns the relation with its sides exchanged.
func (k tokenKind) mirrored() tokenKind {
	switch k {
	case atMost:
		return atLeast
	case atLeast:
		return atMost
	}
	return k
}

// parseLimit reads a relation and a number into v.
func (p *parser) parseLimit(v *interval) error {
	relation := p.kind
	p.advance()
	value, err := p.parseConstant("a number after the relation")
	if err != nil {
		return err
	}
	if err := v.restrict(relation, value); err != nil {
		return p.errorAt(p.previousLine, err)
	}
	return nil
}

func (p *parser) parseConstant(want string) (float64, error) {
	value, _ := p.parseSigns()
	if p.kind != number {
		if p.first && (p.kind == label || p.atSection()) {
			p.blame = p.previousLine
		}
		return 0, p.unexpected(want)
	}
	value = draft.Bound(value * p.value)
	p.advance()
	if value == 0 {
		return 0, nil // never −0
	}
	return value, nil
}

// parseRow reads [label] [constant relation] expression [relation number].
func (p *parser) parseRow() error {
	row := rowSource{label: -1, line: int32(p.line)}
	// What follows a right side on its line starts a new row only if that row is
	// complete there. Otherwise it is more likely a term on the wrong side.
	trailing := p.kind != label && !p.first && len(p.rows) > 0
	if p.kind == label {
		if k, added := p.labels.Add(p.text); added {
			row.label = int32(k)
		} else {
			p.notices.Add(p.line, "the label %s is used again; the later row is named by its position", p.text)
		}
		p.advance()
	}
	v, err := p.parseRelations()
	hasOwnError := p.kind == faulty || p.kind == bracket || p.kind == implies || p.kind == endOfFile
	if trailing && !hasOwnError && (err != nil || p.previousLine != int(row.line)) {
		return p.errorAt(int(row.line), errors.New("the right side of a row must be one number; move other terms to the left"))
	}
	if err != nil {
		return err
	}
	if err := model.ValidateBounds(v.lower, v.upper); err != nil {
		if row.label >= 0 {
			err = fmt.Errorf("row %s: %w", textio.Quote(p.labels.Name(int(row.label))), err)
		}
		return p.errorAt(int(row.line), err)
	}
	q := &p.problem
	q.RowLower, q.RowUpper = draft.Append(q.RowLower, v.lower), draft.Append(q.RowUpper, v.upper)
	p.rows, p.byRows.Start = draft.Append(p.rows, row), draft.Append(p.byRows.Start, len(p.byRows.Index))
	if err := p.cfg.CheckRows(len(p.rows)); err != nil {
		return p.errorAt(int(row.line), err)
	}
	return nil
}

func (p *parser) parseRelations() (interval, error) {
	v := interval{lower: math.Inf(-1), upper: math.Inf(1)}
	body, err := p.parseExpression(p.addEntry)
	if err != nil {
		return v, err
	}
	if !p.kind.isRelation() {
		if p.first && (p.kind == label || p.kind == word || p.kind == number) {
			p.blame = p.previousLine
		}
		return v, p.unexpected("+, - or a relation (<=, >= or =)")
	}
	if body.terms > 0 && body.variables == 0 {
		left, relation := body, p.kind
		p.advance()
		if body, err = p.parseExpression(p.addEntry); err != nil {
			return v, err
		}
		if body.terms == 0 {
			return v, p.unexpected("an expression after the relation")
		}
		if body.variables == 0 && !p.kind.isRelation() { // an empty row, as in 0 >= -1
			left, body, relation = body, left, relation.mirrored()
		}
		_ = v.restrict(relation.mirrored(), draft.Bound(left.constant)) // the first cannot fail
	}
	if !num.Finite(body.constant) {
		return v, p.errorAt(p.previousLine, errors.New("a constant in the row is infinite"))
	}
	if p.kind.isRelation() {
		err = p.parseLimit(&v)
	}
	v.lower, v.upper = draft.Bound(v.lower-body.constant), draft.Bound(v.upper-body.constant)
	return v, err
}
