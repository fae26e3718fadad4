package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"time"
)

// A solver gives an outcome for a model file, by running a program or from a record.
type solver struct {
	name     string
	recorded bool
	solve    func(ctx context.Context, path string) outcome
}

func (s solver) label() string {
	if s.recorded {
		return s.name + " (recorded)"
	}
	return s.name
}

type outcome struct {
	failure   string // empty for an optimum
	seconds   float64
	peakBytes int64 // zero if it is not known
	answer
}

// answer is the head of dikin's JSON. A peer gives only the objective.
type answer struct {
	Status     string
	Objective  float64
	Iterations int
	Statistics map[string]float64
	Phases     map[string]float64 `json:"seconds"`
}

// A program is a solver's command line, and the way to read what it prints.
type program struct {
	command       string
	before, after []string // the model's path
	read          func(output []byte) (a answer, failure string)
}

var peers = map[string]program{
	"clp": {"clp", nil, []string{"-crossover", "off", "-barrier"},
		logReader(`(?m)^Optimal objective (\S+)`)},
	"glpk": {"glpsol", []string{"--interior", "--freemps"}, nil,
		logReader(`obj = +([^;]+);.*\s+OPTIMAL SOLUTION FOUND`)},
	"highs": {"highs", []string{"--solver", "ipm", "--run_crossover", "off"}, nil,
		logReader(`(?s)Model +status *: Optimal.*Objective value *: *(\S+)`)},
}

// logReader finds an optimum in a log, by a pattern that captures the objective.
func logReader(pattern string) func([]byte) (answer, string) {
	optimum := regexp.MustCompile(pattern)
	return func(output []byte) (answer, string) {
		if match := optimum.FindSubmatch(output); match != nil {
			if objective, err := strconv.ParseFloat(string(match[1]), 64); err == nil {
				return answer{Objective: objective}, ""
			}
		}
		return answer{}, "failed"
	}
}

// readAnswer reads dikin's JSON up to the lists of columns and rows.
func readAnswer(output []byte) (a answer, failure string) {
	head, _, _ := bytes.Cut(output, []byte(`"columns":`))
	switch err := json.Unmarshal(slices.Concat(head, []byte(`"columns": null}`)), &a); {
	case err != nil:
		return a, "failed"
	case a.Status != "optimal":
		return a, a.Status
	}
	return a, ""
}

// solvers returns dikin, then the peers that are installed, then those that are recorded.
func (s settings) solvers(notices io.Writer) ([]solver, error) {
	if _, err := exec.LookPath(s.dikin); err != nil {
		return nil, fmt.Errorf(`%w; build it with "go build ./cmd/dikin", or name it with --dikin`, err)
	}
	ours := program{s.dikin, []string{"solve"}, []string{"--quiet", "--json", "-", "-o", "Stats Time = Yes"}, readAnswer}
	for _, option := range s.options {
		ours.after = append(ours.after, "-o", option)
	}
	solvers := []solver{s.runner("dikin", ours, notices)}
	for _, name := range s.peers {
		p, known := peers[name]
		if !known {
			return nil, fmt.Errorf("--peers: %q is not clp, glpk or highs", name)
		}
		if _, err := exec.LookPath(p.command); err != nil {
			_, _ = fmt.Fprintln(notices, p.command, "is not installed") // the table lacks its column too
			continue
		}
		solvers = append(solvers, s.runner(name, p, notices))
	}
	if s.recorded == "" {
		return solvers, nil
	}
	recorded, err := readRecords(s.recorded, s.recordedScale)
	return append(solvers, recorded...), err
}

// runner makes a solver that gives the fastest of several runs of p, or the first that fails.
func (s settings) runner(name string, p program, stderr io.Writer) solver {
	return solver{name: name, solve: func(ctx context.Context, path string) (best outcome) {
		for k := range s.runs {
			o := p.run(ctx, path, s.limit, stderr)
			if o.failure != "" {
				return o
			}
			if k == 0 || o.seconds < best.seconds {
				best = o
			}
		}
		return best
	}}
}

func (p program) run(ctx context.Context, path string, limit time.Duration, stderr io.Writer) (o outcome) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var output head
	cmd := exec.CommandContext(ctx, p.command, slices.Concat(p.before, []string{path}, p.after)...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &output, stderr, time.Second
	start := time.Now()
	err := cmd.Run()
	o.seconds = time.Since(start).Seconds()
	if ctx.Err() != nil {
		return outcome{failure: "timeout"}
	}
	if o.answer, o.failure = p.read(output); o.failure == "" && err != nil {
		o.failure = "failed"
	}
	if cmd.ProcessState != nil {
		o.peakBytes = peakMemory(cmd.ProcessState)
	}
	return o
}

// head keeps the start of an output. A whole solution would swell this process, and with it the
// peak memory of those that it starts.
type head []byte

func (h *head) Write(p []byte) (int, error) {
	const room = 1 << 20
	*h = append(*h, p[:min(len(p), room-len(*h))]...)
	return len(p), nil
}
