package ipm

import (
	"cmp"
	"errors"
	"runtime"
	"time"

	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// Config steers a solve. Start from DefaultConfig.
type Config struct {
	SelfDual    bool // use the homogeneous self-dual method, not the primal-dual one
	Scaling     model.Scaling
	Formulation kkt.Formulation

	// Correctors limits the centrality correctors of an iteration. A positive
	// value caps a number that is chosen from operation counts, a negative one
	// fixes the number, and 0 gives Mehrotra's method alone.
	Correctors int

	IterationLimit    int
	MaxRefinements    int     // for one solve of the normal equations
	Tolerance         float64 // on the relative residuals and gap
	SelfDualTolerance float64 // on the self-dual method's accuracy and on τ

	Threads     int                  // 0 is GOMAXPROCS; the results do not depend on it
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
		Correctors:        6,
		IterationLimit:    100,
		MaxRefinements:    5,
		Tolerance:         1.0536712127723509e-08, // √ε, for ε = 2⁻⁵³
		SelfDualTolerance: 2.674521773581011e-10,  // ε^0.6
	}
}

// complete checks p and the settings, and fills in those that were left open.
func (cfg *Config) complete(p *model.Problem) error {
	if err := cmp.Or(p.Validate(), cfg.validate()); err != nil {
		return err
	}
	if cfg.Threads <= 0 {
		cfg.Threads = runtime.GOMAXPROCS(0)
	}
	if cfg.Accept == nil {
		cfg.Accept = func(s *model.Solution) bool { return proof.Holds(p, s, model.Tolerance) }
	}
	return nil
}

func (cfg *Config) validate() error {
	switch {
	case cfg.Scaling < model.ArithmeticScaling || cfg.Scaling > model.CurtisReidScaling:
		return errors.New("the Config's Scaling is none of the constants")
	case cfg.Formulation < kkt.Auto || cfg.Formulation > kkt.AugmentedSystem:
		return errors.New("the Config's Formulation is none of the constants")
	case cfg.MaxRefinements < 0:
		return errors.New("the Config's MaxRefinements is negative")
	case !(cfg.Tolerance > 0 && cfg.SelfDualTolerance > 0):
		return errors.New("the Config's Tolerance and SelfDualTolerance must be positive")
	}
	return nil
}

func (cfg *Config) linear() kkt.Config {
	return kkt.Config{
		Formulation: cfg.Formulation, MaxRefinements: cfg.MaxRefinements,
		MemoryLimit: cfg.MemoryLimit, Clock: cfg.Clock, Threads: cfg.Threads,
	}
}
