// Dikin solves, converts, describes and checks linear programs in MPS and LP
// files. Run "dikin help" for its commands; docs/command.md is its manual.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"github.com/dikin-lp/dikin/handle"
)

// The exit codes.
const (
	exitOK = iota
	exitFile
	exitUsage
	exitInfeasible
	exitUnbounded
	exitStopped
)

// A command is one of the words that may follow "dikin".
type command struct {
	name      string
	arguments []string
	summary   string
	// define declares the command's flags, and returns what runs once they are parsed.
	define func(s *session, flags *pflag.FlagSet) action
}

// An action returns an error that has not been shown, or else the exit code.
type action func(ctx context.Context, args []string) (code int, err error)

// anyWords stands for any number of arguments.
const anyWords = "[WORD...]"

var commands = []command{
	{"solve", []string{"MODEL"}, "Solve a model.", defineSolve},
	{"convert", []string{"IN", "OUT"}, "Write a model in the MPS, LP, SIF or QPLIB format.", defineConvert},
	{"info", []string{"MODEL"}, "Describe the size, the bounds and the scaling of a model.", defineInfo},
	{"check", []string{"MODEL", "ANSWER"}, "Verify an answer in JSON from the model alone.", defineCheck},
	{"options", []string{anyWords}, "List the options, or look some up by name or subject.", defineOptions},
}

func main() {
	tuneCollector(os.Args[1:])
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A later interrupt ends the process at once. One that follows immediately does
	// not, since timeout(1) and other supervisors send each signal twice.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run is the whole command, and returns its exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	s := &session{stdin: stdin, stdout: stdout, stdoutFile: stdout, stderr: stderr, handle: handle.New()}
	code, err := s.dispatch(ctx, args)
	s.line.Close()
	if err == nil {
		return code
	}
	s.tell(err.Error())
	if _, wrong := errors.AsType[usageError](err); wrong {
		return exitUsage
	}
	if ctx.Err() != nil {
		return exitStopped
	}
	return exitFile
}

// A usageError is a fault in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error {
	return usageError{fmt.Errorf("dikin: "+format, args...)}
}

func (s *session) dispatch(ctx context.Context, args []string) (int, error) {
	if len(args) == 0 {
		_, _ = io.WriteString(s.stderr, overview()) // the exit code says the same
		return exitUsage, nil
	}
	switch args[0] {
	case "help", "--help", "-help", "-h":
		if len(args) == 1 || args[1] == "help" || args[1] == "version" {
			return exitOK, s.print(overview())
		}
		args = []string{args[1], "--help"}
	case "version", "--version", "-version":
		return exitOK, s.print(versionLine())
	}
	for _, c := range commands {
		if c.name == args[0] {
			return s.execute(ctx, c, args[1:])
		}
	}
	if _, err := os.Stat(args[0]); err == nil {
		return 0, usagef(`%q is not a command; to solve it, run "dikin solve %s"`, args[0], args[0])
	}
	return 0, usagef(`%q is not a command; "dikin help" lists them`, args[0])
}

func (s *session) execute(ctx context.Context, c command, args []string) (int, error) {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	act := c.define(s, flags)
	if word := oneDashFlag(flags, args); word != "" {
		return 0, usagef("write -%s, with two dashes", word)
	}
	switch err := flags.Parse(args); {
	case errors.Is(err, pflag.ErrHelp):
		return exitOK, s.print(c.help(flags))
	case err != nil:
		return 0, usagef(`%w; see "dikin help %s"`, err, c.name)
	case flags.NArg() != len(c.arguments) && c.arguments[0] != anyWords:
		return 0, usagef("the usage is: dikin %s [flags]", c.synopsis())
	}
	return act(ctx, flags.Args())
}

// oneDashFlag returns a word such as -json, which Go's own tools would take for a flag, or "".
func oneDashFlag(flags *pflag.FlagSet, args []string) string {
	for _, word := range args {
		if word == "--" {
			break
		}
		name, _, _ := strings.Cut(word, "=")
		if name, dashed := strings.CutPrefix(name, "-"); dashed && flags.Lookup(name) != nil {
			return word
		}
	}
	return ""
}
