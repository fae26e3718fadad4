package handle_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
)

// fourVariables is the example of HSL's LA04.
func fourVariables() *model.Problem {
	return lpgen.Literal{
		Cost: []float64{1, 1, 1, 1}, Lower: []float64{1, 0, 0, 0}, Upper: slices.Repeat([]float64{math.Inf(1)}, 4),
		Rows: []lpgen.Row{lpgen.Equal(3, 1, 2, 0, 0), lpgen.Equal(12, 0, 5, 3, 4)},
	}.Problem()
}

func TestFourVariables(t *testing.T) {
	for _, settings := range vertexVariants {
		r := solved(t, loaded(t, fourVariables(), settings...))
		wantNear(t, "objective", r.Objective, 3.75)
		wantNear(t, "x", r.X, []float64{1, 1, 0, 1.75})
		wantNear(t, "y", r.Y, []float64{-0.125, 0.25})
		wantNear(t, "z", r.Z, []float64{1.125, 0, 0.25, 0})
		wantSame(t, r.Basis, &model.Basis{
			Cols: []model.State{model.AtLower, model.Basic, model.AtLower, model.Basic}, Rows: []model.State{model.Fixed, model.Fixed},
		})
	}
}

func TestResultNamesTheMethodAndCountsItsIterations(t *testing.T) {
	dual := solved(t, loaded(t, staircase(), "Solver = simplex"))
	primal := solved(t, loaded(t, staircase(), "Solver = simplex", "Simplex Algorithm = Primal"))
	crossed := solved(t, loaded(t, staircase(), "Crossover = Yes"))
	wantSame(t, []string{dual.Method, primal.Method, crossed.Method}, []string{"simplex", "simplex", "ipm"})
	wantSame(t, []int{dual.Iterations, primal.Iterations, crossed.Iterations},
		[]int{dual.Simplex.Total.DualIterations, primal.Simplex.Total.PrimalIterations, crossed.Interior.Total.Iterations})
	if dual.Iterations == 0 || dual.Interior != nil || crossed.Simplex == nil || solved(t, loaded(t, staircase())).Basis != nil {
		t.Errorf("simplex gives %+v, and crossover %+v", dual, crossed)
	}
}

func TestFeasiblePointIsAVertex(t *testing.T) {
	p := staircase()
	for _, settings := range vertexVariants {
		r := solved(t, loaded(t, p, append(slices.Clone(settings), "Task = Feasible Point")...))
		if err := checkBasis(p, &r.Solution); r.Status != model.Feasible || p.Infeasibility(r.X) > model.Tolerance || err != nil {
			t.Errorf("%q: %s, %v", settings, r.Status, err)
		}
	}
}

func TestVertexSolversStopWhenTold(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	// With a flat objective the interior point is far from any vertex.
	p := staircase()
	clear(p.Cost)
	for _, solver := range []string{"Solver = simplex", "Crossover = Yes", "Solver = auto"} {
		for _, c := range []struct {
			ctx     context.Context
			setting string
			want    error
		}{
			{t.Context(), "Iteration Limit = 5", handle.ErrIterationLimit},
			{t.Context(), "Monitor Frequency = 5", handle.ErrStopped},
			{t.Context(), "Memory Limit = 1e-9", handle.ErrMemoryLimit},
			{t.Context(), "Time Limit = 0", handle.ErrTimeLimit},
			{cancelled, "Threads = 1", handle.ErrInterrupted},
		} {
			h := loaded(t, p, solver, "Presolve = No", "Monitor Frequency = 0", c.setting)
			must(t, h.SetMonitor(func(r *monitor.Report) bool { return r.Simplex == nil }))
			r, err := h.Solve(c.ctx)
			if !errors.Is(err, c.want) || len(r.X) != p.A.Cols || r.Simplex != nil && r.Simplex.Total.Iterations > 5 {
				t.Errorf("%s, %s: error %v, %+v", solver, c.setting, err, r.Simplex)
			}
		}
	}
}

