package diagnose

import (
	"context"
	"fmt"
	"slices"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/simplex"
)

// A ledger has the members that are proved to be needed, by the program's numbers.
// They stay so in a narrower conflict, since the same points show it.
type ledger struct {
	rows, cols []bool // each has at most one side in a conflict
	workLeft   int64  // in entries visited
}

// proofWork takes some tens of seconds. A point for each member is quadratic work,
// and could take hours for a conflict of a million rows, which nobody will read.
const proofWork = 1 << 30

func newLedger(p *model.Problem, work int64) *ledger {
	return &ledger{make([]bool, p.A.Rows), make([]bool, p.A.Cols), work}
}

// needed returns the entry for a member of c.
func (l *ledger) needed(c *Conflict, member Side) *bool {
	if member.Row {
		return &l.rows[c.Rows[member.Index]]
	}
	return &l.cols[c.Cols[member.Index]]
}

// spend counts work, and returns an error if it is time to stop.
func (l *ledger) spend(ctx context.Context, work int) error {
	if l.workLeft -= int64(work); l.workLeft < 0 {
		return fmt.Errorf("%w: the conflict is too large to prove that each member is needed", model.ErrIterationLimit)
	}
	return ctx.Err()
}

// filter narrows c until every member is proved to be needed.
func filter(ctx context.Context, c *Conflict, l *ledger) (*Conflict, error) {
	for {
		if err := c.witness(ctx, l); err != nil {
			return c, err
		}
		narrower, err := c.sift(ctx, l)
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
func (c *Conflict) sift(ctx context.Context, l *ledger) (*Conflict, error) {
	doubtful := slices.DeleteFunc(Sides(c.Problem), func(s Side) bool { return *l.needed(c, s) })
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
		const passes = 10 // that a warm solve and its check make, at the least
		if err := l.spend(ctx, passes*c.Problem.A.Nonzeros()); err != nil {
			return nil, err
		}
		rest.Problem = moved(c.Problem, []Move{{member, -member.inward() * inf}})
		if err := solver.Reload(rest.Problem); err != nil {
			return nil, err
		}
		switch r, err := solver.Solve(ctx); {
		case err == nil:
			*l.needed(c, member) = true
		case r.Status == model.Infeasible:
			return rest.narrowed(ctx, r.Farkas), ctx.Err()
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
