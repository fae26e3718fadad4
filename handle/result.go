package handle

import (
	"fmt"
	"math"
	"sync"

	"github.com/dikin-lp/dikin/internal/ending"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// The outcomes of a solve that found no optimum, one for each model.Status. They
// are those of package model, which says what each means. ErrTimeLimit and
// ErrInterrupted come joined with the context's error.
var (
	ErrInfeasible            = model.ErrInfeasible
	ErrUnbounded             = model.ErrUnbounded
	ErrInfeasibleOrUnbounded = model.ErrInfeasibleOrUnbounded
	ErrSuboptimal            = model.ErrSuboptimal
	ErrNoProgress            = model.ErrNoProgress
	ErrIterationLimit        = model.ErrIterationLimit
	ErrTimeLimit             = model.ErrTimeLimit
	ErrInterrupted           = model.ErrInterrupted
	ErrStopped               = model.ErrStopped
	ErrMemoryLimit           = model.ErrMemoryLimit
)

// explain returns what an outcome means, for the log, and its error.
func explain(out outcome) (meaning string, err error) {
	if err = ending.Error(out.status, out.cause); err == nil {
		return "verified on the model as given", nil
	}
	return err.Error(), fmt.Errorf("%s: %w", out.status, err)
}

// A Result is the end of a solve. It shares nothing with the handle that a later
// edit or solve could change.
type Result struct {
	Status    model.Status
	Objective float64 // cᵀX + f

	// Solution has the point X, the rows' Activity, the duals Y of the rows and Z
	// of the variables, and a certificate if there is one. The entries of disabled
	// variables and rows are NaN.
	model.Solution

	Residuals model.Residuals // of that point, on the model as given
	// Method is the value of the option Solver for the method that found the answer. It is never "auto".
	Method string
	// Iterations counts those of the chosen method, or of the one that "auto" chose, in all attempts together.
	Iterations int

	// Interior has the measures of the last iterate and, in Total, the statistics
	// of the solve, if the method is an interior-point one.
	Interior *monitor.Interior

	// Simplex describes the last basis and, in Total, counts the work, if the
	// simplex method or crossover ran.
	Simplex *monitor.Simplex

	// WorkingSet has the final states, if the method is the active-set one.
	WorkingSet *monitor.WorkingSet

	// Active has the active bounds of an optimum, if the method is the arc one.
	Active *ActiveBounds

	// LogError is the first error of a log's writer. It does not stop a solve.
	LogError error

	shape *shape
}

// A shape is what a Result remembers of its model.
type shape struct {
	sense model.Sense
	sides [][2]bool // which bounds are finite, for the variables and then the rows

	mu         sync.Mutex // names are indexed on first use
	cols, rows names
}

func shapeOf(p *model.Problem) *shape {
	s := &shape{sense: p.Sense, cols: names{list: p.ColNames}, rows: names{list: p.RowNames}}
	s.sides = make([][2]bool, 0, p.A.Cols+p.A.Rows)
	for j := range p.A.Cols {
		s.sides = append(s.sides, [2]bool{finite(p.ColLower[j]), finite(p.ColUpper[j])})
	}
	for i := range p.A.Rows {
		s.sides = append(s.sides, [2]bool{finite(p.RowLower[i]), finite(p.RowUpper[i])})
	}
	return s
}

// Value returns the value of the variable with this name, or NaN if there is none.
func (r *Result) Value(variable string) float64 { return r.shape.lookUp(variableSide, variable, r.X) }

// ReducedCost returns the dual of the variable with this name, or NaN if there is
// none. It is the rate at which the objective changes with the variable's active bound.
func (r *Result) ReducedCost(variable string) float64 {
	return r.shape.lookUp(variableSide, variable, r.Z)
}

// RowValue returns the Activity of the row with this name, or NaN if there is none.
func (r *Result) RowValue(row string) float64 { return r.shape.lookUp(rowSide, row, r.Activity) }

// Dual returns the dual of the row with this name, or NaN if there is none. It is
// the rate at which the objective changes with the row's active bound.
func (r *Result) Dual(row string) float64 { return r.shape.lookUp(rowSide, row, r.Y) }

func (s *shape) lookUp(of side, name string, values []float64) float64 {
	if s == nil {
		return math.NaN()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	n := &s.cols
	if of == rowSide {
		n = &s.rows
	}
	if k := n.find(of, name, len(values)); 0 <= k && k < len(values) {
		return values[k]
	}
	return math.NaN()
}

// Multipliers returns Z and Y as pairs of non-negative multipliers: of the lower
// bound, and of the upper one. That of an infinite bound is 0. A dual is the first
// minus the second, negated when maximising.
func (r *Result) Multipliers() (variables, rows [][2]float64) {
	if r.shape == nil || len(r.Z)+len(r.Y) != len(r.shape.sides) {
		return nil, nil
	}
	return r.shape.split(r.Z, r.shape.sides), r.shape.split(r.Y, r.shape.sides[len(r.Z):])
}

func (s *shape) split(duals []float64, sides [][2]bool) [][2]float64 {
	pairs := make([][2]float64, len(duals))
	for k, dual := range duals {
		switch dual *= s.sense.Sign(); {
		case math.IsNaN(dual):
			pairs[k] = [2]float64{dual, dual}
		case dual > 0 && sides[k][0]:
			pairs[k][0] = dual
		case dual < 0 && sides[k][1]:
			pairs[k][1] = -dual
		}
	}
	return pairs
}
