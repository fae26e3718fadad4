package options

import "math"

// The options of the arc method. It also has Crossover, IPMFormulation, IPMRefinements and IPMScaling.
const (
	ArcPath               Word = "Arc Path"
	ArcOrder              Int  = "Arc Order"
	ArcSeries             Word = "Arc Series"
	ArcEveryOrder         Word = "Arc Every Order"
	ArcPounce             Real = "Arc Pounce"
	ArcAbsolutePrimal     Real = "Arc Absolute Primal Accuracy"
	ArcAbsoluteDual       Real = "Arc Absolute Dual Accuracy"
	ArcAbsoluteGap        Real = "Arc Absolute Gap Accuracy"
	ArcRelativePrimal     Real = "Arc Relative Primal Accuracy"
	ArcRelativeDual       Real = "Arc Relative Dual Accuracy"
	ArcRelativeGap        Real = "Arc Relative Gap Accuracy"
	ArcIterationLimit     Int  = "Arc Iteration Limit"
	ArcCPULimit           Real = "Arc CPU Limit"
	ArcPrimalMargin       Real = "Arc Primal Margin"
	ArcDualMargin         Real = "Arc Dual Margin"
	ArcFirstTarget        Real = "Arc First Target"
	ArcHoldTarget         Int  = "Arc Hold Target"
	ArcLeastSquaresDuals  Word = "Arc Least Squares Duals"
	ArcBalanceStart       Word = "Arc Balance Start"
	ArcResidualWeight     Real = "Arc Residual Weight"
	ArcCentrality         Real = "Arc Centrality"
	ArcFeasibility        Real = "Arc Feasibility"
	ArcPoorIterations     Int  = "Arc Poor Iterations"
	ArcPoorShare          Real = "Arc Poor Share"
	ArcLeastObjective     Real = "Arc Least Objective"
	ArcIdenticalBounds    Real = "Arc Identical Bounds"
	ArcIndicator          Word = "Arc Indicator"
	ArcPrimalIndicator    Real = "Arc Primal Indicator"
	ArcDualIndicator      Real = "Arc Primal Dual Indicator"
	ArcTapiaIndicator     Real = "Arc Tapia Indicator"
	ArcRemoveDependencies Word = "Arc Remove Dependencies"
	ArcSnap               Word = "Arc Snap"
	ArcGradientSteps      Int  = "Arc Gradient Steps"
	ArcKeepAnalysis       Word = "Arc Keep Analysis"
	ArcStartPrint         Int  = "Arc Start Print"
	ArcStopPrint          Int  = "Arc Stop Print"
	ArcPrefix             Word = "Arc Prefix"
)

// arc is the value of Solver for the arc method.
const arc = "arc"

var (
	yes, no     = value{word: "Yes"}, value{word: "No"}
	yesOrNo     = oneOf("Yes", "No")
	anyReal     = realsFrom(-math.MaxFloat64)
	upToOne     = domain{kind: realKind, most: 1}
	margins     = domain{kind: realKind, least: 1e-30, most: 1e30} // whose products stay far from overflow
	rootEpsilon = math.Sqrt(epsilon)
)

func arcWord(name Word, words domain, initial value, help string) option {
	return option{name: string(name), solver: arc, domain: words, initial: initial, help: help}
}

func arcNumber[Key Int | Real](name Key, numbers domain, initial float64, help string) option {
	return option{name: string(name), solver: arc, domain: numbers, initial: value{number: initial}, help: help}
}

