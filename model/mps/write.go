package mps

import (
	"cmp"
	"io"
	"math"
	"strings"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/names"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// WriteConfig steers Write. Its zero value is the default.
type WriteConfig struct {
	// Portable writes an equivalent model that GLPK and Clp read alike: a
	// minimisation without a constant or free rows, with short ASCII names.
	Portable bool
	// Notice, if not nil, is told what had to change.
	Notice func(text string)
}

// Write writes a model with free columns, which keep to the fixed ones wherever
// the names and numbers fit. Read gives back the same model bit for bit, but for
// the changes that the notices name.
func Write(w io.Writer, p *model.Problem, cfg WriteConfig) error {
	e, err := draft.NewExport(p)
	if err != nil {
		return err
	}
	out := writer{Export: e, Buffer: textio.NewBuffer(w)}
	if cfg.Portable {
		e.Minimize()
		e.AvoidForms(func(lower, upper float64) bool { return draft.IsFree(lower, upper) || !rowFor(lower, upper).exact })
		e.Rename(&portableNames)
		e.Name = cmp.Or(strings.Map(portableNames.Replace, e.Name[:min(len(e.Name), portableNames.MaxLength)]), "model") + freeMark
	} else {
		e.Rename(&ownNames)
	}
	return out.write(cfg)
}

func (w *writer) write(cfg WriteConfig) error {
	w.writeHead()
	w.writeRows()
	w.writeColumns()
	w.writeRightSides()
	w.writeBounds()
	w.Line("ENDATA")
	w.Notices.Deliver("", cfg.Notice)
	return w.Flush()
}

var (
	ownNames = names.Rules{
		MaxLength: draft.DefaultMaxName, Reserved: isReserved,
		Allows: func(c rune) bool { return c != ' ' && textio.Survives(c) },
	}
	portableNames = names.Rules{
		MaxLength: 100, // Clp's buffers hold little more
		Allows:    func(c rune) bool { return '!' <= c && c <= '~' },
		Reserved:  func(name string) bool { return isReserved(name) || name == "+" || name == "-" },
	}
)

func isReserved(name string) bool { return name[0] == '$' || strings.EqualFold(name, "'MARKER'") }

// noBound is the right side of a free row. An N row would be dropped on reading.
const noBound = 1e30

// A row is how a file gives an interval.
type row struct {
	kind       byte
	rhs, width float64 // width is 0 without a range
	exact      bool
}

func rowFor(lower, upper float64) row {
	switch {
	case lower == upper:
		return row{'E', lower, 0, true}
	case draft.IsFree(lower, upper):
		return row{'L', noBound, 0, true}
	case !num.Finite(lower):
		return row{'L', upper, 0, true}
	case !num.Finite(upper):
		return row{'G', lower, 0, true}
	}
	// The reader adds the width to one end, and must hit the other. Starting from the
	// smaller end misses by at most one unit in the last place.
	width := upper - lower
	near, far := row{'G', lower, width, false}, row{'L', upper, width, false}
	if math.Abs(upper) < math.Abs(lower) {
		near, far = far, near
	}
	for _, width := range [...]float64{width, math.Nextafter(width, 0), math.Nextafter(width, math.Inf(1))} {
		for _, r := range [...]row{near, far} {
			if l, u := rowBounds(r.kind, r.rhs, width, true); l == lower && u == upper {
				return row{r.kind, r.rhs, width, true}
			}
		}
	}
	return near
}

type writer struct {
	*draft.Export
	*textio.Buffer
	rows   []row
	narrow bool // numbers must fit the fields of SIF

	header    string // of a section that has no line yet
	lineStart int
	halfLine  bool // the line has one pair and room for another
}

func (w *writer) writeHead() {
	w.Add("NAME")
	if w.Name != "" {
		w.Pad(grid[2].from)
	}
	w.Line(w.Name)
	if w.Sense == model.Maximize {
		w.Line("OBJSENSE\n    MAX")
	}
}

func (w *writer) writeRows() {
	w.Line("ROWS\n N  ", w.ObjectiveName)
	w.rows = make([]row, w.A.Rows)
	for i, name := range w.RowNames {
		w.rows[i] = rowFor(w.RowLower[i], w.RowUpper[i])
		w.Line(" ", string(w.rows[i].kind), "  ", name)
		if !w.rows[i].exact {
			w.Notices.Add(0, "no MPS range gives row %s exactly, so one of its bounds moves by a unit in the last place", []byte(name))
		}
	}
}

func (w *writer) writeColumns() {
	w.Line("COLUMNS")
	for j, name := range w.ColNames {
		rows, values := w.A.Column(j)
		if w.Cost[j] != 0 || len(rows) == 0 {
			w.pair(name, w.ObjectiveName, w.Cost[j])
		}
		for k, i := range rows {
			w.pair(name, w.RowNames[i], values[k])
		}
		w.endPairs()
	}
}

func (w *writer) writeRightSides() {
	w.Line("RHS")
	if w.Constant != 0 {
		w.pair("RHS", w.ObjectiveName, -w.Constant)
	}
	for i, r := range w.rows {
		if r.rhs != 0 {
			w.pair("RHS", w.RowNames[i], r.rhs)
		}
	}
	w.endPairs()
	w.header = "RANGES"
	for i, r := range w.rows {
		if r.width != 0 {
			w.pair("RNG", w.RowNames[i], r.width)
		}
	}
	w.endPairs()
}

func (w *writer) writeBounds() {
	w.header = "BOUNDS"
	for j, name := range w.ColNames {
		lower, upper := w.ColLower[j], w.ColUpper[j]
		switch {
		case lower == upper:
			w.bound("FX", name, lower)
			continue
		case draft.IsFree(lower, upper):
			w.bound("FR", name, lower)
		case !num.Finite(lower):
			w.bound("MI", name, lower)
		case lower != 0:
			w.bound("LO", name, lower)
		}
		if num.Finite(upper) {
			w.bound("UP", name, upper)
		}
	}
}

// bound leaves out a value that is infinite.
func (w *writer) bound(kind, column string, value float64) {
	w.beginLine()
	w.field(0, kind)
	w.field(1, "BND")
	w.field(2, column)
	if num.Finite(value) {
		w.number(3, value)
	}
	w.EndLine()
}

// pair puts a row and its value on the current line if that has room.
func (w *writer) pair(name, row string, value float64) {
	if w.halfLine {
		w.field(4, row)
		w.number(5, value)
		w.endPairs()
		return
	}
	w.beginLine()
	w.field(1, name)
	w.field(2, row)
	w.number(3, value)
	w.halfLine = true
}

func (w *writer) endPairs() {
	if w.halfLine {
		w.EndLine()
	}
	w.halfLine = false
}

func (w *writer) beginLine() {
	if w.header != "" {
		w.Line(w.header)
	}
	w.header, w.lineStart = "", len(w.Text)
}

// field puts text in field k of the grid, or a blank further on if the line is already past it.
func (w *writer) field(k int, text string) {
	w.Pad(max(w.lineStart+grid[k].from, len(w.Text)+1))
	w.Add(text)
}

// number starts one column into its field, where the standard has it.
func (w *writer) number(k int, value float64) {
	w.Pad(max(w.lineStart+grid[k].from, len(w.Text)) + 1)
	if w.narrow {
		w.addNarrow(value)
	} else {
		w.AddNumber(value)
	}
}
