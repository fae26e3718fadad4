package handle

import (
	"fmt"

	"github.com/dikin-lp/dikin/model"
)

// SetSense chooses between Minimize and Maximize.
func (h *Handle) SetSense(sense model.Sense) error {
	return h.change("SetSense", func() error {
		if sense != Minimize && sense != Maximize {
			return fmt.Errorf("sense %d is neither Minimize nor Maximize", sense)
		}
		h.sense = sense
		return nil
	})
}

// SetConstant sets the objective's constant term.
func (h *Handle) SetConstant(constant float64) error {
	return h.change("SetConstant", func() error {
		if err := checkFinite("constant", scalar, constant); err != nil {
			return err
		}
		h.constant = constant
		return nil
	})
}

// SetCost sets the cost of variable col.
func (h *Handle) SetCost(col int, cost float64) error {
	return h.change("SetCost", func() error {
		if err := h.cols.checkIndex(variableSide, "col", scalar, col); err != nil {
			return err
		}
		if err := checkFinite("cost", scalar, cost); err != nil {
			return fmt.Errorf("variable %d: %w", col, err)
		}
		h.cost[col] = cost
		return nil
	})
}

// SetVariableBounds sets the bounds of variable col.
func (h *Handle) SetVariableBounds(col int, lower, upper float64) error {
	return h.change("SetVariableBounds", func() error {
		return h.setBounds(&h.cols, variableSide, "col", col, lower, upper)
	})
}

// SetRowBounds sets the bounds of a row.
func (h *Handle) SetRowBounds(row int, lower, upper float64) error {
	return h.change("SetRowBounds", func() error {
		return h.setBounds(&h.rows, rowSide, "row", row, lower, upper)
	})
}

func (h *Handle) setBounds(a *axis, s side, argument string, k int, lower, upper float64) error {
	if err := a.checkIndex(s, argument, scalar, k); err != nil {
		return err
	}
	lower, upper, err := infinityOf(h.options).bounds(lower, upper)
	if err != nil {
		return fmt.Errorf("%s %d (%q): %w", s.noun, k, a.names.at(s, k), err)
	}
	a.lower[k], a.upper[k] = lower, upper
	return nil
}

// SetCoefficient sets the coefficient of variable col in a row. Zero removes it.
func (h *Handle) SetCoefficient(row, col int, value float64) error {
	return h.change("SetCoefficient", func() error {
		c, err := h.cellAt(row, col)
		if err != nil {
			return err
		}
		if err := checkFinite("value", scalar, value); err != nil {
			return fmt.Errorf("row %d, variable %d: %w", row, col, err)
		}
		h.matrix.set(entry{c, value})
		return nil
	})
}

func (d *draft) cellAt(row, col int) (cell, error) {
	if err := d.rows.checkIndex(rowSide, "row", scalar, row); err != nil {
		return cell{}, err
	}
	return cell{int32(row), int32(col)}, d.cols.checkIndex(variableSide, "col", scalar, col)
}

// SetRow replaces a row by lower ≤ Σ values[k] × variable cols[k] ≤ upper. The row keeps its name.
func (h *Handle) SetRow(row int, cols []int, values []float64, lower, upper float64) error {
	return h.change("SetRow", func() error {
		if err := h.checkSparse(cols, values); err != nil {
			return err
		}
		if err := h.setBounds(&h.rows, rowSide, "row", row, lower, upper); err != nil {
			return err
		}
		h.matrix.wipe(int32(row))
		for k, j := range cols {
			h.matrix.set(entry{cell{int32(row), int32(j)}, values[k]})
		}
		return nil
	})
}

// DisableVariables takes variables out of the solves that follow, as if they were
// absent. They keep their numbers and can still be edited. Their results are NaN.
func (h *Handle) DisableVariables(cols ...int) error {
	return h.change("DisableVariables", func() error { return h.cols.setDisabled(variableSide, "cols", cols, true) })
}

// EnableVariables brings disabled variables back.
func (h *Handle) EnableVariables(cols ...int) error {
	return h.change("EnableVariables", func() error { return h.cols.setDisabled(variableSide, "cols", cols, false) })
}

// DisableRows is DisableVariables for rows.
func (h *Handle) DisableRows(rows ...int) error {
	return h.change("DisableRows", func() error { return h.rows.setDisabled(rowSide, "rows", rows, true) })
}

// EnableRows brings disabled rows back.
func (h *Handle) EnableRows(rows ...int) error {
	return h.change("EnableRows", func() error { return h.rows.setDisabled(rowSide, "rows", rows, false) })
}

func (a *axis) setDisabled(s side, argument string, indices []int, disabled bool) error {
	for position, k := range indices {
		if err := a.checkIndex(s, argument, position, k); err != nil {
			return err
		}
	}
	a.disabled = extended(a.disabled, a.len())
	for _, k := range indices {
		a.disabled[k] = disabled
	}
	return nil
}
