package ipm

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/internal/proof"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

var inf = math.Inf(1)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 9)) }

// eachMethod runs a test with the default settings of both methods.
func eachMethod(t *testing.T, test func(*testing.T, Config)) {
	for name, selfDual := range map[string]bool{"primal-dual": false, "self-dual": true} {
		cfg := DefaultConfig()
		cfg.SelfDual = selfDual
		t.Run(name, func(t *testing.T) { test(t, cfg) })
	}
}

func solve(t *testing.T, p *model.Problem, cfg Config) *Result {
	t.Helper()
	r, err := Solve(t.Context(), p, cfg)
	if r == nil || !errors.Is(err, r.Status.Err()) {
		t.Fatal(err)
	}
	return r
}

func wantOptimum(t *testing.T, name string, p *model.Problem, cfg Config, optimum float64) {
	t.Helper()
	r := solve(t, p, cfg)
	if got := r.Objective; r.Status != model.Optimal || math.Abs(got-optimum) > 1e-7*(1+math.Abs(optimum)) {
		t.Errorf("%s: %v at %.10g, want the optimum %.10g", name, r.Status, got, optimum)
	}
}

func withOptimum(p *model.Problem, s *model.Solution) (*model.Problem, float64) {
	return p, p.Objective(s.X)
}

func TestPlantedOptimaUnderEveryScalingAndSystem(t *testing.T) {
	eachMethod(t, func(t *testing.T, cfg Config) {
		for seed := range uint64(45) {
			p, optimum := withOptimum(lpgen.Optimal(seeded(seed), lpgen.Shape{
				Rows: 40, Cols: 60, Degeneracy: 0.2, DependentRows: 3, FreeCols: 5,
			}))
			cfg.Scaling = []model.Scaling{model.ArithmeticScaling, model.GeometricScaling, model.NoScaling}[seed%3]
			cfg.Formulation = []kkt.Formulation{kkt.Auto, kkt.NormalEquations, kkt.AugmentedSystem}[seed/3%3]
			wantOptimum(t, "planted", p, cfg, optimum)
		}
	})
}

// chain asks for x₀ ≥ 1 and each later value ten times the last. Its only
// feasible points are huge, so a Farkas ray nearly exists.
func chain(length int) *model.Problem {
	l := lpgen.Literal{Cost: make([]float64, length), Rows: []lpgen.Row{lpgen.AtLeast(1, 1)}}
	l.Cost[length-1] = 1
	for k := range length - 1 {
		l.Rows = append(l.Rows, lpgen.AtLeast(0, append(make([]float64, k), -10, 1)...))
	}
	return l.Problem()
}

func TestHardKindsOfOptimum(t *testing.T) {
	type L = lpgen.Literal
	type rows = []lpgen.Row
	eachMethod(t, func(t *testing.T, cfg Config) {
		for name, c := range map[string]struct {
			L
			optimum float64
		}{
			"nothing at all": {L{Constant: 3}, 3},
			"no rows":        {L{Cost: []float64{1, -2}, Upper: []float64{inf, 4}}, -8},
			"only free columns": {L{
				Cost: []float64{1, 1}, Lower: []float64{-inf, -inf}, Rows: rows{lpgen.Equal(5, 1, 1)},
			}, 5},
			"fixed columns and an empty row": {L{
				Cost: []float64{2, 1}, Lower: []float64{3, 0}, Upper: []float64{3, inf},
				Rows: rows{lpgen.AtLeast(4, 1, 1), lpgen.Equal(0)},
			}, 7},
			"no interior": {L{
				Cost: []float64{-1, -1}, Rows: rows{lpgen.AtMost(0, 1, -2), lpgen.AtMost(0, -1, 2), lpgen.AtMost(6, 1, 1)},
			}, -6},
			"dependent rows that agree only in decimal": {L{
				Cost: []float64{1, 2, 3}, Rows: rows{lpgen.Equal(0.1, 1), lpgen.Equal(0.2, 0, 1, 1), lpgen.Equal(0.3, 1, 1, 1)},
			}, 0.5},
			"far bounds that are idle": {L{
				Cost: []float64{1, 1}, Lower: []float64{-1e15, -1e15}, Upper: []float64{1e15, 1e15},
				Rows: rows{lpgen.AtLeast(0.001, 1, 2), lpgen.Between(0.002, 1e12, 2, 1)},
			}, 0.001},
			"a far bound that is active": {L{
				Cost: []float64{-1, 1}, Upper: []float64{1e9, inf}, Rows: rows{lpgen.AtLeast(1, 1, 1)},
			}, -1e9},
			"an unbounded optimal face": {L{
				Cost: []float64{1, -1, 1}, Rows: rows{lpgen.Equal(2, 1, -1), lpgen.AtLeast(3, 1, -1, 1)},
			}, 3},
		} {
			wantOptimum(t, name, c.Problem(), cfg, c.optimum)
		}
	})
}

