package report

import (
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/model"
)

// solution shows the point. An infeasible model has none, and shows its proof if it has no conflict.
func (r *Report) solution(p page) {
	title := "Last point"
	switch r.Status {
	case model.Optimal, model.Feasible:
		title = "Solution"
	case model.Unbounded:
		title = "A feasible point"
	case model.Infeasible:
		if r.Conflict == nil {
			p.section("Proof", func() { p.sheet(r.proof(), mostLines) })
		}
		return
	}
	m := r.Problem
	columns := r.partSheet("Column", &r.Columns, m.ColLower, m.ColUpper)
	rows := r.partSheet("Row", &r.Rows, m.RowLower, m.RowUpper)
	largest := func(values []float64) func(int) float64 { return func(k int) float64 { return math.Abs(values[k]) } }
	columns.Weight, columns.Weighty = largest(r.Columns.Value), "with the largest values"
	switch r.Status {
	case model.Optimal:
		if slices.ContainsFunc(m.Cost, func(c float64) bool { return c != 0 }) {
			columns.Weight = func(j int) float64 { return math.Abs(m.Cost[j] * r.Columns.Value[j]) }
			columns.Weighty = "that add most to the objective"
		}
		rows.Weight, rows.Weighty = largest(r.Rows.Dual), "with the largest duals"
	default:
		rows.Weight = func(i int) float64 { return max(m.RowLower[i]-r.Rows.Value[i], r.Rows.Value[i]-m.RowUpper[i]) }
		rows.Weighty = "that are most violated, or nearest to a bound"
	}
	p.section(title, func() {
		p.sheet(columns, mostLines)
		p.sheet(rows, mostLines)
		if columns.Len+rows.Len == 0 {
			p.note("The model is empty.")
		}
	})
}

func (r *Report) partSheet(kind string, part *answer.Part, lower, upper []float64) answer.Sheet {
	s := answer.Sheet{Title: kind + "s", Headings: []string{kind}, Words: 1, Len: len(part.Names)}
	if part.States != nil {
		s.Headings, s.Words = append(s.Headings, "State"), 2
	}
	var numbers [][]float64
	add := func(heading string, values []float64) {
		if values != nil {
			s.Headings, numbers = append(s.Headings, heading), append(numbers, values)
		}
	}
	add("Value", part.Value)
	if r.Status != model.Feasible && r.Status != model.Unbounded {
		add("Dual", part.Dual)
	}
	add("Lower", lower)
	add("Upper", upper)
	if part == &r.Columns {
		add("Cost", r.Problem.Cost)
	}
	if r.Runaways == nil {
		add("Ray", part.Ray)
	}
	s.Line = func(k int) []string {
		cells := []string{part.Names[k]}
		if part.States != nil {
			cells = append(cells, part.States[k].String())
		}
		for _, values := range numbers {
			cells = append(cells, answer.Number(values[k]))
		}
		return cells
	}
	return s
}

func (r *Report) proof() answer.Sheet {
	ray, m := r.Rows.Ray, r.Problem
	return answer.Sheet{
		Note:     "The rows, times these multipliers, add up to one that no point within the columns' bounds can meet.",
		Headings: []string{"Row", "Multiplier", "Lower", "Upper"}, Words: 1, Len: len(ray),
		Line: func(i int) []string {
			return []string{r.Rows.Names[i], answer.Number(ray[i]), answer.Number(m.RowLower[i]), answer.Number(m.RowUpper[i])}
		},
		Weight: func(i int) float64 { return math.Abs(ray[i]) }, Weighty: "with the largest multipliers",
	}
}

func (r *Report) ranges(p page) {
	if sheets := r.RangeSheets(); sheets != nil {
		p.section("Sensitivity", func() {
			for _, s := range sheets {
				p.sheet(s, mostLines)
			}
		})
	}
}
