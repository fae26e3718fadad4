package model

import (
	"errors"
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/internal/num"
)

// Validate returns an error that names the first fault in the problem, or nil.
func (p *Problem) Validate() error {
	if p == nil {
		return errors.New("the problem is nil")
	}
	if err := p.A.validateShape(); err != nil {
		return err
	}
	if err := p.validateLengths(); err != nil {
		return err
	}
	if p.Sense != Minimize && p.Sense != Maximize {
		return fmt.Errorf("sense %d is neither Minimize nor Maximize", p.Sense)
	}
	if !num.Finite(p.Constant) {
		return fmt.Errorf("the objective's constant is %g", p.Constant)
	}
	for j := range p.A.Cols {
		if err := p.validateColumn(j); err != nil {
			return fmt.Errorf("column %d (%q): %w", j, p.ColName(j), err)
		}
	}
	for i := range p.A.Rows {
		if err := ValidateBounds(p.RowLower[i], p.RowUpper[i]); err != nil {
			return fmt.Errorf("row %d (%q): %w", i, p.RowName(i), err)
		}
	}
	return nil
}

// ValidateBounds returns an error unless some number lies between lower and upper.
func ValidateBounds(lower, upper float64) error {
	switch {
	case math.IsNaN(lower):
		return errors.New("the lower bound is NaN")
	case math.IsNaN(upper):
		return errors.New("the upper bound is NaN")
	case lower > upper:
		return fmt.Errorf("the lower bound %g is above the upper bound %g", lower, upper)
	case math.IsInf(lower, 1):
		return errors.New("the lower bound is +Inf")
	case math.IsInf(upper, -1):
		return errors.New("the upper bound is -Inf")
	}
	return nil
}

func (a *Matrix) validateShape() error {
	switch {
	case a.Rows < 0 || a.Cols < 0 || a.Rows > math.MaxInt32-a.Cols:
		return fmt.Errorf("the matrix cannot have %d rows and %d columns", a.Rows, a.Cols)
	case len(a.Index) != len(a.Value):
		return fmt.Errorf("the matrix has %d indices but %d values", len(a.Index), len(a.Value))
	case a.Cols == 0 && len(a.Start) == 0 && len(a.Index) == 0:
		return nil // the zero Matrix
	case len(a.Start) != a.Cols+1:
		return fmt.Errorf("A.Start has length %d, want %d", len(a.Start), a.Cols+1)
	case a.Start[0] != 0 || a.Start[a.Cols] != len(a.Index):
		return fmt.Errorf("A.Start runs from %d to %d, want 0 to %d", a.Start[0], a.Start[a.Cols], len(a.Index))
	}
	for j := range a.Cols {
		if a.Start[j] > a.Start[j+1] {
			return fmt.Errorf("A.Start falls after column %d", j)
		}
	}
	return nil
}

func (p *Problem) validateLengths() error {
	m, n := p.A.Rows, p.A.Cols
	for _, field := range []struct {
		name      string
		got, want int
		optional  bool
	}{
		{"Cost", len(p.Cost), n, false},
		{"ColLower", len(p.ColLower), n, false},
		{"ColUpper", len(p.ColUpper), n, false},
		{"RowLower", len(p.RowLower), m, false},
		{"RowUpper", len(p.RowUpper), m, false},
		{"ColNames", len(p.ColNames), n, true},
		{"RowNames", len(p.RowNames), m, true},
	} {
		if field.got != field.want && (field.got > 0 || !field.optional) {
			return fmt.Errorf("%s has length %d, want %d", field.name, field.got, field.want)
		}
	}
	return nil
}

func (p *Problem) validateColumn(j int) error {
	if !num.Finite(p.Cost[j]) {
		return fmt.Errorf("the cost is %g", p.Cost[j])
	}
	rows, values := p.A.Column(j)
	last := int32(-1)
	for k, i := range rows {
		switch v := values[k]; {
		case last < i && int(i) < p.A.Rows && num.Finite(v):
			last = i
		case i < 0 || int(i) >= p.A.Rows:
			return fmt.Errorf("row index %d is outside [0, %d)", i, p.A.Rows)
		case i == last:
			return fmt.Errorf("row %d appears twice", i)
		case i < last:
			return fmt.Errorf("row %d comes after row %d", i, last)
		default:
			return fmt.Errorf("the coefficient in row %d is %g", i, v)
		}
	}
	return ValidateBounds(p.ColLower[j], p.ColUpper[j])
}
