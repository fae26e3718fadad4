package options

// A specification file sets GALAHAD's LPB controls, one "keyword value" to a line:
//
//	BEGIN LPB SPECIFICATION
//	  series-order   4     ! a comment
//	  puiseux-series
//	END LPB SPECIFICATION

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dikin-lp/dikin/internal/textio"
)

// A control is an LPB keyword: an option under another name, or one that means nothing here.
type control struct {
	option  string
	convert func(text string) (string, error) // to the option's value; nil if they are spelt alike
	reason  string                            // why it has no option
}

func is[Key Int | Real | Word](key Key) control { return control{option: string(key)} }

// logical chooses between two values of an option.
func logical(key Word, ifTrue, ifFalse string) control {
	return control{option: string(key), convert: func(text string) (string, error) {
		switch strings.ToUpper(text) {
		case "", "ON", "TRUE", ".TRUE.", "T", "YES", "Y":
			return ifTrue, nil
		case "OFF", "FALSE", ".FALSE.", "F", "NO", "N":
			return ifFalse, nil
		}
		return "", fmt.Errorf("the value must be ON or OFF, or a word like them, not %s", textio.Quote(text))
	}}
}

func onOff(key Word) control { return logical(key, "Yes", "No") }

// graded gives the value for a number below 0, below 1, below 2 and from 2 on. An empty one leaves the number.
func graded[Key Int | Real](key Key, values [4]string) control {
	return control{option: string(key), convert: func(text string) (string, error) {
		if number, err := parseNumber(text); err == nil {
			text = cmp.Or(values[int(min(max(number+1, 0), 3))], text)
		}
		return text, nil
	}}
}

const noFiles = "an option file never opens a path, and dikin convert writes SIF and QPLIB files"

// controls are found by the fold of their keywords.
var controls = byFold(map[string]control{
	"arc-used":                             is(ArcPath),
	"series-order":                         is(ArcOrder),
	"puiseux-series":                       logical(ArcSeries, "Puiseux", "Taylor"),
	"try-every-order-of-series":            onOff(ArcEveryOrder),
	"required-barrier-value-before-pounce": is(ArcPounce),

	"absolute-primal-accuracy":                  is(ArcAbsolutePrimal),
	"absolute-dual-accuracy":                    is(ArcAbsoluteDual),
	"absolute-complementary-slackness-accuracy": is(ArcAbsoluteGap),
	"relative-primal-accuracy":                  is(ArcRelativePrimal),
	"relative-dual-accuracy":                    is(ArcRelativeDual),
	"relative-complementary-slackness-accuracy": is(ArcRelativeGap),
	"just-find-feasible-point":                  logical(Task, "Feasible Point", resetOne),

	"maximum-number-of-iterations": is(ArcIterationLimit),
	"maximum-cpu-time-limit":       graded(ArcCPULimit, [4]string{resetOne}),
	"maximum-clock-time-limit":     graded(TimeLimit, [4]string{resetOne}),

	// The misspelt keywords are LPB's own.
	"mininum-initial-primal-feasibility": is(ArcPrimalMargin),
	"minimum-initial-primal-feasibility": is(ArcPrimalMargin),
	"mininum-initial-dual-feasibility":   is(ArcDualMargin),
	"minimum-initial-dual-feasibility":   is(ArcDualMargin),
	"initial-barrier-parameter":          is(ArcFirstTarget),
	"barrier-fixed-until-iteration":      is(ArcHoldTarget),
	"get-advanced-dual-variables":        onOff(ArcLeastSquaresDuals),
	"balance-initial-complentarity":      onOff(ArcBalanceStart),
	"balance-initial-complementarity":    onOff(ArcBalanceStart),

	"feasibility-vs-complementarity-weight": is(ArcResidualWeight),
	"balance-complentarity-factor":          is(ArcCentrality),
	"balance-complementarity-factor":        is(ArcCentrality),
	"balance-feasibility-factor":            is(ArcFeasibility),

	"maximum-poor-iterations-before-infeasible": is(ArcPoorIterations),
	"poor-iteration-tolerance":                  is(ArcPoorShare),
	"minimum-objective-before-unbounded":        is(ArcLeastObjective),
	"minimum-potential-before-unbounded":        {reason: "without an objective the first feasible point is taken, and no analytic centre is sought"},

	"infinity-value":               is(InfiniteBoundSize),
	"identical-bounds-tolerance":   is(ArcIdenticalBounds),
	"treat-zero-bounds-as-general": {reason: "all bounds are treated alike"},

	"indicator-type-used":             is(ArcIndicator),
	"primal-indicator-tolerance":      is(ArcPrimalIndicator),
	"primal-dual-indicator-tolerance": is(ArcDualIndicator),
	"tapia-indicator-tolerance":       is(ArcTapiaIndicator),

	"remove-linear-dependencies":     onOff(ArcRemoveDependencies),
	"cross-over-solution":            onOff(Crossover),
	"move-final-solution-onto-bound": onOff(ArcSnap),

	"error-printout-device": {reason: "errors are returned to the caller"},
	"printout-device":       graded(PrintFile, [4]string{"-1"}),
	"print-level":           graded(PrintLevel, [4]string{"0", "0", "2", "4"}),
	"start-print":           is(ArcStartPrint),
	"stop-print":            is(ArcStopPrint),
	"output-line-prefix":    is(ArcPrefix),

	"generate-sif-file":   {reason: noFiles},
	"generate-qplib-file": {reason: noFiles},
	"sif-file-name":       {reason: noFiles},
	"qplib-file-name":     {reason: noFiles},
	"sif-file-device":     {reason: noFiles},
	"qplib-file-device":   {reason: noFiles},

	"restore-problem-on-output": {reason: "the caller's data is never changed"},
	"space-critical":            logical(ArcKeepAnalysis, "No", "Yes"),
	"deallocate-error-fatal":    {reason: "memory is freed by the garbage collector"},
})

