package kkt

import "iter"

// FactorPattern yields the rows of each column of the triangular factor, in the
// order of elimination. They ascend from the diagonal, include the zeros that
// dense blocks store, and must not be changed.
func (s *System) FactorPattern() iter.Seq[[]int32] { return s.factor.Columns }
