package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/answer"
	"github.com/dikin-lp/dikin/internal/modelfile"
	"github.com/dikin-lp/dikin/internal/report"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
	"github.com/dikin-lp/dikin/options"
)

// A resultFile is a file that the user wants of the solve.
type resultFile struct {
	flag, path string
	write      func(io.Writer) error
	sink       sink
}

// holdsFindings reports whether the file has the explanation and the ranges.
func (f resultFile) holdsFindings() bool { return f.flag != "conflict" && f.flag != "write-basis" }

var errNoConflict = errors.New("there is no conflict")

// writeResults tries every file, so that one full disk does not lose the others.
func (c *solveCommand) writeResults() (failure error) {
	fail := func(err error) {
		if failure != nil {
			c.tell(failure.Error())
		}
		failure = err
	}
	if w := c.findingsStream(); w != nil {
		if err := c.answer().WriteFindings(w); err != nil {
			fail(fmt.Errorf("the log: %w", err))
		}
	}
	for _, f := range c.results {
		switch err := f.sink(f.write); {
		case errors.Is(err, handle.ErrNoBasis) && c.result.Status != model.Optimal:
			c.notice(textio.In(f.path, errors.New("not written, since the solve ended without a basis")).Error())
		case errors.Is(err, errNoConflict):
			c.notice(textio.In(f.path, errors.New("not written, since no conflict was found")).Error())
		case err != nil:
			fail(err)
		}
	}
	return failure
}

// findingsStream returns where the explanation and the ranges are printed, or nil.
// A quiet command prints them only if they would otherwise be lost.
func (c *solveCommand) findingsStream() io.Writer {
	printedAsTable := func(f resultFile) bool { return f.flag == "table" && f.path == standard }
	if !c.explain && !c.ranging || slices.ContainsFunc(c.results, printedAsTable) ||
		c.quiet && slices.ContainsFunc(c.results, resultFile.holdsFindings) {
		return nil
	}
	return c.log
}

// conflictWriter takes only the formats that read back with every digit, since a conflict may lie in the last.
func (c *solveCommand) conflictWriter(path string) (func(io.Writer) error, error) {
	format := strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")), ".")
	if path == standard {
		format = "lp"
	}
	write, err := modelfile.WriterFor(path, format, mps.WriteConfig{Notice: c.notice})
	if err != nil || format != "lp" && format != "mps" {
		return nil, usagef("--conflict: end the name of the file in .lp or .mps, and then in .gz to pack it")
	}
	return func(w io.Writer) error {
		if c.explanation.Conflict == nil {
			return errNoConflict
		}
		return write(w, c.explanation.Conflict.Problem)
	}, nil
}

// writeReport shows the explanation whether or not the other results have it.
func (c *solveCommand) writeReport(w io.Writer) error {
	explained := *c.answer()
	explained.Explanation = c.explanation
	r := report.Report{
		Answer: &explained, Trace: c.trace, File: filepath.Base(displayName(c.modelPath)), Version: version(),
		CPUTime: c.handle.Options().Word(options.StatsTime) == "CPU",
	}
	if errors.Is(c.outcome, context.Canceled) || errors.Is(c.outcome, context.DeadlineExceeded) {
		r.Meaning = c.result.Status.Err().Error() // the context's words add nothing
	} else if c.outcome != nil {
		r.Meaning = strings.TrimPrefix(c.outcome.Error(), c.result.Status.String()+": ")
	}
	return r.Write(w)
}

func (c *solveCommand) answer() *answer.Answer {
	if c.named != nil {
		return c.named
	}
	r, h := c.result, c.handle
	a := &answer.Answer{
		Status: r.Status, Method: r.Method, Objective: r.Objective, Iterations: r.Iterations, Residuals: r.Residuals,
		Ranging: c.ranges, Notices: c.notices,
	}
	if c.explain {
		a.Explanation = c.explanation
	}
	if c.ranges != nil || c.trace != nil {
		a.Problem = h.Problem()
		obeyTask(a.Problem, h.Options())
	}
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
