package report

import (
	"slices"
	"time"

	"github.com/dikin-lp/dikin/monitor"
)

// A Trace records how a run went, in bounded memory. The methods of a nil Trace do nothing.
type Trace struct {
	phases  []phase // in the order in which they were first entered
	current int
	since   time.Time // when the current phase began, or zero if none is running

	interior, pivots series // pivots are those of the simplex or the active-set method

	factor   *pattern
	factored monitor.Interior // the measures that came with it
}

type phase struct {
	name string
	time time.Duration
}

// Enter ends the current phase and begins the named one, or with "" none.
func (t *Trace) Enter(name string) {
	if t == nil {
		return
	}
	now := time.Now()
	if !t.since.IsZero() {
		t.phases[t.current].time += now.Sub(t.since)
	}
	if t.since = now; name == "" {
		t.since = time.Time{}
	} else if t.current = slices.IndexFunc(t.phases, func(p phase) bool { return p.name == name }); t.current < 0 {
		t.current, t.phases = len(t.phases), append(t.phases, phase{name: name})
	}
}

func (t *Trace) total() (sum time.Duration) {
	for _, p := range t.phases {
		sum += p.time
	}
	return sum
}

// Hear records an iteration.
func (t *Trace) Hear(r *monitor.Report) {
	if t == nil {
		return
	}
	s := sample{iteration: r.Iteration, objective: r.PrimalObjective, dualObjective: r.DualObjective}
	switch {
	case r.Interior != nil:
		s.primal, s.dual, s.gap = r.Interior.RelativePrimal, r.Interior.RelativeDual, r.Interior.RelativeGap
		t.interior.add(s, r.Start)
		t.keepFactor(r)
	case r.ActiveSet != nil:
		s.primal, s.violations = r.ActiveSet.Infeasibility, r.ActiveSet.Violations
		t.pivots.add(s, r.Start)
	case r.Start:
		t.pivots.attempts++ // the simplex method has no point yet
	case r.Simplex.Event != monitor.SimplexSwept:
		s.primal, s.violations = r.Simplex.Infeasibility, r.Simplex.Infeasibilities
		t.pivots.add(s, false)
	}
}

// keepFactor draws the factor anew only when it has changed.
func (t *Trace) keepFactor(r *monitor.Report) {
	now, before := &r.Interior.Total, &t.factored.Total
	if r.Factor == nil || now.FactorNonzeros == before.FactorNonzeros && now.SystemNonzeros == before.SystemNonzeros {
		return
	}
	size := 0
	for range r.Factor {
		size++
	}
	t.factor, t.factored = newPattern(size, size, r.Factor), *r.Interior
}

// A sample is what the charts show of an iterate.
type sample struct {
	attempt, iteration       int
	objective, dualObjective float64
	primal, dual, gap        float64 // the errors
	violations               int
}

// mostSamples is about the width of a chart in pixels.
const mostSamples = 400

// A series keeps evenly spaced samples and the last one. When it is full it drops
// every other, and doubles their spacing.
type series struct {
	kept     []sample
	last     sample
	seen     int
	halvings int
	attempts int
}

func (s *series) add(next sample, start bool) {
	if start {
		s.attempts++
	}
	if len(s.kept) == mostSamples {
		for k := range mostSamples / 2 {
			s.kept[k] = s.kept[2*k]
		}
		s.kept, s.halvings = s.kept[:mostSamples/2], s.halvings+1
	}
	if next.attempt = s.attempts; s.seen%(1<<s.halvings) == 0 {
		s.kept = append(s.kept, next)
	}
	s.last, s.seen = next, s.seen+1
}

func (s *series) samples() []sample {
	if s.seen == 0 || (s.seen-1)%(1<<s.halvings) == 0 {
		return slices.Clip(s.kept)
	}
	return append(slices.Clip(s.kept), s.last)
}
