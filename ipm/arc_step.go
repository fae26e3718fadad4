package ipm

import (
	"context"
	"math"
)

// A move is a step along one series.
type move struct {
	arc
	order         int
	length, merit float64
}

// A neighbourhood is where a step may end: each product is above productShare × the
// sum of the products, and that sum is above residualFloor × the residuals' share.
type neighbourhood struct{ productShare, residualFloor float64 }

// step takes one iteration of the arc method.
func (s *arcSolver) step(ctx context.Context) error {
	began := s.now()
	s.aim()
	// A first-order step on Zhang's arc always makes progress, so it is always tried.
	fallback, asked := newArc(Zhang, false, s.mu, s.record.Target), s.chooseArc()
	if err := s.firstOrder(ctx, fallback); err != nil {
		return err
	}
	s.chosen = move{merit: math.Inf(1)}
	s.trySeries()
	if asked != fallback {
		s.beginSeries(asked)
	}
	for s.series.order < s.Order {
		weight := math.Pow(min(1, hopedStretch*max(s.chosen.length, hopedLeast)), float64(s.series.order+1))
		if err := s.extendSeries(ctx, weight); err != nil {
			return err
		}
		if s.EveryOrder || s.series.order == s.Order {
			s.trySeries()
		}
	}
	s.advance()
	s.count(began)
	s.balanceDamping()
	return nil
}

// One more term is expected to stretch the best step so far, or hopedLeast, by no more than hopedStretch.
const (
	hopedStretch = 1.5
	hopedLeast   = 0.05
)

// aim sets the target of the products, and the neighbourhood. An iterate outside
// the one that was asked for, as a start may be, gets a wider one.
func (s *arcSolver) aim() {
	r := &s.record
	switch {
	case s.stats.Iterations == 0 && s.FirstTarget > 0:
		r.Target = s.FirstTarget
	case s.stats.Iterations == 0 || !s.holding():
		r.Target = min(centringShare, math.Sqrt(s.mu)) * s.mu
	}
	r.Backtracks = 0

	x, z := s.pairs(s.iterate)
	least := s.complementarity
	for k := range x {
		if product := x[k] * z[k]; product < least {
			least = product
		}
	}
	s.within = neighbourhood{s.Centrality / float64(max(len(x), 1)), s.Feasibility * s.residual()}
	if least <= s.within.productShare*s.complementarity {
		s.within.productShare = least / s.complementarity / 2
	}
	if s.complementarity <= s.within.residualFloor {
		s.within.residualFloor = s.complementarity / 2
	}
}

// holding reports whether the target is still the first one, by the caller's wish.
func (s *arcSolver) holding() bool {
	return s.stats.Iterations < s.HoldTarget || s.stats.Iterations == 0 && s.FirstTarget > 0
}

const (
	// zhaoSunTarget is the target from which ZhangThenZhaoSun takes the second arc.
	zhaoSunTarget = 1e-4
	// mixedLead is how many times further than the residuals the mixed arc may cut the
	// products. Beyond it the iterate would be stuck on the boundary, far from feasible.
	mixedLead = 10
)

// chooseArc returns the arc that was asked for, or Zhang's where that one does not serve.
func (s *arcSolver) chooseArc() arc {
	path := s.Path
	if path == ZhangThenZhaoSun && s.record.Target <= zhaoSunTarget {
		path = ZhaoSun
	}
	switch {
	case path == ZhangThenZhaoSun, path == ZhaoSun && s.holding(): // Zhao and Sun's has no target to hold
		path = Zhang
	case path == Mixed && max(s.errors.primal, s.errors.dual) > s.cfg.Tolerance &&
		mixedLead*s.mu/s.first.mu < s.residual()/(s.first.primal+s.first.dual):
		return newArc(Zhang, false, s.mu, s.record.Target)
	}
	return newArc(path, s.Puiseux, s.mu, s.record.Target)
}

// firstOrder factorises and finds the first term, with more padding if that term is wild.
func (s *arcSolver) firstOrder(ctx context.Context, c arc) error {
	for {
		began := readClocks()
		err := s.factorize(ctx)
		charge(&s.record.CPU.Factorize, &s.record.Clock.Factorize, began)
		if err != nil {
			return err
		}
		s.beginSeries(c)
		if err := s.extendSeries(ctx, 1); err != nil || s.excess <= wild || !s.system.Pad() {
			return err
		}
	}
}

func (s *arcSolver) residual() float64 { return s.primalNorm + s.dualNorm }

