package simplex

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// Ranging, or sensitivity analysis (Chvátal, Linear Programming, 1983, chapter
// 10). With the tableau α = B⁻¹N, adding t to the cost of the variable at position
// p turns each reduced cost dⱼ into dⱼ − t αₚⱼ, and moving the nonbasic variable j
// by t turns each basic value xₚ into xₚ − t αₚⱼ. The basis is optimal until a
// reduced cost changes sign or a value leaves its bounds. Each entry of α bears on
// one ratio test of each kind, so one pass over its rows makes all of them.

// Ranges has, for each cost and bound of a model.Problem, the values over which
// a basis stays optimal while all else stays the same. Two equal bounds move
// together, and have the same Range.
type Ranges struct {
	Cost               []model.Range
	ColLower, ColUpper []model.Range
	RowLower, RowUpper []model.Range
}

// Ranges returns the ranges of the current basis, if that is optimal. Otherwise
// it first goes on as Solve does, and returns the error of any other outcome than
// an optimum. Afterwards Solution is the vertex that the ranges belong to.
func (s *Solver) Ranges(ctx context.Context) (*Ranges, error) {
	if s.status != model.Optimal {
		if _, err := s.Solve(ctx); err != nil {
			return nil, err
		}
	}
	r := s.newRanger()
	var all *Ranges
	err := steps.Run(ctx,
		func() { r.nonbasic.load(ctx, &s.a) },
		func() { r.beginVariables(ctx) },
		func() { r.testRows(ctx) },
		func() { all = r.unscaled(ctx) },
	)
	if err != nil {
		return nil, ending.Error(ending.Status(err), err)
	}
	return all, nil
}

// A leeway is how far a number can fall, and how far it can rise.
type leeway struct{ down, up float64 }

var unlimited = leeway{math.Inf(1), math.Inf(1)}

func (l leeway) mirrored() leeway { return leeway{l.up, l.down} }

// limit shortens l so that another number, which falls at this rate as ours
// rises, keeps within its own leeway.
func (l *leeway) limit(other leeway, rate float64) {
	if rate < 0 {
		other, rate = other.mirrored(), -rate
	}
	if other.down < l.up*rate {
		l.up = other.down / rate
	}
	if other.up < l.down*rate {
		l.down = other.up / rate
	}
}

// A ranger holds the ratio tests of an optimal basis, by variable and in the solver's units.
type ranger struct {
	*Solver
	value, dual []float64 // cleared of rounding error
	// A cost has the leeway of its reduced cost if it is nonbasic, and a value that
	// of its bounds if it is basic. The ratio tests find the others from those.
	costLeeway, valueLeeway []leeway
	nonbasic                rowMatrix // unlike byRows, it prices the fixed variables too
	objective               float64   // in the user's units
}

// noise is the share of the numbers that it came from up to which a result counts as zero.
const noise = 1e-11

func (s *Solver) newRanger() *ranger {
	size := s.n + s.m
	return &ranger{
		Solver: s, value: make([]float64, size), dual: make([]float64, size),
		costLeeway: make([]leeway, size), valueLeeway: make([]leeway, size),
		objective: s.problem.Objective(s.Solution().X),
	}
}

// beginVariables sets the leeways that need no ratio test.
func (r *ranger) beginVariables(ctx context.Context) {
	for j := range steps.Upto(ctx, r.n+r.m) {
		if p := r.position[j]; p == none {
			r.beginNonbasic(j)
		} else {
			r.beginBasic(j, r.basics[p].x)
		}
	}
}

func (r *ranger) beginBasic(j int, x float64) {
	lower, upper := r.trueLower[j], r.trueUpper[j]
	for _, exact := range [...]float64{0, lower, upper} {
		if math.Abs(x-exact) <= accurate*(1+math.Abs(x)) {
			x = exact
		}
	}
	x = min(max(x, lower), upper)
	r.value[j], r.valueLeeway[j], r.costLeeway[j] = x, leeway{x - lower, upper - x}, unlimited
	r.nonbasic.setPriced(int32(j), false)
}

