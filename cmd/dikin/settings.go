package main

import (
	"context"
	"slices"

	"github.com/spf13/pflag"

	"github.com/dikin-lp/dikin/options"
)

// settings are the options that a command line gives, in files and in flags.
type settings struct {
	files []string
	lines []string // from the flags, in their order
	quiet bool
}

// defineCommon declares the flags that every command has.
func (st *settings) defineCommon(flags *pflag.FlagSet) {
	flags.StringArrayVar(&st.files, "options", nil, "read options from `FILE`; flags win over files")
	flags.FuncP("option", "o", "set an option, given as `\"Key = Value\"`", func(line string) error {
		st.lines = append(st.lines, line)
		return nil
	})
	st.defineSwitch(flags, "relax", string(options.Relax), "read a model with integer variables as its relaxation")
	st.defineValue(flags, "threads", string(options.Threads), "use at most `N` threads")
	flags.BoolVarP(&st.quiet, "quiet", "q", false, "print no log, notices or progress")
}

// defineValue declares a flag that stands for an option.
func (st *settings) defineValue(flags *pflag.FlagSet, name, option, usage string) {
	flags.Func(name, usage, st.setter(option))
}

// defineSwitch declares a flag that sets an option to Yes, or as --name=false to No.
func (st *settings) defineSwitch(flags *pflag.FlagSet, name, option, usage string) {
	flags.BoolFunc(name, usage, func(value string) error {
		switch value {
		case "true":
			value = "Yes"
		case "false":
			value = "No"
		}
		return st.setter(option)(value)
	})
}

func (st *settings) setter(option string) func(value string) error {
	return func(value string) error {
		st.lines = append(st.lines, option+" = "+value)
		return nil
	}
}

// begin notes the input files of a command, and carries out the option files and then the flags.
func (s *session) begin(ctx context.Context, inputs ...string) error {
	s.showProgress(ctx)
	if err := s.declareInputs(slices.Concat(s.files, inputs)...); err != nil {
		return err
	}
	for _, path := range s.files {
		if err := s.read(ctx, path, s.handle.ReadOptions); err != nil {
			return err
		}
	}
	if err := s.handle.SetOptions(s.lines...); err != nil {
		return usagef("%w", err)
	}
	return nil
}
