package model

import "errors"

// The outcomes of a solve that found no optimum, one for each Status. Every
// solver's error wraps one of them, so errors.Is tells the outcomes apart.
// ErrTimeLimit and ErrInterrupted come joined with the context's error.
var (
	ErrInfeasible            = errors.New("no point meets all the constraints")
	ErrUnbounded             = errors.New("the objective improves without end")
	ErrInfeasibleOrUnbounded = errors.New("the model seems infeasible or unbounded, but no proof was found")
	ErrSuboptimal            = errors.New("the point is near an optimum, but not within the tolerance")
	ErrNoProgress            = errors.New("the method made no more progress")
	ErrIterationLimit        = errors.New("the iteration limit was reached")
	ErrTimeLimit             = errors.New("the time ran out")
	ErrInterrupted           = errors.New("the solve was interrupted")
	ErrStopped               = errors.New("the monitor stopped the solve")
	ErrMemoryLimit           = errors.New("there is not enough memory")
)

// ErrFileLimit is in the error of a reader that refuses a model file for its size:
// too many bytes, rows, columns or nonzeros, or too long a line or name.
var ErrFileLimit = errors.New("the file is over a limit")

var errUnsolved = errors.New("the solve did not run")

var statusErrors = map[Status]error{
	Optimal:               nil,
	Feasible:              nil,
	Infeasible:            ErrInfeasible,
	Unbounded:             ErrUnbounded,
	InfeasibleOrUnbounded: ErrInfeasibleOrUnbounded,
	Suboptimal:            ErrSuboptimal,
	NoProgress:            ErrNoProgress,
	IterationLimit:        ErrIterationLimit,
	TimeLimit:             ErrTimeLimit,
	Interrupted:           ErrInterrupted,
	Stopped:               ErrStopped,
	MemoryLimit:           ErrMemoryLimit,
}

// Err returns the error that stands for the status, which is nil only for Optimal and Feasible.
func (s Status) Err() error {
	if err, known := statusErrors[s]; known {
		return err
	}
	return errUnsolved
}
