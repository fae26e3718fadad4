package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// investigate finds what the flags ask beyond the solve, in the time that it has left.
func (c *solveCommand) investigate(ctx context.Context) {
	const longest = 1e9 // seconds, which still fit a Duration
	if limit := c.handle.Options().Real(options.TimeLimit); limit < longest {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(limit*float64(time.Second))-c.solving)
		defer cancel()
	}
	inFull := c.explain || c.trace != nil
	switch status := c.result.Status; {
	case status == model.Infeasible && (inFull || c.conflictOut):
		c.enter("explaining")
		c.findConflict(ctx)
		if inFull {
			c.findRepair(ctx)
		}
	case status == model.Unbounded && inFull:
		c.enter("explaining")
		c.findRunaways(ctx)
	case c.explain && !status.Proved():
		c.fallShort("there is no explanation, since the solve ended with the status %s", status)
	case c.explain:
		c.notice(fmt.Sprintf("there is nothing to explain, since the status is %s", status))
	}
	if c.ranging && c.result.Status == model.Optimal {
		c.enter("ranging")
		c.findRanges(ctx)
	} else if c.ranging {
		c.fallShort("there are no ranges, since the solve ended with the status %s", c.result.Status)
	}
}

func (c *solveCommand) findConflict(ctx context.Context) {
	var err error
	if c.explanation.Conflict, err = c.handle.Conflict(ctx); c.explanation.Conflict == nil {
		c.cutShort("no conflict was found", err)
	} else if err != nil {
		c.cutShort("the conflict may have members to spare", err)
	}
}

func (c *solveCommand) findRepair(ctx context.Context) {
	var err error
	if c.explanation.Repair, err = c.handle.Repair(ctx, handle.RepairConfig{}); err != nil {
		c.cutShort("no repair was found", err)
	}
}

func (c *solveCommand) findRunaways(ctx context.Context) {
	var err error
	if c.explanation.Runaways, err = c.handle.Runaways(ctx); c.explanation.Runaways == nil {
		c.cutShort("no runaways were found", err)
	} else if err != nil {
		c.cutShort("fewer runaways may be enough", err)
	}
}

// findRanges also makes the result that of the ranged basis, if the solve ended at another or at none.
func (c *solveCommand) findRanges(ctx context.Context) {
	var err error
	if c.ranges, err = c.handle.Ranging(ctx); err != nil {
		c.cutShort("no ranges were found", err)
		return
	}
	r, vertex := c.result, c.ranges.Vertex
	if r.Basis == nil || !slices.Equal(r.Basis.Cols, vertex.Basis.Cols) || !slices.Equal(r.Basis.Rows, vertex.Basis.Rows) {
		r.Solution, r.Objective, r.Residuals = vertex.Solution, vertex.Objective, vertex.Residuals
	}
}

// fallShort notes why the status rules out something that was asked for.
func (c *solveCommand) fallShort(format string, status model.Status) {
	c.notices = append(c.notices, fmt.Sprintf(format, status))
	c.notice(c.notices[len(c.notices)-1])
}

// cutShort tells of a search that failed. It does so even when quiet, since the exit code cannot.
func (c *solveCommand) cutShort(consequence string, err error) {
	cause := err.Error()
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		cause = "the time ran out"
	case errors.Is(err, context.Canceled):
		cause = "the search was interrupted"
	}
	c.notices = append(c.notices, consequence+": "+cause)
	c.tell(" Notice: " + consequence + ": " + cause)
}
