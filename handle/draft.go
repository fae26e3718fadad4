package handle

import (
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/model"
)

// A draft is the model in a form that is cheap to edit.
type draft struct {
	name, objectiveName string
	sense               model.Sense
	cost                []float64
	constant            float64
	cols, rows          axis
	matrix              matrix
	start               start
	warm                warm
	evidence            evidence

	place []int // scratch for finding repeats: where each variable was last seen
}

// problem returns the whole model, disabled parts included. It shares the draft's storage.
func (d *draft) problem() *model.Problem {
	return &model.Problem{
		Name: d.name, ObjectiveName: d.objectiveName, Sense: d.sense, Cost: d.cost, Constant: d.constant,
		A:        d.matrix.settle(d.rows.len(), d.cols.len()),
		ColLower: d.cols.lower, ColUpper: d.cols.upper, ColNames: d.cols.names.lend(d.cols.len()),
		RowLower: d.rows.lower, RowUpper: d.rows.upper, RowNames: d.rows.names.lend(d.rows.len()),
	}
}

// outline returns the names and bounds of the model, without its matrix. It shares the draft's storage.
func (d *draft) outline() *model.Problem {
	return &model.Problem{
		Name: d.name, ObjectiveName: d.objectiveName, A: model.Matrix{Rows: d.rows.len(), Cols: d.cols.len()},
		ColLower: d.cols.lower, ColUpper: d.cols.upper, ColNames: d.cols.names.list,
		RowLower: d.rows.lower, RowUpper: d.rows.upper, RowNames: d.rows.names.list,
	}
}

// checkRoom refuses to grow a model beyond what its 32-bit indices can number.
func (d *draft) checkRoom(more int) error {
	if more > math.MaxInt32-d.cols.len()-d.rows.len() {
		return fmt.Errorf("%d more would exceed the limit of %d variables and rows together", more, math.MaxInt32)
	}
	return nil
}

// An axis is the variables, or the rows.
type axis struct {
	lower, upper []float64
	names        names
	disabled     []bool // may end early: the rest are enabled
}

// A side tells the two axes apart.
type side struct {
	noun   string // in messages
	prefix string // of the names that the model gives to the unnamed
}

var variableSide, rowSide = side{"variable", "C"}, side{"row", "R"}

func (a *axis) len() int { return len(a.lower) }

func (a *axis) add(lower, upper float64) {
	a.lower, a.upper = append(roomy(a.lower), lower), append(roomy(a.upper), upper)
}

// addAlike appends count pairs of the same bounds.
func (a *axis) addAlike(count int, lower, upper float64) {
	both := make([]float64, 2*count)
	for k := range count {
		both[k], both[count+k] = lower, upper
	}
	a.lower, a.upper = joined(a.lower, both[:count:count]), joined(a.upper, both[count:])
}

// roomy gives a new slice room for a tiny model, which would otherwise spend most
// of its building on growing from one element to two to four.
func roomy[T entry | float64 | string](s []T) []T {
	if cap(s) == 0 {
		return make([]T, 0, 16)
	}
	return s
}

func (a *axis) isDisabled(k int) bool { return k < len(a.disabled) && a.disabled[k] }

// joined is append, but takes more itself rather than copy it to an empty s.
func joined[T entry | float64](s, more []T) []T {
	if len(s) == 0 {
		return more
	}
	return append(s, more...)
}

// extended pads s with zeros to at least this length.
func extended[T bool | float64 | int | string](s []T, length int) []T {
	return append(s, make([]T, max(0, length-len(s)))...)
}
