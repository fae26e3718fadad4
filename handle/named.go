package handle

import (
	"fmt"
	"maps"
	"slices"
)

// Terms gives coefficients by name. A variable or row without a name of its own
// answers to C or R and its position from 1, as in logs and files.
type Terms map[string]float64

// AddVariable appends a variable with this cost and these bounds. The name must
// be new among the variables, or empty.
func (h *Handle) AddVariable(name string, cost, lower, upper float64) error {
	return h.addColumn("AddVariable", name, cost, lower, upper, nil)
}

// AddColumn is like AddVariable, and gives the variable its coefficients in the
// rows that terms names.
func (h *Handle) AddColumn(name string, cost, lower, upper float64, terms Terms) error {
	return h.addColumn("AddColumn", name, cost, lower, upper, terms)
}

func (h *Handle) addColumn(method, name string, cost, lower, upper float64, terms Terms) error {
	return h.change(method, func() error {
		err := checkFinite("cost", scalar, cost)
		if err == nil {
			err = h.addLine(&h.cols, variableSide, name, lower, upper, terms)
		}
		if err != nil {
			return fmt.Errorf("variable %d (%q): %w", h.cols.len(), name, err)
		}
		h.cost = append(roomy(h.cost), cost)
		return nil
	})
}

// AddRow appends the constraint lower ≤ Σ coefficient × variable ≤ upper, over
// the variables that terms names. The name must be new among the rows, or empty.
func (h *Handle) AddRow(name string, lower, upper float64, terms Terms) error {
	return h.change("AddRow", func() error {
		if err := h.addLine(&h.rows, rowSide, name, lower, upper, terms); err != nil {
			return fmt.Errorf("row %d (%q): %w", h.rows.len(), name, err)
		}
		return nil
	})
}

// SetVariableName names or renames variable col, such as one that AddVariables
// made. No other variable may have the name. An empty one takes the name away.
func (h *Handle) SetVariableName(col int, name string) error {
	return h.change("SetVariableName", func() error { return h.cols.setName(variableSide, "col", col, name) })
}

// SetRowName is SetVariableName for a row, such as one that AddRows or AddTriplets made.
func (h *Handle) SetRowName(row int, name string) error {
	return h.change("SetRowName", func() error { return h.rows.setName(rowSide, "row", row, name) })
}

func (a *axis) setName(s side, argument string, k int, name string) error {
	if err := a.checkIndex(s, argument, scalar, k); err != nil {
		return err
	}
	if a.names.given(name) == k {
		return nil
	}
	if err := a.names.checkUnused(s, name); err != nil {
		return fmt.Errorf("%s %d (%q): %w", s.noun, k, name, err)
	}
	a.names.set(k, name)
	return nil
}

// addLine appends a column or a row to its axis, and its terms to the matrix.
func (h *Handle) addLine(along *axis, s side, name string, lower, upper float64, terms Terms) error {
	lower, upper, err := infinityOf(h.options).bounds(lower, upper)
	if err != nil {
		return err
	}
	if err := along.names.checkUnused(s, name); err != nil {
		return err
	}
	if err := h.checkRoom(1); err != nil {
		return err
	}
	across, acrossSide := &h.cols, variableSide
	if along == &h.cols {
		across, acrossSide = &h.rows, rowSide
	}
	// The map's order does not matter: the entries are distinct, and settling sorts them.
	journal := h.matrix.journal
	for term, value := range terms {
		k := across.names.find(acrossSide, term, across.len())
		if k < 0 || !finite(value) {
			return firstFault(terms, across, acrossSide)
		}
		c := cell{row: int32(along.len()), col: int32(k)}
		if along == &h.cols {
			c.row, c.col = c.col, c.row
		}
		journal = append(roomy(journal), entry{c, value})
	}
	h.matrix.journal = journal
	along.names.set(along.len(), name)
	along.add(lower, upper)
	return nil
}

// firstFault goes through the terms alphabetically, so that the error is the same on every run.
func firstFault(terms Terms, a *axis, s side) (err error) {
	for _, name := range slices.Sorted(maps.Keys(terms)) {
		argument := fmt.Sprintf("terms[%q]", name)
		if a.names.find(s, name, a.len()) < 0 {
			return fmt.Errorf("%s names no %s", argument, s.noun)
		}
		if err = checkFinite(argument, scalar, terms[name]); err != nil {
			break
		}
	}
	return err
}
