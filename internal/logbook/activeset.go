package logbook

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

// The active-set method's own scale of Print Level.
const (
	activeTable    = 1
	activeLines    = 5 // in place of the table
	activeBoth     = 10
	activeValues   = 20
	activeDiagonal = 30
)

// activeParts says what a stream gets of an active-set solve.
type activeParts struct {
	table, shortLines, longLines bool
}

// shareActiveSet divides the log of an active-set solve between the two streams.
func shareActiveSet(set options.Set, printed, monitored *stream) {
	level := set.Int(options.PrintLevel)
	printed.level, monitored.level = min(level, levelResult), 0
	if level >= activeBoth {
		printed.level = levelLog
	}
	printed.table = level >= activeBoth || level >= activeTable && level < activeLines
	switch {
	case level < activeLines:
	case set.Int(options.PrintFile) == set.Int(options.MonitoringFile):
		printed.longLines = true
	default:
		printed.shortLines, monitored.longLines, monitored.level = true, true, levelResult
	}
}

// Storage prints what an active-set solve may use: in a full log, and in any log
// if the solve is to make no iteration.
func (l *Log) Storage(bytes int64, iterationLimit int) {
	l.section(levelResult, func(s *stream) {
		if s.level >= levelLog || iterationLimit == 0 {
			s.printf(" Parameters\n")
			s.word("Dense storage, in bytes", strconv.FormatInt(bytes, 10))
			s.count("Iteration limit", iterationLimit)
			s.endLine()
		}
	})
}

// activeSetIteration prints an iteration's short or long line, and what follows it.
func (l *Log) activeSetIteration(r *monitor.Report) {
	m, level := r.ActiveSet, l.options.Int(options.PrintLevel)
	objective := r.PrimalObjective
	if m.Violations > 0 {
		objective = m.Infeasibility
	}
	l.section(levelResult, func(s *stream) {
		if s.shortLines {
			s.heading("   Itn     Step  Ninf  Sinf/Objective  Norm Gz")
			s.printf(" %5d %8.1E %5d %15.6E %8.1E\n", r.Iteration, m.Step, m.Violations, objective, m.ReducedGradient)
		}
		if s.longLines {
			s.longLine(r.Iteration, objective, m)
		}
		if s.longLines && level >= activeValues {
			s.workingValues(r.Point(), m.States)
		}
		if s.longLines && level >= activeDiagonal {
			s.diagonal(m.Diagonal)
		}
	})
	if m.IllConditioned {
		l.Notice(fmt.Sprintf("the working set is ill-conditioned (Cond T = %.1E) after adding constraint %d; "+
			"if the solve fails, raise Feasibility Tolerance or remove that constraint", m.Condition, m.Added.Constraint+1))
	}
}

// heading starts a run of iteration lines, unless one is under way.
func (s *stream) heading(text string) {
	if !s.iterated {
		s.printf("%s\n", text)
		s.iterated = true
	}
}

func (s *stream) longLine(iteration int, objective float64, m *monitor.ActiveSet) {
	s.heading("   Itn   Jdel   Jadd     Step  Ninf  Sinf/Objective   Bnd   Lin   Art    Zr  Norm Gz  NOpt    Min Lm   Cond T")
	nonOptimal := ""
	if m.Violations == 0 && m.Deleted != (monitor.Change{}) {
		nonOptimal = strconv.Itoa(m.NonOptimal)
	}
	s.printf(" %5d %6s %6s %8.1E %5d %15.6E %5d %5d %5d %5d %8.1E %5s %9.2E %8.1E\n",
		iteration, label(m.Deleted), label(m.Added), m.Step, m.Violations, objective,
		m.Bounds, m.Rows, m.Artificial, m.Subspace, m.ReducedGradient, nonOptimal, m.Multiplier, m.Condition)
}

// label numbers a constraint from 1, so that 0 can mean none.
func label(c monitor.Change) string {
	switch {
	case c.Artificial:
		return strconv.Itoa(c.Constraint) + "A"
	case c.State.Held() && c.State <= model.HeldInPlace:
		return strconv.Itoa(c.Constraint+1) + string("LUEF"[c.State-model.HeldAtLower])
	}
	return "0 "
}

