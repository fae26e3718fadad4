package handle

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// A row of more than mostTerms terms is shown by its first fewTerms.
const mostTerms, fewTerms = 12, 8

// String returns one inequality for each of the Bounds, one to a line, such as
//
//	wood: 5 chairs + 10 tables <= 400
//	tables >= 50
//
// A long row is cut short, and a name that could be misread is quoted.
func (c *Conflict) String() string {
	if c == nil || c.Problem == nil {
		return "no conflict"
	}
	byRows, lines := c.Problem.A.Transpose(), make([]string, len(c.Bounds))
	for k, b := range c.Bounds {
		left := legible(b.Name)
		if b.Row && k < byRows.Cols {
			left += ": " + c.sum(byRows.Column(k))
		}
		lines[k] = left + b.limit()
	}
	return strings.Join(lines, "\n")
}

func (c *Conflict) sum(cols []int32, values []float64) string {
	if len(cols) == 0 {
		return "0"
	}
	var text strings.Builder
	for k, j := range cols {
		switch {
		case k == fewTerms && len(cols) > mostTerms:
			return fmt.Sprintf("%s + (%d more terms)", &text, len(cols)-k)
		case k == 0 && values[k] < 0:
			text.WriteString("-")
		case values[k] < 0:
			text.WriteString(" - ")
		case k > 0:
			text.WriteString(" + ")
		}
		if size := math.Abs(values[k]); size != 1 {
			text.WriteString(decimal(size) + " ")
		}
		text.WriteString(legible(c.Problem.ColName(int(j))))
	}
	return text.String()
}

// String returns text such as "row wood <= 400" or "variable tables >= 50".
func (b Bound) String() string {
	if b.Row {
		return "row " + legible(b.Name) + b.limit()
	}
	return "variable " + legible(b.Name) + b.limit()
}

func (b Bound) limit() string {
	if b.Upper {
		return " <= " + decimal(b.Value)
	}
	return " >= " + decimal(b.Value)
}

// String returns text such as "row wood <= 400 becomes 500".
func (c Change) String() string { return c.Bound.String() + " becomes " + decimal(c.To) }

// String returns text such as "tables rises at rate 0.5".
func (r Runaway) String() string {
	if r.Rate < 0 {
		return fmt.Sprintf("%s falls at rate %.6g", legible(r.Name), -r.Rate)
	}
	return fmt.Sprintf("%s rises at rate %.6g", legible(r.Name), r.Rate)
}

// decimal has all the digits of v, since a conflict may lie in the last of them.
func decimal(v float64) string {
	if size := math.Abs(v); size == 0 {
		return "0"
	} else if 1e-5 <= size && size < 1e12 {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}

// legible quotes a name that could pass for a number or for part of an
// inequality, or that has a character which a terminal would act on.
func legible(name string) string {
	for k, c := range name {
		if !unicode.IsLetter(c) && c != '_' && (k == 0 || !unicode.IsDigit(c) && !strings.ContainsRune(".,#$%&@[](){}", c)) {
			return strconv.Quote(name)
		}
	}
	return name
}
