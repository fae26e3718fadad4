// Package answer writes the result of a solve as JSON, CSV or a table, reads the
// JSON back, and checks it against a model.
package answer

import (
	"time"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// An Answer is a result with the names of its model.
type Answer struct {
	Status     model.Status
	Method     string
	Objective  float64
	Iterations int
	Residuals  model.Residuals

	// The statistics of the methods that ran, or nil.
	Interior *monitor.InteriorStats
	Simplex  *monitor.SimplexStats

	// The wall-clock times of reading and solving, or 0 if they were not asked for.
	Reading, Solving time.Duration

	Columns, Rows Part

	Explanation
	Ranging *handle.Ranging // of the basis in Columns and Rows, or nil
	Notices []string        // why an explanation or the ranges are missing or cut short

	Problem *model.Problem // is needed for the ranges and for a report, and may otherwise be nil
}

// HasObjective is false where an objective would mislead, beside a proof that there is no optimum.
func (a *Answer) HasObjective() bool {
	return a.Status != model.Infeasible && a.Status != model.Unbounded
}

// A Part lists the columns or the rows. Each slice but Names may be nil.
type Part struct {
	Names            []string
	Value, Dual, Ray []float64
	States           []model.State
}

// Parts splits a solution into its columns and its rows.
func Parts(s *model.Solution, colNames, rowNames []string) (columns, rows Part) {
	columns = Part{Names: colNames, Value: s.X, Dual: s.Z, Ray: s.Ray}
	rows = Part{Names: rowNames, Value: s.Activity, Dual: s.Y, Ray: s.Farkas}
	if s.Basis != nil {
		columns.States, rows.States = s.Basis.Cols, s.Basis.Rows
	}
	return columns, rows
}

// numberAt returns entry k, if there is one and it is finite.
func numberAt(values []float64, k int) (value float64, ok bool) {
	if k >= len(values) {
		return 0, false
	}
	return values[k], num.Finite(values[k])
}
