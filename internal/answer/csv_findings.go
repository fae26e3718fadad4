package answer

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// An extension is some more cells at the end of every record, each with a comma before it.
type extension struct {
	headings []string
	add      func(b *textio.Buffer, part *Part, k int)
}

func (a *Answer) extensions() (all []extension) {
	if a.Conflict != nil {
		all = append(all, a.conflictExtension())
	}
	if a.Repair != nil {
		all = append(all, a.repairExtension())
	}
	if a.Runaways != nil {
		all = append(all, a.runawayExtension())
	}
	if a.Ranging != nil {
		all = append(all, a.rangeExtension())
	}
	return all
}

// A place is one side of a column or a row.
type place struct {
	row   bool
	index int
	upper bool
}

// boundExtension has a cell for each side, which is empty unless values has it.
func (a *Answer) boundExtension(prefix string, values map[place]float64) extension {
	return extension{[]string{prefix + "_lower", prefix + "_upper"}, func(b *textio.Buffer, part *Part, k int) {
		for _, upper := range [...]bool{false, true} {
			addKnown(b, values, place{part == &a.Rows, k, upper})
		}
	}}
}

func addKnown(b *textio.Buffer, values map[place]float64, at place) {
	b.Add(",")
	if value, ok := values[at]; ok && num.Finite(value) {
		b.AddNumber(value)
	}
}

func (a *Answer) conflictExtension() extension {
	values := make(map[place]float64)
	for _, b := range a.Conflict.Bounds {
		values[place{b.Row, b.Index, b.Upper}] = b.Value
	}
	return a.boundExtension("conflict", values)
}

func (a *Answer) repairExtension() extension {
	values := make(map[place]float64)
	for _, c := range a.Repair.Changes {
		values[place{c.Row, c.Index, c.Upper}] = c.To
	}
	return a.boundExtension("repair", values)
}

func (a *Answer) runawayExtension() extension {
	rates := make(map[place]float64)
	for _, r := range a.Runaways {
		rates[place{index: r.Index}] = r.Rate
	}
	return extension{[]string{"runaway_rate"}, func(b *textio.Buffer, part *Part, k int) {
		addKnown(b, rates, place{row: part == &a.Rows, index: k})
	}}
}

func (a *Answer) rangeExtension() extension {
	nan := math.NaN()
	absent := &model.Range{From: nan, To: nan, ObjectiveAtFrom: nan, ObjectiveAtTo: nan}
	var headings []string
	for _, key := range rangeKeys {
		for _, f := range rangeFields(absent) {
			headings = append(headings, key+"_"+f.key)
		}
	}
	return extension{headings, func(b *textio.Buffer, part *Part, k int) {
		for _, r := range a.rangesOf(part, k) {
			if r == nil {
				r = absent
			}
			for _, f := range rangeFields(r) {
				addCell(b, []float64{f.value}, 0)
			}
		}
	}}
}
