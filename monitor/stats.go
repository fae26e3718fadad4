package monitor

import "time"

// Plus returns the work of s followed by that of next. The sizes are next's.
func (s InteriorStats) Plus(next InteriorStats) InteriorStats {
	next.Perturbation, next.SolveError = max(s.Perturbation, next.Perturbation), max(s.SolveError, next.SolveError)
	return next.adding(1, s)
}

// Since returns the work done after an earlier state of s.
func (s InteriorStats) Since(earlier InteriorStats) InteriorStats { return s.adding(-1, earlier) }

func (s InteriorStats) adding(sign int, other InteriorStats) InteriorStats {
	s.Iterations += sign * other.Iterations
	s.Correctors += sign * other.Correctors
	s.Refinements += sign * other.Refinements
	s.CorrectorRefinements += sign * other.CorrectorRefinements
	s.Factorizations += sign * other.Factorizations

	t, o, factor := &s.Time, other.Time, time.Duration(sign)
	t.Presolve += factor * o.Presolve
	t.Initialization += factor * o.Initialization
	t.Ordering += factor * o.Ordering
	t.Factorization += factor * o.Factorization
	t.Directions += factor * o.Directions
	t.Correctors += factor * o.Correctors
	t.Solves += factor * o.Solves
	t.Refinement += factor * o.Refinement
	return s
}

// Plus returns the work of s followed by that of next.
func (s SimplexStats) Plus(next SimplexStats) SimplexStats {
	next.Iterations += s.Iterations
	next.PrimalIterations += s.PrimalIterations
	next.DualIterations += s.DualIterations
	next.Pushes += s.Pushes
	next.Flips += s.Flips
	next.Factorizations += s.Factorizations
	next.Repairs += s.Repairs
	next.Sweeps += s.Sweeps
	next.Work += s.Work

	t := &next.Time
	t.Total += s.Time.Total
	t.Factorization += s.Time.Factorization
	t.Solves += s.Time.Solves
	t.Updates += s.Time.Updates
	t.AtFactorization += s.Time.Total
	return next
}
