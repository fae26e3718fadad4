package answer

import (
	"math"

	"github.com/dikin-lp/dikin/internal/textio"
)

// A Sheet is a table for people. Its lines are made on demand, since there may be millions.
type Sheet struct {
	Title, Note string
	Headings    []string
	Words       int // the first so many cells of a line are text, and the others numbers
	Len         int
	Line        func(k int) []string

	// Where there is no room for all lines, those of the greatest Weight matter most.
	// Weighty says which they are, as in "with the largest duals".
	Weight  func(k int) float64
	Weighty string
}

// Number spells a number for people. It keeps the infinities, and has a dash for NaN.
func Number(value float64) string {
	switch {
	case math.IsNaN(value):
		return "-"
	case math.IsInf(value, 1):
		return "inf"
	case math.IsInf(value, -1):
		return "-inf"
	}
	return rounded(value)
}

// add writes the sheet with each column as wide as it needs to be.
func (s *Sheet) add(b *textio.Buffer) {
	const gap = 2
	widths := make([]int, len(s.Headings))
	s.eachLine(func(cells []string) {
		for c, cell := range cells {
			widths[c] = max(widths[c], min(screenWidth(textio.Printable(cell)), widestName))
		}
	})
	b.EndLine()
	b.Line(s.Title)
	s.eachLine(func(cells []string) {
		for c, cell := range cells {
			cell = textio.Printable(cell)
			before, after := max(widths[c]-screenWidth(cell), 0), 0
			if c < s.Words {
				before, after = after, before
			}
			b.Pad(len(b.Text) + gap + before)
			b.Add(cell)
			b.Pad(len(b.Text) + after)
		}
		b.EndLine()
	})
}

func (s *Sheet) eachLine(visit func(cells []string)) {
	visit(s.Headings)
	for k := range s.Len {
		visit(s.Line(k))
	}
}
