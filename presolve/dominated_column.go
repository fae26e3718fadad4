package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/model"
)

// A column without an upper bound asks aⱼᵀy ≤ cⱼ of the duals, and one without a
// lower bound asks aⱼᵀy ≥ cⱼ. That bounds the duals, and through them the reduced
// cost of other columns. A column whose reduced cost has one sign only is
// dominated: it is fixed at the bound that goes with the sign.

// dualSweeps is how often bounds pass from the columns to the duals and back.
const dualSweeps = 3

// dualBounds is what is known of the duals in one sweep, and what will be in the next.
type dualBounds struct {
	known   []interval
	next    []impliedDual
	witness []bool // the columns from which known bounds come, and which must therefore stay
}

type impliedDual struct {
	interval
	lowerFrom, upperFrom int32
}

func (w *workspace) fixDominated() {
	if !w.use(dominatedCols) {
		return
	}
	m := len(w.rows.at)
	d := dualBounds{make([]interval, m), make([]impliedDual, m), make([]bool, len(w.cols.at))}
	for i := range d.known {
		d.known[i] = w.rows.at[i].duals()
		d.next[i].interval = d.known[i]
	}
	for sweep := 0; sweep == 0 || sweep <= dualSweeps && d.advance(); sweep++ {
		for j := range w.cols.count() {
			if len(w.cols.at[j].entries) > 0 && !w.stopped {
				w.priceCol(j, &d)
			}
		}
	}
}

// advance accepts the new bounds, and reports whether there were any.
func (d *dualBounds) advance() (found bool) {
	for i, next := range d.next {
		if next.lower > d.known[i].lower {
			d.witness[next.lowerFrom], found = true, true
		}
		if next.upper < d.known[i].upper {
			d.witness[next.upperFrom], found = true, true
		}
		d.known[i] = next.interval
	}
	return found
}

// priceCol fixes column j if it is dominated, and else lets it bound the duals.
func (w *workspace) priceCol(j int32, d *dualBounds) {
	col, cost := &w.cols.at[j], w.cost[j]
	var priced activity
	for _, e := range col.entries {
		priced.add(d.known[e.index].times(e.value))
	}
	w.spend(len(col.entries))
	if !d.witness[j] {
		if most, size := priced.most.total(); most <= cost+noise(size) && math.Abs(col.lower) < farBound {
			w.fix(j, col.lower, model.AtLower)
			return
		}
		if least, size := priced.least.total(); least >= cost-noise(size) && math.Abs(col.upper) < farBound {
			w.fix(j, col.upper, model.AtUpper)
			return
		}
	}
	bindsAbove := col.upper == infinity && finite(priced.least.others)
	bindsBelow := col.lower == -infinity && finite(priced.most.others)
	if !bindsAbove && !bindsBelow {
		return
	}
	for _, e := range col.entries {
		term := priced.termOf(cost, d.known[e.index].times(e.value))
		if !bindsAbove {
			term.upper = infinity
		}
		if !bindsBelow {
			term.lower = -infinity
		}
		d.next[e.index].narrow(term.over(e.value), j)
	}
}

// narrow takes the bounds that column j implies, unless they contradict the
// others: the solver must then find out whether the problem is unbounded.
func (v *impliedDual) narrow(implied interval, j int32) {
	if implied.lower > v.lower && implied.lower <= v.upper {
		v.lower, v.lowerFrom = implied.lower, j
	}
	if implied.upper < v.upper && implied.upper >= v.lower {
		v.upper, v.upperFrom = implied.upper, j
	}
}
