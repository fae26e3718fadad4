package simplex

import (
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/num"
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
	for i := range s.m {
		if c.open[i] = s.lower[s.n+i] == s.upper[s.n+i]; c.open[i] {
			for _, e := range s.byRows.whole(i) {
				c.count[e.col]++
			}
		} else {
			c.sweep.Basic++
			c.sweep.Logicals++
		}
	}
	// The fewer bounds a variable has, the likelier it is to be basic in the end.
	for bounds := range 3 {
		for j := range s.n {
			if c.count[j] > 0 && s.lower[j] < s.upper[j] && num.OneIf(num.Finite(s.lower[j]))+num.OneIf(num.Finite(s.upper[j])) == bounds {
				c.candidates = append(c.candidates, int32(j))
			}
		}
	}
	for len(c.candidates) > 0 {
		c.sweepOnce()
		s.info.Sweep, s.info.Total.Sweeps = c.sweep, c.sweep.Number
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.report(monitor.SimplexSwept); err != nil {
			return err
		}
	}
	s.install(c.chosen)
	return nil
}

func (c *crasher) sweepOnce() {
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
	for _, j := range c.candidates {
		if c.count[j] > 0 && c.count[j] <= longest {
			c.take(j)
		}
	}
	c.candidates = slices.DeleteFunc(c.candidates, func(j int32) bool { return c.count[j] <= 0 })
}

// take makes j basic if it has a sound pivot in an open row, and otherwise drops it.
func (c *crasher) take(j int32) {
	rows, values := c.a.Column(int(j))
	pivotRow, pivot, largest := int32(lu.Empty), 0.0, 0.0
	for k, i := range rows {
		size := math.Abs(values[k])
		if largest = max(largest, size); c.open[i] && size > pivot {
			pivotRow, pivot = i, size
		}
	}
	if c.count[j] = 0; pivot == 0 || pivot < c.cfg.PivotTolerance*largest {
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
