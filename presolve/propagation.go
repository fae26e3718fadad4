package presolve

import (
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

// A propagation derives bounds on unknowns from linear constraints on them: on the
// columns from the rows, or on the rows' duals from the columns.
//
// The bounds never enter the problem. They show that other constraints are not
// needed, and stay true because those that they come from are kept. They are
// derived once: deriving more from them finds next to nothing.
type propagation struct {
	known   []interval // the unknowns' own bounds, and then the derived ones
	derived []derived
	witness []bool // the constraints that derived bounds come from
}

// derived bounds name the constraints that they come from.
type derived struct {
	interval
	lowerFrom, upperFrom int32
}

// newPropagation returns one whose known bounds the caller is to fill in.
func (w *workspace) newPropagation(unknowns, constraints *lines) *propagation {
	p := &w.propagation
	p.known, p.witness = reuse.Scratch(p.known, w.longestLine())[:len(unknowns.at)], reuse.Zeros(p.witness, len(constraints.at))
	return p
}

// propagate derives bounds from the interval that each constraint's sum must lie
// in. Then it calls test for each constraint that may go, with the range of its sum.
func (w *workspace) propagate(p *propagation, constraints *lines, needs func(int32) interval, test func(int32, activity)) {
	w.checkLimits()
	if w.stopped {
		return
	}
	p.derived = reuse.Scratch(p.derived, w.longestLine())[:len(p.known)]
	for k := range steps.Upto(w.ctx, len(p.known)) {
		p.derived[k].interval = p.known[k]
	}
	w.checkLimits()
	for k := range constraints.count() {
		if entries := constraints.at[k].entries; len(entries) > 0 && !w.stopped {
			p.derive(k, entries, needs(k))
			w.spend(2 * len(entries))
		}
	}
	w.checkLimits()
	if w.stopped || !p.accept() {
		return
	}
	for k := range constraints.count() {
		if entries := constraints.at[k].entries; len(entries) > 0 && !p.witness[k] && !w.stopped {
			test(k, p.rangeOf(entries))
			w.spend(len(entries))
		}
	}
}

// rangeOf is sumRow for the known bounds.
func (p *propagation) rangeOf(entries []entry) activity {
	var least, most extreme
	for _, e := range entries {
		term := p.known[e.index].times(e.value)
		least, most = least.plus(term.lower), most.plus(term.upper)
		if !num.Finite(least.others) && !num.Finite(most.others) {
			break
		}
	}
	return activity{least, most}
}

// derive notes the bounds that follow from constraint k.
func (p *propagation) derive(k int32, entries []entry, needs interval) {
	if needs == unbounded {
		return
	}
	sum := p.rangeOf(entries)
	if !num.Finite(needs.lower-sum.most.others) && !num.Finite(needs.upper-sum.least.others) {
		return
	}
	for _, e := range entries {
		own, v := p.known[e.index].times(e.value), &p.derived[e.index]
		best := v.times(e.value)
		if needs.lower-sum.most.without(own.upper).total() > best.lower || needs.upper-sum.least.without(own.lower).total() < best.upper {
			v.narrow(sum.termOf(needs, own).over(e.value), k)
		}
	}
}

// narrow takes the better of the bounds that constraint k implies. One that
// contradicts the others is left for the solver to explain.
func (v *derived) narrow(implied interval, k int32) {
	if implied.lower > v.lower && implied.lower <= v.upper {
		v.lower, v.lowerFrom = implied.lower, k
	}
	if implied.upper < v.upper && implied.upper >= v.lower {
		v.upper, v.upperFrom = implied.upper, k
	}
}

// accept makes the derived bounds known, and reports whether there were any.
func (p *propagation) accept() (found bool) {
	for k, v := range p.derived {
		if v.lower > p.known[k].lower {
			p.witness[v.lowerFrom], found = true, true
		}
		if v.upper < p.known[k].upper {
			p.witness[v.upperFrom], found = true, true
		}
		p.known[k] = v.interval
	}
	return found
}
