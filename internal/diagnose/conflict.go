package diagnose

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// A Conflict is a part of a program that a checked ray proves infeasible.
type Conflict struct {
	// Problem has no objective. Its finite bounds are the members of the conflict,
	// and no row or column has two.
	Problem    *model.Problem
	Farkas     []float64 // the proof, for the rows of Problem
	Rows, Cols []int     // the numbers of Problem's rows and columns in the program

	// Irreducible is true if, for each member, some point is proved to meet all the others.
	Irreducible bool
}

// fewMembers are read at a glance, so a smaller conflict is not worth a search.
const fewMembers = 10

// FindConflict returns a small conflict of p, which the ray proves infeasible.
// With an error, it returns the conflict so far, if any, which is not proved irreducible.
func FindConflict(ctx context.Context, p *model.Problem, farkas []float64, solve Solver) (*Conflict, error) {
	domain := &Conflict{Problem: p, Rows: upTo(p.A.Rows), Cols: upTo(p.A.Cols)}
	c := domain.narrowed(ctx, farkas)
	if c == nil {
		return nil, ctx.Err()
	}
	if p.A.Nonzeros() > searchedNonzeros {
		domain = c
	}
	if ctx.Err() == nil && (c.members() > fewMembers || !c.isClear()) {
		c = domain.search(ctx, c, solve)
	}
	return filter(ctx, c, newLedger(p, proofWork))
}

func (c *Conflict) members() int { return countSides(c.Problem) }

// isClear reports whether every point misses some member by well over the
// tolerance. Otherwise a solver that is given the conflict may find it feasible.
func (c *Conflict) isClear() bool {
	const room = 10
	p, z := c.Problem, make([]float64, c.Problem.A.Cols)
	p.A.MulTransVec(z, c.Farkas)
	var margin, size float64
	for _, s := range Sides(p) {
		var weight float64
		if s.Row {
			weight = c.Farkas[s.Index]
		} else {
			weight = -z[s.Index]
		}
		margin, size = margin+weight*s.Of(p), size+math.Abs(weight)*(1+math.Abs(s.Of(p)))
	}
	return margin > room*model.Tolerance*size
}

// betterThan prefers a clear conflict to a faint one, and then a small one to a large one.
func (c *Conflict) betterThan(other *Conflict) bool {
	if isClear := c.isClear(); isClear != other.isClear() {
		return isClear
	}
	return c.members() < other.members()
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
// If ctx ends, it may return nil.
func (c *Conflict) narrowed(ctx context.Context, y []float64) *Conflict {
	if part := c.support(ctx, y, cancellation); part == nil || proof.Holds(part.Problem, &model.Solution{Farkas: part.Farkas}, 0) {
		return part
	}
	return c.support(ctx, y, 0) // on which the check of y has the same terms as on c
}

// support returns the rows with a multiplier in y and the columns that they
// touch. A column keeps the bound that z = −Aᵀy leans on, if that entry of z is
// more than the given share of its terms.
func (c *Conflict) support(ctx context.Context, y []float64, share float64) *Conflict {
	p, part := c.Problem, &Conflict{Problem: withRows(nil, nil)}
	q, renumbered, m := part.Problem, make([]int, p.A.Rows), nonzeros(y)
	q.RowLower, q.RowUpper = make([]float64, 0, m), make([]float64, 0, m)
	part.Rows, part.Farkas = make([]int, 0, m), make([]float64, 0, m)
	reserve(q, min(m, p.A.Cols), m) // a guess, since a conflict may be a tiny part of p
	watch := steps.Watching(ctx)
	for i, v := range y {
		if watch.Cancelled(0) {
			return nil
		}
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
		if watch.Cancelled(len(rows)) {
			return nil
		}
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
