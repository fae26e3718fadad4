package simplex

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// Crossover after Megiddo (ORSA Journal on Computing 3, 1991). The point is made
// complementary, and the first basis is taken from the variables between their
// bounds. A dual push takes one basic reduced cost to zero, with Aᵀy + z fixed,
// and a primal push takes one nonbasic variable to a bound, with Ax fixed. Whatever
// blocks a push is exchanged with the variable pushed. Each keeps the point
// optimal, and the simplex method mends what its inaccuracy leaves.

const (
	// leastPushPivot is large, because a push need not be exact.
	leastPushPivot = 1e-5
	// leastFirstPivot keeps the first basis well conditioned: a column left out costs only a push.
	leastFirstPivot = 1e-4
)

// Crossover starts the solver from a nearly optimal point, of which it reads X, Y
// and Z. The next Solve, or the next steps, move that to an optimal vertex.
func (s *Solver) Crossover(point *model.Solution) error {
	if point == nil {
		return errors.New("simplex: the point is nil")
	}
	for _, part := range []struct {
		name   string
		values []float64
		length int
	}{{"X", point.X, s.n}, {"Y", point.Y, s.m}, {"Z", point.Z, s.n}} {
		if err := checkVector("the point's "+part.name, part.values, part.length); err != nil {
			return err
		}
	}
	s.Reset()
	s.start = pointToBasis
	s.point = make([]pair, s.n+s.m)
	logicals := make([]float64, s.m)
	for j, x := range point.X {
		s.point[j] = pair{x / s.unit[j], point.Z[j] * s.unit[j] * s.costScale}
		s.addColumn(logicals, int32(j), -s.point[j].x)
	}
	for i, x := range logicals {
		s.point[s.n+i] = pair{x, -point.Y[i] * s.unit[s.n+i] * s.costScale}
	}
	return nil
}

// A pair is a variable's value and reduced cost.
type pair struct{ x, d float64 }

func checkVector(name string, values []float64, length int) error {
	if len(values) != length {
		return fmt.Errorf("simplex: %s has length %d, want %d", name, len(values), length)
	}
	if k := slices.IndexFunc(values, func(v float64) bool { return !num.Finite(v) }); k >= 0 {
		return fmt.Errorf("simplex: entry %d of %s is %g", k, name, values[k])
	}
	return nil
}

