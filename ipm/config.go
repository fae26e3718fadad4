package ipm

import (
	"time"

	"github.com/dikin-lp/dikin/internal/scale"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// Scaling chooses what is made equal to 1 in each row and column of A.
type Scaling = scale.Method

// The scalings.
const (
	ArithmeticScaling = scale.Arithmetic // the mean magnitude
	GeometricScaling  = scale.Geometric  // the geometric mean of the extreme magnitudes
	NoScaling         = scale.None
)

// Config steers a solve. Start from DefaultConfig.
type Config struct {
	SelfDual    bool // use the homogeneous self-dual method, not the primal-dual one
	Scaling     Scaling
	Formulation kkt.Formulation

	// Correctors limits the centrality correctors of an iteration. A positive
	// value caps a number that is chosen from operation counts, a negative one
	// fixes the number, and 0 gives Mehrotra's method alone.
	Correctors int

	IterationLimit int
	MaxRefinements int     // for one solve of the normal equations
	Tolerance      float64 // on the relative residuals and gap
	Tolerance2     float64 // on the self-dual method's accuracy and on τ

	Threads     int                  // 0 is GOMAXPROCS
	MemoryLimit int64                // in bytes, for the factor; 0 is no limit
	Clock       func() time.Duration // times the phases, if not nil

	// Accept has the last word on a candidate answer: a point that meets the stop
	// tests, a Farkas ray or an improving ray. If it returns false the solve goes
	// on. If it is nil, the answer is checked on the problem given to Solve.
	Accept func(*model.Solution) bool

	// Report, if not nil, hears the starting point and every iteration.
	Report monitor.Func
}

// DefaultConfig returns the settings that suit most models.
func DefaultConfig() Config {
	return Config{
		Correctors:     6,
		IterationLimit: 100,
		MaxRefinements: 5,
		Tolerance:      1.0536712127723509e-08, // √ε, for ε = 2⁻⁵³
		Tolerance2:     2.674521773581011e-10,  // ε^0.6
	}
}
