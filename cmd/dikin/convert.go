package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/pflag"

	"github.com/dikin-lp/dikin/internal/modelfile"
	"github.com/dikin-lp/dikin/model/mps"
)

func defineConvert(s *session, flags *pflag.FlagSet) action {
	format := flags.String("format", "", "write this `FORMAT`, mps, lp, sif or qplib, whatever the name of OUT")
	portable := flags.Bool("portable", false, "write an equivalent model that other solvers read alike")
	s.defineCommon(flags)
	return func(ctx context.Context, args []string) (int, error) {
		in, out := args[0], args[1]
		write, err := modelfile.WriterFor(out, *format, mps.WriteConfig{Portable: *portable, Notice: s.notice})
		if errors.Is(err, modelfile.ErrNoFormat) {
			return 0, usagef("%w, or give one of those with --format", err)
		} else if err != nil {
			return 0, usagef("%w", err)
		}
		if err := s.begin(ctx, in); err != nil {
			return 0, err
		}
		sink, err := s.prepareOutput(out)
		if err != nil {
			return 0, err
		}
		p, err := s.readProblem(ctx, in)
		if err != nil {
			return 0, err
		}
		s.enter("writing")
		return exitOK, sink(func(w io.Writer) error { return write(interruptible{ctx, w}, p) })
	}
}

// An interruptible writer fails once its context has ended.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if w.ctx.Err() != nil {
		return 0, errInterrupted
	}
	return w.Writer.Write(p)
}
