package report

import (
	"fmt"

	"github.com/dikin-lp/dikin/model"
)

func (r *Report) patterns(p page) {
	p.section("Patterns", func() {
		a := &r.Problem.A
		p.printf(`<div class="figures patterns">`)
		newPattern(a.Rows, a.Cols, r.columns).draw(p, "The matrix A", counted(a.Nonzeros(), "nonzero")+", as given.")
		if r.Trace.factor != nil {
			r.Trace.factor.draw(p, "The factor L", r.factorCaption())
		}
		if r.Columns.States != nil && a.Rows > 0 {
			newPattern(a.Rows, a.Rows, r.basis).draw(p, "The basis matrix", "The basic columns of A, and then the slacks of the basic rows.")
		}
		p.printf(`</div>`)
		if r.Trace.factor == nil {
			p.note("There is no sparse factor to show, since no interior-point method made one.")
		}
	})
}

func (r *Report) factorCaption() string {
	m, system := &r.Trace.factored, "normal equations"
	if m.Augmented {
		system = "augmented system"
	}
	caption := fmt.Sprintf("%s nonzeros, from %s in the %s of the reduced model.",
		count(m.Total.FactorNonzeros), count(m.Total.SystemNonzeros), system)
	if zeros := r.Trace.factor.entries - m.Total.FactorNonzeros; zeros > 0 {
		caption += fmt.Sprintf(" The %s zeros that its dense blocks store are drawn too.", count(zeros))
	}
	return caption
}

func (r *Report) columns(yield func([]int32) bool) {
	for j := range r.Problem.A.Cols {
		if rows, _ := r.Problem.A.Column(j); !yield(rows) {
			return
		}
	}
}

func (r *Report) basis(yield func([]int32) bool) {
	for j, state := range r.Columns.States {
		if rows, _ := r.Problem.A.Column(j); state == model.Basic && !yield(rows) {
			return
		}
	}
	for i, state := range r.Rows.States {
		if state == model.Basic && !yield([]int32{int32(i)}) {
			return
		}
	}
}

// draw keeps the shape of the matrix, unless that is too slim to see.
func (m *pattern) draw(p page, title, caption string) {
	const slimmest = 3.0
	shape := min(max(float64(max(m.cols, 1))/float64(max(m.rows, 1)), 1/slimmest), slimmest)
	caption = fmt.Sprintf("%s × %s. %s", count(m.rows), count(m.cols), caption)
	if m.cellRows*m.cellCols > 1 {
		caption += fmt.Sprintf(" A dot is %s\u00a0×\u00a0%s entries; the fuller, the stronger.", count(m.cellRows), count(m.cellCols))
	}
	p.printf("<figure>\n<h3>%s</h3>", title)
	p.printf(`<img alt="%s" style="width:%.0f%%;aspect-ratio:%.3f" src="%s">`, title, 100*min(shape, 1), shape, m.dataURL())
	p.printf("<figcaption>%s</figcaption>\n</figure>", caption)
}
