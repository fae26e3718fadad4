package handle_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

// A history is the iterates of a solve, from the first step on.
type history []monitor.Interior

func (h history) last() monitor.Interior { return h[len(h)-1] }

func (h history) has(test func(*monitor.Arc) bool) bool {
	return slices.ContainsFunc(h, func(m monitor.Interior) bool { return test(m.Arc) })
}

func arcHistory(t *testing.T, p *model.Problem, settings string) (steps history) {
	t.Helper()
	h := bareArcs(t, p, strings.Split("Monitor Frequency = 1;"+settings, ";")...)
	must(t, h.SetMonitor(func(r *monitor.Report) bool {
		steps = append(steps, *r.Interior)
		return true
	}))
	solved(t, h)
	return steps
}

func TestArcOptionsTakeEffect(t *testing.T) {
	p := staircase()
	usual := arcHistory(t, p, "Arc Order = 2")
	first := usual[0].Arc.InitialErrors
	sooner := func(h history) bool { return len(h) < len(usual) }
	other := func(h history) bool { return len(h) != len(usual) || h.last().Mu != usual.last().Mu }
	took := func(path, order int, puiseux bool) func(history) bool {
		return func(h history) bool {
			return h.has(func(a *monitor.Arc) bool { return a.Path == path && a.Order == order && a.Puiseux == puiseux })
		}
	}
	const loose = "Arc Absolute Primal Accuracy = 1e-2;Arc Absolute Dual Accuracy = 1e-2;Arc Absolute Gap Accuracy = 1e-2"
	for settings, holds := range map[string]func(history) bool{
		"Arc Order = 1":                      func(h history) bool { return len(h) > len(usual) },
		"Arc Order = 6":                      sooner,
		"Arc Path = Zhao-Sun;Arc Order = 4":  took(2, 4, false),
		"Arc Path = Mixed;Arc Order = 4":     took(4, 4, true),
		"Arc Series = Puiseux;Arc Order = 4": took(1, 4, true),
		"Arc Path = Both": func(h history) bool {
			return took(2, 2, false)(h) && !h.has(func(a *monitor.Arc) bool { return a.Path == 2 && a.Target > 1e-4 })
		},
		"Arc Order = 8;Arc Every Order = No": func(h history) bool {
			return !h.has(func(a *monitor.Arc) bool { return a.Order != 1 && a.Order != 8 })
		},
		"Arc Order = 8": func(h history) bool {
			return h.has(func(a *monitor.Arc) bool { return a.Order != 1 && a.Order != 8 })
		},
		"Arc Pounce = -1":   func(h history) bool { return !h.last().Arc.Pounced },
		"Arc Pounce = 1e30": func(h history) bool { return h.last().Arc.Pounced },
		loose:               sooner,
		strings.ReplaceAll(loose, "Absolute", "Relative"): sooner,
		"Arc Primal Margin = 1e6":                         func(h history) bool { return h[0].Arc.InitialErrors.Primal > 10*first.Primal },
		"Arc Dual Margin = 1e6":                           func(h history) bool { return h[0].Arc.InitialErrors.Dual > 10*first.Dual },
		"Arc First Target = 1e7":                          func(h history) bool { return h[0].Arc.Target == 1e7 && h[1].Arc.Target < 1e7 },
		"Arc First Target = 1e9;Arc Hold Target = 30": func(h history) bool {
			return h[29].Arc.Target == 1e9 && math.Abs(h[29].Mu/1e9-1) < 1e-3 && h[30].Arc.Target < 1e9
		},
		"Arc First Target = 1e12;Arc Balance Start = Yes": func(h history) bool { return h[0].Arc.InitialErrors.Dual > 100*first.Dual },
		"Arc Least Squares Duals = Yes":                   other,
		"Arc Centrality = 0.5":                            func(h history) bool { return len(h) > len(usual) },
		"Arc Feasibility = 1e9;Arc Path = Mixed": func(h history) bool {
			return len(h) != len(arcHistory(t, p, "Arc Path = Mixed"))
		},
		"Arc Residual Weight = 1e20;Arc Path = Mixed": func(h history) bool {
			return h.last().Mu != arcHistory(t, p, "Arc Path = Mixed").last().Mu
		},
		"LPIPM Scaling = None":          other,
		"LPIPM System Formulation = AS": func(h history) bool { return h[0].Augmented },
	} {
		if h := arcHistory(t, p, settings); !holds(h) {
			t.Errorf("%s: %d iterations, not %d, end at %+v", settings, len(h), len(usual), h.last().Arc)
		}
	}
}

