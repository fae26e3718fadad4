package answer

import (
	"strconv"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/textio"
)

func (e *Explanation) addExplanation(b *textio.Buffer) {
	if c := e.Conflict; c != nil {
		b.Add(",\n \"conflict\": {\"irreducible\": ", strconv.FormatBool(c.Irreducible), `, "bounds": `)
		addArray(b, len(c.Bounds), func(k int) {
			addBound(b, c.Bounds[k])
			b.Add("}")
		})
		b.Add("}")
	}
	if r := e.Repair; r != nil {
		b.Add(",\n \"repair\": {\"changes\": ")
		addArray(b, len(r.Changes), func(k int) {
			addBound(b, r.Changes[k].Bound)
			addField(b, `, "to": `, r.Changes[k].To)
			b.Add("}")
		})
		addField(b, `, "total": `, r.Total)
		b.Add("}")
	}
	if e.Runaways != nil {
		b.Add(",\n \"runaways\": ")
		addArray(b, len(e.Runaways), func(k int) {
			b.Text = appendString(append(b.Text, `{"name": `...), e.Runaways[k].Name)
			addField(b, `, "rate": `, e.Runaways[k].Rate)
			b.Add("}")
		})
	}
}

// addBound leaves its object open.
func addBound(b *textio.Buffer, bound handle.Bound) {
	kind, side := KindAndSide(bound)
	b.Add(`{"kind": "`, kind, `", "name": `)
	b.Text = appendString(b.Text, bound.Name)
	b.Add(`, "side": "`, side, `"`)
	addField(b, `, "value": `, bound.Value)
}

func (a *Answer) addRanges(b *textio.Buffer, part *Part, k int) {
	lead := `, "ranges": {"`
	for which, r := range a.rangesOf(part, k) {
		if r != nil {
			b.Add(lead, rangeKeys[which], `": `)
			addFields(b, rangeFields(r))
			lead = `, "`
		}
	}
	b.Add("}")
}
