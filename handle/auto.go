package handle

import (
	"context"
	"slices"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/simplex"
)

// runAuto solves p to a vertex by the method that suits it.
func (j *job) runAuto(ctx context.Context, p *model.Problem) outcome {
	pl := j.plan()
	j.useInterior(&pl)
	j.useSimplex(&pl)
	j.log.Begin("automatic choice of method", p)

	interior, pivoting := withCrossover(pl.interiorAttempts()), pl.simplexAttempts()
	first := attempt{"a cold start", pivoting[0].presolve, either(interior[0].method, pivoting[0].method)}
	out := pl.follow(ctx, p, slices.Concat(j.warmAttempts(warmTrial), []attempt{first}, pivoting, interior[1:]))
	if out.interior.Total.Factorizations > 0 {
		j.noteInterior(out)
	}
	if out.method != "ipm" {
		out.method, out.iterations = "simplex", pivotsOf(out.simplex)
	}
	return out
}

// The choice goes by counted work, in the simplex method's unit of one entry
// visited. The figures are rounded from timings of both methods on public models.
const (
	// Below this size the simplex method ends before the other has set up.
	fewRows, fewNonzeros = 150, 20000

	// The simplex method stands a chance if it has few rows to pivot on for the
	// number of columns, or if long columns make the normal equations costly to form.
	wideRatio, longColumn = 8, 50

	// What a whole interior-point solve costs for each entry of A, and for each product that forms AAᵀ.
	workPerEntry, workPerProduct = 250, 4
	// pivotOverhead is the cost of a simplex iteration that its count leaves out.
	pivotOverhead = 6000
)

// either is the interior method, unless the simplex method is likely to be
// faster. Where that is in doubt, the simplex method is put on trial.
func either(interior, pivoting method) method {
	return func(ctx context.Context, w *way, t *trip) outcome {
		a := &t.reduced.Problem().A
		if isTiny(a) {
			return pivoting(ctx, w, t)
		}
		if a.Cols/wideRatio >= a.Rows || normalProducts(a) > longColumn*float64(a.Nonzeros()) {
			if out := w.runSimplex(ctx, t, w.simplex, nil, coldTrial); !mayRetry(out) {
				return out
			}
			w.tell("the simplex method promises to be slow; turning to the interior-point method")
		}
		if out := interior(ctx, w, t); out.status != model.MemoryLimit {
			return out
		}
		w.tell("the interior-point method's factor would not fit in memory; turning to the simplex method")
		return pivoting(ctx, w, t)
	}
}

func isTiny(a *model.Matrix) bool { return a.Rows < fewRows && a.Nonzeros() < fewNonzeros }

// normalProducts counts the products that form AAᵀ, without the columns that are
// so much longer than the mean that the factorisation keeps them apart.
func normalProducts(a *model.Matrix) (products float64) {
	const denseRatio = 10
	for j := range a.Cols {
		if length := float64(a.Start[j+1] - a.Start[j]); length*float64(a.Cols) <= denseRatio*float64(a.Nonzeros()) {
			products += length * length
		}
	}
	return products
}

// interiorWork guesses the cost of an interior-point solve from below, since it does not know the fill.
func interiorWork(a *model.Matrix) float64 {
	return workPerEntry*(float64(a.Nonzeros())+3*float64(a.Rows+a.Cols)) + workPerProduct*normalProducts(a)
}

// coldTrial goes on while the simplex method seems set to win. It expects an iteration
// for each infeasibility, at the recent pace, but no fewer than a third of the rows.
func coldTrial(ctx context.Context, s *simplex.Solver, p *model.Problem) *simplex.Result {
	rival := interiorWork(&p.A)
	return solveUnless(ctx, s, func(m *monitor.Simplex, spent, pace float64) bool {
		return pace*float64(max(m.Infeasibilities, m.Rows/3)) > rival || spent > 2*rival
	})
}

// warmTrial gives up a basis that has cost more than a cold start is likely to.
func warmTrial(ctx context.Context, s *simplex.Solver, p *model.Problem) *simplex.Result {
	const allowance = 10 // for the fill, and because the end may be near
	if isTiny(&p.A) {
		return toTheEnd(ctx, s, p)
	}
	rival := interiorWork(&p.A)
	return solveUnless(ctx, s, func(_ *monitor.Simplex, spent, _ float64) bool { return spent > allowance*rival })
}

// solveUnless stops with NoProgress if losing, which it asks ever more rarely,
// objects to the work so far or to that of a recent iteration.
func solveUnless(ctx context.Context, s *simplex.Solver, losing func(m *monitor.Simplex, spent, pace float64) bool) *simplex.Result {
	status := s.Step(ctx)
	for made := 1; status == model.Unsolved; {
		before, stretch := s.Work(), 8+made/4
		for k := 0; k < stretch && status == model.Unsolved; k++ {
			status = s.Step(ctx)
		}
		made += stretch
		spent, pace := float64(s.Work())+pivotOverhead*float64(made), float64(s.Work()-before)/float64(stretch)+pivotOverhead
		if status == model.Unsolved && losing(new(s.Info()), spent, pace) {
			status = model.NoProgress
		}
	}
	return &simplex.Result{Status: status, Solution: *s.Solution(), Simplex: s.Info()}
}