func (r *ranger) beginNonbasic(j int) {
	d, size := r.trueCost[j], math.Abs(r.trueCost[j])
	rows, values := r.a.Column(j)
	for k, i := range rows {
		d, size = d-values[k]*r.y.Value[i], size+math.Abs(values[k]*r.y.Value[i])
	}
	if math.Abs(d) <= accurate*(1+size) || d*r.way[j] < 0 {
		d = 0
	}
	r.value[j], r.dual[j], r.valueLeeway[j] = r.x[j], d, unlimited
	switch {
	case r.trueLower[j] == r.trueUpper[j]:
		r.costLeeway[j] = unlimited
	case r.way[j] == fromLower:
		r.costLeeway[j] = leeway{d, math.Inf(1)}
	case r.way[j] == fromUpper:
		r.costLeeway[j] = leeway{math.Inf(1), -d}
	default: // a free variable must keep a reduced cost of zero
		r.costLeeway[j] = leeway{}
	}
}

func (r *ranger) testRows(ctx context.Context) {
	for p := int32(0); p < int32(r.m) && ctx.Err() == nil; p++ {
		r.testRow(p)
	}
}

// testRow applies the row of the tableau at position p to the ratio tests.
func (r *ranger) testRow(p int32) {
	r.rho.Clear()
	r.rho.Set(p, 1)
	r.factor.Uncounted(func() { r.factor.SolveTransposed(r.rho) })
	least := noise * largestMagnitude(r.rho)
	k := r.basis[p]
	cost, value := unlimited, r.valueLeeway[k]
	for _, t := range r.nonbasic.multiply(r.rho) {
		if math.Abs(t.value) > least {
			cost.limit(r.costLeeway[t.col], t.value)
			r.valueLeeway[t.col].limit(value, t.value)
		}
	}
	r.costLeeway[k] = cost
}

// unscaled turns the leeways into the user's ranges.
func (r *ranger) unscaled(ctx context.Context) *Ranges {
	p := &r.problem
	all := &Ranges{
		Cost: make([]model.Range, r.n), ColLower: make([]model.Range, r.n), ColUpper: make([]model.Range, r.n),
		RowLower: make([]model.Range, r.m), RowUpper: make([]model.Range, r.m),
	}
	for j := range steps.Upto(ctx, r.n) {
		unit := r.unit[j]
		all.Cost[j] = r.around(p.Cost[j], r.costLeeway[j].times(1/(unit*r.costScale)), r.value[j]*unit)
		all.ColLower[j], all.ColUpper[j] = r.boundRanges(j, unit, p.ColLower[j], p.ColUpper[j])
	}
	for i := range steps.Upto(ctx, r.m) {
		all.RowLower[i], all.RowUpper[i] = r.boundRanges(r.n+i, -r.unit[r.n+i], p.RowLower[i], p.RowUpper[i])
	}
	return all
}

func (l leeway) times(factor float64) leeway {
	if factor < 0 {
		l, factor = l.mirrored(), -factor
	}
	return leeway{l.down * factor, l.up * factor}
}

// boundRanges returns the ranges of the user's bounds on unit times variable j.
// An idle bound can come up to the value, and one that holds it up to the other bound.
func (r *ranger) boundRanges(j int, unit, lower, upper float64) (ofLower, ofUpper model.Range) {
	value, basic := r.value[j]*unit+0, r.position[j] != none // adding 0 turns −0 into 0
	room, dual := r.valueLeeway[j].times(unit), r.dual[j]/(unit*r.costScale)
	ofLower = r.level(math.Inf(-1), value)
	ofUpper = r.level(value, math.Inf(1))
	switch {
	case lower == upper && basic:
		ofLower.From, ofUpper.To = value, value
	case lower == upper:
		ofLower = r.around(lower, room, dual)
		ofUpper = ofLower
	case !basic && value == lower:
		ofLower = r.around(lower, leeway{room.down, min(room.up, upper-lower)}, dual)
		ofLower.To = min(ofLower.To, upper) // in spite of rounding
	case !basic && value == upper:
		ofUpper = r.around(upper, leeway{min(room.down, upper-lower), room.up}, dual)
		ofUpper.From = max(ofUpper.From, lower)
	}
	return ofLower, ofUpper
}

// level returns a range over which the objective stays the same.
func (r *ranger) level(from, to float64) model.Range {
	return model.Range{From: from, To: to, ObjectiveAtFrom: r.objective, ObjectiveAtTo: r.objective}
}

// around returns the range of a number with which the objective changes at this rate.
func (r *ranger) around(now float64, room leeway, rate float64) model.Range {
	ends := r.level(now-room.down, now+room.up)
	if rate != 0 {
		ends.ObjectiveAtFrom -= rate * room.down
		ends.ObjectiveAtTo += rate * room.up
	}
	return ends
}