func TestHugeSolutionsAreNotCalledInfeasible(t *testing.T) {
	eachMethod(t, func(t *testing.T, cfg Config) {
		cfg.Scaling = model.NoScaling
		for length := 5; length < 30; length += 4 {
			if r := solve(t, chain(length), cfg); r.Status == model.Infeasible {
				t.Errorf("a chain of %d is called infeasible", length)
			}
		}
	})
}

func TestTinyCostsStillDecideTheOptimum(t *testing.T) {
	p := lpgen.Literal{Cost: []float64{1e-12, 2e-12}, Rows: []lpgen.Row{lpgen.Equal(1, 1, 1)}}.Problem()
	eachMethod(t, func(t *testing.T, cfg Config) {
		if x := solve(t, p, cfg).X; x[1] > 1e-6 {
			t.Errorf("x = %v, want [1 0]", x)
		}
	})
}

func TestSelfDualMethodFindsRays(t *testing.T) {
	cfg := DefaultConfig()
	cfg.SelfDual = true
	contradiction := lpgen.Literal{
		Cost: []float64{1, 2}, Rows: []lpgen.Row{lpgen.Equal(2.1, 1, 1), lpgen.Equal(2.1001, 1, 1)},
	}.Problem()
	infeasible := []*model.Problem{contradiction}
	for seed := range uint64(20) {
		shape := lpgen.Shape{Rows: 20, Cols: 30, FreeCols: 3}
		p, _ := lpgen.Infeasible(seeded(seed), shape)
		p.Sense = model.Minimize
		infeasible = append(infeasible, p)

		p, _ = withOptimum(lpgen.Unbounded(seeded(seed), shape))
		if r := solve(t, p, cfg); r.Ray == nil || p.RayError(r.Ray) > model.Tolerance {
			t.Errorf("seed %d: %v without an improving ray", seed, r.Status)
		}
	}
	for k, p := range infeasible {
		// The turned objective may be unbounded too, and then either ray will do.
		if r := solve(t, p, cfg); r.Ray == nil && (r.Status != model.Infeasible || p.FarkasError(r.Farkas) > model.Tolerance) {
			t.Errorf("model %d: %v without a ray", k, r.Status)
		}
	}
}

func TestCorrectorsSaveIterations(t *testing.T) {
	eachMethod(t, func(t *testing.T, cfg Config) {
		p := lpgen.SetCover(seeded(1), 400)
		with := solve(t, p, cfg).Interior.Total
		cfg.Correctors = 0
		if without := solve(t, p, cfg).Interior.Total; with.Iterations >= without.Iterations || without.Correctors != 0 {
			t.Errorf("%d iterations with correctors; %d without, which used %d", with.Iterations, without.Iterations, without.Correctors)
		}
	})
}

func TestRefusedAnswersEndWithTheBestPoint(t *testing.T) {
	eachMethod(t, func(t *testing.T, cfg Config) {
		p, offers := lpgen.SevenVariables(), 0
		cfg.Accept = func(*model.Solution) bool { offers++; return false }
		r := solve(t, p, cfg)
		if worst := p.Residuals(&r.Solution).Worst(); r.Status != model.Suboptimal || offers < 2 || worst > 1e-9 {
			t.Errorf("%v after %d offers, with residuals of %.1e", r.Status, offers, worst)
		}
	})
}

