package handle

import (
	"slices"

	"github.com/dikin-lp/dikin/model"
)

// evidence is a copy of what proved that the last solve had no optimum, in the
// user's numbering. Edits may have spoilt it since.
type evidence struct{ farkas, ray, x []float64 }

func evidenceOf(r *Result) evidence {
	switch r.Status {
	case model.Infeasible:
		return evidence{farkas: slices.Clone(r.Farkas)}
	case model.Unbounded:
		return evidence{ray: slices.Clone(r.Ray), x: slices.Clone(r.X)}
	}
	return evidence{}
}

// within returns a copy for the enabled part, unless the model has grown.
func (e evidence) within(s subset) (part evidence) {
	if len(e.farkas) == s.rows.total {
		part.farkas = slices.Clone(pick(s.rows, e.farkas))
	}
	if len(e.ray) == s.cols.total {
		part.ray, part.x = slices.Clone(pick(s.cols, e.ray)), pick(s.cols, e.x)
	}
	return part
}
