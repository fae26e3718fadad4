package report

import (
	"fmt"
	"time"
)

func (r *Report) times(p page) {
	p.section("Time by phase", func() {
		p.bars(r.Trace.phases, r.Trace.total(), 0)
		parts, title := r.methodTimes(), "Within the methods"
		if len(parts) == 0 {
			return
		}
		whole := r.Trace.total()
		if r.CPUTime {
			title, whole = title+", in processor time", 0
			for _, part := range parts {
				whole += part.time
			}
		}
		p.printf("<h3>%s</h3>", title)
		p.bars(parts, whole, 1)
	})
}

// methodTimes returns parts of the phases that do not overlap.
func (r *Report) methodTimes() (parts []phase) {
	add := func(name string, d time.Duration) {
		if d > 0 {
			parts = append(parts, phase{name, d})
		}
	}
	if r.Interior != nil {
		t := &r.Interior.Time
		add("finding the order", t.Ordering)
		add("factorising", t.Factorization)
		add("solving with the factor", t.Solves)
	}
	if r.Simplex != nil {
		t := &r.Simplex.Time
		add("factorising the basis", t.Factorization)
		add("solving with the basis", t.Solves)
		add("updating the basis", t.Updates)
	}
	return parts
}

func (p page) bars(phases []phase, whole time.Duration, colour int) {
	p.printf(`<table class="bars">`)
	for _, phase := range phases {
		share := 100 * float64(phase.time) / float64(max(whole, 1))
		p.printf(`<tr><th>%s</th><td><i class="c%d" style="width:%.1f%%"></i></td><td>%s</td><td>%.0f%%</td></tr>`,
			phase.name, colour, share, duration(phase.time), share)
	}
	p.printf(`</table>`)
}

func duration(d time.Duration) string {
	switch {
	case d < 10*time.Millisecond:
		return fmt.Sprintf("%.2f ms", 1000*d.Seconds())
	case d < time.Second:
		return fmt.Sprintf("%.0f ms", 1000*d.Seconds())
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}
