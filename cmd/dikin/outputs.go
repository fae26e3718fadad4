package main

import (
	"errors"
	"io"
	"os"

	"github.com/dikin-lp/dikin/internal/textio"
)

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
