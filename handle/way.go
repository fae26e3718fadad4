package handle

import (
	"context"
	"errors"

	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/presolve"
)

// A plan is what the options ask of one solve. Its functions may be nil.
type plan struct {
	presolve presolve.Level
	// interior is used but for Accept and Report. A MemoryLimit of 0 is the machine's.
	interior     ipm.Config
	feasibleOnly bool // ignore the objective
	totalLimit   bool // the iteration limit covers all attempts together, not each one

	report    monitor.Func           // hears every iterate, in the user's terms
	presolved func(*presolve.Result) // hears the presolve of each attempt
	notice    func(string)           // hears why another attempt is made
}

// An outcome is the end of a solve, in the user's terms.
type outcome struct {
	status    model.Status
	solution  *model.Solution // never nil, and always with a point
	residuals model.Residuals // of that point
	// iterations counts those of all attempts.
	iterations int
	// interior measures the last iterate, and its Total covers all attempts.
	interior monitor.Interior
	cause    error // what the context or the memory limit said, if either ended the solve
}

// solve finds and proves the status of p, which is valid. The context carries the time limit.
func (pl *plan) solve(_ context.Context, _ *model.Problem) outcome {
	return outcome{solution: &model.Solution{}, cause: errors.ErrUnsupported}
}