func (s *stream) workingValues(point *model.Solution, states []model.WorkingState) {
	s.endIterations()
	s.printf(" %11s %5s %15s %15s\n", "Constraint", "State", "Value", "Lagr Mult")
	duals := slices.Concat(point.Z, point.Y)
	for k, v := range slices.Concat(point.X, point.Activity) {
		if !math.IsNaN(v) {
			s.printf(" %11d %5d %15.7E %15.7E", k+1, states[k], v, duals[k])
			s.endLine()
		}
	}
	s.endLine()
}

func (s *stream) diagonal(entries []float64) {
	const perLine = 6
	s.printf(" Diagonal of T\n")
	for line := range slices.Chunk(entries, perLine) {
		for _, v := range line {
			s.printf(" %13.5E", v)
		}
		s.endLine()
	}
	s.endLine()
}

// WorkingSet prints the final table of an active-set solve, and what it says
// beyond the status. Variables and rows whose value is NaN are left out.
func (l *Log) WorkingSet(p *model.Problem, point *model.Solution, set *monitor.WorkingSet) {
	l.section(levelResult, func(s *stream) {
		s.endIterations()
		if s.table {
			tolerance := l.options.Real(options.FeasibilityTolerance)
			s.finalHeading("Varbl")
			for j, v := range point.X {
				s.finalLine("V", j, p.ColName(j), constraint{set.Cols[j], v, p.ColLower[j], p.ColUpper[j], point.Z[j], tolerance})
			}
			s.endLine()
			if p.A.Rows > 0 {
				s.finalHeading("L Con")
				for i, v := range point.Activity {
					s.finalLine("L", i, p.RowName(i), constraint{set.Rows[i], v, p.RowLower[i], p.RowUpper[i], point.Y[i], tolerance})
				}
				s.endLine()
			}
		}
		if set.Weak {
			s.printf(" The optimum is weak: other points may be as good.\n")
		}
		if set.Infeasibility > 0 {
			s.printf(" Sum of infeasibilities: %.10E\n", set.Infeasibility)
		}
		if clock := l.options.Word(options.StatsTime); clock != "No" {
			s.printf(" Time (%s): %.6f s\n", clock, set.Time.Seconds())
		}
	})
}

// A constraint is a line of the final table.
type constraint struct {
	state                     model.WorkingState
	value, lower, upper, dual float64
	tolerance                 float64
}

func (s *stream) finalHeading(kind string) {
	s.printf(" %-7s %5s %13s %13s %13s %11s %11s  %s\n",
		kind, "State", "Value", "Lower Bound", "Upper Bound", "Lagr Mult", "Slack", "Name")
}

func (s *stream) finalLine(kind string, index int, name string, c constraint) {
	if math.IsNaN(c.value) {
		return
	}
	dual, slack := finalNumber(c.dual, 4), finalNumber(c.slack(), 4)
	if math.IsInf(c.slack(), 1) {
		if slack = ""; c.state == model.Inactive {
			dual = ""
		}
	}
	state := [...]string{"--", "++", "FR", "LL", "UL", "EQ", "TF"}[c.state-model.BelowLower]
	s.printf(" %s %5d  %c %s %13s %13s %13s %11s %11s  %s", kind, index+1, c.key(), state,
		finalNumber(c.value, 6), finalNumber(c.lower, 6), finalNumber(c.upper, 6), dual, slack, textio.Printable(name))
	s.endLine()
}

// slack is the distance to the nearer bound, and negative outside the bounds.
func (c constraint) slack() float64 { return min(c.value-c.lower, c.upper-c.value) }

// key marks an infeasible constraint, a degenerate one, and one that an alternative optimum may leave.
func (c constraint) key() rune {
	switch {
	case c.state.Violated():
		return 'I'
	case c.state == model.Inactive && c.slack() <= c.tolerance:
		return 'D'
	case c.state.Held() && c.state != model.HeldEqual && c.dual == 0:
		return 'A'
	}
	return ' '
}

func finalNumber(v float64, digits int) string {
	switch {
	case v == 0:
		return "."
	case math.IsInf(v, 0):
		return "None"
	}
	return strconv.FormatFloat(v, 'G', digits, 64)
}
