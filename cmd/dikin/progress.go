package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/dikin-lp/dikin/internal/progress"
	"github.com/dikin-lp/dikin/monitor"
)

// showProgress starts a live line if there is a terminal for it. All text that goes
// there from then on passes the line, which gets out of its way.
func (s *session) showProgress(ctx context.Context) {
	if s.quiet {
		return
	}
	line := progress.OnTerminal(s.stdout, s.stderr)
	if line == nil {
		return
	}
	s.adopt(ctx, line)
	s.stderr = s.line.Share(s.stderr)
	if progress.IsTerminal(s.stdout) {
		s.stdout = s.line.Share(s.stdout)
	}
}

// adopt clears the line at the first interrupt, since a second gives no time for that.
func (s *session) adopt(ctx context.Context, line *progress.Line) {
	s.line = line
	context.AfterFunc(ctx, line.Close)
}

// enter begins a phase of the run.
func (s *session) enter(phase string) {
	s.line.Show(phase, nil)
	s.trace.Enter(phase)
}

// showReading adds to the line how much of a file has been read.
func (s *session) showReading(file *os.File) {
	if s.line == nil {
		return
	}
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		s.line.Show("reading", func() string {
			done, err := file.Seek(0, io.SeekCurrent)
			if err != nil { // the file has been closed
				done = info.Size()
			}
			return fmt.Sprintf("%d%%", 100*done/info.Size())
		})
	}
}

// follow is the monitor.Progress of a solve.
func (s *session) follow(phase monitor.Phase, r *monitor.Report) {
	if r == nil {
		s.enter(phase.String())
		return
	}
	s.trace.Hear(r)
	iteration, objective := r.Iteration, r.PrimalObjective
	var measure string
	var value float64
	switch {
	case r.Interior != nil:
		measure, value = "error", max(r.Interior.RelativePrimal, r.Interior.RelativeDual, r.Interior.RelativeGap)
	case r.Simplex != nil:
		measure, value = "infeasibility", r.Simplex.Infeasibility
	default:
		measure, value = "infeasibility", r.ActiveSet.Infeasibility
	}
	s.line.Show(phase.String(), func() string {
		return fmt.Sprintf("%d, objective %.6e, %s %.1e", iteration, objective, measure, value)
	})
}