var arcRows = []option{
	arcWord(ArcPath, oneOf("Zhang|1", "Zhao-Sun|2", "Both|3", "Mixed|4"), value{word: "Zhang"},
		"The arc that a step follows. Both is Zhang's until the target of the products is 1e-4, and then Zhao and Sun's."),
	arcNumber(ArcOrder, wholes(1, 100), 2, "The order of the series. Each order costs one more solve with the same factor."),
	arcWord(ArcSeries, oneOf("Taylor", "Puiseux"), value{word: "Taylor"}, "The kind of series. The mixed arc has only one."),
	arcWord(ArcEveryOrder, yesOrNo, yes, "Whether each truncation of the series is tried, or only the whole of it."),
	arcNumber(ArcPounce, anyReal, 1e-5,
		"From this target down, the full step is projected onto the bounds, and kept if it is optimal. A negative value is never."),

	arcNumber(ArcAbsolutePrimal, shares, rootEpsilon, "The primal error at an optimum."),
	arcNumber(ArcAbsoluteDual, shares, rootEpsilon, "The dual error at an optimum."),
	arcNumber(ArcAbsoluteGap, shares, rootEpsilon, "The error in complementary slackness at an optimum."),
	arcNumber(ArcRelativePrimal, shares, 0, "The share of the start's primal error that is also small enough."),
	arcNumber(ArcRelativeDual, shares, 0, "Likewise for the dual error."),
	arcNumber(ArcRelativeGap, shares, 0, "Likewise for complementary slackness."),
	arcNumber(ArcIterationLimit, wholes(0, maxWhole), 1000,
		"The most iterations. The default is for each attempt; a limit that is set covers all attempts together."),
	arcNumber(ArcCPULimit, domain{kind: secondsKind, most: math.Inf(1)}, math.Inf(1),
		"The processor time, of all threads of the process, after which a solve stops with its last point."),

	arcNumber(ArcPrimalMargin, margins, 1e4, "The least distance of the start from a bound, in the scaled model."),
	arcNumber(ArcDualMargin, margins, 1e4, "The least multiplier of a bound at the start, in the scaled model."),
	arcNumber(ArcFirstTarget, domain{kind: realKind, least: -math.MaxFloat64, most: 1e60}, -1,
		"The first target of the products, which is the barrier parameter. It is automatic unless positive."),
	arcNumber(ArcHoldTarget, wholes(0, maxWhole), 0, "The iterations for which the first target is kept."),
	arcWord(ArcLeastSquaresDuals, yesOrNo, no, "Whether the start's duals come from least squares, and not from the estimate."),
	arcWord(ArcBalanceStart, yesOrNo, no,
		"Whether the start's multipliers are set to make all products equal: to Arc First Target, or else to their mean."),

	arcNumber(ArcResidualWeight, domain{kind: realKind, most: 1e30}, 1,
		"The merit of a point is the sum of its products, plus this times its residuals."),
	arcNumber(ArcCentrality, shares, 1e-5, "A step keeps every product above this times their mean."),
	arcNumber(ArcFeasibility, realsFrom(0), 1e-5, "A step keeps the sum of the products above this times the residuals."),
	arcNumber(ArcPoorIterations, wholes(0, maxWhole), 10, "An attempt ends after more poor iterations in a row than this."),
	arcNumber(ArcPoorShare, upToOne, 0.99, "Iterations are poor until they have cut the merit to this share of itself."),
	arcNumber(ArcLeastObjective, anyReal, -1/(epsilon*epsilon),
		"An attempt ends at a feasible point whose objective, as one to minimise, is below this. Only a ray proves unboundedness."),

	{
		name: string(InfiniteBoundSize), solver: arc, domain: realsFrom(1000), initial: value{number: 1e19},
		help: "As for the other solvers, with another default.",
	},
	arcNumber(ArcIdenticalBounds, realsFrom(0), epsilon, "Two bounds that are closer than this are replaced by their mean."),
	arcWord(ArcRemoveDependencies, yesOrNo, yes, "Whether equations that follow from others are looked for and removed."),
	arcNumber(ArcGradientSteps, wholes(0, maxWhole), 10,
		"The most steps of conjugate gradients, preconditioned by the factor, for a solve that refinement leaves inaccurate."),
	arcWord(ArcKeepAnalysis, yesOrNo, yes, "Whether the handle keeps the order and the factor's structure for the next solve."),

	arcWord(Crossover, yesOrNo, yes, "As for the interior-point method, with another default. If crossover fails, the optimum stands."),
	arcWord(ArcIndicator, oneOf("Primal|1", "Primal-dual|2", "Tapia|3"), value{word: "Primal-dual"},
		"The test that calls a bound active when there is no basis."),
	arcNumber(ArcPrimalIndicator, realsFrom(0), rootEpsilon,
		"Primal: a bound is active within this distance. So is that of a basic variable, whatever the indicator."),
	arcNumber(ArcDualIndicator, realsFrom(0), 1, "Primal-dual: a bound is active within this times its multiplier."),
	arcNumber(ArcTapiaIndicator, realsFrom(0), 0.9, "Tapia: a bound is active within this times its distance an iteration earlier."),
	arcWord(ArcSnap, yesOrNo, no, "Whether variables are moved onto their active bounds, provided that the point stays optimal."),

	arcNumber(ArcStartPrint, wholes(-maxWhole, maxWhole), -1, "The first iteration that the log shows. A negative value is the start."),
	arcNumber(ArcStopPrint, wholes(-maxWhole, maxWhole), -1, "The last iteration that the log shows. A negative value is the end."),
	arcWord(ArcPrefix, domain{kind: textKind}, value{}, "The text before each line of the log."),
}
