package activeset

import "github.com/dikin-lp/dikin/internal/vector"

// The columns of the free variables come first in the matrix, so that a product
// with them, or with the others, is one pass over adjacent memory.

func (s *method) column(j int) []float64 { return s.a[s.place[j]*s.m:][:s.m] }

// setFree moves a variable to the end of the free ones, and setFixed out of them,
// by putting the last in its place.
func (s *method) setFree(j int) {
	s.exchange(j, s.fixed[0])
	s.split(len(s.free) + 1)
}

func (s *method) setFixed(j int) {
	s.exchange(j, s.free[len(s.free)-1])
	s.split(len(s.free) - 1)
}

func (s *method) split(free int) { s.free, s.fixed = s.order[:free], s.order[free:] }

func (s *method) exchange(j, other int) {
	if j == other {
		return
	}
	a, b := s.column(j), s.column(other)
	for i := range a {
		a[i], b[i] = b[i], a[i]
	}
	s.place[j], s.place[other] = s.place[other], s.place[j]
	s.order[s.place[j]], s.order[s.place[other]] = j, other
}

// freeNormal returns the entries of a row, as a constraint, for the free variables.
func (s *method) freeNormal(k int) []float64 {
	normal := s.work[:len(s.free)]
	for at := range normal {
		normal[at] = s.a[at*s.m+k-s.n]
	}
	return normal
}

// timesColumns returns the products of y with the columns of adjacent variables of the order.
func (s *method) timesColumns(variables []int, y []float64) []float64 {
	products := s.ordered[:len(variables)]
	if len(variables) > 0 {
		vector.Dots(products, s.a[s.place[variables[0]]*s.m:], s.m, y)
	}
	return products
}

// combineColumns sets dst to a combination of the first columns.
func (s *method) combineColumns(dst, weights []float64) {
	clear(dst)
	vector.AddLines(dst, s.a, s.m, weights)
}