func TestInstabilityRestartsOnTheAugmentedSystem(t *testing.T) {
	p, cfg := lpgen.SevenVariables(), DefaultConfig()
	s, restarts := &solver{}, 0
	cfg.Accept, cfg.Report = func(s *model.Solution) bool { return proof.Holds(p, s, model.Tolerance) }, func(r *monitor.Report) bool {
		if r.Interior.Restarted {
			restarts++
		}
		if r.Iteration == 2 && restarts == 0 {
			s.iterate.y[0] = math.NaN() // as if the factorisation had broken down
			s.measure()
		}
		return true
	}
	s.cfg = cfg
	if err := s.prepare(t.Context(), p); err != nil {
		t.Fatal(err)
	}
	if status, _ := s.run(t.Context(), s); status != model.Optimal || restarts != 1 || !s.measures().Augmented {
		t.Errorf("%v after %d restarts, augmented %v", status, restarts, s.measures().Augmented)
	}
}

func TestAnIterationAllocatesNothing(t *testing.T) {
	eachMethod(t, func(t *testing.T, cfg Config) {
		cfg.Threads = 2
		s := &solver{cfg: cfg}
		if err := s.prepare(t.Context(), lpgen.Staircase(seeded(1), 4000)); err != nil {
			t.Fatal(err)
		}
		defer s.system.Close()
		if allocations := testing.AllocsPerRun(4, func() {
			s.track()
			if s.verdict(context.Background()) != model.Unsolved || s.step(context.Background()) != nil {
				t.Error("the solve ended early")
			}
		}); allocations > 0 {
			t.Errorf("%v allocations", allocations)
		}
	})
}

func TestThreadsGiveTheSameBits(t *testing.T) {
	eachMethod(t, func(t *testing.T, cfg Config) {
		p := lpgen.Multicommodity(seeded(1), 2500)
		cfg.Threads = 1
		one := solve(t, p, cfg)
		cfg.Threads = 2
		two := solve(t, p, cfg)
		if one.Status != model.Optimal || !slices.Equal(one.X, two.X) || !slices.Equal(one.Y, two.Y) {
			t.Errorf("%v with one thread, and other bits with two", one.Status)
		}
	})
}

func TestEarlyEndsLeaveAPoint(t *testing.T) {
	p := lpgen.Staircase(seeded(1), 100)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, c := range map[model.Status]struct {
		ctx    context.Context
		change func(*Config)
	}{
		model.Interrupted:    {cancelled, func(*Config) {}},
		model.IterationLimit: {t.Context(), func(cfg *Config) { cfg.IterationLimit = 2 }},
		model.MemoryLimit:    {t.Context(), func(cfg *Config) { cfg.MemoryLimit = 1 }},
		model.Stopped:        {t.Context(), func(cfg *Config) { cfg.Report = func(r *monitor.Report) bool { return r.Start } }},
	} {
		cfg := DefaultConfig()
		c.change(&cfg)
		r, err := Solve(c.ctx, p, cfg)
		if r.Status != want || len(r.X) != p.A.Cols || errors.Is(err, context.Canceled) != (want == model.Interrupted) {
			t.Errorf("%v with the error %v, want %v", r.Status, err, want)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	short := lpgen.SevenVariables()
	short.Cost = nil
	for culprit, c := range map[string]struct {
		p   *model.Problem
		cfg Config
	}{
		"Cost": {short, DefaultConfig()}, "nil": {nil, DefaultConfig()}, "Tolerance": {lpgen.SevenVariables(), Config{}},
	} {
		if r, err := Solve(t.Context(), c.p, c.cfg); r != nil || err == nil || !strings.Contains(err.Error(), culprit) {
			t.Errorf("the error is %v, want one about %s", err, culprit)
		}
	}
}
