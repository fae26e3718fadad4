package kkt

import (
	"fmt"
	"time"

	"github.com/dikin-lp/dikin/model"
)

// Formulation chooses the matrix that is factorised.
type Formulation int8

// The formulations.
const (
	Auto            Formulation = iota // whichever is predicted to cost less
	NormalEquations                    // AΘAᵀ, bordered by the dense columns of A
	AugmentedSystem                    // both blocks, in any order that keeps the factor sparse
)

// Config steers a System. The zero value never refines.
type Config struct {
	Formulation    Formulation
	MaxRefinements int                  // for one solve of the normal equations
	GradientSteps  int                  // of conjugate gradients, for a solve that refinement leaves inaccurate
	Analysis       *Analysis            // is used in place of a new one, if the pattern and the formulation are the same
	MemoryLimit    int64                // in bytes, for the factor; 0 is no limit
	Clock          func() time.Duration // times the phases, if not nil
	Threads        int                  // 0 is GOMAXPROCS; the results do not depend on it
}

// A MemoryError refuses a factor that is larger than Config.MemoryLimit.
type MemoryError struct{ Needed, Limit int64 }

func (e *MemoryError) Error() string {
	const megabyte = 1 << 20
	return fmt.Sprintf("%v: the factor needs %.1f MB, and the memory limit is %.1f MB",
		model.ErrMemoryLimit, float64(e.Needed)/megabyte, float64(e.Limit)/megabyte)
}

// Unwrap returns model.ErrMemoryLimit.
func (*MemoryError) Unwrap() error { return model.ErrMemoryLimit }
