package simplex

import (
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/monitor"
)

// makeBasis finds the first basis.
func (s *Solver) makeBasis(ctx context.Context) error {
	if s.start == pointToBasis {
		return s.basisFromPoint(ctx)
	}
	if s.cfg.Algorithm == Primal {
		if err := s.crash(ctx); err != nil {
			return err
		}
	}
	s.start = coldBasis
	return nil
}

// A crasher builds a triangular basis after Gould and Reid (Mathematical
// Programming 45, 1989). Inequalities keep their logicals. Each sweep takes the
// columns with fewest entries in the rows still open: one of those rows is the
// column's pivot, and the others keep their logicals.
type crasher struct {
	*Solver
	open       []bool
	count      []int32 // of each column's entries in open rows
	candidates []int32
	chosen     []int32 // by row
	sweep      monitor.CrashSweep
}

func (s *Solver) crash(ctx context.Context) error {
	c := crasher{Solver: s, open: make([]bool, s.m), count: make([]int32, s.n+s.m), chosen: slices.Clone(s.basis)}
	if err := steps.Run(ctx, c.openEqualities, c.listCandidates); err != nil {
		return err
	}
	for len(c.candidates) > 0 {
		if err := c.sweepOnce(ctx); err != nil {
			return err
		}
		s.info.Sweep, s.info.Total.Sweeps = c.sweep, c.sweep.Number
		if err := s.report(monitor.SimplexSwept); err != nil {
			return err
		}
	}
	s.install(c.chosen)
	return nil
}

func (c *crasher) openEqualities() {
	for i := range c.m {
		if c.open[i] = c.lower[c.n+i] == c.upper[c.n+i]; c.open[i] {
			for _, e := range c.byRows.whole(i) {
				c.count[e.col]++
			}
		} else {
			c.sweep.Basic++
			c.sweep.Logicals++
		}
	}
}

// listCandidates puts first the variables with fewer bounds, which are likelier to be basic in the end.
func (c *crasher) listCandidates() {
	for bounds := range 3 {
		for j := range c.n {
			lower, upper := c.lower[j], c.upper[j]
			if c.count[j] > 0 && lower < upper && num.OneIf(num.Finite(lower))+num.OneIf(num.Finite(upper)) == bounds {
				c.candidates = append(c.candidates, int32(j))
			}
		}
	}
}

func (c *crasher) sweepOnce(ctx context.Context) error {
	c.sweep.Number++
	c.sweep.Shortest, c.sweep.Ties = math.MaxInt32, 0
	for _, j := range c.candidates {
		if count := int(c.count[j]); count < c.sweep.Shortest {
			c.sweep.Shortest, c.sweep.Ties = count, 1
		} else if count == c.sweep.Shortest {
			c.sweep.Ties++
		}
	}
	// Growing less choosy bounds the number of sweeps.
	const patience = 20
	longest := int32(max(c.sweep.Shortest, c.sweep.Number/patience+1))
	for k := range steps.Upto(ctx, len(c.candidates)) {
		if j := c.candidates[k]; c.count[j] > 0 && c.count[j] <= longest {
			c.take(j)
		}
	}
	c.candidates = slices.DeleteFunc(c.candidates, func(j int32) bool { return c.count[j] <= 0 })
	return ctx.Err()
}

// take makes j basic if it has a sound pivot in an open row, and otherwise drops it.
func (c *crasher) take(j int32) {
	rows, values := c.a.Column(int(j))
	pivotRow, pivot, largest := int32(lu.Empty), 0.0, 0.0
	for k, i := range rows {
		size := math.Abs(values[k])
		largest = max(largest, size)
		if c.open[i] && size > pivot {
			pivotRow, pivot = i, size
		}
	}
	c.count[j] = 0
	if pivot == 0 || pivot < c.cfg.PivotTolerance*largest {
		return
	}
	c.chosen[pivotRow] = j
	c.sweep.Logicals--
	for _, i := range rows {
		if c.open[i] {
			c.open[i] = false
			c.sweep.Basic++
			c.sweep.Logicals++
			for _, e := range c.byRows.whole(int(i)) {
				c.count[e.col]--
			}
		}
	}
}
