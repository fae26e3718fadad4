// Package logbook prints the log of a solve from the reports of package monitor.
package logbook

import (
	"fmt"
	"io"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/monitor"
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

// New returns a log for the writers that the options Print File and Monitoring
// File name, either of which may be nil. It returns nil if nothing would be
// printed. If both options name one stream, that gets the higher level.
func New(set options.Set, primary, secondary io.Writer) *Log {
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

// Iteration prints the line of an iteration, under a heading if it follows
// other text, and at the highest levels its details.
func (l *Log) Iteration(r *monitor.Report) {
	if l != nil && r.ActiveSet != nil {
		l.activeSetIteration(r)
	}
	l.section(levelLog, func(s *stream) {
		if r.Interior != nil && r.Interior.Arc != nil {
			s.arcIteration(r, l.options)
		} else if r.Interior != nil {
			s.interiorIteration(r)
		} else if r.Simplex != nil {
			s.simplexEvent(r, l.options)
		}
	})
}
