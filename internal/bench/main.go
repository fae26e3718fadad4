// Bench times the dikin command beside other solvers.
//
//	go run ./internal/bench generate models staircase:100000 cover:2000
//	go run ./internal/bench run --dikin ./dikin --profile profile.svg models
//
// A time is that of the whole process, reading included, and the least of several runs. The
// interior-point methods of Clp, GLPK and HiGHS run, without crossover, if they are installed.
//
// Generating is a step of its own because a process's peak memory, as Linux reports it, is at
// least that of the process that started it.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/pflag"
)

const usage = `usage: bench generate FOLDER FAMILY:ROWS...
       bench run [flags] FILE-OR-FOLDER...   ("bench run --help" lists the flags)`

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := dispatch(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, pflag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func dispatch(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	switch {
	case len(args) > 2 && args[0] == "generate":
		return generate(args[1], args[2:])
	case len(args) > 1 && args[0] == "run":
		return run(ctx, args[1:], stdout, stderr)
	}
	return errors.New(usage)
}

// settings are the flags of "bench run".
type settings struct {
	dikin, recorded, profile string
	options, peers           []string
	runs                     int
	limit                    time.Duration
	recordedScale            float64
}

func parseFlags(args []string, stderr io.Writer) (s settings, paths []string, err error) {
	flags := pflag.NewFlagSet("bench run", pflag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.StringVar(&s.dikin, "dikin", "./dikin", "the dikin `command`")
	flags.StringArrayVarP(&s.options, "option", "o", nil, "a `setting` for dikin, as \"Key = Value\"")
	flags.StringSliceVar(&s.peers, "peers", []string{"clp", "glpk", "highs"}, "the `solvers` to run, if installed")
	flags.IntVar(&s.runs, "runs", 3, "how often each solver runs on each model")
	flags.DurationVar(&s.limit, "limit", time.Minute, "the time for one run")
	flags.StringVar(&s.recorded, "recorded", "", "a TSV `file` of seconds: a row for each model, a column for each solver, - for none")
	flags.Float64Var(&s.recordedScale, "recorded-scale", 1, "multiplies the recorded times, to allow for another machine")
	flags.StringVar(&s.profile, "profile", "", "write a performance profile to this SVG `file`")
	if err := flags.Parse(args); err != nil {
		return s, nil, err
	}
	if s.runs < 1 || s.limit <= 0 || !isPositive(s.recordedScale) {
		return s, nil, errors.New("--runs, --limit and --recorded-scale must be positive")
	}
	return s, flags.Args(), nil
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	s, paths, err := parseFlags(args, stderr)
	if err != nil {
		return err
	}
	models, err := findModels(paths)
	if err != nil {
		return err
	}
	solvers, err := s.solvers(stderr)
	if err != nil {
		return err
	}
	c := comparison{solvers: solvers}
	for k, path := range models {
		_, _ = fmt.Fprintf(stderr, "%d/%d %s\n", k+1, len(models), modelName(path)) // progress only
		if c.add(ctx, path); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if _, err := io.WriteString(stdout, c.timeTable()+"\n"+c.phaseTable()); err != nil {
		return err
	}
	if s.profile == "" {
		return nil
	}
	return os.WriteFile(s.profile, []byte(c.profile()), 0o666)
}
