package logbook

import (
	"bytes"
	"fmt"
	"io"
	"time"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

func (s *stream) arcIteration(r *monitor.Report, set options.Set) {
	if last := set.Int(options.ArcStopPrint); r.Iteration < set.Int(options.ArcStartPrint) || last >= 0 && r.Iteration > last {
		return
	}
	if r.Start {
		s.endIterations()
	}
	if !s.iterated {
		s.printf(" %5s %8s %8s %8s %15s %8s %8s %5s %3s %8s\n",
			"Iter", "p-feas", "d-feas", "com-slk", "obj", "step", "target", "arc", "bt", "time")
		s.iterated = true
	}
	a := r.Interior.Arc
	s.printf(" %5d %8.1E %8.1E %8.1E %15.8E", r.Iteration, a.Errors.Primal, a.Errors.Dual, a.Errors.Complementarity, r.PrimalObjective)
	if r.Start {
		s.printf(" %8s %8s %5s %3s", "-", "-", "-", "-")
	} else {
		s.printf(" %8.1E %8.1E %5s %3d", r.Interior.PrimalStep, a.Target, arcName(a), a.Backtracks)
	}
	if s.printf(" %8.2f", a.Clock.Total.Seconds()); a.Pounced {
		s.printf(" pounce")
	}
	if r.Interior.Restarted {
		s.printf(" RS")
	}
	if s.endLine(); s.level >= levelDetails && !r.Start {
		s.interiorDetails(r)
	}
}

// arcName is the arc's number, T or P for the kind of series, and the order.
func arcName(a *monitor.Arc) string {
	series := 'T'
	if a.Puiseux {
		series = 'P'
	}
	return fmt.Sprintf("%d%c%d", a.Path, series, a.Order)
}

func (s *stream) arcSummary(a *monitor.Arc) {
	s.printf(" Arcs\n")
	s.count("Backtracks", a.TotalBacktracks)
	s.count("Dependent rows removed", a.DependentRows)
	if s.level < levelWide {
		return
	}
	s.number("Potential", a.Potential)
	for k, c := range a.Checkpoints {
		if c.Iteration >= 0 {
			s.printf("   Accuracy 1E-%02d at iteration %5d %12.6f s\n", k+1, c.Iteration, c.Time.Seconds())
		}
	}
}

func (s *stream) arcTiming(a *monitor.Arc) {
	s.printf(" %-22s%14s%14s\n", "Timing of the arcs", "CPU", "clock")
	line := func(label string, cpu, clock time.Duration) {
		s.printf("   %-20s%12.6f s%12.6f s\n", label, cpu.Seconds(), clock.Seconds())
	}
	line("Total", a.CPU.Total, a.Clock.Total)
	line("  Preprocessing", a.CPU.Preprocess, a.Clock.Preprocess)
	line("  Dependent rows", a.CPU.FindDependent, a.Clock.FindDependent)
	line("  Analysis", a.CPU.Analyze, a.Clock.Analyze)
	line("  Factorisation", a.CPU.Factorize, a.Clock.Factorize)
	line("  Solves", a.CPU.Solve, a.Clock.Solve)
}

// A prefixed writer takes whole lines, and puts a text before each.
type prefixed struct {
	w      io.Writer
	prefix string
}

func withPrefix(w io.Writer, set options.Set) io.Writer {
	if prefix := set.Word(options.ArcPrefix); prefix != "" && set.Word(options.Solver) == "arc" {
		return prefixed{w, textio.Printable(prefix)}
	}
	return w
}

func (p prefixed) Write(lines []byte) (int, error) {
	var text []byte
	for line := range bytes.Lines(lines) {
		text = append(append(text, p.prefix...), line...)
	}
	if _, err := p.w.Write(text); err != nil {
		return 0, err
	}
	return len(lines), nil
}
