package draft

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dikin-lp/dikin/internal/names"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// An Export is a model on its way into a file. Its methods change the copy that
// it holds, never the original, and say so in the notices.
type Export struct {
	model.Problem
	Notices Notices
}

// NewExport returns an error if the model is not valid or no file can hold it.
func NewExport(p *model.Problem) (*Export, error) {
	if p == nil {
		return nil, errors.New("the problem is nil")
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if j := firstHuge(p.ColLower, p.ColUpper); j >= 0 {
		return nil, fmt.Errorf("column %s: %w", textio.Quote(p.ColName(j)), errHugeBound)
	}
	if i := firstHuge(p.RowLower, p.RowUpper); i >= 0 {
		return nil, fmt.Errorf("row %s: %w", textio.Quote(p.RowName(i)), errHugeBound)
	}
	return &Export{Problem: *p}, nil
}

var errHugeBound = errors.New("a finite bound of 1e20 or more would be read back as infinite")

func firstHuge(lower, upper []float64) int {
	for k := range lower {
		if Bound(lower[k]) != lower[k] || Bound(upper[k]) != upper[k] {
			return k
		}
	}
	return -1
}

// Rename gives the objective and every row and column a name that keeps to the
// rules, and puts the name of the model on one line.
func (e *Export) Rename(rules *names.Rules) {
	replaced := func(old, safe string) {
		e.Notices.Add(0, "the name %s is taken or does not suit the format, and is written as %s", []byte(old), []byte(safe))
	}
	m := e.A.Rows
	rows := rules.Safe(m+1, func(i int) string {
		if i == m {
			return cmp.Or(e.ObjectiveName, "obj")
		}
		return e.RowName(i)
	}, replaced)
	e.RowNames, e.ObjectiveName = rows[:m], rows[m]
	e.ColNames = rules.Safe(e.A.Cols, e.ColName, replaced)

	const longestTitle = 200
	title := strings.TrimSpace(strings.Map(func(c rune) rune {
		if textio.Survives(c) {
			return c
		}
		return '_'
	}, e.Name[:min(len(e.Name), longestTitle)]))
	if title != e.Name {
		replaced(e.Name, title)
	}
	e.Name = title
}

// Minimize turns a maximisation round.
func (e *Export) Minimize() {
	if e.Sense == model.Minimize {
		return
	}
	e.Sense, e.Constant, e.Cost = model.Minimize, -e.Constant, slices.Clone(e.Cost)
	for j := range e.Cost {
		e.Cost[j] = -e.Cost[j]
	}
	e.Notices.Add(0, "the objective is negated and minimised, so the optimum has the other sign")
}

// AvoidForms makes an equivalent model with at least one row and one column, no
// constant, and none of the rows whose bounds are awkward. The constant becomes
// the cost of a column fixed at 1. An awkward row l ≤ aᵀx ≤ u becomes aᵀx − s = 0,
// with a new column l ≤ s ≤ u.
func (e *Export) AvoidForms(awkward func(lower, upper float64) bool) {
	e.own()
	for i := range e.A.Rows {
		if lower, upper := e.RowLower[i], e.RowUpper[i]; awkward(lower, upper) {
			e.A.Index, e.A.Value = append(e.A.Index, int32(i)), append(e.A.Value, -1)
			e.addColumn("range_"+e.RowName(i), 0, lower, upper)
			e.RowLower[i], e.RowUpper[i] = 0, 0
			e.Notices.Add(0, "row %s is written as an equality, and a new column carries its bounds", []byte(e.RowName(i)))
		}
	}
	if e.Constant != 0 || e.A.Cols == 0 {
		e.addColumn("constant", e.Constant, 1, 1)
		e.Constant = 0
		e.Notices.Add(0, "the objective's constant is written as the cost of a new column that is fixed at 1")
	}
	if e.A.Rows == 0 {
		e.A.Rows, e.RowLower, e.RowUpper, e.RowNames = 1, []float64{0}, []float64{math.Inf(1)}, nil
		e.Notices.Add(0, "the model has no rows, so an empty one is written")
	}
}

// own copies what AvoidForms changes.
func (e *Export) own() {
	colNames := make([]string, e.A.Cols)
	copy(colNames, e.ColNames)
	e.ColNames = colNames
	e.Cost, e.ColLower, e.ColUpper = slices.Clip(e.Cost), slices.Clip(e.ColLower), slices.Clip(e.ColUpper)
	e.RowLower, e.RowUpper = slices.Clone(e.RowLower), slices.Clone(e.RowUpper)
	e.A.Start, e.A.Index, e.A.Value = slices.Clip(e.A.Start), slices.Clip(e.A.Index), slices.Clip(e.A.Value)
	if len(e.A.Start) == 0 {
		e.A.Start = []int{0}
	}
}

// addColumn makes a column of the entries that follow the last one.
func (e *Export) addColumn(name string, cost, lower, upper float64) {
	e.A.Cols++
	e.A.Start, e.ColNames = append(e.A.Start, len(e.A.Index)), append(e.ColNames, name)
	e.Cost, e.ColLower, e.ColUpper = append(e.Cost, cost), append(e.ColLower, lower), append(e.ColUpper, upper)
}

// IsFree reports whether both bounds are infinite.
func IsFree(lower, upper float64) bool { return !num.Finite(lower) && !num.Finite(upper) }

// IsRange reports whether both bounds are finite, and differ.
func IsRange(lower, upper float64) bool {
	return num.Finite(lower) && num.Finite(upper) && lower != upper
}
