package options

import "math"

// The options of the simplex method. It also has IterationLimit,
// FeasibilityTolerance, OptimalityTolerance and WarmStart.
const (
	Crossover             Word = "Crossover"
	SimplexAlgorithm      Word = "Simplex Algorithm"
	SimplexDataTolerance  Real = "Simplex Data Tolerance"
	SimplexDropTolerance  Real = "Simplex Drop Tolerance"
	SimplexGrowthLimit    Real = "Simplex Growth Limit"
	SimplexPivotTolerance Real = "Simplex Pivot Tolerance"
	SimplexPrintFrequency Int  = "Simplex Print Frequency"
	SimplexRandomSeed     Int  = "Simplex Random Seed"
	SimplexRefinement     Word = "Simplex Refinement"
	SimplexScaling        Word = "Simplex Scaling"
	SimplexSteepestEdge   Word = "Simplex Steepest Edge"
	SimplexStepTolerance  Real = "Simplex Step Tolerance"
)

// The values of Solver for the simplex method, and for a choice between it and the interior-point method.
const simplex, auto = "simplex", "auto"

// epsilon is the spacing of floating-point numbers at 1.
const epsilon = 2 * roundoff

// shares are the values of a relative tolerance. A larger one would make nonsense of any model.
var shares = domain{kind: realKind, most: 0.5}

var crossoverRows = []option{{
	name: string(Crossover), solver: "ipm", notFor: []string{auto}, domain: oneOf("Yes", "No"), initial: value{word: "No"},
	help: "Whether the optimum is moved to a vertex, with a basis. The options of the simplex method then apply too.",
}}

var simplexRows = []option{{
	name: string(SimplexAlgorithm), solver: simplex, domain: oneOf("Auto", "Dual", "Primal"), initial: value{word: "Auto"},
	help: "Auto is the dual method, but the primal one from a basis that is at hand and feasible.",
}, {
	name: string(WarmStart), solver: simplex, notFor: []string{"ipm", arc}, domain: oneOf("Yes", "No"), initial: value{word: "Yes"},
	help: "Whether a solve starts from the handle's basis, if it has one. Cold Start alone means No.",
}, {
	name: string(IterationLimit), solver: simplex, domain: wholes(-1, maxWhole), initial: value{number: -1},
	help: "The most simplex iterations, of all attempts and of crossover together, or -1 for no limit.",
}, {
	name: string(FeasibilityTolerance), solver: simplex, domain: realsFrom(0),
	help: "How far a variable of the scaled model may lie outside its bounds. For 0 the solver takes 1e-7. " +
		"It is tightened if an answer fails the check on the model as given.",
}, {
	name: string(OptimalityTolerance), solver: simplex, domain: realsFrom(0),
	help: "Likewise, how far a reduced cost may have the wrong sign.",
}, {
	name: string(SimplexDataTolerance), solver: simplex, domain: shares, initial: value{number: math.Pow(epsilon, 2.0/3)},
	help: "The relative uncertainty of the data. A reduced cost or an infeasibility that it explains counts as zero.",
}, {
	name: string(SimplexDropTolerance), solver: simplex, domain: shares, initial: value{number: epsilon},
	help: "An entry of the factors counts as zero below this times the largest entry of the matrix, " +
		"or below 1e-11 if that is less.",
}, {
	name: string(SimplexGrowthLimit), solver: simplex, domain: realsFrom(1), initial: value{number: 1 / math.Sqrt(epsilon)},
	help: "The growth of the entries at which a factorisation doubles the pivot tolerance. " +
		"An update that passes its 1.5th power forces a factorisation.",
}, {
	name: string(SimplexPivotTolerance), solver: simplex,
	domain: domain{kind: realKind, most: 1, open: true}, initial: value{number: 0.1},
	help: "The least ratio of a pivot to the largest entry in its column, in the crash and the factorisation. " +
		"Less favours sparsity, and more stability.",
}, {
	name: string(SimplexPrintFrequency), solver: simplex, domain: wholes(0, maxWhole),
	help: "A log has a line for every so many iterations. For 0 it has all from level 4, and below that " +
		"a power of ten is chosen from the model's size.",
}, {
	name: string(SimplexRandomSeed), solver: simplex, domain: wholes(0, maxWhole),
	help: "Chooses the perturbations. Another seed takes another path, perhaps to another optimal vertex.",
}, {
	name: string(SimplexRefinement), solver: simplex, domain: oneOf("Yes", "No"), initial: value{word: "No"},
	help: "Whether every iteration uses iterative refinement. The solver turns it on by itself in trouble.",
}, {
	name: string(SimplexScaling), solver: simplex,
	domain: oneOf("Arithmetic", "Geometric", "Curtis-Reid", "None|No"), initial: value{word: "Arithmetic"},
	help: "The mean by which the rows and columns are scaled. " +
		"Curtis-Reid is a least-squares scaling that counts the costs and right sides too.",
}, {
	name: string(SimplexSteepestEdge), solver: simplex, domain: oneOf("Yes", "No"), initial: value{word: "Yes"},
	help: "Whether pricing weighs each candidate by the length of its edge. Without it, iterations are cheaper but more.",
}, {
	name: string(SimplexStepTolerance), solver: simplex, domain: shares, initial: value{number: math.Pow(epsilon, 2.0/3)},
	help: "The share of the largest entry of a primal step below which an entry blocks nothing.",
}}
