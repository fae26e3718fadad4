package mps

import (
	"bytes"
	"errors"
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/names"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// rowData is what ROWS, RHS and RANGES say. Its slices follow the table of names, N rows included.
type rowData struct {
	rows          *names.Table
	kinds         []byte  // 'N', 'E', 'L' or 'G'
	rowOf         []int32 // the row of the problem, objectiveRow or droppedRow; nil until ROWS is over
	rhs, ranges   rowValues
	objectiveLine int // of OBJNAME
	firstSet      [sections][]byte
	ignoring      bool // the current set is not the first
}

const (
	objectiveRow = -1
	droppedRow   = -2
)

// rowValues holds the entries of RHS or RANGES.
type rowValues struct {
	value []float64
	line  []int32 // 0 if the row has no entry
}

func (v *rowValues) of(k int) (value float64, line int) {
	if v.value == nil {
		return 0, 0
	}
	return v.value[k], int(v.line[k])
}

func isRowKind(word []byte) bool {
	kind := capital(word[0])
	return len(word) == 1 && (kind == 'N' || kind == 'E' || kind == 'L' || kind == 'G')
}

func (p *parser) parseRow(f *fields) error {
	switch {
	case f.at(0)[0] == '$':
		return nil
	case f.count == 1 && !isRowKind(f.at(0)):
		return unexpectedLine(f)
	case !isRowKind(f.at(0)):
		return fmt.Errorf("the kind of row %s is not N, E, L or G", textio.Quote(f.at(0)))
	case f.count == 1:
		return errors.New("the row has no name")
	}
	if f.count > 2 && !p.startsRowComment(f) {
		extra := f.at(2)
		if !rowsSection.fits(f.splitFixed(f.line)) {
			return fmt.Errorf("unexpected %s after the name of the row; a name may hold blanks only within columns 5 to 12", textio.Quote(extra))
		}
		p.evidence |= spacedNames
	} else if f.ink&rowGaps != 0 {
		p.evidence |= offGrid
	}
	name := f.at(1)
	if err := p.cfg.CheckName(len(name)); err != nil {
		return err
	}
	if _, added := p.rows.Add(name); !added {
		return fmt.Errorf("row %s is declared twice", textio.Quote(name))
	}
	p.kinds = append(p.kinds, capital(f.at(0)[0]))
	return p.cfg.CheckRows(p.rows.Len() - 1) // the objective is not counted
}

// startsRowComment reports whether the third field of a line of ROWS starts a comment. In
// a file whose names hold blanks, a "$" within the columns of the name is a part of that.
func (p *parser) startsRowComment(f *fields) bool {
	inName := p.evidence == spacedNames && f.ink.onGrid() && int(f.edges[4]) < grid[1].to
	return f.at(2)[0] == '$' && !inName
}

// closeRows picks the objective and numbers the constraints.
func (p *parser) closeRows() error {
	objective := bytes.IndexByte(p.kinds, 'N')
	if name := p.problem.ObjectiveName; name != "" {
		if objective = p.rows.Find([]byte(name)); objective < 0 || p.kinds[objective] != 'N' {
			p.line = p.objectiveLine
			return fmt.Errorf("OBJNAME gives %s, which is not an N row", textio.Quote(name))
		}
	}
	p.rowOf = make([]int32, len(p.kinds))
	for k, kind := range p.kinds {
		switch {
		case k == objective:
			p.rowOf[k], p.problem.ObjectiveName = objectiveRow, string(p.rows.Name(k))
		case kind == 'N':
			p.rowOf[k] = droppedRow
			p.notices.Add(0, "the objective is %s; the other N row %s is dropped", p.rows.Name(objective), p.rows.Name(k))
		default:
			p.rowOf[k] = int32(p.problem.A.Rows)
			p.problem.A.Rows++
		}
	}
	return p.cfg.CheckRows(p.problem.A.Rows)
}

// applySet takes entries of RHS, RANGES or BOUNDS, unless they are of a second
// named set. Those without a name belong to the set before.
func (p *parser) applySet(set []byte, entries []entry, base int) error {
	first := &p.firstSet[p.section]
	if len(*first) == 0 {
		*first = bytes.Clone(set)
	}
	if len(set) > 0 {
		if p.ignoring = !bytes.Equal(set, *first); p.ignoring {
			p.notices.Add(p.line, "only the first set of a section counts, which is %s; %s is ignored", *first, set)
		}
	}
	if p.ignoring {
		return nil
	}
	for _, e := range entries {
		p.line = base + int(e.line)
		switch p.section {
		case rhsSection:
			p.applyRowValue(&p.rhs, e)
		case rangesSection:
			p.applyRowValue(&p.ranges, e)
		default:
			if err := p.applyBound(e); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *parser) applyRowValue(v *rowValues, e entry) {
	if v.value == nil {
		v.value, v.line = make([]float64, len(p.kinds)), make([]int32, len(p.kinds))
	}
	if v.line[e.index] != 0 {
		p.notices.Add(p.line, "row %s has several entries in RHS or RANGES, which are summed", p.rows.Name(int(e.index)))
	}
	v.value[e.index] += e.value
	v.line[e.index] = int32(p.line)
}

func (p *parser) finishRows() error {
	problem, m := &p.problem, p.problem.A.Rows
	problem.RowLower, problem.RowUpper = make([]float64, m), make([]float64, m)
	problem.RowNames = p.rows.Strings()
	for k, i := range p.rowOf {
		rhs, rhsLine := p.rhs.of(k)
		width, rangeLine := p.ranges.of(k)
		var err error
		if i >= 0 {
			lower, upper := rowBounds(p.kinds[k], rhs, width, rangeLine != 0)
			problem.RowLower[i], problem.RowUpper[i], problem.RowNames[i] = lower, upper, problem.RowNames[k]
			err = model.ValidateBounds(lower, upper)
		} else if rangeLine != 0 {
			p.notices.Add(rangeLine, "the range on the N row %s is ignored", p.rows.Name(k))
		}
		if i == objectiveRow && rhs != 0 {
			problem.Constant = -rhs
			p.notices.Add(rhsLine, "the objective's constant is minus the RHS of row %s; GLPK gives it the other sign", p.rows.Name(k))
			if !num.Finite(rhs) {
				err = errors.New("the objective's constant is infinite")
			}
		}
		if err != nil {
			p.line = max(rhsLine, rangeLine)
			return fmt.Errorf("row %s: %w", textio.Quote(p.rows.Name(k)), err)
		}
	}
	problem.RowNames = problem.RowNames[:m:m]
	return nil
}

// rowBounds returns the interval of a row of kind E, L or G.
func rowBounds(kind byte, rhs, width float64, ranged bool) (lower, upper float64) {
	rhs = draft.Bound(rhs)
	if !ranged && kind != 'E' {
		width = math.Inf(1)
	}
	if kind == 'G' || kind == 'E' && width > 0 {
		return rhs, farSide(rhs, math.Abs(width))
	}
	return farSide(rhs, -math.Abs(width)), rhs
}

func farSide(rhs, step float64) float64 {
	if math.IsInf(step, 0) {
		return step
	}
	return draft.Bound(rhs + step)
}
