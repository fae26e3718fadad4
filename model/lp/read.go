// Package lp reads and writes linear programs in CPLEX's LP format, as Gurobi,
// GLPK, PuLP, Pyomo and JuMP also write it. docs/formats.md says how each corner
// of the format is taken.
package lp

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/names"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// Config steers Read. Its zero value is the default.
type Config struct {
	// Relax reads the relaxation of a model with integer or semi-continuous
	// variables or special ordered sets, which is otherwise refused.
	Relax bool
	// Notice, if not nil, is told where other readers would take the file differently.
	Notice func(text string)

	// The limits on a file. Zero stands for the default. A line may have any length.
	// The error for a file that is over one wraps model.ErrFileLimit.
	MaxBytes                      int64 // unpacked: 64 GiB
	MaxName                       int   // in bytes: 4 KiB
	MaxRows, MaxCols, MaxNonzeros int   // 100 million, 100 million and 2 billion
}

// Read reads a model. The encoding, and packing by gzip or bzip2, are found from
// the content. Errors have the form "name:line: cause".
func Read(r io.Reader, name string, cfg Config) (*model.Problem, error) {
	settings := draft.Config{
		Relax: cfg.Relax, MaxBytes: cfg.MaxBytes, MaxName: cfg.MaxName,
		MaxRows: cfg.MaxRows, MaxCols: cfg.MaxCols, MaxNonzeros: cfg.MaxNonzeros,
	}.WithDefaults()
	p := &parser{cols: names.NewTable(), labels: names.NewTable(), byRows: model.Matrix{Start: []int{0}}}
	p.source, p.cfg = textio.NewLimitedReader(r, settings.MaxBytes), &settings
	err := p.parse()
	if err == nil {
		err = p.finish()
	}
	if err != nil {
		return nil, textio.At(name, cmp.Or(p.blame, p.line), err)
	}
	p.notices.Deliver(name, cfg.Notice)
	problem := p.problem // a copy, so that the parser can be collected
	return &problem, nil
}

// A parser descends through the grammar with one token in hand.
type parser struct {
	lexer
	notices draft.Notices
	blame   int // the line of an error, if it is not the current token's

	problem model.Problem
	byRows  model.Matrix // Aᵀ, as the file gives it
	cols    *names.Table
	colLine []int32 // of each column's last bound
	kinds   []columnKind
	labels  *names.Table
	rows    []rowSource
	relaxed bool
}

// A rowSource says where a row came from.
type rowSource struct {
	label int32 // in the table, or −1
	line  int32
}

// errorAt returns an error that belongs to an earlier line.
func (p *parser) errorAt(line int, err error) error {
	p.blame = line
	return err
}

var errCutOff = errors.New("the file is cut off: it ends before End")

// unexpected is the error for a token that is not what the grammar wants.
func (p *parser) unexpected(want string) error {
	switch p.kind {
	case faulty:
		return p.err
	case endOfFile:
		return errCutOff
	case bracket, times:
		return draft.NotLinear("quadratic terms")
	case implies:
		return draft.NotLinear("indicator constraints")
	}
	return fmt.Errorf("expected %s, but found %s", want, textio.Quote(p.text))
}

func (p *parser) parse() error {
	p.advance()
	if err := p.parseObjective(); err != nil {
		return err
	}
	for p.keyword != end {
		if err := p.parseSection(); err != nil {
			return err
		}
	}
	p.advance()
	if p.kind != endOfFile {
		return p.unexpected("nothing after End")
	}
	return nil
}

// atSection reports whether the token, at the start of a statement, ends the section.
func (p *parser) atSection() bool { return p.keyword != noKeyword && !p.asOperand }

func (p *parser) parseSection() error {
	keyword, line := p.keyword, p.line
	switch keyword {
	case noKeyword:
		return p.unexpected("+, - or a section such as Subject To")
	case minimize, maximize:
		return errors.New("the model has a second objective")
	case generalConstraints:
		return draft.NotLinear("general constraints")
	case userCuts:
		return draft.NotLinear("cuts for integer variables")
	case piecewise:
		return draft.NotLinear("a piecewise-linear objective")
	}
	p.takeKeyword()
	for !p.atSection() || keyword >= general && p.isListedName() {
		var err error
		switch keyword {
		case subjectTo:
			err = p.parseRow()
		case bounds:
			err = p.parseBound()
		default:
			err = p.parseDiscrete(keyword, line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) parseObjective() error {
	switch {
	case p.kind == endOfFile:
		return errors.New("the file is empty: it holds no model")
	case p.kind == label:
		return fmt.Errorf("expected Minimize or Maximize, but found the label %s; lp_solve's format is not read", textio.Quote(string(p.text)+":"))
	case p.keyword == maximize:
		p.problem.Sense = model.Maximize
	case p.keyword != minimize:
		return p.unexpected("Minimize or Maximize")
	}
	p.problem.Name = string(p.comment)
	p.takeKeyword()
	if p.kind == label {
		p.problem.ObjectiveName = string(p.text)
		p.advance()
	}
	e, err := p.parseExpression(p.addCost)
	p.problem.Constant = e.constant
	if err == nil && !num.Finite(e.constant) {
		return p.errorAt(p.previousLine, errors.New("the objective's constant is infinite"))
	}
	return err
}

func (p *parser) addCost(j int, value float64) error {
	cost := &p.problem.Cost[j]
	if *cost != 0 {
		p.notices.Add(p.line, "%s appears twice in the objective, and is summed", p.cols.Name(j))
	}
	if *cost += value; !num.Finite(*cost) {
		return fmt.Errorf("the costs of %s sum to infinity", textio.Quote(p.cols.Name(j)))
	}
	return nil
}

// column returns the number of the variable that the token names, which is new if need be.
func (p *parser) column() (j int, err error) {
	j, added := p.cols.Add(p.text)
	if !added {
		return j, nil
	}
	q := &p.problem
	q.Cost, q.ColLower, q.ColUpper = draft.Append(q.Cost, 0), draft.Append(q.ColLower, 0), draft.Append(q.ColUpper, math.Inf(1))
	p.colLine, p.kinds = draft.Append(p.colLine, 0), draft.Append(p.kinds, 0)
	return j, p.cfg.CheckCols(j + 1)
}

func (p *parser) finish() error {
	q := &p.problem
	q.ColNames, q.RowNames = p.cols.Strings(), p.rowNames()
	p.byRows.Rows, p.byRows.Cols = p.cols.Len(), len(p.rows)
	q.A = p.byRows.Transpose()
	err := draft.Tidy(&q.A, func(i, j int, sum float64) error {
		line := int(p.rows[i].line)
		p.notices.Add(line, "%s appears twice in row %s, and is summed", p.cols.Name(j), []byte(q.RowNames[i]))
		if !num.Finite(sum) {
			return p.errorAt(line, fmt.Errorf("the coefficients of %s sum to infinity", textio.Quote(q.ColNames[j])))
		}
		return nil
	})
	if err != nil {
		return err
	}
	return p.finishBounds()
}

// rowNames names a row without a label of its own by its position.
func (p *parser) rowNames() []string {
	for i := range p.rows {
		if row := &p.rows[i]; row.label < 0 {
			row.label = int32(p.labels.AddUnique("R" + strconv.Itoa(i+1)))
		}
	}
	labels, all := p.labels.Strings(), make([]string, len(p.rows))
	for i, row := range p.rows {
		all[i] = labels[row.label]
	}
	return all
}
