package options

import (
	"math"
	"slices"
)

// The options of the active-set method. Another solver may share one of them,
// with a range and a default of its own.
const (
	CheckFrequency       Int  = "Check Frequency"
	CrashTolerance       Real = "Crash Tolerance"
	ExpandFrequency      Int  = "Expand Frequency"
	FeasibilityTolerance Real = "Feasibility Tolerance"
	InfiniteStepSize     Real = "Infinite Step Size"
	IterationLimit       Int  = "Iteration Limit"
	List                 Word = "List"
	MinimumInfeasibility Word = "Minimum Sum of Infeasibilities"
	OptimalityTolerance  Real = "Optimality Tolerance"
	ProblemType          Word = "Problem Type"
	WarmStart            Word = "Warm Start"
)

// activeSet is the value of Solver for the active-set method.
const activeSet = "active-set"

var activeSetRows = []option{{
	name: string(CheckFrequency), solver: activeSet, domain: wholes(1, maxWhole), initial: value{number: 50},
	help: "After every so many iterations the point is tested against its working set, " +
		"which is factorised afresh if the test fails.",
}, {
	name: string(CrashTolerance), solver: activeSet, domain: domain{kind: realKind, most: 1}, initial: value{number: 0.01},
	help: "In a cold start, a constraint within this times 1 + abs(bound) of its bound joins the first working set.",
}, {
	name: string(ExpandFrequency), solver: activeSet, domain: wholes(1, maxWhole), initial: value{number: 5},
	help: "The iterations in the first cycle of the guard against cycling. Each later cycle has 10 more. " +
		"9999999 or more turns the guard off.",
}, {
	name: string(FeasibilityTolerance), solver: activeSet,
	domain: realsFrom(roundoff), initial: value{number: math.Sqrt(roundoff)},
	help: "The absolute violation of a bound or a row that a feasible point may have.",
}, {
	name: string(InfiniteBoundSize), solver: activeSet, domain: realsAbove(0), initial: value{number: 1e20},
	help: "As for the other solvers, with a wider range.",
}, {
	name: string(InfiniteStepSize), solver: activeSet, domain: realsAbove(0), initial: value{number: 1e20},
	help: "A solve stops rather than change a variable by more than this. Unless set, it is at least Infinite Bound Size.",
}, {
	name: string(IterationLimit), aliases: []string{"Iters", "Itns"}, solver: activeSet,
	domain: wholes(-1, maxWhole), initial: value{number: -1},
	help: "The most iterations. -1 stands for five times the number of variables and rows, or 50 if that is more. " +
		"0 makes none, and prints the storage that the solve needs.",
}, {
	name: string(List), solver: activeSet, domain: oneOf("Yes", "No"), initial: value{word: "No"},
	help: "Whether each later setting is echoed to Print File as it is given. List alone means Yes, and Nolist means No.",
}, {
	name: string(MinimumInfeasibility), solver: activeSet, domain: oneOf("Yes", "No"), initial: value{word: "No"},
	help: "Whether the solve of an infeasible model goes on to a point with the least sum of violations.",
}, {
	name: string(OptimalityTolerance), solver: activeSet,
	domain: realsFrom(roundoff), initial: value{number: math.Pow(roundoff, 0.8)},
	help: "The size up to which a multiplier may have the wrong sign, relative to the largest one.",
}, {
	name: string(PrintLevel), solver: activeSet, domain: wholes(0, maxWhole), initial: value{number: 10},
	help: "Print File gets, from 1: the status and the final table. From 5: a line for each iteration in place of the table. " +
		"From 10: both, and the options. Monitoring File gets, from 5: a long line for each iteration. " +
		"From 20: also the values, multipliers and states. From 30: also the diagonal of T. Monitoring Level does not apply.",
}, {
	name: string(ProblemType), solver: activeSet, domain: oneOf("LP|Linear", "FP|Feasible"), initial: value{word: "LP"},
	help: "FP ignores the objective and stops at the first feasible point, as Task = Feasible Point does.",
}, {
	name: string(WarmStart), solver: activeSet, domain: oneOf("Yes", "No"), initial: value{word: "No"},
	help: "Whether a solve starts from the point and the working set of the last one. " +
		"Warm Start alone means Yes, and Cold Start means No.",
}}

// shorthands are the settings that consist of a keyword alone, by their fold.
var shorthands = map[string]string{
	"coldstart": "Warm Start = No", "warmstart": "Warm Start = Yes",
	"nolist": "List = No", "list": "List = Yes",
}

// spellOut returns a setting in the form with a keyword and a value.
func spellOut(setting string) string {
	if long, found := shorthands[fold(setting)]; found {
		return long
	}
	return setting
}

// forgives reports whether v is a number outside the range of an option that
// then takes its default, as the active-set method's options do.
func (o *option) forgives(v value) bool {
	fits := o.kind == wholeKind && math.Abs(v.number) <= maxWhole || o.kind == realKind && math.Abs(v.number) <= math.MaxFloat64
	return o.solver == activeSet && fits && !o.contains(v)
}

// effective returns the value that a setting has for the chosen solver.
func (s Set) effective(set setting) value {
	if set.word != "" {
		return set.value
	}
	k := keywords[set.name]
	row := k.rowFor(s.solver())
	if row.forgives(set.value) || !slices.ContainsFunc(k, func(o *option) bool { return o.contains(set.value) }) {
		return row.initial
	}
	return set.value
}
