// Package drafttest runs tables of small files through a model reader.
package drafttest

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/model"
)

// A Case is a file, and what reading it must give.
type Case struct {
	File   string
	Relax  bool
	Want   string // as Describe has it
	Notice string // a part of the notices, or "" if there must be none
	Error  string // the start of the error
}

// Run reads each file with read, which returns the model as Describe has it.
func Run(t *testing.T, read func(file string, relax bool, notice func(string)) (string, error), cases []Case) {
	t.Helper()
	for _, c := range cases {
		var notices string
		got, err := read(c.File, c.Relax, func(text string) { notices += text + "\n" })
		switch {
		case (err != nil) != (c.Error != ""), err != nil && !strings.HasPrefix(err.Error(), c.Error):
			t.Errorf("%q\ngives %q and the error %v\nwant the error %q", c.File, got, err, c.Error)
		case got != c.Want:
			t.Errorf("%q\ngives %s\n want %s", c.File, got, c.Want)
		case (notices != "") != (c.Notice != ""), !strings.Contains(notices, c.Notice):
			t.Errorf("%q\ngives the notices %q, want %q", c.File, notices, c.Notice)
		}
	}
}

// Describe puts a model on one line: the objective, the rows, and the bounds that are not the default.
func Describe(p *model.Problem) string {
	if p == nil {
		return ""
	}
	if err := p.Validate(); err != nil {
		return err.Error()
	}
	var text strings.Builder
	text.WriteString(p.Sense.String())
	for j, cost := range p.Cost {
		if cost != 0 {
			fmt.Fprintf(&text, " %g %s", cost, p.ColNames[j])
		}
	}
	if p.Constant != 0 {
		fmt.Fprintf(&text, " %+g", p.Constant)
	}
	byRows := p.A.Transpose()
	for i, name := range p.RowNames {
		fmt.Fprintf(&text, "; %s: %g <=", name, p.RowLower[i])
		cols, values := byRows.Column(i)
		for k, j := range cols {
			fmt.Fprintf(&text, " %g %s", values[k], p.ColNames[j])
		}
		fmt.Fprintf(&text, " <= %g", p.RowUpper[i])
	}
	for j, name := range p.ColNames {
		if p.ColLower[j] != 0 || !math.IsInf(p.ColUpper[j], 1) {
			fmt.Fprintf(&text, "; %g <= %s <= %g", p.ColLower[j], name, p.ColUpper[j])
		}
	}
	return text.String()
}
