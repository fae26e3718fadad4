package ldl

// Columns yields the rows of each column of the factor in turn, ascending from
// the diagonal. They include the zeros that panels store, and must not be changed.
func (s *Symbolic) Columns(yield func(rows []int32) bool) {
	for k := range s.nodes {
		rows := s.rowsOf(&s.nodes[k])
		for j := range s.nodes[k].width {
			if !yield(rows[j:]) {
				return
			}
		}
	}
}
