package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/model"
)

func (r *Report) convergence(p page) {
	p.section("Convergence", func() {
		interior, pivots := moving(r.Trace.interior.samples()), moving(r.pivotSamples())
		if len(interior)+len(pivots) == 0 {
			p.note("No method made an iteration, so there are no curves.")
			return
		}
		still := len(interior) > 0 && len(pivots) > 0 && standStill(pivots)
		if still {
			pivots = nil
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
		if still {
			p.note(fmt.Sprintf("%s then made %s, with no change in the objective and no bound violated.", r.pivoting(), counted(r.Simplex.Iterations, "iteration")))
		}
		if r.Trace.interior.attempts > 1 || r.Trace.pivots.attempts > 1 {
			p.note("A dashed upright line marks the start of another attempt.")
		}
	})
}

// moving returns nil for samples that are all of a starting point.
func moving(samples []sample) []sample {
	if len(samples) == 0 || samples[len(samples)-1].iteration == 0 {
		return nil
	}
	return samples
}

// standStill reports whether the curves would be flat, as those of a crossover usually are.
func standStill(samples []sample) bool {
	first := samples[0].objective
	return !slices.ContainsFunc(samples, func(s sample) bool {
		return s.primal > model.Tolerance || math.Abs(s.objective-first) > model.Tolerance*(1+math.Abs(first))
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
