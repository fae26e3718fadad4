package model

import (
	"fmt"
	"math"
	"strings"

	"github.com/dikin-lp/dikin/internal/num"
)

// A Storage says how an array of values makes up a matrix. Its Scheme is one of
// these, in any case, and reads only the arrays that are named:
//
//	"dense"               row after row
//	"dense_by_columns"    column after column
//	"coordinate"          value k lies in row Row[k] and column Col[k]
//	"sparse_by_rows"      row i has the values from Start[i] to before Start[i+1], in the columns Col
//	"sparse_by_columns"   column j has the values from Start[j] to before Start[j+1], in the rows Row
type Storage struct {
	Scheme          string
	Rows, Cols      int
	Row, Col, Start []int
	OneBased        bool // Row, Col and Start count from 1, as in Fortran
}

// Matrix returns a new matrix with these values. Entries may come in any order.
// Those in one place are summed, and zeros are left out.
func (s Storage) Matrix(values []float64) (Matrix, error) {
	if s.Rows < 0 || s.Cols < 0 || s.Rows > math.MaxInt32-s.Cols {
		return Matrix{}, fmt.Errorf("the matrix cannot have %d rows and %d columns", s.Rows, s.Cols)
	}
	rows, cols, err := s.places(len(values))
	if err != nil {
		return Matrix{}, err
	}
	// With one entry to a column, a transpose is a counting sort.
	single := Matrix{Rows: s.Rows, Cols: len(values), Start: make([]int, len(values)+1), Index: rows, Value: values}
	for k, v := range values {
		if single.Start[k+1] = k + 1; !num.Finite(v) {
			return Matrix{}, fmt.Errorf("values[%d] is %g", k, v)
		}
	}
	byRows := single.Transpose()
	byRows.Rows = s.Cols
	for at, k := range byRows.Index {
		byRows.Index[at] = cols[k]
	}
	a := byRows.Transpose()
	a.sumRepeats()
	return a, nil
}

// places returns the row and the column, from 0, of each of so many values.
func (s Storage) places(count int) (rows, cols []int32, err error) {
	var colsErr error
	switch strings.ToLower(s.Scheme) {
	case "dense":
		return densePlaces(s.Rows, s.Cols, count)
	case "dense_by_columns":
		cols, rows, err = densePlaces(s.Cols, s.Rows, count)
	case "coordinate":
		rows, err = s.indices("Row", s.Row, s.Rows, count)
		cols, colsErr = s.indices("Col", s.Col, s.Cols, count)
	case "sparse_by_rows":
		rows, err = s.lines(s.Rows, count)
		cols, colsErr = s.indices("Col", s.Col, s.Cols, count)
	case "sparse_by_columns":
		rows, err = s.indices("Row", s.Row, s.Rows, count)
		cols, colsErr = s.lines(s.Cols, count)
	default:
		err = fmt.Errorf("the Scheme %q is not dense, dense_by_columns, coordinate, sparse_by_rows or sparse_by_columns", s.Scheme)
	}
	if err == nil {
		err = colsErr
	}
	return rows, cols, err
}

func densePlaces(lines, length, count int) (line, within []int32, err error) {
	if want := int64(lines) * int64(length); int64(count) != want {
		return nil, nil, fmt.Errorf("values has length %d, want Rows × Cols = %d", count, want)
	}
	line, within = make([]int32, count), make([]int32, count)
	for k := range count {
		line[k], within[k] = int32(k/length), int32(k%length)
	}
	return line, within, nil
}

func (s Storage) base() int {
	if s.OneBased {
		return 1
	}
	return 0
}

func (s Storage) indices(field string, given []int, limit, count int) ([]int32, error) {
	if len(given) != count {
		return nil, fmt.Errorf("%s has length %d, want %d: one for each value", field, len(given), count)
	}
	base, indices := s.base(), make([]int32, count)
	for k, index := range given {
		if index < base || index-base >= limit {
			return nil, fmt.Errorf("%s[%d] is %d, which is outside [%d, %d]", field, k, index, base, limit+base-1)
		}
		indices[k] = int32(index - base)
	}
	return indices, nil
}

// lines returns the row or the column that Start gives to each value.
func (s Storage) lines(lines, count int) ([]int32, error) {
	base := s.base()
	switch {
	case len(s.Start)-1 != lines:
		return nil, fmt.Errorf("the length of Start is %d, want one more than %d", len(s.Start), lines)
	case s.Start[0] != base || s.Start[lines] != count+base:
		return nil, fmt.Errorf("the values of Start run from %d to %d, want %d to %d", s.Start[0], s.Start[lines], base, count+base)
	}
	of := make([]int32, count)
	for line := range lines {
		from, to := s.Start[line], s.Start[line+1]
		if to < from || to > count+base {
			return nil, fmt.Errorf("the value %d of Start[%d] is outside [%d, %d]", to, line+1, from, count+base)
		}
		for k := from; k < to; k++ {
			of[k-base] = int32(line)
		}
	}
	return of, nil
}

// sumRepeats merges neighbours that share a row, and drops the sums that are zero.
func (a *Matrix) sumRepeats() {
	kept, k := 0, 0
	for j := range a.Cols {
		for end := a.Start[j+1]; k < end; {
			row, sum := a.Index[k], 0.0
			for ; k < end && a.Index[k] == row; k++ {
				sum += a.Value[k]
			}
			if sum != 0 {
				a.Index[kept], a.Value[kept] = row, sum
				kept++
			}
		}
		a.Start[j+1] = kept
	}
	a.Index, a.Value = a.Index[:kept], a.Value[:kept]
}
