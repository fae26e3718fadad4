package ipm

import "math"

// progress follows the iterates, to tell when they have converged, diverged or stalled.
type progress struct {
	errors errorMeasures // of the iterate
	first  struct{ primal, dual, gap, mu float64 }

	best      *point // the nearest to optimal
	bestError float64

	// A gain is a good cut in one of the errors, below its record.
	records    [4]float64
	idle       int // the iterations since the last gain
	inaccurate int // the latest iterations in a row whose solves were far off
}

// errorMeasures say how far the iterate is from each kind of answer.
type errorMeasures struct {
	primal, dual, gap float64 // relative, for the iterate divided by τ
	farkas, ray       float64 // the residual of a ray over its margin
}

func (e errorMeasures) worst() float64 { return max(e.primal, e.dual, e.gap) }

const (
	// roundingShare, times the default tolerance, is a few units of rounding.
	roundingShare = 1e-7
	// rayRecord is the place, after the three errors of an optimum, of the better ray's record.
	rayRecord = 3
	// goodCut is the factor by which an error must beat its record. That of a ray
	// falls slowly for ever once damping holds it back, so it must do better.
	goodCut    = 0.9
	goodRayCut = 0.2
	// farOff is the excess of a solve whose error is about as large as the residual itself.
	farOff = 30
)

func newProgress(f *form) progress {
	inf := math.Inf(1)
	return progress{best: newPoint(f), bestError: inf, records: [4]float64{inf, inf, inf, inf}}
}

// track measures the iterate, and remembers it if it is the best.
func (s *solver) track() {
	s.measure()
	if s.stats.Iterations == 0 {
		s.first.primal, s.first.dual, s.first.gap, s.first.mu = s.primalNorm, s.dualNorm, math.Abs(s.gap), s.mu
	}
	e := s.relativeErrors()
	s.errors = e
	if e.worst() < s.bestError {
		s.bestError = e.worst()
		s.best.copyFrom(s.iterate)
	}
	s.idle++
	for k, v := range [...]float64{e.primal, e.dual, e.gap, min(e.farkas, e.ray)} {
		cut := goodCut
		if k == rayRecord {
			cut = goodRayCut
		}
		if v < cut*s.records[k] && s.records[k] > s.finestTolerance() {
			s.records[k], s.idle = v, 0
		}
	}
	if s.inaccurate++; s.excess < farOff {
		s.inaccurate = 0
	}
}

// returnToBest makes the best point the iterate.
func (s *solver) returnToBest() {
	s.iterate.copyFrom(s.best)
	s.measure()
	s.errors = s.relativeErrors()
}

func (s *solver) relativeErrors() errorMeasures {
	tau := s.iterate.tau()
	// Values that far caps let grow bring their rounding error into the rows.
	size := s.bSize*tau + roundingShare*min(s.farthest*tau, norm(s.iterate.primal[:s.a.Cols]))
	e := errorMeasures{primal: s.primalNorm / size, farkas: math.Inf(1), ray: math.Inf(1)}
	if !s.costless {
		// The objectives may agree by chance while the products are still large.
		gap := max(math.Abs(s.primalObjective-s.dualObjective), s.complementarity/tau)
		e.dual, e.gap = s.dualNorm/(s.cSize*tau), gap/(s.objectiveSize()*tau)
	}
	// These bound ‖Aᵀy + z − Eᵀv‖ / (bᵀy − uᵀv) and ‖Ax‖ / −cᵀx.
	if s.dualObjective > 0 {
		e.farkas = (s.dualNorm + (s.cSize-1)*tau) * s.bSize / s.dualObjective
	}
	if s.primalObjective < 0 {
		e.ray = (s.primalNorm + s.bSize*tau) * s.cSize / -s.primalObjective
	}
	return e
}

// objectiveSize is 1 + |objective|, in the units of the form. The 1 shrinks for
// a model whose costs and values are so small that every point would pass.
func (s *solver) objectiveSize() float64 {
	unit := s.valueUnit * math.Abs(s.costUnit)
	return (min(1, unit) + math.Abs(s.objective(s.primalObjective/s.iterate.tau()))) / unit
}

// finestTolerance is an error below which no stop test sees a difference.
func (s *solver) finestTolerance() float64 { return min(s.cfg.Tolerance/100, s.cfg.SelfDualTolerance) }
