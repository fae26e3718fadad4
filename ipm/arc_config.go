package ipm

import (
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// A Path is a trajectory from the iterate towards the optimum.
type Path int8

// The paths. Their formulas are in docs/arc.md.
const (
	Zhang            Path = iota + 1 // the residuals and the products go straight to their targets
	ZhaoSun                          // as Zhang, but the products are drawn towards their mean on the way
	ZhangThenZhaoSun                 // Zhang until the target is small
	Mixed                            // the residuals fall as in a Taylor series, and the products as in a Puiseux one
)

// ArcConfig steers the arc method. Start from DefaultArcConfig. Its distances and
// products are those of the scaled problem, whose typical right side and cost are 1.
type ArcConfig struct {
	Path        Path
	Order       int  // of the series, from 1
	Puiseux     bool // expand in the square root of the residuals, not in a Taylor series
	EveryOrder  bool // try each truncation of the series
	PounceBelow float64

	// Each error must fall to the larger of Absolute, and Relative times its initial value.
	Absolute, Relative monitor.ArcErrors

	// Estimate, if not nil, has the X, or the Y and Z, or all three, to start from.
	Estimate *model.Solution
	// The start keeps every value and every multiplier this far from its bound.
	PrimalMargin, DualMargin float64
	LeastSquaresDuals        bool    // compute the duals of the start, whatever the Estimate has
	Balance                  bool    // make the start's products equal
	FirstTarget              float64 // of the products; automatic unless positive
	HoldTarget               int     // the iterations that keep the first target

	// The merit of a point is its complementarity + ResidualWeight × its residual. A
	// step keeps each product above Centrality × their mean, and their sum above
	// Feasibility × the residual.
	ResidualWeight, Centrality, Feasibility float64

	// The method gives up after more than PoorIterations that fail to cut the merit
	// to PoorShare of itself, and at a feasible point below LeastObjective (above
	// its negative, when maximising).
	PoorIterations int
	PoorShare      float64
	LeastObjective float64

	RemoveDependent bool // look for equations that follow from the others
	GradientSteps   int  // of conjugate gradients, for a solve that refinement leaves inaccurate

	// Analysis, if not nil, is that of an earlier Result. It is used if the structure is the same.
	Analysis *kkt.Analysis
}

// DefaultArcConfig returns the defaults of GALAHAD's LPB.
func DefaultArcConfig() ArcConfig {
	const accuracy = 0x1p-26 // the root of the spacing of numbers at 1
	return ArcConfig{
		Path: Zhang, Order: 2, EveryOrder: true, PounceBelow: 1e-5,
		Absolute:     monitor.ArcErrors{Primal: accuracy, Dual: accuracy, Complementarity: accuracy},
		PrimalMargin: 1e4, DualMargin: 1e4, FirstTarget: -1,
		ResidualWeight: 1, Centrality: 1e-5, Feasibility: 1e-5,
		PoorIterations: 10, PoorShare: 0.99, LeastObjective: -0x1p104,
		RemoveDependent: true, GradientSteps: 10,
	}
}

// An ArcResult is the end of a solve by the arc method.
type ArcResult struct {
	Result
	Previous *model.Solution // the iterate before an optimum, or nil
	Analysis *kkt.Analysis   // for a later solve
}
