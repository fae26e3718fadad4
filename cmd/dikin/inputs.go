package main

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/dikin-lp/dikin/internal/progress"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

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
