package main

import (
	"compress/gzip"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/lp"
	"github.com/dikin-lp/dikin/model/mps"
	"github.com/dikin-lp/dikin/model/qplib"
)

func defineConvert(s *session, flags *pflag.FlagSet) action {
	format := flags.String("format", "", "write this `FORMAT`, mps, lp, sif or qplib, whatever the name of OUT")
	portable := flags.Bool("portable", false, "write an equivalent model that other solvers read alike")
	s.defineCommon(flags)
	return func(ctx context.Context, args []string) (int, error) {
		in, out := args[0], args[1]
		write, err := writerFor(out, *format, mps.WriteConfig{Portable: *portable, Notice: s.notice})
		if errors.Is(err, errNoFormat) {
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

type modelWriter func(io.Writer, *model.Problem) error

var errNoFormat = errors.New("end the name of the output in .mps, .lp, .sif or .qplib")

// writerFor goes by the format if one is given, and else by the extension.
func writerFor(path, format string, cfg mps.WriteConfig) (write modelWriter, err error) {
	name, packed := strings.CutSuffix(strings.ToLower(path), ".gz")
	extension := strings.TrimPrefix(filepath.Ext(name), ".")
	if format == "" {
		format = extension
	}
	switch {
	case extension == "bz2":
		return nil, errors.New("bzip2 is read but not written; end the name of the output in .gz to pack it")
	case strings.EqualFold(format, "mps"):
		write = func(w io.Writer, p *model.Problem) error { return mps.Write(w, p, cfg) }
	case strings.EqualFold(format, "lp"):
		write = func(w io.Writer, p *model.Problem) error { return lp.Write(w, p, lp.WriteConfig(cfg)) }
	case strings.EqualFold(format, "sif"):
		write = func(w io.Writer, p *model.Problem) error { return mps.WriteSIF(w, p, cfg) }
	case strings.EqualFold(format, "qplib"):
		write = func(w io.Writer, p *model.Problem) error { return qplib.Write(w, p, qplib.WriteConfig(cfg)) }
	default:
		return nil, errNoFormat
	}
	if packed {
		return gzipped(write), nil
	}
	return write, nil
}

func gzipped(write modelWriter) modelWriter {
	return func(w io.Writer, p *model.Problem) error {
		packer := gzip.NewWriter(w)
		if err := write(packer, p); err != nil {
			return err
		}
		return packer.Close()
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
