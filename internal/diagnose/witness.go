package diagnose

import (
	"cmp"
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/scale"
	"github.com/dikin-lp/dikin/model"
)

// witness proves members needed without a solve for each. If the conflict is
// irreducible, its members less any one are linearly independent, so each of them
// can be given any slack. One factorisation then yields a base point that meets
// all but a chosen row, and for each other member the edge along which only that
// one gives way, until the chosen row is met too. Linked members share one such point.
//
// The points are checked. They meet every row by more than rounding could account
// for, so they are feasible in exact arithmetic, however faint the conflict.
func (c *Conflict) witness(ctx context.Context, l *ledger) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	f := frameOf(c, new(scale.Finder).Find(ctx, &c.Problem.A, model.GeometricScaling))
	if err := f.factorize(ctx); err != nil {
		return err
	}
	if !f.placeBase() {
		return nil
	}
	links := linksOf(ctx, c.Problem)
	proved := make([]bool, len(links.parent))
	proved[links.group(Side{Row: true, Index: int(f.chosen)})] = true // by the base point
	for _, member := range Sides(c.Problem) {
		if err := l.spend(ctx, f.work); err != nil {
			return err
		}
		f.work = 1 // for the look itself
		if needed, group := l.needed(c, member), links.group(member); proved[group] || *needed || f.metWithout(member) {
			*needed, proved[group] = true, true
		}
	}
	return nil
}

// A frame is a conflict as the rows Ax ≥ b, scaled without rounding.
type frame struct {
	a      model.Matrix
	b      []float64
	x      []float64 // the base point, which has each bounded column on its bound
	free   []int32   // the other columns
	chosen int32     // the row that the base point does not meet
	room   float64   // the slack that each row is given

	others model.Matrix // a without the chosen row
	factor *lu.Factor
	basis  []int32 // of others
	edge   *lu.Vector

	base, change []tally // Ax for the base point, and for a step from it
	touched      []int32 // the rows with a change
	work         int     // entries visited for the last member
}

func frameOf(c *Conflict, units scale.Factors) *frame {
	p, m := c.Problem, c.Problem.A.Rows
	f := &frame{b: make([]float64, m), x: make([]float64, p.A.Cols), change: make([]tally, m)}
	for i, y := range c.Farkas {
		// The row that counts most in the ray leaves the others furthest from dependence.
		if math.Abs(y/units.Row[i]) > math.Abs(c.Farkas[f.chosen]/units.Row[f.chosen]) {
			f.chosen = int32(i)
		}
		side := Side{Row: true, Index: i, Upper: num.Finite(p.RowUpper[i])}
		units.Row[i] *= side.inward()
		f.b[i] = units.Row[i] * side.Of(p)
	}
	f.a, f.others = p.A, model.Matrix{Rows: m, Cols: p.A.Cols, Start: []int{0}}
	f.a.Value = make([]float64, 0, p.A.Nonzeros())
	f.others.Index, f.others.Value = make([]int32, 0, p.A.Nonzeros()), make([]float64, 0, p.A.Nonzeros())
	for j := range p.A.Cols {
		if bound := (Side{Index: j, Upper: num.Finite(p.ColUpper[j])}).Of(p); num.Finite(bound) {
			f.x[j] = bound / units.Col[j]
		} else {
			f.free = append(f.free, int32(j))
		}
		rows, values := p.A.Column(j)
		for k, i := range rows {
			v := units.Row[i] * values[k] * units.Col[j]
			if f.a.Value = append(f.a.Value, v); i != f.chosen {
				f.others.Index, f.others.Value = append(f.others.Index, i), append(f.others.Value, v)
			}
		}
		f.others.Start = append(f.others.Start, f.others.Nonzeros())
	}
	return f
}

// factorize makes a basis of free columns. Unit columns fill what they do not span.
func (f *frame) factorize(ctx context.Context) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	f.factor, f.edge = lu.New(&f.others), lu.NewVector(f.a.Rows)
	if f.basis, err = f.factor.Independent(ctx, f.free); err != nil {
		return err
	}
	for len(f.basis) < f.a.Rows {
		f.basis = append(f.basis, lu.Empty)
	}
	if err = ctx.Err(); err == nil {
		_, err = f.factor.Factorize(ctx, f.basis)
	}
	return cmp.Or(err, ctx.Err())
}

// placeBase solves for the base point, and reports whether it meets all rows but the chosen one.
func (f *frame) placeBase() bool {
	lacking := f.edge.Value
	f.a.MulVec(lacking, f.x)
	f.room = 1
	for i, activity := range lacking {
		f.room = max(f.room, math.Abs(f.b[i]), math.Abs(activity))
	}
	for i, activity := range lacking {
		lacking[i] = f.b[i] + f.room - activity
	}
	f.edge.Relist()
	f.factor.Solve(f.edge)
	for position, j := range f.basis {
		if int(j) < f.a.Cols {
			f.x[j] = f.edge.Value[position]
		}
	}
	f.base = activitiesOf(&f.a, f.x)
	for i := range int32(f.a.Rows) {
		if i != f.chosen && !f.meets(i, 0) {
			return false
		}
	}
	return true
}

// metWithout reports whether the edge of this member leads to a point that meets all the others.
func (f *frame) metWithout(member Side) bool {
	dropped := int32(-1)
	if member.Row {
		dropped = int32(member.Index)
	}
	f.follow(member)
	step := (f.b[f.chosen] + f.room - f.base[f.chosen].sum) / f.change[f.chosen].sum
	met := f.meets(f.chosen, step)
	for _, i := range f.touched {
		met = met && (i == dropped || f.meets(i, step))
		f.change[i] = tally{}
	}
	f.touched = f.touched[:0]
	return met
}

// follow sets change to the rates of the rows along the edge of a member.
func (f *frame) follow(member Side) {
	f.edge.Clear()
	if member.Row {
		f.edge.Set(int32(member.Index), 1)
	} else {
		f.move(member.Index, 1)
		rows, values := f.others.Column(member.Index)
		for k, i := range rows {
			f.edge.Set(i, -values[k])
		}
	}
	f.factor.Solve(f.edge)
	for _, position := range f.edge.Index {
		if j := int(f.basis[position]); j < f.a.Cols {
			f.move(j, f.edge.Value[position])
		}
	}
}

func (f *frame) move(j int, rate float64) {
	rows, values := f.a.Column(j)
	f.work += len(rows)
	for k, i := range rows {
		if f.change[i].terms == 0 {
			f.touched = append(f.touched, i)
		}
		f.change[i] = f.change[i].plus(values[k] * rate)
	}
}

// meets reports whether row i surely holds after this step along the edge. A sum
// of n products is out by less than nε of their magnitudes. NaN meets nothing.
func (f *frame) meets(i int32, step float64) bool {
	const epsilon = 0x1p-52
	base, change := f.base[i], f.change[i]
	doubt := epsilon * float64(base.terms+change.terms+2) * (base.size + math.Abs(step)*change.size)
	return base.sum+step*change.sum-doubt > f.b[i]
}
