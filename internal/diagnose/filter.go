package diagnose

import (
	"context"
	"fmt"
	"slices"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// filter narrows c until every member is proved to be needed. A member that is
// needed stays so in a narrower conflict, since the same point shows it.
func filter(ctx context.Context, c *Conflict) (*Conflict, error) {
	needed := make(map[Side]bool) // by the program's numbers
	for {
		if err := c.witness(ctx, needed); err != nil {
			return c, err
		}
		narrower, err := c.sift(ctx, needed)
		if narrower == nil {
			c.Irreducible = err == nil
			return c, err
		}
		c = narrower
	}
}

// pointTolerance is the error that a point of sift may have, as model.Residuals measures it.
const pointTolerance = 1e-9

// sift is the deletion filter (Chinneck and Dravnieks, "Locating minimal
// infeasible constraint sets in linear programs", 1991). It drops each doubtful
// member in turn, and solves the rest from the last basis. A point shows that the
// member is needed. A ray ends the pass, with the conflict that it leans on.
func (c *Conflict) sift(ctx context.Context, needed map[Side]bool) (*Conflict, error) {
	doubtful := slices.DeleteFunc(Sides(c.Problem), func(s Side) bool { return needed[c.Origin(s)] })
	if len(doubtful) == 0 {
		return nil, nil
	}
	rest, cfg := *c, tightConfig(c.Problem)
	cfg.Accept = func(s *model.Solution) bool {
		if s.Farkas != nil {
			return proof.Holds(rest.Problem, s, 0)
		}
		return rest.Problem.Infeasibility(s.X) <= pointTolerance
	}
	solver, err := simplex.New(ctx, c.Problem, cfg)
	if err != nil {
		return nil, err
	}
	undecided := 0
	for _, member := range doubtful {
		rest.Problem = moved(c.Problem, []Move{{member, -member.inward() * inf}})
		if err := solver.Reload(rest.Problem); err != nil {
			return nil, err
		}
		switch r, err := solver.Solve(ctx); {
		case err == nil:
			needed[c.Origin(member)] = true
		case r.Status == model.Infeasible:
			return rest.narrowed(r.Farkas), nil
		case ctx.Err() != nil:
			return nil, ctx.Err()
		default:
			undecided++
		}
	}
	if undecided > 0 {
		return nil, fmt.Errorf("%w: %d members of the conflict could be neither dropped nor proved to be needed", model.ErrNoProgress, undecided)
	}
	return nil, nil
}
