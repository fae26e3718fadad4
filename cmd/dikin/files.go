package main

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/progress"
	"github.com/dikin-lp/dikin/internal/report"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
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

// declareInputs must come before any output is prepared.
func (s *session) declareInputs(paths ...string) error {
	for _, path := range paths {
		var info fs.FileInfo
		if path != standard {
			info, _ = os.Stat(path) // opening the file will report the error
		} else if s.stdinTaken {
			return usagef("only one file can come from standard input")
		} else {
			s.stdinTaken, info = true, describe(s.stdin)
		}
		if info != nil && info.Mode().IsRegular() {
			s.inputs = append(s.inputs, info)
		}
	}
	return nil
}

// describe returns nil unless the stream is an open file.
func describe(stream any) fs.FileInfo {
	if file, ok := stream.(*os.File); ok {
		if info, err := file.Stat(); err == nil {
			return info
		}
	}
	return nil
}

var errInterrupted = errors.New("interrupted")

// read passes an input file to parse. An interrupt does not wait for it, since
// a read from a terminal or a pipe may never return; the process is about to end.
func (s *session) read(ctx context.Context, path string, parse func(r io.Reader, name string) error) error {
	name := displayName(path)
	if s.enter("reading"); path == standard && progress.IsTerminal(s.stdin) {
		s.line.Show("", nil) // the user is typing
	}
	done := make(chan error, 1)
	go func() {
		if path == standard {
			done <- parse(s.stdin, name)
		} else {
			done <- s.parseFile(path, parse)
		}
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return textio.In(name, errInterrupted)
	}
}

// readModel gives the reader a context that never ends, since read reports the interrupt.
func (s *session) readModel(ctx context.Context, path string) error {
	return s.read(ctx, path, func(r io.Reader, name string) error {
		return s.handle.ReadModel(context.WithoutCancel(ctx), r, name)
	})
}

func displayName(path string) string {
	if path == standard {
		return "stdin"
	}
	return path
}

// readProblem reads a model for a command that does not solve it. Notices go to standard error.
func (s *session) readProblem(ctx context.Context, path string) (*model.Problem, error) {
	if !s.quiet {
		if err := s.handle.SetOutput(s.stderr); err != nil {
			return nil, err
		}
	}
	if err := s.readModel(ctx, path); err != nil {
		return nil, err
	}
	return s.handle.Problem(), nil
}

func (s *session) parseFile(path string, parse func(r io.Reader, name string) error) error {
	file, err := os.Open(path)
	if err != nil {
		return textio.In(path, err)
	}
	defer func() { _ = file.Close() }() // nothing was written, so nothing can be lost
	s.showReading(file)
	return parse(file, path)
}

// A sink writes one output with the function that it is given.
type sink func(fill func(io.Writer) error) error

// prepareOutput finds out, before any work is done, whether a path can be written.
func (s *session) prepareOutput(path string) (sink, error) {
	if path == standard {
		return s.takeStandard()
	}
	info, _ := os.Stat(path)
	// A name such as /dev/stdout must not replace the file that the shell has opened.
	if info != nil && path != os.DevNull {
		if stdout := describe(s.stdoutFile); stdout != nil && os.SameFile(info, stdout) {
			return s.takeStandard()
		}
	}
	out, err := textio.NewOutput(path)
	if err != nil {
		return nil, err
	}
	for _, input := range s.inputs {
		if out.Is(input) {
			return nil, textio.In(path, errors.New("this file is an input, and an output never replaces one"))
		}
	}
	for _, other := range s.outputs {
		if out.Collides(other) {
			return nil, usagef("two outputs go to %s", path)
		}
	}
	s.outputs = append(s.outputs, out)
	if info == nil || info.Mode().IsRegular() {
		return out.Write, nil
	}
	return func(fill func(io.Writer) error) error {
		s.line.Close() // a device or a pipe may lead to the same screen
		return out.Write(fill)
	}, nil
}

func (s *session) takeStandard() (sink, error) {
	if s.stdoutTaken {
		return nil, usagef("only one result can go to standard output")
	}
	s.stdoutTaken = true
	return s.writeStandard, nil
}

func (s *session) writeStandard(fill func(io.Writer) error) error {
	if err := fill(s.stdout); err != nil {
		return textio.In("stdout", err)
	}
	return nil
}
