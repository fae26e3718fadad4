package answer

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// A Measure is one relative error of an answer. It must not exceed the tolerance.
type Measure struct {
	Name  string
	Error float64
}

// ErrNoClaim is the outcome of checking an answer whose status claims nothing.
var ErrNoClaim = errors.New("the status claims nothing about the model")

// Check verifies the status of the answer from the model alone. It returns the
// measures that it took, and nil only if they prove the status. Columns and rows
// are matched by name.
func (a *Answer) Check(p *model.Problem, tolerance float64) ([]Measure, error) {
	if !a.Status.Proved() {
		return nil, ErrNoClaim
	}
	c := checker{p: p, objective: a.Objective, tolerance: tolerance}
	var err error
	if c.cols, err = a.Columns.inOrder("column", p.A.Cols, p.ColName); err != nil {
		return nil, err
	}
	if c.rows, err = a.Rows.inOrder("row", p.A.Rows, p.RowName); err != nil {
		return nil, err
	}
	switch a.Status {
	case model.Optimal:
		err = c.checkOptimum()
	case model.Feasible:
		err = c.checkPoint()
	case model.Infeasible:
		err = c.checkFarkas()
	default:
		err = c.checkUnbounded()
	}
	return c.measures, err
}

// inOrder returns the part in the order of the model, with every number there or NaN.
func (p *Part) inOrder(kind string, count int, nameOf func(int) string) (*Part, error) {
	at := make(map[string]int, len(p.Names))
	for k, name := range p.Names {
		if _, twice := at[name]; twice {
			return nil, fmt.Errorf("%s %s is listed twice", kind, textio.Quote(name))
		}
		at[name] = k
	}
	q := &Part{}
	for k := range count {
		name := nameOf(k)
		from, ok := at[name]
		if !ok {
			return nil, fmt.Errorf("%s %s of the model is missing", kind, textio.Quote(name))
		}
		delete(at, name)
		q.Names = append(q.Names, name)
		q.Value, q.Dual, q.Ray = appendAt(q.Value, p.Value, from), appendAt(q.Dual, p.Dual, from), appendAt(q.Ray, p.Ray, from)
		if p.States != nil {
			q.States = append(q.States, p.States[from])
		}
	}
	for _, name := range p.Names {
		if _, left := at[name]; left {
			return nil, fmt.Errorf("the model has no %s %s", kind, textio.Quote(name))
		}
	}
	return q, nil
}

func appendAt(dst, values []float64, k int) []float64 {
	if values == nil {
		return append(dst, math.NaN())
	}
	return append(dst, values[k])
}

func (p *Part) require(key string, values []float64) error {
	if k := slices.IndexFunc(values, math.IsNaN); k >= 0 {
		return fmt.Errorf("%s has no %s", textio.Quote(p.Names[k]), key)
	}
	return nil
}

type checker struct {
	p          *model.Problem
	cols, rows *Part
	objective  float64
	tolerance  float64
	measures   []Measure
}

// measure records errors, and refuses the first that is too large.
func (c *checker) measure(measures ...Measure) error {
	c.measures = append(c.measures, measures...)
	for _, m := range measures {
		if !(m.Error <= c.tolerance) {
			return fmt.Errorf("the %s is %.3g, above the tolerance %g", m.Name, m.Error, c.tolerance)
		}
	}
	return nil
}

// checkPoint tests that the point is feasible, and gives the activities and the objective that are stated.
func (c *checker) checkPoint() error {
	x := c.cols.Value
	if err := c.cols.require("value", x); err != nil {
		return err
	}
	activity, size := c.activities()
	var activityError, objectiveError float64
	for i, stated := range c.rows.Value {
		if !math.IsNaN(stated) {
			activityError = max(activityError, math.Abs(stated-activity[i])/(1+size[i]))
		}
	}
	if objective := c.p.Objective(x); !math.IsNaN(c.objective) {
		objectiveError = math.Abs(c.objective-objective) / (1 + math.Abs(objective))
	}
	return c.measure(
		Measure{"primal infeasibility", c.p.Infeasibility(x)},
		Measure{"error in the stated activities", activityError},
		Measure{"error in the stated objective", objectiveError},
	)
}

// activities returns Ax, and the sums of the magnitudes of its terms.
func (c *checker) activities() (activity, size []float64) {
	activity, size = make([]float64, c.p.A.Rows), make([]float64, c.p.A.Rows)
	for j, x := range c.cols.Value {
		rows, values := c.p.A.Column(j)
		for k, i := range rows {
			activity[i] += values[k] * x
			size[i] += math.Abs(values[k] * x)
		}
	}
	return activity, size
}

func (c *checker) checkOptimum() error {
	for _, err := range []error{c.checkPoint(), c.cols.require("dual", c.cols.Dual), c.rows.require("dual", c.rows.Dual)} {
		if err != nil {
			return err
		}
	}
	r := c.p.Residuals(&model.Solution{X: c.cols.Value, Y: c.rows.Dual, Z: c.cols.Dual})
	if err := c.measure(Measure{"dual infeasibility", r.Dual}, Measure{"duality gap", r.Gap}); err != nil {
		return err
	}
	if c.cols.States == nil && c.rows.States == nil {
		return nil
	}
	return c.checkStates()
}

// checkStates tests that as many columns and rows are basic as there are rows,
// and that the others lie where their states say.
func (c *checker) checkStates() error {
	var basic int
	var worst float64
	add := func(state model.State, value, size, lower, upper float64) {
		var distance float64
		switch state {
		case model.Basic:
			basic++
		case model.AtLower:
			distance = math.Abs(value - lower)
		case model.AtUpper:
			distance = math.Abs(value - upper)
		case model.Fixed:
			distance = max(math.Abs(value-lower), math.Abs(value-upper))
		case model.Free:
			if num.Finite(lower) || num.Finite(upper) {
				distance = math.Inf(1)
			}
		}
		worst = max(worst, distance/(1+size))
	}
	for j, state := range c.cols.States {
		add(state, c.cols.Value[j], math.Abs(c.cols.Value[j]), c.p.ColLower[j], c.p.ColUpper[j])
	}
	activity, size := c.activities()
	for i, state := range c.rows.States {
		add(state, activity[i], size[i], c.p.RowLower[i], c.p.RowUpper[i])
	}
	if basic != c.p.A.Rows {
		return fmt.Errorf("%d columns and rows are basic, but a basis has %d", basic, c.p.A.Rows)
	}
	return c.measure(Measure{"distance from the stated bounds", worst})
}

func (c *checker) checkFarkas() error {
	s := &model.Solution{Farkas: sparseRay(c.rows.Ray)}
	return c.checkRay(s, func() float64 { return c.p.FarkasError(s.Farkas) })
}

func (c *checker) checkUnbounded() error {
	if err := c.checkPoint(); err != nil {
		return err
	}
	s := &model.Solution{Ray: sparseRay(c.cols.Ray)}
	return c.checkRay(s, func() float64 { return c.p.RayError(s.Ray) })
}

// checkRay holds a ray to the test that the solvers' own rays must pass, which no tolerance loosens.
func (c *checker) checkRay(s *model.Solution, rayError func() float64) error {
	holds := proof.Holds(c.p, s, model.Tolerance)
	c.measures = append(c.measures, Measure{"error of the ray, over its margin", rayError()})
	if !holds {
		return errors.New("the ray is no proof")
	}
	return nil
}

// sparseRay takes an entry that is left out as zero.
func sparseRay(values []float64) []float64 {
	ray := make([]float64, len(values))
	for k, v := range values {
		if !math.IsNaN(v) {
			ray[k] = v
		}
	}
	return ray
}
