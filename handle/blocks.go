package handle

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/internal/memory"
)

// AddVariables appends count variables that all have these bounds, such as 0 and
// Inf. They have no costs or names until SetObjective and SetVariableName give some.
func (h *Handle) AddVariables(count int, lower, upper float64) error {
	return h.change("AddVariables", func() error {
		if count < 0 {
			return fmt.Errorf("count %d is negative", count)
		}
		if err := h.checkRoom(count); err != nil {
			return fmt.Errorf("count: %w", err)
		}
		lower, upper, err := infinityOf(h.options).bounds(lower, upper)
		if err != nil {
			return err
		}
		// Go cannot recover from a failed allocation, and one slip in count could cause it.
		const variableBytes = 3 * 8
		if size := int64(count) * variableBytes; size > memory.Total() {
			return fmt.Errorf("count %d needs more memory than the machine has", count)
		}
		h.cols.addAlike(count, lower, upper)
		h.cost = extended(h.cost, h.cols.len())
		return nil
	})
}

// SetObjective sets the cost of every variable.
func (h *Handle) SetObjective(costs []float64) error {
	return h.change("SetObjective", func() error {
		if err := checkValues("costs", costs, variableSide, h.cols.len()); err != nil {
			return err
		}
		copy(h.cost, costs)
		return nil
	})
}

// SetSparseObjective gives variable cols[k] the cost values[k], and all others none.
func (h *Handle) SetSparseObjective(cols []int, values []float64) error {
	return h.change("SetSparseObjective", func() error {
		if err := h.checkSparse(cols, values); err != nil {
			return err
		}
		clear(h.cost)
		for k, j := range cols {
			h.cost[j] = values[k]
		}
		return nil
	})
}

// SetBounds sets the bounds of every variable.
func (h *Handle) SetBounds(lower, upper []float64) error {
	return h.change("SetBounds", func() error {
		lower, upper, err := infinityOf(h.options).copyBounds(lower, upper, variableSide, h.cols.len())
		if err == nil {
			h.cols.lower, h.cols.upper = lower, upper
		}
		return err
	})
}

// AddTriplets appends a block of len(lower) rows, lower ≤ Bx ≤ upper, where B has
// values[k] in row rows[k] and column cols[k]. Rows count from the block's first.
// The triplets may come in any order, but no position twice.
func (h *Handle) AddTriplets(rows, cols []int, values, lower, upper []float64) error {
	return h.change("AddTriplets", func() error {
		if err := checkLength("rows", len(rows), "value", len(values)); err != nil {
			return err
		}
		if err := h.checkElements(cols, values); err != nil {
			return err
		}
		block := make([]entry, len(values))
		for k, i := range rows {
			if i < 0 || i >= len(lower) {
				return fmt.Errorf("rows[%d] is %d, but lower numbers the block's rows in [0, %d)", k, i, len(lower))
			}
			block[k] = entry{cell{int32(i), int32(cols[k])}, values[k]}
		}
		block, repeat, found := h.sumRepeats(block, len(lower))
		if found {
			first, second := twice(len(rows), func(k int) bool { return cell{int32(rows[k]), int32(cols[k])} == repeat })
			return fmt.Errorf("triplets %d and %d are both in row %d and column %d", first, second, repeat.row, repeat.col)
		}
		return h.addBlock(block, len(lower), lower, upper)
	})
}

// AddRows appends the block of rows lower ≤ ax ≤ upper, where a has a column for
// each variable.
//
// A matrix that is a mat.NonZeroDoer, as the COO, CSR and CSC of
// github.com/james-bowman/sparse are, is read in time linear in its nonzeros. Its
// repeated entries are summed, which is what they mean in those formats.
func (h *Handle) AddRows(a mat.Matrix, lower, upper []float64) error {
	// The lock is not held while the matrix, which is the user's code, runs.
	block, rows, cols, err := nonzeros(a)
	return h.change("AddRows", func() error {
		if err != nil {
			return err
		}
		if cols != h.cols.len() {
			return fmt.Errorf("a has %d columns, want %d: one for each variable", cols, h.cols.len())
		}
		if err := checkLength("lower", len(lower), rowSide.noun, rows); err != nil {
			return err
		}
		block, _, _ = h.sumRepeats(block, rows)
		for _, e := range block {
			if !finite(e.value) {
				return checkFinite(fmt.Sprintf("a[%d, %d]", e.row, e.col), scalar, e.value)
			}
		}
		return h.addBlock(block, rows, lower, upper)
	})
}

// nonzeros returns the entries and the size of a.
func nonzeros(a mat.Matrix) (block []entry, rows, cols int, err error) {
	if a == nil {
		return nil, 0, 0, errors.New("a is nil")
	}
	// Sparse matrices are built without checks, and a malformed one panics when it is read.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a is malformed: %v", cause)
		}
	}()
	rows, cols = a.Dims()
	const roomAtFirst = 8 // entries a row, which spares a small block its regrowth
	block = make([]entry, 0, min(max(rows, 0), 1<<10)*min(max(cols, 0), roomAtFirst))
	eachNonzero(a, func(i, j int, v float64) {
		if (i < 0 || i >= rows || j < 0 || j >= cols) && err == nil {
			err = fmt.Errorf("a has an entry at [%d, %d], outside its %d rows and %d columns", i, j, rows, cols)
		}
		block = append(block, entry{cell{int32(i), int32(j)}, v})
	})
	return block, rows, cols, err
}

func eachNonzero(a mat.Matrix, visit func(i, j int, v float64)) {
	switch a := a.(type) {
	case mat.NonZeroDoer:
		a.DoNonZero(visit)
	case mat.Untransposer:
		eachNonzero(a.Untranspose(), func(j, i int, v float64) { visit(i, j, v) })
	default:
		rows, cols := a.Dims()
		for i := range rows {
			for j := range cols {
				if v := a.At(i, j); v != 0 {
					visit(i, j, v)
				}
			}
		}
	}
}

// addBlock appends count rows, whose entries are numbered from the first of them.
func (h *Handle) addBlock(block []entry, count int, lower, upper []float64) error {
	lower, upper, err := infinityOf(h.options).copyBounds(lower, upper, rowSide, count)
	if err != nil {
		return err
	}
	if err := h.checkRoom(count); err != nil {
		return err
	}
	for k := range block {
		block[k].row += int32(h.rows.len())
	}
	h.matrix.journal = joined(h.matrix.journal, block)
	h.rows.lower, h.rows.upper = joined(h.rows.lower, lower), joined(h.rows.upper, upper)
	return nil
}

// sumRepeats orders a block by rows and sums the entries that share a cell, in
// time linear in the block's size. It also returns the first such cell.
func (d *draft) sumRepeats(block []entry, rows int) (summed []entry, repeat cell, found bool) {
	block = byRows(block, rows)
	d.place = extended(d.place, d.cols.len())
	summed = block[:0]
	for _, e := range block {
		// A place left by an earlier row or call points at another cell, or at none.
		if k := d.place[e.col]; k < len(summed) && summed[k].cell == e.cell {
			summed[k].value += e.value
			if !found {
				repeat, found = e.cell, true
			}
		} else {
			d.place[e.col] = len(summed)
			summed = append(summed, e)
		}
	}
	return summed, repeat, found
}

// twice returns the first two positions below length that match. There must be two.
func twice(length int, matches func(k int) bool) (first, second int) {
	for first < length && !matches(first) {
		first++
	}
	for second = first + 1; second < length && !matches(second); {
		second++
	}
	return first, second
}
