package diagnose

import (
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
)

// A Conflict is a part of a program that a checked ray proves infeasible.
type Conflict struct {
	// Problem has no objective. Its finite bounds are the members of the conflict,
	// and no row or column has two.
	Problem    *model.Problem
	Farkas     []float64 // the proof, for the rows of Problem
	Rows, Cols []int     // the numbers of Problem's rows and columns in the program

	// Irreducible is true if, for each member, a checked point meets all the others.
	Irreducible bool
}

// FindConflict returns a small conflict of p, which the ray proves infeasible.
// If ctx ends first, it returns the conflict so far with the context's error.
func FindConflict(ctx context.Context, p *model.Problem, farkas []float64, _ Solver) (*Conflict, error) {
	whole := &Conflict{Problem: p, Rows: upTo(p.A.Rows), Cols: upTo(p.A.Cols)}
	return filter(ctx, whole.narrowed(farkas))
}

func upTo(n int) []int {
	all := make([]int, n)
	for k := range all {
		all[k] = k
	}
	return all
}

// cancellation is the share of its terms below which a sum is taken for rounding error.
const cancellation = 1e-10

// narrowed returns the part of c that the ray y leans on, which must hold for c.
func (c *Conflict) narrowed(y []float64) *Conflict {
	if part := c.support(y, cancellation); proof.Holds(part.Problem, &model.Solution{Farkas: part.Farkas}, 0) {
		return part
	}
	return c.support(y, 0) // on which the check of y has the same terms as on c
}

// support returns the rows with a multiplier in y and the columns that they
// touch. A column keeps the bound that z = −Aᵀy leans on, if that entry of z is
// more than the given share of its terms.
func (c *Conflict) support(y []float64, share float64) *Conflict {
	p, part := c.Problem, &Conflict{Problem: withRows(nil, nil)}
	q, renumbered := part.Problem, make([]int, p.A.Rows)
	for i, v := range y {
		if v != 0 {
			lower, upper := leanedOn(v, p.RowLower[i], p.RowUpper[i])
			q.RowLower, q.RowUpper = append(q.RowLower, lower), append(q.RowUpper, upper)
			part.Rows, part.Farkas = append(part.Rows, c.Rows[i]), append(part.Farkas, v)
			renumbered[i] = q.A.Rows
			q.A.Rows++
		}
	}
	for j := range p.A.Cols {
		var z, terms float64
		rows, values := p.A.Column(j)
		for k, i := range rows {
			if y[i] != 0 {
				addEntry(q, renumbered[i], values[k])
				z, terms = z-values[k]*y[i], terms+math.Abs(values[k]*y[i])
			}
		}
		if q.A.Nonzeros() == q.A.Start[q.A.Cols] {
			continue
		}
		if math.Abs(z) <= share*terms {
			z = 0
		}
		lower, upper := leanedOn(z, p.ColLower[j], p.ColUpper[j])
		addColumn(q, 0, lower, upper)
		part.Cols = append(part.Cols, c.Cols[j])
	}
	return part
}

// leanedOn drops the bounds that a multiplier does not lean on.
func leanedOn(multiplier, lower, upper float64) (float64, float64) {
	if multiplier <= 0 {
		lower = -inf
	}
	if multiplier >= 0 {
		upper = inf
	}
	return lower, upper
}

// Origin returns a side of c.Problem as a side of the program.
func (c *Conflict) Origin(s Side) Side {
	if s.Row {
		s.Index = c.Rows[s.Index]
	} else {
		s.Index = c.Cols[s.Index]
	}
	return s
}

// without returns c.Problem less one member.
func (c *Conflict) without(s Side) *model.Problem {
	q := *c.Problem
	q.RowLower, q.RowUpper = slices.Clone(q.RowLower), slices.Clone(q.RowUpper)
	q.ColLower, q.ColUpper = slices.Clone(q.ColLower), slices.Clone(q.ColUpper)
	*s.in(&q) = -s.inward() * inf
	return &q
}
