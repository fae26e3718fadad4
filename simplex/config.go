package simplex

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// Algorithm chooses the simplex method. Each leaves it to the other to remove
// what its own perturbation left behind.
type Algorithm int8

// The algorithms.
const (
	Auto Algorithm = iota // the primal from a given basis that is feasible, and otherwise the dual
	Dual
	Primal
)

// epsilon is the spacing of floating-point numbers at 1.
const epsilon = 0x1p-52

// leastRelative is the smallest relative tolerance that a few roundings do not use up.
const leastRelative = 10 * epsilon

// Config steers a Solver. Start from DefaultConfig. Tolerances apply to the scaled model.
type Config struct {
	Algorithm Algorithm
	// The arithmetic and geometric scalings go on to even out the lengths of the rows
	// and columns. Curtis and Reid's takes in the costs and right sides.
	Scaling model.Scaling

	// InfiniteBound is the magnitude from which a bound counts as missing.
	InfiniteBound float64
	// DataTolerance is the relative change in the data that leaves a model the
	// same for the user: a reduced cost or an infeasibility that such a change
	// would remove counts as zero. It is raised to 10ε if it is less.
	DataTolerance float64
	// FeasibilityTolerance is how far a variable may lie outside its bounds, and
	// OptimalityTolerance how far a reduced cost may have the wrong sign. For 0 the solver
	// takes 1e-7. It tightens both when an answer is refused.
	FeasibilityTolerance, OptimalityTolerance float64

	// SteepestEdge weighs each candidate by the length of its edge. Without it the
	// largest reduced cost, or the largest infeasibility, is chosen.
	SteepestEdge bool
	// Refine applies iterative refinement in every iteration. The solver turns it
	// on when the primal method's infeasibilities grow in number.
	Refine bool

	// PivotTolerance, in (0, 1], is the least ratio of a pivot of the crash or the
	// factorisation to the largest entry in its column. Trouble raises it.
	PivotTolerance float64
	// GrowthLimit bounds the entries of U over those of A. A factorisation that
	// passes it doubles PivotTolerance; an update that passes its 1.5th power
	// forces a factorisation.
	GrowthLimit float64
	// DropTolerance times the largest entry of A, or 1e-11 if that is less, is the
	// size at which an entry of the factors counts as zero.
	DropTolerance float64
	// StepTolerance is the share of the largest entry of a primal step below which
	// an entry blocks nothing. It is raised to 10ε if it is less.
	StepTolerance float64

	// Random draws the perturbations. If it is nil, the solver restarts a generator
	// of its own at each new basis, so that runs repeat exactly.
	Random *rand.Rand

	// IterationLimit bounds the iterations of one Solve.
	IterationLimit int
	Clock          func() time.Duration // times the parts, if not nil

	// Accept has the last word on a candidate answer: an optimal point with its
	// basis, a Farkas ray alone, or a feasible point with an improving Ray. If it
	// returns false the solve goes on. If it is nil, the answer is checked on the
	// solver's own problem.
	Accept func(*model.Solution) bool

	// Report, if not nil, hears the start, each sweep of the crash, each
	// factorisation, and every ReportEvery-th iteration (none for 0). A report
	// costs a pass over the variables.
	Report      monitor.Func
	ReportEvery int
}

// DefaultConfig returns the settings that suit most models.
func DefaultConfig() Config {
	return Config{
		Scaling:        model.ArithmeticScaling,
		InfiniteBound:  math.MaxFloat64,
		DataTolerance:  math.Pow(epsilon, 2.0/3),
		SteepestEdge:   true,
		PivotTolerance: 0.1,
		GrowthLimit:    1 / math.Sqrt(epsilon),
		DropTolerance:  epsilon,
		StepTolerance:  math.Pow(epsilon, 2.0/3),
		IterationLimit: math.MaxInt,
		ReportEvery:    1,
	}
}

func (c *Config) validate() error {
	for _, field := range []struct {
		name  string
		value float64
		valid bool
		want  string
	}{
		{"Algorithm", float64(c.Algorithm), Auto <= c.Algorithm && c.Algorithm <= Primal, "one of the constants"},
		{"Scaling", float64(c.Scaling), model.ArithmeticScaling <= c.Scaling && c.Scaling <= model.CurtisReidScaling, "one of the constants"},
		{"InfiniteBound", c.InfiniteBound, c.InfiniteBound > 0, "positive"},
		{"DataTolerance", c.DataTolerance, isFraction(c.DataTolerance), "in [0, 1)"},
		{"FeasibilityTolerance", c.FeasibilityTolerance, c.FeasibilityTolerance >= 0 && num.Finite(c.FeasibilityTolerance), "finite and at least 0"},
		{"OptimalityTolerance", c.OptimalityTolerance, c.OptimalityTolerance >= 0 && num.Finite(c.OptimalityTolerance), "finite and at least 0"},
		{"PivotTolerance", c.PivotTolerance, c.PivotTolerance > 0 && c.PivotTolerance <= 1, "in (0, 1]"},
		{"GrowthLimit", c.GrowthLimit, c.GrowthLimit >= 1, "at least 1"},
		{"DropTolerance", c.DropTolerance, isFraction(c.DropTolerance), "in [0, 1)"},
		{"StepTolerance", c.StepTolerance, isFraction(c.StepTolerance), "in [0, 1)"},
		{"IterationLimit", float64(c.IterationLimit), c.IterationLimit >= 0, "at least 0"},
		{"ReportEvery", float64(c.ReportEvery), c.ReportEvery >= 0, "at least 0"},
	} {
		if !field.valid {
			return fmt.Errorf("simplex: Config.%s is %g, but must be %s", field.name, field.value, field.want)
		}
	}
	return nil
}

func isFraction(v float64) bool { return v >= 0 && v < 1 }
