package answer

import (
	"io"
	"strconv"
	"unicode"

	"golang.org/x/text/width"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
)

const (
	tableDigits = 10
	cellWidth   = 19 // holds -1.234567891e+100 and a gap
	widestName  = 60 // a longer one pushes its own line aside, not all of them
)

// WriteTable writes the answer in aligned columns, for people.
func (a *Answer) WriteTable(w io.Writer) error {
	b := textio.NewBuffer(w)
	b.Line("Status     ", a.Status.String())
	if a.HasObjective() && num.Finite(a.Objective) {
		b.Line("Objective  ", rounded(a.Objective))
	}
	nameWidth := len("Column")
	for _, names := range [][]string{a.Columns.Names, a.Rows.Names} {
		for _, name := range names {
			nameWidth = max(nameWidth, min(screenWidth(textio.Printable(name)), widestName))
		}
	}
	a.Columns.addTable(b, "Column", nameWidth)
	a.Rows.addTable(b, "Row", nameWidth)
	a.addFindings(b)
	for _, notice := range a.Notices {
		b.Line("\nNotice: ", textio.Printable(notice))
	}
	return b.Flush()
}

func (p *Part) addTable(b *textio.Buffer, title string, nameWidth int) {
	if len(p.Names) == 0 {
		return
	}
	columns := [...]struct {
		title  string
		values []float64
	}{{"Value", p.Value}, {"Dual", p.Dual}, {"Ray", p.Ray}}
	line := func(name string, number func(c int) string, state string) {
		b.Add(name)
		b.Pad(len(b.Text) + nameWidth - screenWidth(name))
		for c := range columns {
			if columns[c].values != nil {
				text := number(c)
				b.Pad(len(b.Text) + cellWidth - len(text))
				b.Add(text)
			}
		}
		if p.States != nil {
			b.Add("  ", state)
		}
		b.EndLine()
	}
	b.EndLine()
	line(title, func(c int) string { return columns[c].title }, "State")
	for k, name := range p.Names {
		var state string
		if k < len(p.States) {
			state = p.States[k].String()
		}
		line(textio.Printable(name), func(c int) string {
			if value, ok := numberAt(columns[c].values, k); ok {
				return rounded(value)
			}
			return "-"
		}, state)
	}
}

func rounded(value float64) string {
	if value == 0 {
		return "0" // never −0
	}
	return strconv.FormatFloat(value, 'g', tableDigits, 64)
}

// screenWidth counts the cells that text takes on a terminal.
func screenWidth(text string) (cells int) {
	for _, c := range text {
		switch {
		case c <= unicode.MaxASCII:
			cells++
		case unicode.In(c, unicode.Mn, unicode.Me):
		case width.LookupRune(c).Kind() == width.EastAsianWide, width.LookupRune(c).Kind() == width.EastAsianFullwidth:
			cells += 2
		default:
			cells++
		}
	}
	return cells
}
