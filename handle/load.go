package handle

import (
	"errors"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// Load replaces the model by a copy of p. The options stay.
func (h *Handle) Load(p *model.Problem) error {
	return h.change("Load", func() error {
		if p == nil {
			return errors.New("p is nil")
		}
		if err := p.Validate(); err != nil {
			return err
		}
		q := clone(p)
		if err := infinityOf(h.options).convertAll(q); err != nil {
			return err
		}
		h.draft = draftOf(q)
		return nil
	})
}

// draftOf takes over the storage of a valid problem.
func draftOf(p *model.Problem) draft {
	return draft{
		name: p.Name, objectiveName: p.ObjectiveName, sense: p.Sense, cost: p.Cost, constant: p.Constant,
		cols:   axis{lower: p.ColLower, upper: p.ColUpper, names: names{list: p.ColNames}},
		rows:   axis{lower: p.RowLower, upper: p.RowUpper, names: names{list: p.RowNames}},
		matrix: matrix{settled: p.A},
	}
}

func clone(p *model.Problem) *model.Problem {
	q := *p
	q.A.Start, q.A.Index, q.A.Value = slices.Clone(p.A.Start), slices.Clone(p.A.Index), slices.Clone(p.A.Value)
	q.Cost = slices.Clone(p.Cost)
	q.ColLower, q.ColUpper, q.ColNames = slices.Clone(p.ColLower), slices.Clone(p.ColUpper), slices.Clone(p.ColNames)
	q.RowLower, q.RowUpper, q.RowNames = slices.Clone(p.RowLower), slices.Clone(p.RowUpper), slices.Clone(p.RowNames)
	return &q
}
