package main

import (
	"fmt"
	"io"
	"io/fs"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/progress"
	"github.com/dikin-lp/dikin/internal/report"
	"github.com/dikin-lp/dikin/internal/textio"
)

// standard is the name of standard input or output on the command line.
const standard = "-"

// A session is one run of the command. It knows the files of the run, so that
// no output replaces an input or another output.
type session struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	stdoutFile     io.Writer // stdout as it was given, before any progress line shared it

	settings
	handle *handle.Handle
	line   *progress.Line // or nil
	trace  *report.Trace  // nil unless a report is wanted

	inputs                  []fs.FileInfo
	outputs                 []*textio.Output
	stdinTaken, stdoutTaken bool
}

// tell shows one line on standard error, where a failure has nowhere to be reported.
func (s *session) tell(text string) { _, _ = fmt.Fprintln(s.stderr, textio.Printable(text)) }

// notice tells what is no error, unless the command is to be quiet.
func (s *session) notice(text string) {
	if !s.quiet {
		s.tell(" Notice: " + text)
	}
}

func (s *session) print(text string) error {
	return s.writeStandard(func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
