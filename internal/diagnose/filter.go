package diagnose

import (
	"context"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// filter is the deletion filter. It drops each member in turn. If the rest is
// feasible the member is needed; otherwise the new ray narrows the conflict.
func filter(ctx context.Context, c *Conflict) (*Conflict, error) {
	needed := make(map[Side]bool)
	for {
		smaller, err := c.sift(ctx, needed)
		if smaller == nil {
			return c, err
		}
		c = smaller
	}
}

func (c *Conflict) sift(ctx context.Context, needed map[Side]bool) (*Conflict, error) {
	s, err := simplex.New(ctx, c.Problem, simplex.DefaultConfig())
	if err != nil {
		return nil, err
	}
	irreducible := true
	for _, member := range Sides(c.Problem) {
		if needed[c.Origin(member)] {
			continue
		}
		rest := *c
		rest.Problem = c.without(member)
		if err := s.Reload(rest.Problem); err != nil {
			return nil, err
		}
		switch r, _ := s.Solve(ctx); {
		case r.Status == model.Optimal:
			needed[c.Origin(member)] = true
		case r.Status == model.Infeasible:
			return rest.narrowed(r.Solution.Farkas), nil
		case ctx.Err() != nil:
			return nil, ctx.Err()
		default:
			irreducible = false
		}
	}
	c.Irreducible = irreducible
	return nil, nil
}
