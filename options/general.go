package options

import "math"

// The options that do not belong to one solver.
const (
	PrintFile         Int  = "Print File"
	PrintLevel        Int  = "Print Level"
	PrintOptions      Word = "Print Options"
	PrintSolution     Word = "Print Solution"
	MonitoringFile    Int  = "Monitoring File"
	MonitoringLevel   Int  = "Monitoring Level"
	MonitorFrequency  Int  = "LPIPM Monitor Frequency"
	InfiniteBoundSize Real = "Infinite Bound Size"
	Task              Word = "Task"
	StatsTime         Word = "Stats Time"
	Presolve          Word = "LP Presolve"
	Solver            Word = "Solver"
	TimeLimit         Real = "Time Limit"
	Threads           Int  = "Threads"
	MemoryLimit       Real = "Memory Limit"
	Relax             Word = "Relax"
)

const defaultSolver = "ipm"

// maxThreads is far above any machine's cores, and keeps a slip from exhausting memory.
const maxThreads = 1024

var outputRows = []option{{
	name: string(PrintFile), domain: wholes(-1, maxWhole), initial: value{number: 6},
	help: "The stream that the log goes to, or -1 for none. Stream 6 is the handle's output; " +
		"the program attaches a writer to any other.",
}, {
	name: string(PrintLevel), domain: wholes(0, 5), initial: value{number: 2},
	help: "What goes to Print File. 0: nothing. 1: notices, the status and the objectives. " +
		"2: also the options, the model's size, a line for each iteration and a summary. " +
		"3: also what presolve did, and wider lines. 4 and 5: also a block of details for each iteration.",
}, {
	name: string(PrintOptions), domain: oneOf("Yes", "No"), initial: value{word: "Yes"},
	help: "Whether a log of level 2 or more lists the options.",
}, {
	name: string(PrintSolution), domain: oneOf("No", "X", "All|Yes"), initial: value{word: "No"},
	help: "The tables that end a log of level 1 or more. X: the variables. " +
		"All: also the multipliers of the bounds and the rows.",
}, {
	name: string(MonitoringFile), domain: wholes(-1, maxWhole), initial: value{number: -1},
	help: "The stream that a second log goes to, or -1 for none.",
}, {
	name: string(MonitoringLevel), domain: wholes(0, 5), initial: value{number: 4},
	help: "What goes to Monitoring File, on the scale of Print Level.",
}, {
	name: string(MonitorFrequency), aliases: []string{"Monitor Frequency"}, domain: wholes(0, maxWhole),
	help: "The monitor is called after every so many iterations, or never if this is set to 0. " +
		"Until it is set, a monitor is called after every iteration.",
}}

var taskRows = []option{{
	name: string(InfiniteBoundSize), domain: realsFrom(1000), initial: value{number: 1e20},
	help: "A bound of this size or more is infinite. It applies to the bounds that are given afterwards. " +
		"In a model file 1e20 is always infinite.",
}, {
	name:    string(Task),
	domain:  oneOf("Minimize|Minimise|Min", "Maximize|Maximise|Max", "Feasible Point|Feasible"),
	initial: value{word: "Minimize"},
	help: "Once set, overrides the model's own sense. " +
		"Feasible Point ignores the objective and stops at the first feasible point.",
}, {
	name: string(StatsTime), domain: oneOf("No", "Wall Clock|Yes", "CPU"), initial: value{word: "No"},
	help: "The clock that times the phases of a solve, for the statistics and a table in the log. " +
		"CPU counts all threads of the process.",
}}

var presolveRows = []option{{
	name: string(Presolve), aliases: []string{"Presolve"},
	domain: oneOf("Yes|Full", "Basic", "No"), initial: value{word: "Yes"},
	help: "How far the model is reduced before it is solved: by every reduction, by the simple ones, or not at all.",
}}

var runRows = []option{{
	name: string(Solver), domain: oneOf("ipm", arc, simplex, activeSet, auto), initial: value{word: defaultSolver},
	help: "The method. ipm is the interior-point method, arc the one with high-order arcs, simplex the sparse simplex method, " +
		"and active-set the dense active-set method. auto chooses between ipm and simplex, follows the options of both, and always ends at a vertex.",
}, {
	name: string(TimeLimit), domain: domain{kind: secondsKind, most: math.Inf(1)}, initial: value{number: math.Inf(1)},
	help: "The wall-clock time after which a solve stops with its last point.",
}, {
	name: string(Threads), domain: wholes(0, maxThreads),
	help: "The most threads that a solve uses, or 0 for as many as Go runs at once. The answer does not depend on it.",
}, {
	name: string(MemoryLimit), domain: realsFrom(0),
	help: "The megabytes (of 2^20 bytes) that the factor may take, or 0 for the machine's memory. " +
		"The factors of a simplex basis are held only to a limit that is set.",
}, {
	name: string(Relax), domain: oneOf("Yes", "No"), initial: value{word: "No"},
	help: "Whether a model file with integer variables is read as its linear relaxation, instead of being refused. " +
		"It applies to the files that are read afterwards.",
}}
