package logbook

import (
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
	"github.com/dikin-lp/dikin/presolve"
)

// Begin prints the header, which names the method, then the options and the model's size.
func (l *Log) Begin(method string, p *model.Problem) {
	l.section(levelLog, func(s *stream) {
		s.printf(" dikin: %s\n\n", method)
		if l.options.Word(options.PrintOptions) == "Yes" {
			s.printf("%s\n", l.options)
		}
		s.printf(" Model")
		if p.Name != "" {
			s.printf(" %s", textio.Printable(p.Name))
		}
		s.endLine()
		s.sizes(p)
		s.word("Objective", l.goal(p))
		if s.level >= levelWide {
			s.magnitudes("Coefficients", p.A.Value)
			s.magnitudes("Costs", p.Cost)
			s.magnitudes("Bounds of variables", p.ColLower, p.ColUpper)
			s.magnitudes("Bounds of rows", p.RowLower, p.RowUpper)
		}
		s.endLine()
	})
}

func (l *Log) goal(p *model.Problem) string {
	if l.options.Word(options.Task) == "Feasible Point" ||
		l.options.Word(options.Solver) == "active-set" && l.options.Word(options.ProblemType) == "FP" {
		return "ignored"
	}
	return p.Sense.String()
}

// Presolved prints what presolve did, and the size of what it left, which may be a dual.
func (l *Log) Presolved(presolved *presolve.Result) {
	reductions := presolved.Reductions()
	l.section(levelLog, func(s *stream) {
		s.endIterations()
		if s.level >= levelWide && len(reductions) > 0 {
			s.printf(" %-30s%10s%11s%11s\n", "Presolve removed", "rows", "variables", "nonzeros")
			for _, r := range reductions {
				s.printf("   %-28s%10d%11d%11d\n", r.Name, r.Rows, r.Cols, r.Nonzeros)
			}
			s.endLine()
		}
		if presolved.Dualized() {
			s.printf(" Dual of the presolved model\n")
		} else {
			s.printf(" Presolved model\n")
		}
		s.sizes(presolved.Problem())
		s.endLine()
	})
	if presolved.Proof() != nil {
		l.Notice("presolve found a sign that there is no optimum; checking it on the model as given")
	}
}

func (s *stream) sizes(p *model.Problem) {
	cols := countBounds(p.ColLower, p.ColUpper)
	s.count("Variables", p.A.Cols)
	s.count("  free", cols.free)
	s.count("  bounded", p.A.Cols-cols.free)
	if s.level >= levelWide {
		s.count("    on one side", cols.oneSided)
		s.count("    on both sides", cols.twoSided)
		s.count("    fixed", cols.equal)
	}
	s.count("Rows", p.A.Rows)
	if s.level >= levelWide {
		rows := countBounds(p.RowLower, p.RowUpper)
		s.count("  equations", rows.equal)
		s.count("  inequalities", rows.oneSided)
		s.count("  ranges", rows.twoSided)
		s.count("  free", rows.free)
	}
	s.count("Nonzeros", p.A.Nonzeros())
}

type boundCounts struct{ free, oneSided, twoSided, equal int }

func countBounds(lower, upper []float64) (n boundCounts) {
	for k := range lower {
		switch noLower, noUpper := math.IsInf(lower[k], -1), math.IsInf(upper[k], 1); {
		case noLower && noUpper:
			n.free++
		case noLower || noUpper:
			n.oneSided++
		case lower[k] < upper[k]:
			n.twoSided++
		default:
			n.equal++
		}
	}
	return n
}

// magnitudes prints the range of the finite nonzero values, which shows a badly scaled model.
func (s *stream) magnitudes(label string, vectors ...[]float64) {
	least, most := math.Inf(1), 0.0
	for _, values := range vectors {
		for _, v := range values {
			if v = math.Abs(v); v > 0 && v <= math.MaxFloat64 {
				least, most = min(least, v), max(most, v)
			}
		}
	}
	if most > 0 {
		s.word(label, fmt.Sprintf("%.1E to %.1E", least, most))
	}
}
