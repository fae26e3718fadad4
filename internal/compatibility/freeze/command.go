package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// models are solved to see what the command answers. Together they have every state of a basis.
var models = map[string]string{
	"optimal.lp": "Maximize\n 3 x + 2 y - z - v + 0 f\nSubject To\n cap: x + y + z <= 4\n mix: x - y <= 1\n tie: x + y - w = 1\n low: z + v >= 0.5\n" +
		"Bounds\n x <= 9\n v <= 3\n f free\nEnd\n",
	"infeasible.lp": "Minimize\n x + y\nSubject To\n least: x + y >= 4\nBounds\n x <= 1\n y <= 1\nEnd\n",
	"unbounded.lp":  "Maximize\n x + y\nSubject To\n mix: x - y <= 1\nEnd\n",
	"wrong.json":    `{"status": "infeasible", "columns": [], "rows": []}`,
}

// runs are command lines, whose exit codes are recorded. So are the fields of the JSON
// that each solve writes: a flag that adds fields needs a line here.
var runs = []string{
	"solve optimal.lp",
	"solve optimal.lp --solver ipm --crossover -o StatsTime=Yes",
	"solve optimal.lp --solver arc -o Presolve=No -o StatsTime=Yes",
	"solve optimal.lp --solver simplex -o Presolve=No -o StatsTime=Yes",
	"solve optimal.lp --solver active-set -o StatsTime=Yes",
	"solve optimal.lp --solver auto",
	"solve optimal.lp -o Task=Feasible",
	"solve optimal.lp -o Presolve=No -o LPIPMIterationLimit=1",
	"solve optimal.lp -o Presolve=No -o MemoryLimit=1e-6",
	"solve optimal.lp --time-limit 0",
	"solve optimal.lp --solver simplex --ranging",
	"solve optimal.lp --report out.html",
	"solve infeasible.lp",
	"solve infeasible.lp --ranging",
	"solve infeasible.lp --explain --conflict conflict.lp",
	"solve unbounded.lp",
	"solve unbounded.lp --explain",
	"solve missing.lp",
	"solve optimal.lp --no-such-flag",
	"solve optimal.lp -o NoSuchOption=1",
	"convert optimal.lp out.mps",
	"convert optimal.lp out.lp.gz",
	"convert optimal.lp out.sif",
	"convert optimal.lp out.qplib",
	"info optimal.lp",
	"check optimal.lp wrong.json",
	"options",
	"options tolerance",
	"no-such-command",
	"--help",
	"--version",
	"version",
}

// commandParts builds the command and watches it from outside, as a user's script does.
func (p project) commandParts(scratch string) ([]part, error) {
	dikin := filepath.Join(scratch, "dikin.exe")
	if _, err := p.run("go", "build", "-pgo=off", "-o", dikin, "./cmd/dikin"); err != nil {
		return nil, err
	}
	for name, text := range models {
		if err := os.WriteFile(filepath.Join(scratch, name), []byte(text), 0o666); err != nil {
			return nil, err
		}
	}
	call := func(args ...string) (string, error) { return project(scratch).run(dikin, args...) }
	usage, err := flagFacts(call)
	if err != nil {
		return nil, err
	}
	codes, fields, err := runFacts(call)
	if err != nil {
		return nil, err
	}
	columns, err := csvFacts(call)
	return []part{
		factsPart("api/command.txt", "The commands, their flags and their exit codes.", append(usage, codes...)),
		factsPart("api/results.txt", "The fields of a result, in JSON and in CSV.", append(fields, columns...)),
	}, err
}

type caller func(args ...string) (stdout string, err error)

var (
	commandPattern = regexp.MustCompile(`(?m)^  dikin ([a-z]+)((?: [A-Z]+)*)(?: \[\S+\])?  +[A-Z]`) // with its summary
	flagPattern    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)( \S)?`)                  // as pflag lists them
)

func flagFacts(call caller) (facts []string, err error) {
	overview, err := call("help")
	if err != nil {
		return nil, err
	}
	for _, command := range commandPattern.FindAllStringSubmatch(overview, -1) {
		name := command[1]
		if name == "help" || name == "version" {
			continue
		}
		facts = append(facts, fmt.Sprintf("dikin %s: arguments %d", name, len(strings.Fields(command[2]))))
		help, err := call("help", name)
		if err != nil {
			return nil, err
		}
		for _, flag := range flagPattern.FindAllStringSubmatch(help, -1) {
			fact := fmt.Sprintf("dikin %s: flag %s", name, flag[2])
			if flag[1] != "" {
				facts = append(facts, fact+" is also "+flag[1])
			}
			if flag[3] != "" {
				fact += " VALUE"
			}
			facts = append(facts, fact)
		}
	}
	return facts, nil
}

func runFacts(call caller) (codes, fields []string, err error) {
	for _, line := range runs {
		args, code := strings.Fields(line), 0
		solves := args[0] == "solve"
		if solves {
			args = append(args, "--json", "-")
		}
		output, err := call(args...)
		if exit, ok := errors.AsType[*exec.ExitError](err); ok {
			code = exit.ExitCode()
		} else if err != nil {
			return nil, nil, err
		}
		codes = append(codes, fmt.Sprintf("exit code %d: dikin %s", code, line))
		if solves && output != "" {
			var result any
			if err := json.Unmarshal([]byte(output), &result); err != nil {
				return nil, nil, fmt.Errorf("dikin %s: %w", line, err)
			}
			fields = appendFields(fields, "", result)
		}
	}
	return codes, fields, nil
}

func csvFacts(call caller) (facts []string, err error) {
	output, err := call("solve", "optimal.lp", "--ranging", "--csv", "-")
	header, _, _ := strings.Cut(output, "\n")
	for k, name := range strings.Split(header, ",") {
		facts = append(facts, fmt.Sprintf("CSV column %02d: %s", k+1, name))
	}
	return facts, err
}

// wordKeys are the fields whose values programs compare.
var wordKeys = []string{"status", "method", "state", "kind", "side"}

// appendFields lists each value within a JSON value by its path and its type.
func appendFields(facts []string, path string, value any) []string {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			facts = appendFields(facts, path+"."+key, member)
		}
	case []any:
		for _, element := range value {
			facts = appendFields(facts, path+"[]", element)
		}
	case string:
		if key := path[strings.LastIndex(path, ".")+1:]; slices.Contains(wordKeys, key) {
			facts = append(facts, fmt.Sprintf("%s may be %q", key, value))
		}
		return append(facts, path+" text")
	case float64:
		return append(facts, path+" number")
	case bool:
		return append(facts, path+" boolean")
	}
	return facts
}
