package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

func defineCheck(s *session, flags *pflag.FlagSet) action {
	tolerance := flags.Float64("tolerance", model.Tolerance, "accept relative errors in a point up to `SIZE`")
	s.defineCommon(flags)
	return func(ctx context.Context, args []string) (int, error) {
		if !(*tolerance > 0 && *tolerance < 1) {
			return 0, usagef("the tolerance %g is not between 0 and 1", *tolerance)
		}
		if err := s.begin(ctx, args...); err != nil {
			return 0, err
		}
		p, err := s.readProblem(ctx, args[0])
		if err != nil {
			return 0, err
		}
		set := s.handle.Options()
		var claim *answer.Answer
		if err := s.read(ctx, args[1], func(r io.Reader, name string) (err error) {
			claim, err = answer.ReadJSON(r, name, int64(set.Int(options.FileSizeLimit))<<20)
			return err
		}); err != nil {
			return 0, err
		}
		s.enter("checking")
		obeyTask(p, set)
		measures, fault := claim.Check(p, *tolerance)
		if !s.quiet {
			if err := s.print(verdict(claim.Status, measures, fault)); err != nil {
				return 0, err
			}
		}
		switch {
		case errors.Is(fault, answer.ErrNoClaim):
			return exitStopped, nil
		case fault != nil:
			return 0, textio.In(displayName(args[1]), fmt.Errorf("not shown to be %s: %w", claim.Status, fault))
		}
		return exitOK, nil
	}
}

// obeyTask gives the model the sense that a solve with these options had.
func obeyTask(p *model.Problem, set options.Set) {
	if !options.IsSet(set, options.Task) {
		return
	}
	switch set.Word(options.Task) {
	case "Minimize":
		p.Sense = model.Minimize
	case "Maximize":
		p.Sense = model.Maximize
	}
}

func verdict(status model.Status, measures []answer.Measure, fault error) string {
	var text strings.Builder
	for _, m := range measures {
		fmt.Fprintf(&text, "%-36s%10.2e\n", m.Name, m.Error)
	}
	switch {
	case fault == nil:
		fmt.Fprintf(&text, "%s: verified\n", status)
	case errors.Is(fault, answer.ErrNoClaim):
		fmt.Fprintf(&text, "%s: %v\n", status, fault)
	}
	return text.String()
}
