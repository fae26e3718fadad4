package report

import (
	"github.com/dikin-lp/dikin/model"
)

func (r *Report) convergence(p page) {
	p.section("Convergence", func() {
		interior, pivots := r.Trace.interior.samples(), r.pivotSamples()
		if len(interior)+len(pivots) == 0 {
			p.note("No method made an iteration, so there are no curves.")
			return
		}
		objective := func(s sample) float64 { return s.objective }
		primal := func(s sample) float64 { return s.primal }
		p.printf(`<div class="figures">`)
		chart{"Interior point: relative errors", true, interior, []curve{
			{"primal", primal}, {"dual", func(s sample) float64 { return s.dual }}, {"gap", func(s sample) float64 { return s.gap }},
		}}.draw(p)
		chart{"Interior point: objectives", false, interior, []curve{
			{"primal", objective}, {"dual", func(s sample) float64 { return s.dualObjective }},
		}}.draw(p)
		chart{r.pivoting() + ": violated bounds", false, pivots, []curve{
			{"sum of violations", primal}, {"number", func(s sample) float64 { return float64(s.violations) }},
		}}.draw(p)
		chart{r.pivoting() + ": objective", false, pivots, []curve{{"objective", objective}}}.draw(p)
		p.printf(`</div>`)
		if r.Trace.interior.attempts > 1 || r.Trace.pivots.attempts > 1 {
			p.note("A dashed upright line marks the start of another attempt.")
		}
	})
}

// pivotSamples end at the optimum, of which a large simplex solve makes no report.
func (r *Report) pivotSamples() []sample {
	pivots := &r.Trace.pivots
	samples := pivots.samples()
	if r.Simplex != nil && r.Status == model.Optimal && r.Columns.States != nil && pivots.seen > 0 && pivots.last.iteration < r.Simplex.Iterations {
		return append(samples, sample{attempt: pivots.last.attempt, iteration: r.Simplex.Iterations, objective: r.Objective})
	}
	return samples
}

func (r *Report) pivoting() string {
	switch {
	case r.Simplex == nil:
		return "Active set"
	case r.Simplex.Pushes > 0 || r.Method != "simplex" && r.Columns.States != nil:
		return "Crossover"
	}
	return "Simplex"
}
