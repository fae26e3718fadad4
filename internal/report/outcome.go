package report

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
)

func (r *Report) outcome(p page) {
	tone := "stopped"
	switch r.Status {
	case model.Optimal, model.Feasible:
		tone = "solved"
	case model.Infeasible, model.Unbounded:
		tone = "refuted"
	}
	p.printf(`<header>`+"\n"+`<h1>%s <span class="status %s">%s</span></h1>`, cmp.Or(r.Problem.Name, r.File), tone, r.Status)
	a := &r.Problem.A
	p.note(fmt.Sprintf("%s · %s · %s, %s, %s", r.File, r.Problem.Sense,
		counted(a.Rows, "row"), counted(a.Cols, "column"), counted(a.Nonzeros(), "nonzero")))
	p.printf("<p>%s</p>", r.verdict())
	for _, notice := range r.Notices {
		p.printf(`<p class="notice">%s</p>`, sentence(notice))
	}
	p.printf(`<dl>`)
	fact := func(label, value string) { p.printf("<div><dt>%s</dt><dd>%s</dd></div>", label, value) }
	if r.HasObjective() {
		fact("Objective", answer.Number(r.Objective))
	}
	fact("Method", r.Method)
	fact("Iterations", count(r.Iterations))
	fact("Time", duration(r.Trace.total()))
	if r.HasObjective() {
		fact("Primal error", relativeError(r.Residuals.Primal))
	}
	if r.HasObjective() && r.Status != model.Feasible {
		fact("Dual error", relativeError(r.Residuals.Dual))
		fact("Gap", relativeError(r.Residuals.Gap))
	}
	p.printf("</dl>\n</header>")
}

func (r *Report) verdict() string {
	switch {
	case r.Status == model.Optimal:
		return "The point is optimal. This was verified on the model as given."
	case r.Status == model.Feasible:
		return "The point is feasible, and no more was asked. This was verified on the model as given."
	case r.Status.Proved():
		return sentence(r.Meaning) + " This was proved on the model as given."
	}
	return sentence(r.Meaning) + " Nothing is claimed of the last point, which is shown here."
}

func sentence(text string) string {
	if text == "" {
		return ""
	}
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:] + "."
}

func relativeError(value float64) string {
	if value == 0 || !num.Finite(value) {
		return answer.Number(value)
	}
	return fmt.Sprintf("%.1e", value)
}