func TestMonitorHearsSimplexIterationsAndMayCancel(t *testing.T) {
	p := tiedCover()
	p.Sense = model.Maximize
	for j := range p.Cost {
		p.Cost[j] = -p.Cost[j]
	}
	h := loaded(t, p, "Solver = simplex", "Monitor Frequency = 7")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var heard []int
	must(t, h.SetMonitor(func(r *monitor.Report) bool {
		wantNear(t, "objective", r.PrimalObjective, p.Objective(r.Point().X))
		if heard = append(heard, r.Iteration); len(heard) == 3 {
			cancel()
		}
		return true
	}))
	r, err := h.Solve(ctx)
	wantSame(t, heard, []int{7, 14, 21})
	if !errors.Is(err, context.Canceled) || r.Iterations != 21 {
		t.Errorf("error %v after %d iterations", err, r.Iterations)
	}
}

func TestAutoChoosesByTheModel(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	network := lpgen.Multicommodity(rng, 1500)
	for _, c := range []struct {
		p              *model.Problem
		setting        string
		method, notice string
	}{
		{lpgen.SevenVariables(), "Threads = 1", "simplex", ""},
		{network, "Threads = 1", "ipm", ""},
		{network, "Memory Limit = 0.4", "simplex", "would not fit in memory"},
		{wideCover(rng, 300, 2), "Presolve = No", "simplex", ""},
		{wideCover(rng, 300, 12), "Presolve = No", "ipm", "promises to be slow"},
	} {
		var log strings.Builder
		h := loaded(t, c.p, "Solver = auto", "Print Level = 1", c.setting)
		must(t, h.SetOutput(&log))
		r := solved(t, h)
		if text := log.String(); r.Method != c.method || r.Basis == nil || !strings.Contains(text, c.notice) ||
			c.notice == "" && strings.Contains(text, "Notice") {
			t.Errorf("by %s, want %s with the notice %q\n%s", r.Method, c.method, c.notice, text)
		}
	}
}

func TestAutoGivesUpAPoorBasis(t *testing.T) {
	p := wideCover(rand.New(rand.NewPCG(1, 2)), 300, 12)
	h := loaded(t, p, "Solver = auto")
	must(t, h.SetBasis(&model.Basis{Cols: slices.Repeat([]model.State{model.AtLower}, p.A.Cols), Rows: make([]model.State, p.A.Rows)}))
	first := solved(t, h)
	must(t, h.SetCost(0, 3))
	second := solved(t, h)
	wantSame(t, []string{first.Method, second.Method}, []string{"ipm", "simplex"})
}

// wideCover has ten columns for each row. The longer they are, the harder it is for the simplex method.
func wideCover(rng *rand.Rand, rows, length int) *model.Problem {
	n := 10 * rows
	p := &model.Problem{
		A: model.Matrix{Rows: rows, Cols: n, Start: []int{0}, Value: slices.Repeat([]float64{1}, n*length)}, ColLower: make([]float64, n),
		ColUpper: slices.Repeat([]float64{math.Inf(1)}, n),
		RowLower: slices.Repeat([]float64{1}, rows), RowUpper: slices.Repeat([]float64{math.Inf(1)}, rows),
	}
	for range n {
		for _, i := range slices.Sorted(slices.Values(rng.Perm(rows)[:length])) {
			p.A.Index = append(p.A.Index, int32(i))
		}
		p.A.Start, p.Cost = append(p.A.Start, len(p.A.Index)), append(p.Cost, 1+rng.Float64())
	}
	return p
}

func TestAutoGivesTheSameBitsOnAnyNumberOfThreads(t *testing.T) {
	p := lpgen.Multicommodity(rand.New(rand.NewPCG(1, 2)), 600)
	one, four := solved(t, loaded(t, p, "Solver = auto", "Threads = 1")), solved(t, loaded(t, p, "Solver = auto", "Threads = 4"))
	wantSame(t, four.Solution, one.Solution)
}

// tiedCover has many optima, so that ties need breaking.
func tiedCover() *model.Problem {
	p := lpgen.SetCover(rand.New(rand.NewPCG(5, 6)), 120)
	for j := range p.Cost {
		p.Cost[j] = 1
	}
	return p
}

// illScaled has coefficients of many sizes, so that every tolerance has something to decide.
func illScaled() *model.Problem {
	rng := rand.New(rand.NewPCG(5, 6))
	p := lpgen.SetCover(rng, 80)
	for k := range p.A.Value {
		p.A.Value[k] *= math.Pow(10, 1-3*rng.Float64())
	}
	for j := range p.ColUpper {
		p.ColUpper[j] = math.Inf(1)
	}
	return p
}

