package logbook

import (
	"math"
	"strconv"
	"time"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

// A Summary is the end of a solve, as a Log prints it.
type Summary struct {
	Status     model.Status
	Meaning    string // of the status, in a few words
	Objective  float64
	Residuals  model.Residuals
	Iterations int
	Interior   *monitor.Interior // nil unless an interior-point method ran
	Simplex    *monitor.Simplex  // nil unless the simplex method or crossover ran
	Presolve   time.Duration

	X []float64
	// Multipliers returns those of the lower and the upper bound of each variable and row.
	Multipliers func() (variables, rows [][2]float64)
}

// End prints the status, the summary, and the tables that the options ask for.
func (l *Log) End(p *model.Problem, end *Summary) {
	l.section(levelResult, func(s *stream) {
		s.endIterations()
		s.printf(" Status: %s (%s)\n", end.Status, end.Meaning)
		// An objective would mislead beside a proof that there is no optimum.
		hasPoint := end.Status != model.Infeasible && end.Status != model.Unbounded
		if hasPoint {
			s.printf("   %-28s%20.10E\n", "Primal objective", end.Objective)
		}
		if hasPoint && end.Status != model.Feasible {
			s.printf("   %-28s%20.10E\n", "Dual objective", end.Residuals.DualObjective)
		}
		if s.level >= levelLog {
			s.count("Iterations", end.Iterations)
			if hasPoint {
				s.residuals(end.Residuals)
			}
			if m := end.Interior; m != nil && m.Total.SystemNonzeros > 0 {
				s.interiorSummary(m)
			}
			if end.Simplex != nil {
				s.simplexSummary(end.Simplex)
			}
		}
		if clock := l.options.Word(options.StatsTime); clock != "No" {
			s.timings(clock, end)
		}
		s.solution(l.options.Word(options.PrintSolution), p, end)
	})
}

func (s *stream) timings(clock string, end *Summary) {
	if end.Interior != nil && end.Interior.Arc != nil {
		s.arcTiming(end.Interior.Arc)
	} else if end.Interior != nil {
		s.timing(clock, end.Interior.Total.Time)
	} else if end.Simplex != nil {
		s.printf(" Timing (%s)\n", clock)
		s.seconds("Presolve", end.Presolve)
	}
	if end.Simplex != nil {
		s.simplexTiming(end.Simplex.Total.Time)
	}
}

func (s *stream) residuals(r model.Residuals) {
	s.printf(" Relative errors, on the model as given\n")
	s.number("Bounds and rows", r.Primal)
	s.number("Dual equations", r.Dual)
	s.number("Gap between the objectives", r.Gap)
}

func (s *stream) solution(tables string, p *model.Problem, end *Summary) {
	if tables == "No" {
		return
	}
	s.printf("\n Variables\n %7s %13s %13s %13s  %s\n", "index", "lower bound", "value", "upper bound", "name")
	for j, x := range end.X {
		s.tableLine(j, p.ColName(j), p.ColLower[j], x, p.ColUpper[j])
	}
	if tables == "All" {
		variables, rows := end.Multipliers()
		s.multipliers("variables", variables, p.ColName, p.ColLower, p.ColUpper)
		s.multipliers("rows", rows, p.RowName, p.RowLower, p.RowUpper)
	}
}

func (s *stream) multipliers(of string, pairs [][2]float64, name func(int) string, lower, upper []float64) {
	s.printf("\n Multipliers of the %s\n", of)
	s.printf(" %7s %13s %13s %13s %13s  %s\n", "index", "lower bound", "multiplier", "upper bound", "multiplier", "name")
	for k, pair := range pairs {
		s.tableLine(k, name(k), lower[k], pair[0], upper[k], pair[1])
	}
}

// tableLine puts the name last, where its length upsets no column.
func (s *stream) tableLine(index int, name string, values ...float64) {
	s.printf(" %7d", index)
	for _, v := range values {
		s.printf(" %13s", tableNumber(v))
	}
	s.printf("  %s", textio.Printable(name))
	s.endLine()
}

func tableNumber(v float64) string {
	switch {
	case math.IsInf(v, 1):
		return "inf"
	case math.IsInf(v, -1):
		return "-inf"
	}
	return strconv.FormatFloat(v, 'E', 5, 64)
}
