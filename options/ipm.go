package options

import "math"

// The options of the interior-point method.
const (
	IPMAlgorithm      Word = "LPIPM Algorithm"
	IPMCorrectors     Int  = "LPIPM Centrality Correctors"
	IPMIterationLimit Int  = "LPIPM Iteration Limit"
	IPMRefinements    Int  = "LPIPM Max Iterative Refinement"
	IPMScaling        Word = "LPIPM Scaling"
	IPMStopTolerance  Real = "LPIPM Stop Tolerance"
	IPMStopTolerance2 Real = "LPIPM Stop Tolerance 2"
	IPMFormulation    Word = "LPIPM System Formulation"
)

// roundoff is the unit roundoff of a float64.
const roundoff = 0x1p-53

var interiorRows = []option{{
	name: string(IPMAlgorithm), solver: "ipm",
	domain: oneOf("Primal-dual|PD", "Self-dual|SD"), initial: value{word: "Primal-dual"},
	help: "The infeasible primal-dual method, or the homogeneous self-dual one.",
}, {
	name: string(IPMCorrectors), solver: "ipm", domain: wholes(-maxWhole, maxWhole), initial: value{number: 6},
	help: "The most centrality correctors in one iteration. A positive value caps a number chosen from the costs of " +
		"a factorisation and a solve. A negative one allows just that many. 0 is Mehrotra's method alone.",
}, {
	name: string(IPMIterationLimit), solver: "ipm", domain: wholes(1, maxWhole), initial: value{number: 100},
	help: "The most iterations. The default is for each attempt, and is renewed twice for one that still gains; a limit that is set covers all attempts together.",
}, {
	name: string(IPMRefinements), solver: "ipm", alsoFor: arc, domain: wholes(0, maxWhole), initial: value{number: 5},
	help: "The most steps of iterative refinement in one solve with the normal equations.",
}, {
	name: string(IPMScaling), solver: "ipm", alsoFor: arc,
	domain: oneOf("Arithmetic", "Geometric", "None|No"), initial: value{word: "Arithmetic"},
	help: "The mean by which the rows and columns of the matrix are scaled.",
}, {
	name: string(IPMStopTolerance), solver: "ipm",
	domain: realsAbove(roundoff), initial: value{number: math.Sqrt(roundoff)},
	help: "The bound on the relative primal and dual infeasibility and the relative gap at an optimum.",
}, {
	name: string(IPMStopTolerance2), solver: "ipm",
	domain: realsAbove(roundoff), initial: value{number: math.Pow(roundoff, 0.6)},
	help: "The self-dual method's bound on the objective's accuracy, and on tau in its tests for infeasibility.",
}, {
	name: string(IPMFormulation), solver: "ipm", alsoFor: arc,
	domain: oneOf("Auto", "Normal Equations|NE", "Augmented System|AS"), initial: value{word: "Auto"},
	help: "The form of the Newton system. Auto takes the cheaper one, which can be read here after the solve. " +
		"Normal equations that prove unstable give way to the augmented system.",
}}
