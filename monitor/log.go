package monitor

import (
	"fmt"
	"io"
	"math"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// The print levels. Each adds to the one before.
const (
	levelResult  = 1 // notices, the status and the objectives
	levelLog     = 2 // options, sizes, a line for each iteration, the summary
	levelWide    = 3 // what presolve did, wider lines
	levelDetails = 4 // a block for each iteration
)

// A Log prints one solve on up to two streams, each at its own level. A nil Log
// prints nothing.
type Log struct {
	options options.Set
	streams []*stream
}

// A stream gathers a section, so that its writer gets whole lines in few calls.
type stream struct {
	w     io.Writer
	level int
	text  []byte
	err   error // the first failure, after which nothing more is written

	iterated bool // the last thing printed is an iteration's line
	activeParts
}

// NewLog returns a log for the writers that the options Print File and Monitoring
// File name, either of which may be nil. It returns nil if nothing would be
// printed. If both options name one stream, that gets the higher level.
func NewLog(set options.Set, primary, secondary io.Writer) *Log {
	if primary == nil && secondary == nil {
		return nil
	}
	first := &stream{w: primary, level: set.Int(options.PrintLevel)}
	second := &stream{w: secondary, level: set.Int(options.MonitoringLevel)}
	if set.Word(options.Solver) == "active-set" {
		shareActiveSet(set, first, second)
	} else if set.Int(options.PrintFile) == set.Int(options.MonitoringFile) {
		first.level, second.level = max(first.level, second.level), 0
	}
	l := &Log{options: set}
	for _, s := range []*stream{first, second} {
		if s.w != nil && s.level > 0 {
			s.w = withPrefix(s.w, set)
			l.streams = append(l.streams, s)
		}
	}
	if len(l.streams) == 0 {
		return nil
	}
	return l
}

// Err returns the first error of a writer. A failed stream gets no more text,
// and the solve goes on.
func (l *Log) Err() error {
	if l == nil {
		return nil
	}
	for _, s := range l.streams {
		if s.err != nil {
			return s.err
		}
	}
	return nil
}

// section writes to each stream of at least this level.
func (l *Log) section(level int, write func(*stream)) {
	if l == nil {
		return
	}
	for _, s := range l.streams {
		if s.level >= level && s.err == nil {
			write(s)
			s.flush()
		}
	}
}

// flushSize bounds the memory that a long table takes.
const flushSize = 32 << 10

func (s *stream) printf(format string, args ...any) { s.text = fmt.Appendf(s.text, format, args...) }

func (s *stream) endLine() {
	if s.text = append(s.text, '\n'); len(s.text) >= flushSize {
		s.flush()
	}
}

func (s *stream) flush() {
	if s.err == nil && len(s.text) > 0 {
		_, s.err = s.w.Write(s.text)
	}
	s.text = s.text[:0]
}

// endIterations puts a blank line after a run of iteration lines.
func (s *stream) endIterations() {
	if s.iterated {
		s.iterated = false
		s.endLine()
	}
}

func (s *stream) count(label string, n int)      { s.printf("   %-34s%14d\n", label, n) }
func (s *stream) number(label string, v float64) { s.printf("   %-34s%14.6E\n", label, v) }
func (s *stream) word(label, text string)        { s.printf("   %-28s%20s\n", label, text) }

// Notice prints something that the user should know.
func (l *Log) Notice(text string) {
	l.section(levelResult, func(s *stream) {
		s.endIterations()
		s.printf(" Notice: %s\n", textio.Printable(text))
	})
}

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

// A Reduction tells how much one kind of presolve step removed.
type Reduction struct {
	Name                 string
	Rows, Cols, Nonzeros int
}

// Presolved prints the size of what presolve left, which may be a dual, and what it did.
func (l *Log) Presolved(p *model.Problem, dualised bool, reductions []Reduction) {
	l.section(levelLog, func(s *stream) {
		s.endIterations()
		if s.level >= levelWide && len(reductions) > 0 {
			s.printf(" %-30s%10s%11s%11s\n", "Presolve removed", "rows", "variables", "nonzeros")
			for _, r := range reductions {
				s.printf("   %-28s%10d%11d%11d\n", r.Name, r.Rows, r.Cols, r.Nonzeros)
			}
			s.endLine()
		}
		if dualised {
			s.printf(" Dual of the presolved model\n")
		} else {
			s.printf(" Presolved model\n")
		}
		s.sizes(p)
		s.endLine()
	})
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
