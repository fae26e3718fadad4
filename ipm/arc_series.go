package ipm

// An arc is the curve v(α), from the iterate at α = 0, on which the residuals are
// ρ(α) times the iterate's and each product is x(α)z(α) = a(α)·xz + b(α), for
// polynomials ρ, a and b. Put v(α) = Σ vₖαᵏ and compare powers of α: term k solves
// the iterate's Newton system with
//
//	η = −ρₖ,      h = aₖ·xz + bₖ − Σ xⱼzₖ₋ⱼ  over 0 < j < k,
//
// so each order costs one solve and no factorisation.
//
// Zhang, "On the convergence of a class of infeasible interior-point methods for the
// horizontal linear complementarity problem" (1994); Zhao and Sun, "On the rate of
// local convergence of high-order infeasible-path-following algorithms for P*-linear
// complementarity problems" (1999); Gould, Orban and Robinson, "Trajectory-following
// methods for large-scale degenerate convex quadratic programming" (2013).

import (
	"context"

	"github.com/dikin-lp/dikin/internal/vector"
)

// A polynomial lists its coefficients, the constant first.
type polynomial []float64

func (p polynomial) at(alpha float64) (value float64) {
	for k := len(p) - 1; k >= 0; k-- {
		value = value*alpha + p[k]
	}
	return value
}

// A cubic is a polynomial that needs no storage of its own.
type cubic [4]float64

func (c cubic) coefficient(k int) float64 {
	if k < len(c) {
		return c[k]
	}
	return 0
}

// An arc holds ρ, a and b.
type arc struct {
	path           Path
	puiseux        bool
	residual, a, b cubic
}

// centringShare is the most that the target keeps of the mean product.
const centringShare = 0.01

// newArc takes any path but ZhangThenZhaoSun. With t = 1 − α for a Taylor series and
// (1 − α)² for a Puiseux one, the residuals fall as t, and a product w becomes
//
//	Zhang:      t·w + (1 − t)·target
//	Zhao-Sun:   t·w + pull·α·t·(μ − w)
//
// The mixed arc has Taylor's residuals and the products of Zhang's Puiseux arc.
func newArc(path Path, puiseux bool, mu, target float64) arc {
	linear, square := cubic{1, -1}, cubic{1, -2, 1}
	t := linear
	if puiseux || path == Mixed {
		t = square
	}
	c := arc{path: path, puiseux: t == square, residual: t, a: t}
	if path == Mixed {
		c.residual = linear
	}
	// A pull above 1 would drive the large products through zero.
	pull := min(centringShare*mu, 1)
	for k := 1; k < len(t); k++ {
		if path == ZhaoSun {
			c.a[k], c.b[k] = t[k]-pull*t[k-1], pull*mu*t[k-1]
		} else {
			c.b[k] = -target * t[k]
		}
	}
	return c
}

// A series is an arc's expansion, as far as it has been computed.
type series struct {
	arc
	order int
	terms []*point   // from the iterate on
	sum   polynomial // of the products, along the series up to its order
	// inaccuracy bounds the error that the linear solves leave in the residuals, over its tolerance.
	inaccuracy polynomial
}

func (s *arcSolver) newSeries() series {
	e := series{
		terms: []*point{s.iterate, s.heading},
		sum:   make(polynomial, 2*s.Order+1), inaccuracy: make(polynomial, s.Order+1),
	}
	for len(e.terms) <= s.Order {
		e.terms = append(e.terms, newPoint(s.form))
	}
	return e
}

// beginSeries makes the iterate the series of order 0.
func (s *arcSolver) beginSeries(c arc) {
	e := &s.series
	e.arc, e.order = c, 0
	e.sum, e.inaccuracy = append(e.sum[:0], s.complementarity), append(e.inaccuracy[:0], 0)
}

// extendSeries adds a term, as accurately as the weight αᵏ that it is likely to get requires.
func (s *arcSolver) extendSeries(ctx context.Context, weight float64) error {
	defer charge(&s.record.CPU.Solve, &s.record.Clock.Solve, readClocks())
	defer s.stopwatch(&s.stats.Time.Directions, s.now())
	e := &s.series
	e.order++
	k := e.order
	x, z := s.pairs(s.iterate)
	xk, zk := s.pairs(e.terms[k])
	vector.Product(zk, x, z, e.b.coefficient(k), e.a.coefficient(k))
	for j := 1; j < k; j++ {
		xj, _ := s.pairs(e.terms[j])
		_, zj := s.pairs(e.terms[k-j])
		vector.LessProduct(zk, zk, xj, zj, 1)
	}

	tolerance, excess := s.tolerance, s.excess
	s.tolerance.Primal, s.tolerance.Dual, s.excess = tolerance.Primal/weight, tolerance.Dual/weight, 0
	if err := s.direction(ctx, e.terms[k], -e.residual.coefficient(k)); err != nil {
		return err
	}
	e.inaccuracy = append(e.inaccuracy, s.excess/weight)
	if s.tolerance = tolerance; k > 1 {
		s.excess = excess // a poor later term is passed over, and says little of the factor
	}

	e.sum = append(e.sum, 0, vector.Dot(xk, zk))
	for j := range k {
		xj, zj := s.pairs(e.terms[j])
		e.sum[j+k] += vector.Dot(xj, zk) + vector.Dot(xk, zj)
	}
	return ctx.Err()
}

// evaluate sets p to the series at α.
func (e *series) evaluate(p *point, alpha float64) {
	from := e.terms[e.order]
	for k := e.order - 1; k >= 0; k-- {
		vector.Combine(p.primal, e.terms[k].primal, from.primal, 1, alpha)
		vector.Combine(p.dual, e.terms[k].dual, from.dual, 1, alpha)
		vector.Combine(p.y, e.terms[k].y, from.y, 1, alpha)
		from = p
	}
}

// pair returns the values at α in one place of the point.
func (e *series) pair(place int, alpha float64) (x, z float64) {
	for k := e.order; k >= 0; k-- {
		x, z = x*alpha+e.terms[k].primal[place], z*alpha+e.terms[k].dual[place]
	}
	return x, z
}

// residualShare returns what is left of the residuals at α.
func (e *series) residualShare(alpha float64) float64 {
	share := polynomial(e.residual[:min(e.order+1, len(e.residual))]).at(alpha)
	return max(share, -share)
}
