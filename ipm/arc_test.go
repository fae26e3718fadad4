package ipm

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

func eachArc(t *testing.T, test func(*testing.T, ArcConfig)) {
	for path := Zhang; path <= Mixed; path++ {
		for _, puiseux := range []bool{false, true} {
			arcs := DefaultArcConfig()
			arcs.Path, arcs.Puiseux = path, puiseux
			t.Run(fmt.Sprintf("path %d, Puiseux %t", path, puiseux), func(t *testing.T) { test(t, arcs) })
		}
	}
}

func arcsAtStart(t *testing.T, p *model.Problem, arcs ArcConfig) *arcSolver {
	t.Helper()
	cfg := DefaultConfig()
	if err := cfg.complete(p); err != nil {
		t.Fatal(err)
	}
	s := newArcSolver(cfg, arcs)
	if err := s.prepare(t.Context(), p); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.system.Close)
	s.track()
	return s
}

// onArc gives the share of the residuals and a product at α, from the definitions of the arcs.
func onArc(c arc, alpha, product, mu, target float64) (share, moved float64) {
	t := 1 - alpha
	if c.puiseux {
		t *= t
	}
	switch c.path {
	case ZhaoSun:
		return t, t*product + min(0.01*mu, 1)*alpha*t*(mu-product)
	case Mixed:
		return 1 - alpha, t*product + (1-t)*target
	}
	return t, t*product + (1-t)*target
}

