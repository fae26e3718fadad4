package answer

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

// RangeSheets returns the ranges of the costs and of the finite bounds, or nil if there are none.
func (a *Answer) RangeSheets() []Sheet {
	if a.Ranging == nil {
		return nil
	}
	p, r := a.Problem, a.Ranging
	return []Sheet{
		a.costRanges(),
		boundRanges("Ranges of the rows' bounds", "Row", &a.Rows, p.RowLower, p.RowUpper,
			func(i int) (lower, upper model.Range) { return r.Rows[i].Lower, r.Rows[i].Upper }),
		boundRanges("Ranges of the columns' bounds", "Column", &a.Columns, p.ColLower, p.ColUpper,
			func(j int) (lower, upper model.Range) { return r.Variables[j].Lower, r.Variables[j].Upper }),
	}
}

var rangeHeadings = []string{"From", "To", "Objective from", "Objective to"}

func rangeCells(r model.Range, first ...string) []string {
	return append(first, Number(r.From), Number(r.To), Number(r.ObjectiveAtFrom), Number(r.ObjectiveAtTo))
}

func (a *Answer) costRanges() Sheet {
	costs, columns := a.Problem.Cost, &a.Columns
	return Sheet{
		Title: "Ranges of the costs", Note: "While one cost stays within its range, the point stays optimal.",
		Headings: append([]string{"Column", "Value", "Cost"}, rangeHeadings...), Words: 1, Len: len(costs),
		Line: func(j int) []string {
			return rangeCells(a.Ranging.Variables[j].Cost, columns.Names[j], Number(columns.Value[j]), Number(costs[j]))
		},
		Weight:  func(j int) float64 { return math.Abs(costs[j] * columns.Value[j]) },
		Weighty: "that add most to the objective",
	}
}

// boundRanges has a line for each finite bound, and one for the two of an equality.
func boundRanges(title, kind string, part *Part, lower, upper []float64, ranges func(k int) (lower, upper model.Range)) Sheet {
	type side struct {
		k     int
		upper bool
	}
	var sides []side
	for k := range lower {
		if num.Finite(lower[k]) {
			sides = append(sides, side{k, false})
		}
		if num.Finite(upper[k]) && upper[k] != lower[k] {
			sides = append(sides, side{k, true})
		}
	}
	describe := func(s side) (word string, bound, dual float64, r model.Range) {
		word, bound = sideWord(s.upper), lower[s.k]
		r, ofUpper := ranges(s.k)
		if s.upper {
			bound, r = upper[s.k], ofUpper
		} else if lower[s.k] == upper[s.k] {
			word = "both"
		}
		if word == "both" || word == part.States[s.k].String() {
			dual = part.Dual[s.k]
		}
		return word, bound, dual, r
	}
	return Sheet{
		Title: title, Note: "While one bound stays within its range, the objective changes at the rate of its dual.",
		Headings: append([]string{kind, "Side", "Dual", "Bound"}, rangeHeadings...), Words: 2, Len: len(sides),
		Line: func(at int) []string {
			word, bound, dual, r := describe(sides[at])
			return rangeCells(r, part.Names[sides[at].k], word, Number(dual), Number(bound))
		},
		Weight: func(at int) float64 {
			_, _, dual, _ := describe(sides[at])
			return math.Abs(dual)
		},
		Weighty: "with the largest duals",
	}
}

// rangeKeys name what can be ranged, in JSON and CSV. A row has no cost.
var rangeKeys = [...]string{"cost", "lower", "upper"}

// rangesOf returns those of column or row k in the order of rangeKeys.
func (a *Answer) rangesOf(part *Part, k int) [len(rangeKeys)]*model.Range {
	if part == &a.Rows {
		r := &a.Ranging.Rows[k]
		return [...]*model.Range{nil, &r.Lower, &r.Upper}
	}
	r := &a.Ranging.Variables[k]
	return [...]*model.Range{&r.Cost, &r.Lower, &r.Upper}
}

func rangeFields(r *model.Range) []field {
	return []field{{"from", r.From}, {"to", r.To}, {"objective_at_from", r.ObjectiveAtFrom}, {"objective_at_to", r.ObjectiveAtTo}}
}
