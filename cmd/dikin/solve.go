package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/pflag"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// A solveCommand is one run of "dikin solve".
type solveCommand struct {
	*session
	reports  []report
	basisIn  []string // at most one path
	basisOut bool

	result           *handle.Result
	reading, solving time.Duration
	named            *answer.Answer // made on first use
}

// A report is a file that the user wants of the result.
type report struct {
	path  string
	write func(io.Writer) error
	sink  sink
}

func defineSolve(s *session, flags *pflag.FlagSet) action {
	c := &solveCommand{session: s}
	c.defineValue(flags, "solver", string(options.Solver), "use this `METHOD`: ipm (the default), arc, simplex, active-set or auto")
	c.defineSwitch(flags, "crossover", string(options.Crossover), "move an interior optimum to a vertex, with a basis")
	c.defineValue(flags, "time-limit", string(options.TimeLimit), "stop with the last point after a `TIME` such as 30s")
	c.defineCommon(flags)
	c.defineReport(flags, "table", "write the solution to `FILE` as an aligned table", func(w io.Writer) error { return c.answer().WriteTable(w) })
	c.defineReport(flags, "json", "write the result to `FILE` as JSON", func(w io.Writer) error { return c.answer().WriteJSON(w) })
	c.defineReport(flags, "csv", "write the solution to `FILE` as CSV", func(w io.Writer) error { return c.answer().WriteCSV(w) })
	flags.Func("read-basis", "start from the MPS basis in `FILE`; the default solver is then simplex", func(path string) error {
		c.basisIn = []string{path}
		return nil
	})
	flags.Func("write-basis", "write the final basis to `FILE`; implies --crossover", func(path string) error {
		c.basisOut = true
		c.reports = append(c.reports, report{path: path, write: c.handle.WriteBasis})
		return nil
	})
	return c.run
}

func (c *solveCommand) defineReport(flags *pflag.FlagSet, name, usage string, write func(io.Writer) error) {
	flags.Func(name, usage, func(path string) error {
		c.reports = append(c.reports, report{path: path, write: write})
		return nil
	})
}

func (c *solveCommand) run(ctx context.Context, args []string) (int, error) {
	if err := c.prepare(ctx, args[0]); err != nil {
		return 0, err
	}
	start := time.Now()
	if err := c.read(ctx, args[0], c.handle.ReadModel); err != nil {
		return 0, err
	}
	for _, path := range c.basisIn {
		if err := c.read(ctx, path, c.handle.ReadBasis); err != nil {
			return 0, err
		}
	}
	c.reading = time.Since(start)

	result, outcome := c.handle.Solve(ctx)
	c.result, c.solving = result, time.Since(start)-c.reading

	switch failure := c.writeReports(); {
	case failure != nil:
		return 0, failure
	case result.Status == model.Unsolved:
		return 0, usagef("%w", outcome)
	case result.LogError != nil:
		return 0, fmt.Errorf("the log: %w", result.LogError)
	}
	return exitCode(result.Status), nil
}

// writeReports tries every one, so that one full disk does not lose the others.
func (c *solveCommand) writeReports() (failure error) {
	for _, r := range c.reports {
		err := r.sink(r.write)
		if errors.Is(err, handle.ErrNoBasis) && c.result.Status != model.Optimal {
			c.notice(textio.In(r.path, errors.New("not written, since the solve ended without a basis")).Error())
		} else if err != nil {
			if failure != nil {
				c.tell(failure.Error())
			}
			failure = err
		}
	}
	return failure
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

// prepare sets the options and tries the outputs, so that no slip costs a solve.
func (c *solveCommand) prepare(ctx context.Context, modelPath string) error {
	if err := c.begin(ctx, append(c.basisIn, modelPath)...); err != nil {
		return err
	}
	if err := c.suitBasisFiles(); err != nil {
		return err
	}
	if err := c.handle.Options().Validate(); err != nil {
		return usagef("%w", err)
	}
	for k := range c.reports {
		var err error
		if c.reports[k].sink, err = c.prepareOutput(c.reports[k].path); err != nil {
			return err
		}
	}
	switch {
	case c.quiet:
		return nil
	case c.stdoutTaken:
		return c.handle.SetOutput(c.stderr)
	}
	return c.handle.SetOutput(c.stdout)
}

func (c *solveCommand) answer() *answer.Answer {
	if c.named != nil {
		return c.named
	}
	r, h := c.result, c.handle
	a := &answer.Answer{Status: r.Status, Method: r.Method, Objective: r.Objective, Iterations: r.Iterations, Residuals: r.Residuals}
	if r.Interior != nil {
		a.Interior = &r.Interior.Total
	}
	if r.Simplex != nil {
		a.Simplex = &r.Simplex.Total
	}
	if h.Options().Word(options.StatsTime) != "No" {
		a.Reading, a.Solving = c.reading, c.solving
	}
	colNames, rowNames := make([]string, h.NumVariables()), make([]string, h.NumRows())
	for j := range colNames {
		variable, _ := h.Variable(j) // the index is in range
		colNames[j] = variable.Name
	}
	for i := range rowNames {
		row, _ := h.Row(i)
		rowNames[i] = row.Name
	}
	a.Columns, a.Rows = answer.Parts(&r.Solution, colNames, rowNames)
	c.named = a
	return a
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