func TestErrorOfAnArcShrinksAsTheStepToItsOrderPlusOne(t *testing.T) {
	eachArc(t, func(t *testing.T, arcs ArcConfig) {
		arcs.Order, arcs.LeastSquaresDuals, arcs.PrimalMargin, arcs.DualMargin = 6, true, 1, 1
		s := arcsAtStart(t, lpgen.Staircase(seeded(3), 40), arcs)
		s.aim()
		c, start, mu := s.chooseArc(), newPoint(s.form), s.mu
		start.copyFrom(s.iterate)
		residuals := slices.Concat(s.rows, s.capped, s.cols)
		distance := func(alpha float64) (worst float64) {
			s.series.evaluate(s.trial, alpha)
			s.iterate.copyFrom(s.trial)
			s.measure()
			x0, z0 := s.pairs(start)
			x, z := s.pairs(s.trial)
			var share, want float64
			for k := range x {
				share, want = onArc(c, alpha, x0[k]*z0[k], mu, s.record.Target)
				worst = max(worst, math.Abs(x[k]*z[k]-want))
			}
			left := slices.Concat(s.rows, s.capped, s.cols)
			floats.AddScaled(left, -share, residuals)
			s.iterate.copyFrom(start)
			s.measure()
			return worst + norm(left)
		}
		if err := s.firstOrder(t.Context(), c); err != nil {
			t.Fatal(err)
		}
		for order := 1; ; order++ {
			// The step keeps the error well above rounding, and the next power well below it.
			alpha := 0.1
			for distance(alpha) > 1e-8*mu {
				alpha *= 0.8
			}
			if power := math.Log2(distance(alpha) / distance(alpha/2)); math.Abs(power-float64(order+1)) > 0.25 {
				t.Errorf("at order %d the error shrinks as the step to the power %.2f", order, power)
			}
			if order == arcs.Order {
				break
			}
			if err := s.extendSeries(t.Context(), 1); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestStepsEndInTheNeighbourhoodAndTheLongestAtItsEdge(t *testing.T) {
	eachArc(t, func(t *testing.T, arcs ArcConfig) {
		arcs.Order, arcs.Centrality, arcs.Balance = 3, 0.01, true
		s := arcsAtStart(t, lpgen.Staircase(seeded(4), 60), arcs)
		centrality := func(p *point) float64 {
			x, z := s.pairs(p)
			return floats.Min(floats.MulTo(make([]float64, len(x)), x, z)) * float64(len(x)) / floats.Dot(x, z)
		}
		for range 6 {
			if err := s.step(t.Context()); err != nil {
				t.Fatal(err)
			}
			if got := centrality(s.iterate); got < arcs.Centrality*(1-1e-9) {
				t.Errorf("the least product is %g of the mean", got)
			}
			s.track()
		}
		s.aim()
		if err := s.firstOrder(t.Context(), s.chooseArc()); err != nil {
			t.Fatal(err)
		}
		if err := s.extendSeries(t.Context(), 1); err != nil {
			t.Fatal(err)
		}
		if alpha := s.longestStep(1); math.Abs(centrality(s.trial)/arcs.Centrality-1) > 0.1 {
			t.Errorf("the longest step, %g, ends at a centrality of %g", alpha, centrality(s.trial))
		}
	})
}

func TestArcsFindPlantedOptima(t *testing.T) {
	eachArc(t, func(t *testing.T, arcs ArcConfig) {
		for seed := range uint64(12) {
			p, optimum := withOptimum(lpgen.Optimal(seeded(seed), lpgen.Shape{
				Rows: 40, Cols: 60, Degeneracy: 0.2, DependentRows: 3, FreeCols: 5,
			}))
			arcs.Order, arcs.EveryOrder = 1+int(seed%6), seed < 6
			r, err := SolveArc(t.Context(), p, DefaultConfig(), arcs)
			if got := p.Objective(r.X); err != nil || r.Status != model.Optimal || math.Abs(got-optimum) > 1e-7*(1+math.Abs(optimum)) {
				t.Errorf("seed %d: %v (%s) at %.10g, want the optimum %.10g", seed, r.Status, r.Interior.Arc.GaveUp, got, optimum)
			}
		}
	})
}

func TestArcsStartFromTheEstimate(t *testing.T) {
	for seed := range uint64(10) {
		p, planted := lpgen.Optimal(seeded(seed), lpgen.Shape{Rows: 20, Cols: 30, DependentRows: 2, FreeCols: 3})
		arcs := DefaultArcConfig()
		arcs.Estimate, arcs.PrimalMargin, arcs.DualMargin = planted, 1e-14, 1e-14
		if r, _ := SolveArc(t.Context(), p, DefaultConfig(), arcs); r.Status != model.Optimal || r.Interior.Total.Factorizations > 0 {
			t.Errorf("seed %d: from the optimum, %v after %d factorisations", seed, r.Status, r.Interior.Total.Factorizations)
		}
	}
}

func TestArcsRemoveDependentRowsOrProveThemContradictory(t *testing.T) {
	for side, want := range map[float64]model.Status{5: model.Optimal, 6: model.Infeasible, 4: model.Infeasible} {
		p := lpgen.Literal{
			Cost: []float64{1, 2, 3}, Rows: []lpgen.Row{lpgen.Equal(1, 1, 1), lpgen.Equal(2, 0, 1, 1), lpgen.Equal(side, 1, 3, 2)},
		}.Problem()
		r, _ := SolveArc(t.Context(), p, DefaultConfig(), DefaultArcConfig())
		a := r.Interior.Arc
		if r.Status != want || a.LeastPivot <= 0 || want == model.Optimal && a.DependentRows != 1 ||
			want == model.Infeasible && r.Interior.Total.Iterations > 0 {
			t.Errorf("right side %g: %v, %+v", side, r.Status, a)
		}
	}
}

func TestArcsRefuseBadSettings(t *testing.T) {
	for culprit, spoil := range map[string]func(*ArcConfig){
		"Path":       func(c *ArcConfig) { c.Path = 0 },
		"Order":      func(c *ArcConfig) { c.Order = 0 },
		"DualMargin": func(c *ArcConfig) { c.DualMargin = math.NaN() },
		"Estimate":   func(c *ArcConfig) { c.Estimate = &model.Solution{Y: []float64{1}} },
	} {
		arcs := DefaultArcConfig()
		spoil(&arcs)
		if _, err := SolveArc(t.Context(), lpgen.SevenVariables(), DefaultConfig(), arcs); err == nil || !strings.Contains(err.Error(), culprit) {
			t.Errorf("the error %v does not name %s", err, culprit)
		}
	}
}

func TestArcsStopWhenCancelled(t *testing.T) {
	for _, early := range []bool{true, false} {
		ctx, cancel := context.WithCancel(t.Context())
		cfg := DefaultConfig()
		if cfg.Report = func(*monitor.Report) bool { cancel(); return true }; early {
			cancel()
		}
		if r, err := SolveArc(ctx, lpgen.Staircase(seeded(1), 200), cfg, DefaultArcConfig()); err == nil || r.Status != model.Interrupted {
			t.Errorf("%v, %v", r.Status, err)
		}
		cancel()
	}
}

func TestAnArcStepAllocatesNothing(t *testing.T) {
	arcs := DefaultArcConfig()
	arcs.Order, arcs.Puiseux = 4, true
	s := arcsAtStart(t, lpgen.Staircase(seeded(1), 2000), arcs)
	if allocations := testing.AllocsPerRun(4, func() {
		s.track()
		s.trackArc()
		if s.verdict(context.Background()) != model.Unsolved || s.step(context.Background()) != nil {
			t.Error("the solve ended early")
		}
	}); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestArcsSayWhyTheyGiveUp(t *testing.T) {
	p := lpgen.Staircase(seeded(1), 40)
	for reason, spoil := range map[string]func(*ArcConfig){
		"too small":       func(c *ArcConfig) { c.FirstTarget = 1e60 },
		"ill-conditioned": func(c *ArcConfig) { c.PrimalMargin, c.DualMargin = 1e300, 1e300 },
	} {
		arcs := DefaultArcConfig()
		spoil(&arcs)
		if r, _ := SolveArc(t.Context(), p, DefaultConfig(), arcs); r.Status != model.NoProgress || !strings.Contains(r.Interior.Arc.GaveUp, reason) {
			t.Errorf("%v: %q, want %q", r.Status, r.Interior.Arc.GaveUp, reason)
		}
	}
}