func TestEachSimplexOptionChangesThePathButNotTheOptimum(t *testing.T) {
	for _, c := range []struct {
		setting   string
		algorithm string
		accuracy  float64
	}{
		{"Simplex Scaling = Geometric", "Dual", 1e-6},
		{"Simplex Scaling = Curtis-Reid", "Dual", 1e-6},
		{"Simplex Scaling = None", "Dual", 1e-6},
		{"Simplex Steepest Edge = No", "Dual", 1e-6},
		{"Simplex Steepest Edge = No", "Primal", 1e-6},
		{"Simplex Refinement = Yes", "Primal", 1e-6},
		{"Simplex Pivot Tolerance = 1", "Primal", 1e-6},
		{"Simplex Growth Limit = 1", "Primal", 1e-6},
		{"Simplex Drop Tolerance = 1e-3", "Primal", 1e-6},
		{"Simplex Step Tolerance = 0.1", "Primal", 1e-6},
		{"Simplex Random Seed = 3", "Dual", 1e-6},
		{"Feasibility Tolerance = 0.05", "Dual", 0.1},
		{"Optimality Tolerance = 0.05", "Primal", 0.1},
	} {
		common := []string{"Solver = simplex", "Simplex Algorithm = " + c.algorithm}
		matters := false
		for _, p := range []*model.Problem{illScaled(), tiedCover(), staircase()} {
			usual, changed := solved(t, loaded(t, p, common...)), solved(t, loaded(t, p, append(common, c.setting)...))
			matters = matters || changed.Simplex.Total.Work != usual.Simplex.Total.Work
			if math.Abs(changed.Objective/usual.Objective-1) > c.accuracy {
				t.Errorf("%s: objective %v, want %v", c.setting, changed.Objective, usual.Objective)
			}
		}
		if !matters {
			t.Errorf("%s has no effect", c.setting)
		}
	}
}

func TestDataToleranceLeavesAGainThatIsOnlyNoise(t *testing.T) {
	for setting, iterations := range map[string]int{"Default": 1, "1e-6": 0} {
		h := handle.New()
		must(t, h.AddRow("need", 1, 1, nil),
			h.AddColumn("dear", 1000, 0, inf, handle.Terms{"need": 1}), h.AddColumn("cheap", 999.9995, 0, inf, handle.Terms{"need": 1}),
			h.SetBasis(&model.Basis{Cols: []model.State{model.Basic, model.AtLower}, Rows: []model.State{model.Fixed}}),
			h.SetOptions("Solver = simplex", "Simplex Data Tolerance = "+setting))
		wantSame(t, solved(t, h).Iterations, iterations)
	}
}

func TestSimplexLog(t *testing.T) {
	for _, c := range []struct {
		settings   []string
		has, lacks []string
	}{
		{[]string{"Print Level = 1"}, []string{"Status: optimal"}, []string{"phase"}},
		{nil, []string{"primal simplex method", "Simplex Algorithm", "phase", "\n       10  primal"},
			[]string{"Lpipm Algorithm", "\n       11  primal", "Factorised", "Timing"}},
		{[]string{"Simplex Print Frequency = 11"}, []string{"\n       11  primal"}, []string{"\n       10  primal"}},
		{[]string{"Print Level = 3"}, []string{"Crash sweep 1:", "Factorised (new basis)", "Pivot tolerance", " pivot "}, []string{"recurred"}},
		{[]string{"Print Level = 4"}, []string{"recurred", "\n        1  primal", "\n        2  primal"}, nil},
		{[]string{"Stats Time = CPU"}, []string{"Timing (CPU)", "Updates"}, nil},
		{[]string{"Crossover = Yes"}, []string{"Crossover is for the", "has no effect on simplex"}, nil},
		{[]string{"Solver = ipm"}, []string{"Simplex Algorithm is for the simplex solver"}, []string{"Pushes"}},
		{[]string{"Solver = ipm", "Crossover = Yes"}, []string{"mcc", "Pushes of crossover"}, []string{"Notice"}},
	} {
		var log strings.Builder
		h := loaded(t, staircase(), append([]string{"Solver = simplex", "Simplex Algorithm = Primal"}, c.settings...)...)
		must(t, h.SetOutput(&log))
		solved(t, h)
		for _, text := range slices.Concat(c.has, c.lacks) {
			if want := slices.Contains(c.has, text); strings.Contains(log.String(), text) != want {
				t.Errorf("%q: the log should have %q: %t", c.settings, text, want)
			}
		}
	}
}
