package answer

import (
	"io"
	"strings"
	"unicode/utf8"

	"github.com/dikin-lp/dikin/internal/textio"
)

// WriteCSV writes a header, a record for the objective, which has the status as
// its state, and one for each column and row.
func (a *Answer) WriteCSV(w io.Writer) error {
	b := textio.NewBuffer(w)
	extensions, headings := a.extensions(), ""
	for _, e := range extensions {
		headings += "," + strings.Join(e.headings, ",")
	}
	b.Line("kind,name,state,value,dual,ray", headings)
	b.Add("objective,,", a.Status.String())
	addCell(b, []float64{a.Objective}, 0)
	b.Line(",,", strings.Repeat(",", strings.Count(headings, ",")))
	a.Columns.addRecords(b, "column", extensions)
	a.Rows.addRecords(b, "row", extensions)
	return b.Flush()
}

func (p *Part) addRecords(b *textio.Buffer, kind string, extensions []extension) {
	for k, name := range p.Names {
		b.Add(kind, ",", textCell(name), ",")
		if k < len(p.States) {
			b.Add(p.States[k].String())
		}
		addCell(b, p.Value, k)
		addCell(b, p.Dual, k)
		addCell(b, p.Ray, k)
		for _, e := range extensions {
			e.add(b, p, k)
		}
		b.EndLine()
	}
}

func addCell(b *textio.Buffer, values []float64, k int) {
	b.Add(",")
	if value, ok := numberAt(values, k); ok {
		b.AddNumber(value)
	}
}

// formulaStarts are the characters that make a spreadsheet evaluate a cell, with their full-width forms.
const formulaStarts = "=+-@\uff1d\uff0b\uff0d\uff20"

// textCell returns a cell that a spreadsheet shows as text. An apostrophe goes
// before a would-be formula, and before an apostrophe so that it can be undone.
// One also goes before a formula after a semicolon, where the spreadsheets of
// many countries split a line.
func textCell(name string) string {
	name = textio.Printable(name)
	if startsFormula(name) || strings.HasPrefix(name, "'") {
		name = "'" + name
	}
	if !strings.ContainsAny(name, `",; `) {
		return name
	}
	pieces := strings.Split(name, ";")
	for k := 1; k < len(pieces); k++ {
		if startsFormula(pieces[k]) {
			pieces[k] = "'" + pieces[k]
		}
	}
	return `"` + strings.ReplaceAll(strings.Join(pieces, ";"), `"`, `""`) + `"`
}

func startsFormula(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, ` "`))
	return strings.ContainsRune(formulaStarts, first)
}
