// Package qplib writes linear programs in the format of QPLIB, the library of
// quadratic programs, which GALAHAD reads.
package qplib

import (
	"cmp"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/names"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// WriteConfig steers Write. Its zero value is the default.
type WriteConfig struct {
	// Portable writes an equivalent minimisation with at least one row, and without a constant or free rows.
	Portable bool
	// Notice, if not nil, is told what had to change.
	Notice func(text string)
}

// infinity is the size from which the file's bounds are infinite.
const infinity = draft.Infinity

// plainNames suit Fortran's list-directed input, and start no comment.
var plainNames = names.Rules{
	MaxLength: draft.DefaultMaxName, Reserved: func(string) bool { return false },
	Allows: func(c rune) bool { return '!' <= c && c <= '~' && !strings.ContainsRune(`!#%,/;*'"`, c) },
}

// Write writes a model with every digit of its numbers. The starting point, which the format requires, is zero.
func Write(w io.Writer, p *model.Problem, cfg WriteConfig) error {
	e, err := draft.NewExport(p)
	if err != nil {
		return err
	}
	if cfg.Portable {
		e.Minimize()
		e.AvoidForms(draft.IsFree)
	}
	e.Rename(&plainNames)
	out := writer{e, textio.NewBuffer(w)}
	out.writeHead()
	out.vector(e.Cost, 0, "value for linear coefficients in objective", "linear coefficients in objective")
	out.number(e.Constant, "objective constant")
	out.writeMatrix()
	out.writeBounds()
	out.writeStart()
	out.names(e.ColNames, "variable")
	out.names(e.RowNames, "constraint")
	e.Notices.Deliver("", cfg.Notice)
	return out.Flush()
}

// A writer leaves out the sections on rows if there are none, as the format asks.
type writer struct {
	*draft.Export
	*textio.Buffer
}

func (w writer) writeHead() {
	kind := "LCL" // a linear objective, continuous variables, linear constraints
	if w.A.Rows == 0 {
		kind = "LCB" // bounds alone
	}
	w.Line(cmp.Or(strings.Map(plainNames.Replace, w.Name), "LPBPROB"))
	w.Line(kind)
	w.Line(w.Sense.String())
	w.count(w.A.Cols, "variables")
	if w.A.Rows > 0 {
		w.count(w.A.Rows, "constraints")
	}
}

func (w writer) writeMatrix() {
	if w.A.Rows == 0 {
		return
	}
	w.count(w.A.Nonzeros(), "linear terms in all constraints")
	byRows := w.A.Transpose()
	for i := range w.A.Rows {
		cols, values := byRows.Column(i)
		for k, j := range cols {
			w.index(i)
			w.index(int(j))
			w.AddNumber(values[k])
			w.EndLine()
		}
	}
}

func (w writer) writeBounds() {
	w.number(infinity, "value for infinity")
	if w.A.Rows > 0 {
		w.vector(finiteBounds(w.RowLower), -infinity, "left-hand-side value", "left-hand-sides")
		w.vector(finiteBounds(w.RowUpper), infinity, "right-hand-side value", "right-hand-sides")
	}
	w.vector(finiteBounds(w.ColLower), 0, "variable lower bound value", "variable lower bounds")
	w.vector(finiteBounds(w.ColUpper), infinity, "variable upper bound value", "variable upper bounds")
}

func finiteBounds(bounds []float64) []float64 {
	finite := make([]float64, len(bounds))
	for k, bound := range bounds {
		finite[k] = math.Copysign(min(math.Abs(bound), infinity), bound)
	}
	return finite
}

func (w writer) writeStart() {
	zero := func(of string) { w.vector(nil, 0, of+" value in starting point", of+" values in starting point") }
	zero("variable primal")
	if w.A.Rows > 0 {
		zero("constraint dual")
	}
	zero("variable bound dual")
}

// vector writes a default, and then the values that differ from it.
func (w writer) vector(values []float64, usual float64, one, many string) {
	others := 0
	for _, v := range values {
		if v != usual {
			others++
		}
	}
	w.number(usual, "default "+one)
	w.count(others, "non-default "+many)
	for k, v := range values {
		if v != usual {
			w.index(k)
			w.AddNumber(v)
			w.EndLine()
		}
	}
}

func (w writer) names(list []string, of string) {
	w.count(len(list), "non-default "+of+" names")
	for k, name := range list {
		w.index(k)
		w.Line(name)
	}
}

func (w writer) index(k int) { w.Text = append(strconv.AppendInt(w.Text, int64(k+1), 10), ' ') }

func (w writer) count(n int, of string) { w.Line(strconv.Itoa(n), " # number of ", of) }

func (w writer) number(v float64, meaning string) {
	w.AddNumber(v)
	w.Line(" # ", meaning)
}
