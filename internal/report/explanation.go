package report

import (
	"math"
	"strings"

	"github.com/dikin-lp/dikin/internal/answer"
)

func (r *Report) explanation(p page) {
	if r.Conflict != nil {
		p.section("Conflict", func() { p.sheet(r.conflict(), mostOfConflict) })
	}
	if r.Repair != nil && len(r.Repair.Changes) > 0 {
		p.section("Repair", func() { p.sheet(r.repair(), mostLines) })
	}
	if r.Runaways != nil {
		p.section("Runaways", func() { p.sheet(r.runaways(), mostLines) })
	}
}

func (r *Report) conflict() answer.Sheet {
	c, inequalities := r.Conflict, strings.Split(r.Conflict.String(), "\n")
	return answer.Sheet{
		Note: r.ConflictMeaning(), Headings: []string{"Kind", "Inequality"}, Words: 2, Len: len(c.Bounds),
		Line: func(k int) []string {
			kind, _ := answer.KindAndSide(c.Bounds[k])
			return []string{kind, inequalities[k]}
		},
		// A bound of zero adds nothing to the contradiction, though the proof leans on it.
		Weight: func(k int) float64 { return math.Abs(c.Bounds[k].Value) }, Weighty: "with the largest bounds",
	}
}

func (r *Report) repair() answer.Sheet {
	changes := r.Repair.Changes
	return answer.Sheet{
		Note: r.RepairMeaning(), Headings: []string{"Kind", "Name", "Side", "Bound", "Becomes"}, Words: 3, Len: len(changes),
		Line: func(k int) []string {
			kind, side := answer.KindAndSide(changes[k].Bound)
			return []string{kind, changes[k].Name, side, answer.Number(changes[k].Value), answer.Number(changes[k].To)}
		},
		Weight: func(k int) float64 { return math.Abs(changes[k].To - changes[k].Value) }, Weighty: "that move farthest",
	}
}

func (r *Report) runaways() answer.Sheet {
	runaways := r.Runaways
	return answer.Sheet{
		Note: answer.RunawayMeaning, Headings: []string{"Column", "Rate", "Cost"}, Words: 1, Len: len(runaways),
		Line: func(k int) []string {
			return []string{runaways[k].Name, answer.Number(runaways[k].Rate), answer.Number(r.Problem.Cost[runaways[k].Index])}
		},
		Weight: func(k int) float64 { return math.Abs(runaways[k].Rate) }, Weighty: "that move fastest",
	}
}
