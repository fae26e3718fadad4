package handle_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/fuse"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

// leastViolation states the repair anew, with each variable's bounds as a row, and solves it exactly.
func leastViolation(p *model.Problem, rowsOnly bool) float64 {
	m, n := p.A.Rows, p.A.Cols
	lower, upper := slices.Concat(p.RowLower, p.ColLower), slices.Concat(p.RowUpper, p.ColUpper)
	l := lpgen.Literal{Cost: make([]float64, n), Lower: slices.Repeat([]float64{-lpgen.Inf}, n)}
	for i := range m + n {
		row := make([]float64, n+2*(m+n))
		if i < m || !rowsOnly {
			row[n+2*i], row[n+2*i+1] = 1, -1
		}
		l.Rows = append(l.Rows, lpgen.Between(lower[i], upper[i], row...))
		l.Cost, l.Lower = append(l.Cost, 1, 1), append(l.Lower, 0, 0)
	}
	for j := range n {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			l.Rows[i].Coefficients[j] = values[k]
		}
		l.Rows[m+j].Coefficients[j] = 1
	}
	_, least := exact.Solve(l.Problem())
	return least
}

func TestRepairsAreLeastAndWork(t *testing.T) {
	for seed := range uint64(smallModels() / 20) {
		p, rowsOnly := infeasibleModel(seed), seed%5 < 2
		h := loaded(t, p)
		repair, err := h.Repair(t.Context(), handle.RepairConfig{Keep: func(b handle.Bound) bool { return rowsOnly && !b.Row }})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if least := leastViolation(p, rowsOnly); math.Abs(repair.Total-least) > 1e-6*(1+least) {
			t.Errorf("seed %d: the total is %g, want %g", seed, repair.Total, least)
		}
		for _, c := range repair.Changes {
			if c.Upper != (c.To > c.Value) || math.Abs(c.To-c.Value) < 1e-10 || rowsOnly && !c.Row {
				t.Errorf("seed %d: %v", seed, c)
			}
		}
		must(t, h.MoveBounds(repair.Changes...), h.SetOptions("Task = Feasible Point"))
		if _, err := h.Solve(t.Context()); err != nil || h.Problem().Infeasibility(repair.X) > 1e-9 {
			t.Errorf("seed %d: after the repair, X is out by %g and the solve says %v", seed, h.Problem().Infeasibility(repair.X), err)
		}
	}
}

func TestKnownRepairs(t *testing.T) {
	h := overbooked()
	_, err := h.Repair(t.Context(), handle.RepairConfig{Keep: func(b handle.Bound) bool { return b.Name != "hours" }})
	wantErrorIs(t, err, handle.ErrInfeasible)

	must(t, h.DisableVariables(0), h.DisableRows(0))
	repair, err := h.Repair(t.Context(), handle.RepairConfig{})
	must(t, err)
	wantSame(t, repair.Changes, []handle.Change{{Bound: handle.Bound{Row: true, Index: 2, Name: "orders", Value: 40}, To: 0}})
	wantSame(t, []float64{repair.Total, repair.X[0]}, []float64{40, nan})

	repair, err = production(t).Repair(t.Context(), handle.RepairConfig{})
	must(t, err)
	wantSame(t, repair.Changes, nil)
}

func TestMoveBoundsIsAllOrNone(t *testing.T) {
	h := overbooked()
	before, good := h.Problem(), handle.Change{Bound: handle.Bound{Row: true, Upper: true}, To: 500}
	for want, bad := range map[string]handle.Change{
		"changes[1]: Index is 2":                 {Bound: handle.Bound{Index: 2}},
		`("tables"): the upper bound is NaN`:     {Bound: handle.Bound{Index: 1, Upper: true}, To: nan},
		"lower bound 600 is above the upper bou": {Bound: handle.Bound{Row: true}, To: 600},
	} {
		if err := h.MoveBounds(good, bad); err == nil {
			t.Errorf("%v was accepted", bad)
		} else {
			wantText(t, err.Error(), want)
		}
		wantSame(t, h.Problem(), before)
	}
}

func TestCancelledRepairHasNoAnswer(t *testing.T) {
	h := loaded(t, infeasibleModel(1), "Threads = 1")
	for looks := 0; ; looks++ {
		repair, err := h.Repair(fuse.After(t.Context(), looks), handle.RepairConfig{})
		if err == nil {
			break
		}
		if repair != nil || !errors.Is(err, handle.ErrInterrupted) || !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d looks: %v, %v", looks, repair, err)
		}
	}
}
