package lp

import (
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/names"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// WriteConfig steers Write. Its zero value is the default.
type WriteConfig struct {
	// Portable writes an equivalent model that GLPK and Clp read alike: one
	// without a constant or ranged or free rows, with short and plain names.
	Portable bool
	// Notice, if not nil, is told what had to change.
	Notice func(text string)
}

// Write writes a model. Read gives back the same model bit for bit, but for the
// changes that the notices name.
func Write(w io.Writer, p *model.Problem, cfg WriteConfig) error {
	e, err := draft.NewExport(p)
	if err != nil {
		return err
	}
	if cfg.Portable {
		e.AvoidForms(func(lower, upper float64) bool { return draft.IsFree(lower, upper) || draft.IsRange(lower, upper) })
		e.Rename(&portableNames)
	} else {
		e.Rename(&ownNames)
	}
	out := writer{Export: e, Buffer: textio.NewBuffer(w)}
	out.writeObjective()
	out.writeRows()
	out.writeBounds()
	out.Line("End")
	e.Notices.Deliver("", cfg.Notice)
	return out.Flush()
}

var (
	ownNames = names.Rules{
		MaxLength: draft.DefaultMaxName, Reserved: isReserved,
		Allows: func(c rune) bool {
			if c < utf8.RuneSelf {
				return inName[c] && textio.Survives(c)
			}
			return textio.Survives(c) && !strings.ContainsRune(textio.Dashes+symbols, c)
		},
	}
	portableNames = names.Rules{
		MaxLength: 99, Reserved: isReserved, // Clp takes no longer name
		Allows: func(c rune) bool {
			return c < utf8.RuneSelf && (isLetter(byte(c)) || isDigit(byte(c)) || strings.ContainsRune("!#$%&(),.;?@_{}~", c))
		},
	}
)

// isReserved holds for a name that a reader could take for a number or a keyword.
func isReserved(name string) bool {
	if isDigit(name[0]) || strings.IndexByte(".,;/[(", name[0]) >= 0 {
		return true
	}
	if len(name) > longestKeyword || isDigit(name[len(name)-1]) {
		return false
	}
	word := []byte(name)
	for k := range keywords {
		if textio.Spells(word, keywords[k].word) {
			return true
		}
	}
	return textio.IsInfinity(word) || textio.Spells(word, "nan") || textio.Spells(word, "free")
}

// lineWidth is the length from which a line takes no further term.
const lineWidth = 72

type writer struct {
	*draft.Export
	*textio.Buffer
	lineStart int
}

// writeObjective lists every variable, even at no cost, since that is what fixes their order.
func (w *writer) writeObjective() {
	if w.Name != "" {
		w.Line(nameComment, " ", w.Name)
	}
	if w.Sense == model.Maximize {
		w.Line("Maximize")
	} else {
		w.Line("Minimize")
	}
	w.label(w.ObjectiveName)
	for j, cost := range w.Cost {
		w.term(cost, w.ColNames[j])
	}
	if w.Constant != 0 {
		w.sign(w.Constant)
		w.AddNumber(math.Abs(w.Constant))
	}
	w.EndLine()
}

func (w *writer) writeRows() {
	w.Line("Subject To")
	byRows := w.A.Transpose()
	for i, name := range w.RowNames {
		lower, upper := w.RowLower[i], w.RowUpper[i]
		w.label(name)
		if draft.IsRange(lower, upper) {
			w.limit(" ", lower)
			w.Add(" <=")
		}
		cols, values := byRows.Column(i)
		for k, j := range cols {
			w.term(values[k], w.ColNames[j])
		}
		if len(cols) == 0 && w.A.Cols > 0 {
			w.term(0, w.ColNames[0])
		} else if len(cols) == 0 && draft.IsRange(lower, upper) {
			w.Add(" 0")
		}
		switch {
		case lower == upper:
			w.limit(" = ", lower)
		case num.Finite(upper):
			w.limit(" <= ", upper)
		default:
			w.limit(" >= ", lower)
		}
		w.EndLine()
	}
}

func (w *writer) writeBounds() {
	header := "Bounds\n"
	for j, name := range w.ColNames {
		lower, upper := w.ColLower[j], w.ColUpper[j]
		if lower == 0 && !num.Finite(upper) {
			continue
		}
		w.Add(header, " ")
		header = ""
		switch {
		case draft.IsFree(lower, upper):
			w.Add(name, " free")
		case lower == upper:
			w.Add(name)
			w.limit(" = ", lower)
		case !num.Finite(upper):
			w.Add(name)
			w.limit(" >= ", lower)
		default:
			w.limit("", lower)
			w.Add(" <= ", name)
			w.limit(" <= ", upper)
		}
		w.EndLine()
	}
}

func (w *writer) label(name string) {
	w.lineStart = len(w.Text)
	w.Add(" ", name, ":")
}

func (w *writer) term(coefficient float64, name string) {
	w.sign(coefficient)
	if size := math.Abs(coefficient); size != 1 {
		w.AddNumber(size)
		w.Add(" ")
	}
	w.Add(name)
}

// sign starts a term, on a new line if the current one is full.
func (w *writer) sign(value float64) {
	if len(w.Text)-w.lineStart >= lineWidth {
		w.EndLine()
		w.lineStart = len(w.Text)
		w.Add("  ")
	}
	if value < 0 {
		w.Add(" - ")
	} else {
		w.Add(" + ")
	}
}

// limit writes a number that is finite or −∞.
func (w *writer) limit(lead string, value float64) {
	w.Add(lead)
	if num.Finite(value) {
		w.AddNumber(value)
	} else {
		w.Add("-inf")
	}
}