// merit is that of the series at α. While the target is held, it is the distance from the target that counts.
func (s *arcSolver) merit(alpha float64) float64 {
	products := s.series.sum.at(alpha)
	if s.holding() {
		x, _ := s.pairs(s.iterate)
		products = math.Abs(products - s.record.Target*float64(len(x)))
	}
	return products + s.ResidualWeight*s.series.residualShare(alpha)*s.residual()
}

const (
	// leastDescent is the share of the merit that a step must remove, for each unit of its length.
	leastDescent = 1e-2
	// tinyStep is too short to make an impact.
	tinyStep = 1e-12
	// retreat is the share of a step that is given back, since the series from the very
	// edge of the neighbourhood converges slowly. It vanishes as the step nears 1.
	retreat = 0.01
)

// trySeries finds the step along the series as it stands, and keeps it if it has the best merit yet.
func (s *arcSolver) trySeries() {
	e := &s.series
	alpha := s.longestStep(1)
	if alpha < 1 {
		alpha = s.longestStep(alpha * (1 - min(retreat, 1-alpha)))
	}
	for alpha > tinyStep && !s.holding() && s.merit(alpha) > (1-leastDescent*alpha)*s.merit(0) {
		alpha = s.longestStep(alpha / 2)
		s.record.Backtracks++
	}
	accurate := e.order == 1 || e.inaccuracy.at(alpha) <= farOff+2*e.inaccuracy[1]
	if merit := s.merit(alpha); alpha > tinyStep && accurate && merit < s.chosen.merit {
		s.chosen = move{e.arc, e.order, alpha, merit}
		s.trial, s.next = s.next, s.trial
	}
}

// longestStep returns the longest step up to α that ends in the neighbourhood, and
// leaves its end in s.trial. Each condition is a polynomial in the step. Only those
// that fail at the step in hand are solved, and each shortens it to a root.
func (s *arcSolver) longestStep(alpha float64) float64 {
	e, within := &s.series, s.within
	balanced := func(alpha float64) bool { return e.sum.at(alpha) >= within.residualFloor*e.residualShare(alpha) }
	for alpha > tinyStep {
		if !balanced(alpha) {
			alpha = root(alpha, balanced)
		}
		e.evaluate(s.trial, alpha)
		x, z := s.pairs(s.trial)
		tried, floor := alpha, within.productShare*e.sum.at(alpha)
		for k := range x {
			if x[k] > 0 && z[k] > 0 && x[k]*z[k] >= floor {
				continue
			}
			centred := func(alpha float64) bool {
				x, z := e.pair(s.free+k, alpha)
				return x > 0 && z > 0 && x*z >= within.productShare*e.sum.at(alpha)
			}
			if alpha == tried || !centred(alpha) {
				if alpha = root(alpha, centred); alpha == 0 {
					return 0
				}
			}
		}
		if alpha == tried {
			return alpha
		}
	}
	return 0
}

// rootPrecision is the error of a root, as a share of its distance from 0 or 1.
const rootPrecision = 1e-4

// root bisects between 0, where a condition holds, and a step where it fails. It returns the side that holds.
func root(fails float64, condition func(float64) bool) (holds float64) {
	for fails > tinyStep && fails-holds > max(rootPrecision*min(fails, 1-holds), tinyStep) {
		if middle := (holds + fails) / 2; condition(middle) {
			holds = middle
		} else {
			fails = middle
		}
	}
	return holds
}

// advance moves the iterate by a pounce or by the chosen step, if there is one.
func (s *arcSolver) advance() {
	s.previous.copyFrom(s.iterate)
	r := &s.record
	s.sigma = r.Target / max(s.mu, math.SmallestNonzeroFloat64)
	if r.Pounced = r.Target <= s.PounceBelow && s.pounce(); r.Pounced {
		s.chosen = move{arc: s.series.arc, order: s.series.order, length: 1}
	} else if s.chosen.length > 0 {
		s.iterate.copyFrom(s.next)
	}
	r.Path, r.Puiseux, r.Order = int(s.chosen.path), s.chosen.puiseux, s.chosen.order
	r.TotalBacktracks += r.Backtracks
	s.length = both(s.chosen.length)
}

// pounce takes the full step, projected onto the bounds, if that gives the optimum.
func (s *arcSolver) pounce() bool {
	s.series.evaluate(s.trial, 1)
	s.iterate.copyFrom(s.trial)
	x, z := s.pairs(s.iterate)
	for k := range x {
		x[k], z[k] = max(x[k], 0), max(z[k], 0)
	}
	s.measure()
	if s.accurate(s.relativeErrors()) && s.offerOptimum() {
		return true
	}
	s.iterate.copyFrom(s.previous)
	return false
}
