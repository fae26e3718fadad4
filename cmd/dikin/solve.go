package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/internal/progress"
	"github.com/dikin-lp/dikin/internal/report"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// A solveCommand is one run of "dikin solve".
type solveCommand struct {
	*session
	modelPath             string
	results               []resultFile
	basisIn               []string // at most one path
	basisOut, conflictOut bool
	explain, ranging      bool
	log                   io.Writer

	result           *handle.Result
	outcome          error
	reading, solving time.Duration

	explanation answer.Explanation
	ranges      *handle.Ranging
	notices     []string       // of what was asked for and not found
	named       *answer.Answer // made on first use
}

func defineSolve(s *session, flags *pflag.FlagSet) action {
	c := &solveCommand{session: s}
	c.defineValue(flags, "solver", string(options.Solver), "use this `METHOD`: ipm (the default), arc, simplex, active-set or auto")
	c.defineSwitch(flags, "crossover", string(options.Crossover), "move an interior optimum to a vertex, with a basis")
	c.defineValue(flags, "time-limit", string(options.TimeLimit), "stop with the last point after a `TIME` such as 30s, not counting reading and writing")
	c.defineCommon(flags)
	flags.BoolVar(&c.explain, "explain", false, "say why the model is infeasible or unbounded")
	flags.BoolVar(&c.ranging, "ranging", false, "give the ranges of the costs and bounds; implies --crossover")
	c.defineResult(flags, "table", "write the solution to `FILE` as an aligned table", func(w io.Writer) error { return c.answer().WriteTable(w) })
	c.defineResult(flags, "json", "write the result to `FILE` as JSON", func(w io.Writer) error { return c.answer().WriteJSON(w) })
	c.defineResult(flags, "csv", "write the solution to `FILE` as CSV", func(w io.Writer) error { return c.answer().WriteCSV(w) })
	c.defineResult(flags, "report", "write a report with charts to `FILE` as one HTML page", c.writeReport)
	c.defineResult(flags, "conflict", "write the conflict of an infeasible model to `FILE`, as .lp or .mps", nil)
	flags.Func("read-basis", "start from the MPS basis in `FILE`; the default solver is then simplex", func(path string) error {
		c.basisIn = []string{path}
		return nil
	})
	c.defineResult(flags, "write-basis", "write the final basis to `FILE`; implies --crossover", c.handle.WriteBasis)
	return c.run
}

func (c *solveCommand) defineResult(flags *pflag.FlagSet, name, usage string, write func(io.Writer) error) {
	flags.Func(name, usage, func(path string) error {
		if path == "" || path != standard && strings.HasPrefix(path, "-") { // as in --report --explain
			return errors.New("the name of a file must follow; put ./ before one that starts with -")
		}
		c.results = append(c.results, resultFile{flag: name, path: path, write: write})
		return nil
	})
}

func (c *solveCommand) run(ctx context.Context, args []string) (int, error) {
	c.modelPath = args[0]
	if err := c.prepare(ctx); err != nil {
		return 0, err
	}
	start := time.Now()
	if err := c.readModel(ctx, c.modelPath); err != nil {
		return 0, err
	}
	for _, path := range c.basisIn {
		if err := c.read(ctx, path, c.handle.ReadBasis); err != nil {
			return 0, err
		}
	}
	c.reading = time.Since(start)

	c.result, c.outcome = c.handle.Solve(ctx)
	c.solving = time.Since(start) - c.reading
	if c.result.Status == model.Unsolved {
		return 0, usagef("%w", c.outcome)
	}
	c.investigate(ctx)

	c.trace.Enter("") // a report cannot time its own writing
	c.line.Show("writing", nil)
	if err := c.writeResults(); err != nil {
		return 0, err
	}
	if err := c.result.LogError; err != nil {
		return 0, fmt.Errorf("the log: %w", err)
	}
	return exitCode(c.result.Status), nil
}

// prepare sets the options and tries the outputs, so that no slip costs a solve.
func (c *solveCommand) prepare(ctx context.Context) error {
	if err := c.begin(ctx, append(c.basisIn, c.modelPath)...); err != nil {
		return err
	}
	for k := range c.results {
		if err := c.prepareResult(&c.results[k]); err != nil {
			return err
		}
	}
	if err := c.suitBasisFiles(); err != nil {
		return err
	}
	if err := c.suitRanging(); err != nil {
		return err
	}
	if err := c.handle.Options().Validate(); err != nil {
		return usagef("%w", err)
	}
	return c.listen(ctx)
}

func (c *solveCommand) prepareResult(f *resultFile) (err error) {
	switch f.flag {
	case "write-basis":
		c.basisOut = true
	case "conflict":
		c.conflictOut = true
		if f.write, err = c.conflictWriter(f.path); err != nil {
			return err
		}
	case "report":
		c.trace = new(report.Trace)
		if err := c.imply(options.StatsTime, "Yes"); err != nil {
			return err
		}
	}
	f.sink, err = c.prepareOutput(f.path)
	return err
}

// imply sets an option, unless the user has.
func (c *solveCommand) imply(option options.Word, word string) error {
	if options.IsSet(c.handle.Options(), option) {
		return nil
	}
	return c.handle.SetOptions(string(option) + " = " + word)
}

// suitBasisFiles chooses a method that uses the basis files, unless the user chose one that cannot.
func (c *solveCommand) suitBasisFiles() error {
	set := c.handle.Options()
	solver := set.Word(options.Solver)
	takesBasis := solver == "simplex" || solver == "auto"
	switch {
	case takesBasis || c.basisIn == nil && !c.basisOut:
		return nil
	case c.basisIn != nil && options.IsSet(set, options.Solver):
		return usagef("--read-basis needs the solver simplex or auto, not %s", solver)
	case c.basisIn != nil:
		return c.handle.SetOptions("Solver = simplex")
	case solver == "active-set", options.IsSet(set, options.Crossover) && set.Word(options.Crossover) == "No":
		return usagef("--write-basis needs the solver simplex or auto, or an interior-point method with crossover")
	}
	return c.handle.SetOptions("Crossover = Yes")
}

// suitRanging makes the solve end with a basis, which saves the ranging a solve of its own.
func (c *solveCommand) suitRanging() error {
	if !c.ranging {
		return nil
	}
	switch set := c.handle.Options(); {
	case set.Word(options.Task) == "Feasible Point":
		return usagef("--ranging needs an optimum, and the option Task asks only for a feasible point")
	case set.Word(options.Solver) == "ipm", set.Word(options.Solver) == "arc":
		return c.imply(options.Crossover, "Yes")
	}
	return nil
}

// listen connects the log, the progress line and the report's trace to the handle.
func (c *solveCommand) listen(ctx context.Context) error {
	if c.log = c.stdout; c.stdoutTaken {
		c.log = c.stderr
	}
	if !c.quiet {
		const lineForEachIteration = 2
		if set := c.handle.Options(); c.line == nil && set.Int(options.PrintLevel) >= lineForEachIteration && set.Int(options.PrintFile) >= 0 {
			c.adopt(ctx, progress.Plain(c.log))
			c.log, c.stderr = c.line.Share(c.log), c.line.Share(c.stderr)
		}
		if err := c.handle.SetOutput(c.log); err != nil {
			return err
		}
	}
	if c.line == nil && c.trace == nil {
		return nil
	}
	return c.handle.SetProgress(c.follow)
}

func exitCode(status model.Status) int {
	switch status {
	case model.Optimal, model.Feasible:
		return exitOK
	case model.Infeasible:
		return exitInfeasible
	case model.Unbounded:
		return exitUnbounded
	}
	return exitStopped
}
