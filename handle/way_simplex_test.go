package handle

import (
	"context"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
	"github.com/dikin-lp/dikin/presolve"
	"github.com/dikin-lp/dikin/simplex"
)

func planWithNotices(notices *strings.Builder) *plan {
	return &plan{
		presolve: presolve.Full, interior: ipm.DefaultConfig(), simplex: simplex.DefaultConfig(), tolerance: model.Tolerance,
		notice: func(text string) { notices.WriteString(text + "\n") },
	}
}

func plantedOptimum() (p *model.Problem, isOptimal func(outcome) bool) {
	p, s := lpgen.Optimal(rand.New(rand.NewPCG(1, 2)), lpgen.Shape{Rows: 40, Cols: 60})
	return p, func(out outcome) bool {
		return out.status == model.Optimal && out.solution.Basis != nil && math.Abs(p.Objective(out.solution.X)-p.Objective(s.X)) < 1e-6
	}
}

func TestSimplexIsTheLastAttemptOfTheInteriorSolver(t *testing.T) {
	for _, crossover := range []bool{false, true} {
		var notices strings.Builder
		pl := planWithNotices(&notices)
		pl.interior.IterationLimit = 1
		p, isOptimal := plantedOptimum()
		out := pl.follow(t.Context(), p, pl.interiorThenSimplex(crossover))
		if !isOptimal(out) || out.method != "simplex" || !strings.HasSuffix(notices.String(), "trying the simplex method\n") {
			t.Errorf("%s by %s, after\n%s", out.status, out.method, notices.String())
		}
	}
}

func TestRefusedBasisIsCleanedUpOnTheUsersModel(t *testing.T) {
	var notices strings.Builder
	pl := planWithNotices(&notices)
	p, isOptimal := plantedOptimum()
	first := pl.simplexAttempts()[0]
	usual := pl.follow(t.Context(), p, []attempt{first})
	out := pl.follow(t.Context(), p, []attempt{{"", first.presolve, func(ctx context.Context, w *way, t *trip) outcome {
		t.tolerance = -1 // nothing that comes back through presolve passes
		return first.method(ctx, w, t)
	}}})
	if !isOptimal(out) || pivotsOf(out.simplex) != pivotsOf(usual.simplex) || !strings.Contains(notices.String(), "without presolve") {
		t.Errorf("%s after %d iterations, where %d are usual\n%s", out.status, pivotsOf(out.simplex), pivotsOf(usual.simplex), notices.String())
	}
}

func TestSimplexBorrowsACertificateButNoOptimum(t *testing.T) {
	pl := planWithNotices(new(strings.Builder))
	lender := []attempt{{method: certificateOnly(askedInterior)}}
	feasible, _ := plantedOptimum()
	infeasible, _ := lpgen.Infeasible(rand.New(rand.NewPCG(1, 2)), lpgen.Shape{Rows: 10, Cols: 15})
	for want, p := range map[model.Status]*model.Problem{model.NoProgress: feasible, model.Infeasible: infeasible} {
		if out := pl.follow(t.Context(), p, lender); out.status != want {
			t.Errorf("%s, want %s", out.status, want)
		}
	}
}

func TestOptionsAndSimplexAgreeOnDefaults(t *testing.T) {
	var set options.Set
	if err := set.Apply("Solver = simplex"); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(simplex.DefaultConfig(), simplexConfig(set)); diff != "" {
		t.Error(diff)
	}
}
