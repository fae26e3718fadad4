package handle

import (
	"fmt"

	"github.com/dikin-lp/dikin/model"
)

// A Variable describes one variable. A missing bound is Inf or -Inf.
type Variable struct {
	Name         string // its own, or C and its position from 1
	Cost         float64
	Lower, Upper float64
	Disabled     bool
}

// A Row describes one row. A missing bound is Inf or -Inf.
type Row struct {
	Name         string // its own, or R and its position from 1
	Lower, Upper float64
	Disabled     bool
}

// NumVariables returns the number of variables, disabled ones included.
func (h *Handle) NumVariables() int {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.cols.len()
}

// NumRows returns the number of rows, disabled ones included.
func (h *Handle) NumRows() int {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.rows.len()
}

// VariableIndex returns the number of the variable with this name. If there is
// none it returns -1, which every method refuses.
func (h *Handle) VariableIndex(name string) int {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.cols.names.find(variableSide, name, h.cols.len())
}

// RowIndex is VariableIndex for rows.
func (h *Handle) RowIndex(name string) int {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.rows.names.find(rowSide, name, h.rows.len())
}

// Variable describes variable col.
func (h *Handle) Variable(col int) (Variable, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	a := &h.cols
	if err := a.checkIndex(variableSide, "col", scalar, col); err != nil {
		return Variable{}, fmt.Errorf("Variable: %w", err)
	}
	return Variable{a.names.at(variableSide, col), h.cost[col], a.lower[col], a.upper[col], a.isDisabled(col)}, nil
}

// Row describes a row.
func (h *Handle) Row(row int) (Row, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	a := &h.rows
	if err := a.checkIndex(rowSide, "row", scalar, row); err != nil {
		return Row{}, fmt.Errorf("Row: %w", err)
	}
	return Row{a.names.at(rowSide, row), a.lower[row], a.upper[row], a.isDisabled(row)}, nil
}

// Coefficient returns the coefficient of variable col in a row.
func (h *Handle) Coefficient(row, col int) (float64, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	c, err := h.cellAt(row, col)
	if err != nil {
		return 0, fmt.Errorf("Coefficient: %w", err)
	}
	return h.matrix.at(c), nil
}

// Problem returns a copy of the whole model, disabled variables and rows included.
// Its columns are the variables.
func (h *Handle) Problem() *model.Problem {
	h.mu.Lock()
	defer h.mu.Unlock()
	return clone(h.problem())
}