func byFold(named map[string]control) map[string]control {
	folded := make(map[string]control, len(named))
	for name, c := range named {
		folded[fold(name)] = c
	}
	return folded
}

// specWords returns a line without its comment, and its words in lower case.
func specWords(line string) (bare string, words []string) {
	line, _, _ = strings.Cut(line, "!")
	bare = withoutComment(line)
	return bare, strings.Fields(strings.ToLower(bare))
}

// beginsSpecification reports whether a Begin line opens a block for one of GALAHAD's packages.
func beginsSpecification(line string) bool {
	_, words := specWords(line)
	return len(words) > 1 && slices.Contains([]string{"lpb", "fdc", "sbls", "fit", "roots", "cro"}, words[1]) ||
		len(words) > 2 && words[2] == "specification"
}

// readSpecification goes on from the first Begin line, which has this number.
func (s *Set) readSpecification(lines *bufio.Scanner, name string, number int) error {
	next, block, begun, found := *s, "", 0, false
	next.echo = nil
	for more := true; more; more, number = lines.Scan(), number+1 {
		line, words := specWords(lines.Text())
		place := fmt.Sprintf("%s:%d", name, number)
		switch {
		case len(words) == 0:
		case block == "" && words[0] == "begin" && len(words) > 1:
			block, begun = strings.ToUpper(words[1]), number
			if found = found || block == "LPB"; block != "LPB" {
				next.remark(fmt.Sprintf("%s: the block for %s is skipped: dikin's own options do that package's job", place, block))
			}
		case words[0] == "end":
			block = ""
		case block == "LPB":
			if err := next.applyControl(line, place); err != nil {
				return textio.At(name, number, err)
			}
		}
	}
	switch {
	case lines.Err() != nil:
		return textio.At(name, number, lines.Err())
	case block != "":
		return textio.At(name, number-1, fmt.Errorf("the file is cut off: the BEGIN on line %d has no END", begun))
	case !found:
		return textio.At(name, begun, errors.New("this specification file has no BEGIN LPB block"))
	case !IsSet(next, Solver):
		next.put(setting{string(Solver), value{word: arc}, ByUser})
	}
	*s = next
	return nil
}

func (s *Set) applyControl(line, place string) (err error) {
	keyword := strings.Fields(line)[0]
	text := strings.TrimSpace(line[len(keyword):])
	c, known := controls[fold(keyword)]
	switch {
	case !known:
		return fmt.Errorf("unknown LPB keyword %s", textio.Quote(keyword))
	case c.reason != "":
		s.remark(fmt.Sprintf("%s: %s has no effect: %s", place, keyword, c.reason))
		return nil
	case c.convert != nil:
		text, err = c.convert(text)
	}
	// Not asking for a feasible point says nothing about the sense of the objective.
	if err == nil && (c.option != string(Task) || text != resetOne || s.Word(Task) == "Feasible Point") {
		err = s.applyLine(c.option + " = " + text)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", keyword, err)
	}
	return nil
}

func (s *Set) remark(text string) {
	if !slices.Contains(s.remarks, text) {
		s.remarks = append(slices.Clip(s.remarks), text)
	}
}