func TestEachArcAccuracyBoundsItsOwnError(t *testing.T) {
	const wide = "Arc Absolute Primal Accuracy = 0.5;Arc Absolute Dual Accuracy = 0.5;Arc Absolute Gap Accuracy = 0.5;"
	for name, errorOf := range map[string]func(monitor.ArcErrors) float64{
		"Primal": func(e monitor.ArcErrors) float64 { return e.Primal },
		"Dual":   func(e monitor.ArcErrors) float64 { return e.Dual },
		"Gap":    func(e monitor.ArcErrors) float64 { return e.Complementarity },
	} {
		for _, relative := range []string{"0", "1e-9"} {
			a := arcHistory(t, staircase(), wide+"Arc Absolute "+name+" Accuracy = 1e-10;Arc Relative "+name+" Accuracy = "+relative).last().Arc
			if got := errorOf(a.Errors); got > 1e-10 && (relative == "0" || got > 1e-9*errorOf(a.InitialErrors)) {
				t.Errorf("%s, relative %s: the error is %g", name, relative, got)
			}
		}
	}
}

func TestArcsRefineOrTakeGradientStepsAsAsked(t *testing.T) {
	steps := func(refinements, gradients string) (total int) {
		for seed := range uint64(10) {
			p, _, _ := planted(4*seed + 2)
			h := arcHistory(t, p, "LPIPM System Formulation = NE;LPIPM Max Iterative Refinement = "+refinements+";Arc Gradient Steps = "+gradients)
			if last := h.last(); !last.Augmented {
				total += last.Total.Refinements
			}
		}
		return total
	}
	if neither, refined, conjugate := steps("0", "0"), steps("5", "0"), steps("0", "5"); neither > 0 || refined == 0 || conjugate == 0 {
		t.Errorf("%d steps with neither, %d of refinement, %d of conjugate gradients", neither, refined, conjugate)
	}
}

func TestArcOptionsOnTheModel(t *testing.T) {
	narrow := lpgen.Literal{Cost: []float64{1, 1}, Upper: []float64{1e-7, 1e19}, Rows: []lpgen.Row{lpgen.AtLeast(1, 0, 1)}}.Problem()
	h := bareArcs(t, narrow, "Arc Identical Bounds = 1e-6")
	wantSame(t, []float64{solved(t, h).X[0], h.Problem().ColUpper[1]}, []float64{1e-7 / 2, math.Inf(1)})

	dependent := lpgen.Literal{Cost: []float64{1, 2, 3, 4, 5}, Rows: []lpgen.Row{
		lpgen.Equal(3, 1, 2, 3, 4, 5), lpgen.Equal(3, 5, 3, 1, 2, 4), lpgen.Equal(6, 6, 5, 4, 6, 9),
	}}.Problem()
	for remove, want := range map[string]int{"Yes": 1, "No": 0} {
		wantSame(t, solved(t, bareArcs(t, dependent, "Arc Remove Dependencies = "+remove)).Interior.Arc.DependentRows, want)
		_, log := logged(t, bareArcs(t, dependent), "Presolve = Yes", "Print Level = 3", "Arc Remove Dependencies = "+remove)
		wantSame(t, strings.Count(log, "dependent equalities"), want)
	}

	r := solved(t, bareArcs(t, staircase(), "Task = Feasible Point"))
	if r.Status != model.Feasible || !r.Interior.Arc.Feasible {
		t.Errorf("%v, %+v", r.Status, r.Interior.Arc)
	}
}

func TestArcLogAndReport(t *testing.T) {
	h := loaded(t, staircase())
	must(t, h.ReadOptions(strings.NewReader("BEGIN LPB\nstart-print 2\nstop-print 3\noutput-line-prefix '>> '\nsif-file-name out.SIF\nEND"), "f"))
	r, log := logged(t, h, "Stats Time = Yes", "Print Level = 3", "Threads = 2", "Print Options = No")
	wantText(t, log, "Iter   p-feas   d-feas  com-slk", ">>      2 ", ">>      3 ", "f:5: sif-file-name has no effect", "Accuracy 1E-03", "Dependent rows  ")
	wantSame(t, strings.Count(log, " 1T"), 2)
	wantSame(t, strings.Count("\n"+log, "\n>> "), strings.Count(log, "\n"))
	wantSame(t, h.Options().Word(options.Solver), "arc")

	a := r.Interior.Arc
	if c := a.Checkpoints; c[0].Iteration < 1 || c[6].Iteration <= c[0].Iteration || c[6].Iteration > r.Iterations ||
		c[6].Time < c[0].Time || c[6].Time > a.Clock.Total || c[15].Iteration != -1 {
		t.Errorf("the checkpoints are %v", c)
	}
	for _, times := range []monitor.ArcTimes{a.CPU, a.Clock} {
		if sum := times.Preprocess + times.FindDependent + times.Analyze + times.Factorize + times.Solve; sum > times.Total {
			t.Errorf("the phases exceed the total: %+v", times)
		}
	}
	if a.Threads != 2 || !a.Feasible || r.Interior.Total.Factorizations <= r.Iterations || !(a.Potential > 0) || r.Basis == nil {
		t.Errorf("the report is %+v", a)
	}
}
