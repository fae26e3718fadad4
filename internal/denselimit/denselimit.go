// Package denselimit holds the limits of the dense active-set solver, which a
// handle shows before the solve.
package denselimit

import (
	"fmt"

	"github.com/dikin-lp/dikin/model"
)

// MaxBytes is the most storage that a solve may need. It allows about 2,350 rows
// and as many columns, where the sparse methods have long been faster.
const MaxBytes = 128 << 20

// vectors is the number of words that the solver keeps for each row and column, at most.
const vectors = 24

// Bytes returns the storage for the dense matrix, its factors and the vectors at this size.
func Bytes(rows, cols int) int64 {
	m, n := float64(rows), float64(cols)
	order := min(m+1, n)
	return int64(min(8*(m*n+2*order*order+vectors*(m+n)), 1<<62))
}

// Check refuses a size that needs more than limit bytes, with model.ErrMemoryLimit.
func Check(rows, cols int, limit int64) error {
	need := Bytes(rows, cols)
	if need <= limit {
		return nil
	}
	unit, name := int64(1<<20), "MB"
	if limit%unit != 0 {
		unit, name = 1, "bytes"
	}
	return fmt.Errorf("%w for the dense active-set solver: %d rows by %d columns need %d %s, and the limit is %d %s; "+
		"use the simplex or the ipm solver", model.ErrMemoryLimit, rows, cols, (need-1)/unit+1, name, limit/unit, name)
}

// Iterations returns the limit that was asked for, or the default if that is negative.
func Iterations(asked, rows, cols int) int {
	if asked < 0 {
		return max(50, 5*(rows+cols))
	}
	return asked
}