// basisFromPoint makes the point complementary, and finds a basis for it.
func (s *Solver) basisFromPoint(ctx context.Context) error {
	var inner []int32
	for j := range s.point {
		v := &s.point[j]
		v.x = min(max(v.x, s.lower[j]), s.upper[j])
		switch below, above := v.x-s.lower[j], s.upper[j]-v.x; {
		case s.lower[j] == s.upper[j]:
		case below <= above && below <= max(v.d, 0):
			*v = pair{s.lower[j], max(v.d, 0)}
		case above < below && above <= max(-v.d, 0):
			*v = pair{s.upper[j], min(v.d, 0)}
		default:
			v.d, inner = 0, append(inner, int32(j))
		}
	}
	s.factor.LeastPivot = leastFirstPivot
	if len(inner) > s.m {
		var err error
		if inner, err = s.factor.Independent(ctx, inner); err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	s.install(inner)
	s.start, s.phase = warmBasis, monitor.DualPush
	return nil
}

// beginPushes loads the point, once the basis is complete.
func (s *Solver) beginPushes() {
	s.pushes = s.pushes[:0]
	for k, v := range s.point {
		if j, p := int32(k), s.position[k]; p == none {
			s.place(j, v.x)
		} else {
			s.basics[p].x = v.x
			if v.d != 0 {
				s.pushes = append(s.pushes, j)
			}
		}
		s.d[k] = v.d
	}
	s.point, s.factor.LeastPivot = nil, lu.DefaultLeastPivot
	s.info.Repaired, s.info.Total.Repairs = 0, 0 // the basis was only a guess
}

// place gives the nonbasic variable j a value, which need not be on a bound.
func (s *Solver) place(j int32, x float64) {
	s.x[j] = x
	s.rest(j, 0)
	if s.x[j] != x && s.lower[j] < x && x < s.upper[j] {
		s.x[j], s.way[j] = x, 0
	}
}

// dualPush takes the reduced cost of one basic variable to zero, or makes the variable nonbasic.
func (s *Solver) dualPush() error {
	if len(s.pushes) == 0 {
		s.beginPrimalPushes()
		return nil
	}
	if s.outOfIterations() {
		return model.ErrIterationLimit
	}
	j := s.pushes[len(s.pushes)-1]
	if p := s.position[j]; p != none {
		s.solveLeaving(p)
		s.row = s.byRows.multiply(s.rho)
		entering, step := s.dualPushRatioTest(s.d[j])
		if entering.col != none {
			s.solveEntering(entering.col)
			if !s.pivotsAgree(s.column.Value[p], entering.value) {
				return s.retryPush()
			}
		}
		s.subtractRow(step)
		s.d[j] -= step
		if entering.col != none {
			s.x[j] = s.basics[p].x
			s.exchange(entering.col, p, s.x[entering.col], 0)
		}
	}
	s.pushes = s.pushes[:len(s.pushes)-1]
	return s.endIteration(&s.info.Total.Pushes)
}

// retryPush leaves a push for fresh factors, or drops it if it has just failed on those.
func (s *Solver) retryPush() error {
	if s.refactorDue == monitor.NoRefactor {
		s.pushes = s.pushes[:len(s.pushes)-1]
	}
	return nil
}

// dualPushRatioTest returns what blocks the dual step to target, if anything does, and the step.
func (s *Solver) dualPushRatioTest(target float64) (entering term, step float64) {
	sign, reach := math.Copysign(1, target), math.Abs(target)
	points := s.breakpoints[:0]
	for _, t := range s.row {
		way := s.way[t.col]
		rate, room := sign*way*t.value, max(0, way*s.d[t.col])
		if way == 0 {
			rate = math.Abs(t.value)
		}
		if rate > leastPushPivot && room <= reach*rate {
			points = append(points, breakpoint{step: room / rate, pivot: t.value, index: t.col})
			reach = min(reach, (room+s.costTolerance)/rate)
		}
	}
	s.breakpoints = points
	s.work += int64(3 * len(s.row))
	entering, step = term{col: none}, target
	for _, point := range points {
		if reach < math.Abs(target) && point.step <= reach && math.Abs(point.pivot) > math.Abs(entering.value) {
			entering, step = term{point.pivot, point.index}, sign*point.step
		}
	}
	return entering, step
}

// beginPrimalPushes lists the nonbasic variables that are on no bound.
func (s *Solver) beginPrimalPushes() {
	s.phase, s.pushes = monitor.PrimalPush, s.pushes[:0]
	for j, priced := range s.byRows.priced {
		if priced && s.way[j] == 0 && s.x[j] != s.pushTarget(int32(j)) {
			s.pushes = append(s.pushes, int32(j))
		}
	}
	// The longest moves come first, from the end: they are the likeliest to end in the basis.
	slices.SortStableFunc(s.pushes, func(i, j int32) int {
		return cmp.Compare(math.Abs(s.x[i]-s.pushTarget(i)), math.Abs(s.x[j]-s.pushTarget(j)))
	})
}

// pushTarget is the nearer bound of j, or 0 if it has none.
func (s *Solver) pushTarget(j int32) float64 {
	switch lower, upper := s.lower[j], s.upper[j]; {
	case !num.Finite(lower) && !num.Finite(upper):
		return 0
	case s.x[j]-lower <= upper-s.x[j]:
		return lower
	default:
		return upper
	}
}

// primalPush takes one nonbasic variable to a bound, or into the basis.
func (s *Solver) primalPush() error {
	if len(s.pushes) == 0 {
		s.endRound()
		s.rounds++ // what is left to do is to clean up, by whichever method suits
		return nil
	}
	if s.outOfIterations() {
		return model.ErrIterationLimit
	}
	q := s.pushes[len(s.pushes)-1]
	distance := s.pushTarget(q) - s.x[q]
	way := math.Copysign(1, distance)
	s.solveEntering(q)
	move := s.primalRatioTest(way, math.Abs(distance), 0, leastPushPivot)
	if p := move.position; p != none {
		s.solveLeaving(p)
		if !s.pivotsAgree(s.column.Value[p], s.dot(q, s.rho.Value)) {
			return s.retryPush()
		}
	}
	s.movePrimal(q, way, move)
	s.pushes = s.pushes[:len(s.pushes)-1]
	return s.endIteration(&s.info.Total.Pushes)
}
