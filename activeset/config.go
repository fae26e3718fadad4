package activeset

import (
	"math"

	"github.com/dikin-lp/dikin/internal/denselimit"
	"github.com/dikin-lp/dikin/monitor"
)

// Config steers a solve. Start from DefaultConfig. A number that is outside its
// range stands for the default.
type Config struct {
	// FeasibleOnly ignores the objective and stops at the first feasible point.
	FeasibleOnly bool
	// LeastInfeasibility goes on, when no point is feasible, to one with the least
	// sum of violations.
	LeastInfeasibility bool

	// CrashTolerance, r in [0, 1], lets a constraint within r(1 + |bound|) of its
	// bound into the first working set of a cold start.
	CrashTolerance float64
	// FeasibilityTolerance, at least 2⁻⁵³, is the absolute violation that a
	// feasible point may have.
	FeasibilityTolerance float64
	// OptimalityTolerance, at least 2⁻⁵³, is the size up to which a multiplier may
	// have the wrong sign, relative to the largest one.
	OptimalityTolerance float64

	// InfiniteBound, above 0, is the size from which a bound counts as missing.
	InfiniteBound float64
	// InfiniteStep, above 0, is the change in a variable that counts as endless.
	// The default is the larger of InfiniteBound and 1e20.
	InfiniteStep float64

	// IterationLimit is at least 0. The default is 5(m + n), or 50 if that is more.
	IterationLimit int
	// CheckFrequency, above 0, is the number of iterations between tests that the
	// point still satisfies its working set.
	CheckFrequency int
	// ExpandFrequency, above 0, is the length of the first cycle of the guard
	// against cycling. NoExpansion or more turns the guard off.
	ExpandFrequency int

	// Report, if not nil, hears the starting point and every iteration.
	Report monitor.Func
}

// NoExpansion is the least ExpandFrequency that turns the guard against cycling off.
const NoExpansion = 9999999

// epsilon is the largest relative error of one rounding.
const epsilon = 0x1p-53

// DefaultConfig returns the settings that suit most models. The two whose
// defaults depend on something else are left outside their range.
func DefaultConfig() Config {
	return Config{
		CrashTolerance:       0.01,
		FeasibilityTolerance: 1.0536712127723509e-08, // √ε
		OptimalityTolerance:  1.7231702332883237e-13, // ε^0.8
		InfiniteBound:        1e20,
		IterationLimit:       -1,
		CheckFrequency:       50,
		ExpandFrequency:      5,
	}
}

// resolved returns the settings that a solve of this size uses: each number that
// is outside its range is replaced by the default.
func (c Config) resolved(rows, cols int) Config {
	const least, most = math.SmallestNonzeroFloat64, math.MaxFloat64
	d := DefaultConfig()
	keepWithin(&c.CrashTolerance, 0, 1, d.CrashTolerance)
	keepWithin(&c.FeasibilityTolerance, epsilon, most, d.FeasibilityTolerance)
	keepWithin(&c.OptimalityTolerance, epsilon, most, d.OptimalityTolerance)
	keepWithin(&c.InfiniteBound, least, math.Inf(1), d.InfiniteBound)
	keepWithin(&c.InfiniteStep, least, math.Inf(1), max(c.InfiniteBound, d.InfiniteBound))
	c.IterationLimit = denselimit.Iterations(c.IterationLimit, rows, cols)
	keepWithin(&c.CheckFrequency, 1, math.MaxInt, d.CheckFrequency)
	keepWithin(&c.ExpandFrequency, 1, math.MaxInt, d.ExpandFrequency)
	return c
}

func keepWithin[T int | float64](v *T, least, most, otherwise T) {
	if within := least <= *v && *v <= most; !within { // NaN is not
		*v = otherwise
	}
}
