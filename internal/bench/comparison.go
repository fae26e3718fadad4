package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"
	"text/tabwriter"
)

// agreement is how far, relatively, a peer's objective may be from dikin's for its time to count.
const agreement = 1e-5

// A comparison holds an outcome for each model and solver. The first solver is dikin.
type comparison struct {
	solvers []solver
	rows    []row
}

type row struct {
	model    string
	outcomes []outcome
}

func (c *comparison) add(ctx context.Context, path string) {
	r := row{model: modelName(path)}
	for k, s := range c.solvers {
		o := s.solve(ctx, path)
		if k > 0 && !s.recorded && o.failure == "" && r.outcomes[0].failure == "" {
			if ours := r.outcomes[0].Objective; !(math.Abs(o.Objective-ours) <= agreement*(1+math.Abs(ours))) {
				o.failure = "differs"
			}
		}
		r.outcomes = append(r.outcomes, o)
	}
	c.rows = append(c.rows, r)
}

// fastest returns the least time to an optimum, which is infinite if there is none.
func fastest(outcomes ...outcome) float64 {
	least := math.Inf(1)
	for _, o := range outcomes {
		if o.failure == "" {
			least = min(least, o.seconds)
		}
	}
	return least
}

// timeTable lists each solver's time and peak memory, and dikin's time over the fastest peer's.
func (c *comparison) timeTable() string {
	heading := []string{"model"}
	for _, s := range c.solvers {
		heading = append(heading, s.label()+" s")
		if !s.recorded {
			heading = append(heading, "MB")
		}
	}
	lines := [][]string{append(heading, "ratio")}
	logSum, compared, failed := 0.0, 0, 0
	for _, r := range c.rows {
		line := []string{r.model}
		for k, o := range r.outcomes {
			line = append(line, cmp.Or(o.failure, fmt.Sprintf("%.3f", o.seconds)))
			if !c.solvers[k].recorded {
				line = append(line, figure("%.0f", float64(o.peakBytes)/1e6))
			}
		}
		ratio := fastest(r.outcomes[0]) / fastest(r.outcomes[1:]...)
		if isPositive(ratio) {
			logSum += math.Log(ratio)
			compared++
		} else if r.outcomes[0].failure != "" {
			failed++
		}
		lines = append(lines, append(line, figure("%.2f", ratio)))
	}
	return align(lines) + fmt.Sprintf("Geometric mean ratio to the fastest peer: %s over %d of %d models. dikin found no optimum of %d.\n",
		figure("%.3f", math.Exp(logSum/float64(compared))), compared, len(c.rows), failed)
}

// phases are dikin's names for the times that it reports. Some lie within others.
var phases = []string{"read", "solve", "presolve", "ordering", "initialization", "factorization", "linear_solves", "refinement"}

// phaseTable lists dikin's work, and its seconds by phase.
func (c *comparison) phaseTable() string {
	lines := [][]string{append([]string{"model", "iterations", "nonzeros of L", "flops", "critical path"}, phases...)}
	for _, r := range c.rows {
		a := r.outcomes[0].answer
		line := []string{
			r.model, figure("%.0f", float64(a.Iterations)), figure("%.0f", a.Statistics["factor_nonzeros"]),
			figure("%.1e", a.Statistics["factor_flops"]), figure("%.2f", a.Statistics["critical_path"]),
		}
		for _, phase := range phases {
			line = append(line, figure("%.3f", a.Phases[phase]))
		}
		lines = append(lines, line)
	}
	return align(lines)
}

// figure formats a measure, or gives a dash if there is none.
func figure(format string, x float64) string {
	if !isPositive(x) {
		return "-"
	}
	return fmt.Sprintf(format, x)
}

func align(lines [][]string) string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, line := range lines {
		_, _ = fmt.Fprintln(w, strings.Join(line, "\t")+"\t") // a Builder does not fail
	}
	_ = w.Flush()
	return text.String()
}
