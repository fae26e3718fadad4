package handle

import "github.com/dikin-lp/dikin/monitor"

// SetProgress sets the function that hears the phases of Solve, or with nil
// removes it. It is called on the goroutine that called Solve. Unlike a monitor it
// hears only the reports that cost little, and cannot stop the solve.
func (h *Handle) SetProgress(f monitor.Progress) error {
	return h.change("SetProgress", func() error {
		h.progress = f
		return nil
	})
}

// A phases tells a Progress how one solve goes. A nil one tells nobody.
type phases struct {
	hear    monitor.Progress
	current monitor.Phase
}

func newPhases(hear monitor.Progress) *phases {
	if hear == nil {
		return nil
	}
	return &phases{hear: hear, current: -1}
}

func (p *phases) enter(phase monitor.Phase) {
	if p != nil && p.current != phase {
		p.current = phase
		p.hear(phase, nil)
	}
}

// report passes on a report, the first of which ends a method's preparations.
func (p *phases) report(r *monitor.Report) {
	if p == nil {
		return
	}
	if p.current != monitor.CrossingOver {
		p.enter(monitor.Iterating)
	}
	p.hear(p.current, r)
}

// simplexInterval returns 1 if a model is so small that every simplex iteration is
// worth a report. Otherwise it returns 0, which leaves those of the factorisations.
func (p *phases) simplexInterval(rows, cols int) int {
	const small = 500
	if p != nil && rows+cols <= small {
		return 1
	}
	return 0
}
