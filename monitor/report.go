// Package monitor defines what a solver reports as it runs, and the callbacks that
// hear it: a [Func], which can stop the solve, and a [Progress], which cannot. Give
// either to a handle.Handle, or a Func to a solver's Config. Solvers never print;
// the handle makes its log from these reports.
package monitor

import (
	"iter"

	"github.com/dikin-lp/dikin/model"
)

// A Func is called with the report of an iteration, and returns false to stop
// the solve. The report is valid only during the call.
type Func func(*Report) (proceed bool)

// A Report describes one iteration.
type Report struct {
	// Iteration counts the steps taken so far, over all attempts. A starting
	// point is reported too, with Start set.
	Iteration int
	Start     bool

	// The objectives are in the user's sense and include the constant.
	PrimalObjective, DualObjective float64

	// Point computes the current primal and dual point in the user's own
	// variables. The caller may keep the result.
	Point func() *model.Solution

	// Factor yields the pattern of an interior-point method's triangular factor: the
	// rows of each column in turn, ascending from the diagonal. They include the
	// zeros that dense blocks store, and must not be changed. Other methods leave it nil.
	Factor iter.Seq[[]int32]

	// Interior is set by the interior-point methods.
	Interior *Interior

	// Simplex is set by the simplex method and by crossover.
	Simplex *Simplex
	// ActiveSet is set by the active-set method.
	ActiveSet *ActiveSet
}
