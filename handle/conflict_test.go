package handle_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/fuse"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/lp"
	"github.com/dikin-lp/dikin/model/mps"
)

func wantErrorIs(t *testing.T, err error, targets ...error) {
	t.Helper()
	for _, target := range targets {
		if !errors.Is(err, target) {
			t.Errorf("the error is %v, want %v", err, target)
		}
	}
}

// checkConflict holds a conflict to its promises, in exact arithmetic.
func checkConflict(c *handle.Conflict) error {
	p, members := c.Problem, 0
	if status, _ := exact.Solve(p); status != model.Infeasible || p.FarkasError(c.Farkas) > model.Tolerance {
		return fmt.Errorf("the conflict is %v, and its ray has the error %g", status, p.FarkasError(c.Farkas))
	}
	for kind, bounds := range [][]float64{p.RowLower, p.RowUpper, p.ColLower, p.ColUpper} {
		for k, bound := range bounds {
			if math.IsInf(bound, 0) {
				continue
			}
			members++
			bounds[k] = math.Inf(2*(kind%2) - 1)
			status, _ := exact.Solve(p)
			if bounds[k] = bound; c.Irreducible && status != model.Optimal {
				return fmt.Errorf("a member is not needed in\n%v", c)
			}
		}
	}
	if members != len(c.Bounds) {
		return fmt.Errorf("Problem has %d bounds, and Bounds %d", members, len(c.Bounds))
	}
	return nil
}

// checkPartOf checks that a conflict has the bounds and coefficients of h.
func checkPartOf(h *handle.Handle, c *handle.Conflict) error {
	whole, p := h.Problem(), c.Problem
	rows := whole.A.Transpose()
	part := p.A.Transpose()
	for k, b := range c.Bounds {
		if b.Value != *boundIn(whole, b) {
			return fmt.Errorf("%v is not in the model", b)
		}
		local := b
		if local.Index = k; !b.Row {
			local.Index = slices.Index(p.ColNames, b.Name)
		} else if _, want := rows.Column(b.Index); fmt.Sprint(want) != fmt.Sprint(part.Value[part.Start[k]:part.Start[k+1]]) {
			return fmt.Errorf("%v has other coefficients in the model", b)
		}
		if b.Value != *boundIn(p, local) {
			return fmt.Errorf("%v is not in Problem", b)
		}
	}
	return nil
}

func boundIn(p *model.Problem, b handle.Bound) *float64 {
	switch {
	case b.Row && b.Upper:
		return &p.RowUpper[b.Index]
	case b.Row:
		return &p.RowLower[b.Index]
	case b.Upper:
		return &p.ColUpper[b.Index]
	}
	return &p.ColLower[b.Index]
}

// infeasibleModel is a small random model or a planted one, perhaps disguised.
func infeasibleModel(seed uint64) *model.Problem {
	rng := rand.New(rand.NewPCG(seed, 7))
	p, _ := lpgen.Infeasible(rng, lpgen.Shape{Rows: 1 + rng.IntN(14), Cols: 1 + rng.IntN(14), Degeneracy: 0.3})
	for seed%2 == 0 {
		p = lpgen.Small(rng)
		if status, _ := exact.Solve(p); status == model.Infeasible {
			break
		}
	}
	if transforms := lpgen.Transforms(model.Infeasible); seed%3 == 0 {
		p = transforms[rng.IntN(len(transforms))].Apply(rng, p)
	}
	return p
}

func TestConflictsAreIrreducible(t *testing.T) {
	for seed := range uint64(smallModels() / 4) {
		solver := []string{"ipm", "simplex", "auto", "arc", "active-set"}[seed%5]
		h := loaded(t, infeasibleModel(seed), "Solver = "+solver, "LP Presolve = "+[]string{"Yes", "No"}[seed/5%2])
		c, err := h.Conflict(t.Context())
		if err != nil || !c.Irreducible {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if err := errors.Join(checkConflict(c), checkPartOf(h, c)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestKnownConflicts(t *testing.T) {
	long := make([]float64, 20)
	for k := range long {
		long[k] = float64(k - 2)
	}
	free := []float64{-lpgen.Inf, -lpgen.Inf}
	for name, test := range map[string]struct {
		model lpgen.Literal
		want  string
	}{
		"one side of each equality": {
			lpgen.Literal{Cost: []float64{1, 1}, Lower: free, Rows: []lpgen.Row{lpgen.Equal(1, 1, 1), lpgen.Equal(3, 2, 2)}},
			"R1: C1 + C2 <= 1\nR2: 2 C1 + 2 C2 >= 3",
		},
		"one side of a range, when maximising": {
			lpgen.Literal{Sense: model.Maximize, Cost: []float64{1, 1}, Upper: []float64{2, 9}, Rows: []lpgen.Row{lpgen.Between(-7, -5, -1, 0.5)}},
			"R1: -C1 + 0.5 C2 <= -5\nC1 <= 2\nC2 >= 0",
		},
		"an empty row": {
			lpgen.Literal{Cost: []float64{1}, Rows: []lpgen.Row{lpgen.AtMost(4, 1), lpgen.AtLeast(1)}},
			"R2: 0 >= 1",
		},
		"a faint conflict": {
			lpgen.Literal{Cost: []float64{0, 0}, Lower: free, Rows: []lpgen.Row{lpgen.AtMost(1, 1, 1), lpgen.AtLeast(1.00001, 1, 1), lpgen.AtMost(0, 1)}},
			"R1: C1 + C2 <= 1\nR2: C1 + C2 >= 1.00001",
		},
		"long rows": {
			lpgen.Literal{Cost: long, Rows: []lpgen.Row{lpgen.AtMost(1e6, long...), lpgen.AtLeast(2e15, long...)}},
			"R1: -2 C1 - C2 + C4 + 2 C5 + 3 C6 + 4 C7 + 5 C8 + 6 C9 + (11 more terms) <= 1000000\n" +
				"R2: -2 C1 - C2 + C4 + 2 C5 + 3 C6 + 4 C7 + 5 C8 + 6 C9 + (11 more terms) >= 2e+15",
		},
	} {
		t.Run(name, func(t *testing.T) {
			c, err := loaded(t, test.model.Problem()).Conflict(t.Context())
			must(t, err)
			must(t, checkConflict(c))
			wantSame(t, c.String(), test.want)
			wantWrittenInfeasible(t, c)
		})
	}
}

func wantWrittenInfeasible(t *testing.T, c *handle.Conflict) {
	t.Helper()
	var files [4]bytes.Buffer
	must(t,
		mps.Write(&files[0], c.Problem, mps.WriteConfig{}), mps.Write(&files[1], c.Problem, mps.WriteConfig{Portable: true}),
		lp.Write(&files[2], c.Problem, lp.WriteConfig{}), lp.Write(&files[3], c.Problem, lp.WriteConfig{Portable: true}),
	)
	for k := range files {
		h := handle.New()
		must(t, h.ReadModel(t.Context(), &files[k], "conflict"))
		_, err := h.Solve(t.Context())
		wantErrorIs(t, err, handle.ErrInfeasible)
	}
}

func TestConflictKeepsNamesAsText(t *testing.T) {
	h := handle.New()
	must(t,
		h.AddVariable("a - b", 0, 0, 1), h.AddVariable("2", 0, 0, 1), h.AddVariable("größe[1,2]", 0, 0, 1),
		h.AddRow("two\nlines\x1b[2J\xff", 4, inf, handle.Terms{"a - b": 1, "2": 1, "größe[1,2]": 1}),
	)
	c, err := h.Conflict(t.Context())
	must(t, err)
	wantSame(t, strings.Split(c.String(), "\n"), []string{
		`"two\nlines\x1b[2J\xff": "a - b" + "2" + größe[1,2] >= 4`, `"a - b" <= 1`, `"2" <= 1`, `größe[1,2] <= 1`,
	})
	wantSame(t, c.Bounds[0].Name, "two\nlines\x1b[2J\xff")
	wantWrittenInfeasible(t, c)
}

func TestConflictFollowsEdits(t *testing.T) {
	h := loaded(t, lpgen.Literal{
		Cost: []float64{1, 1, 1}, Upper: []float64{9, 1, 5},
		Rows: []lpgen.Row{lpgen.AtLeast(7, 0, 0, 1), lpgen.AtMost(9, 1), lpgen.AtLeast(2, 1, 1)},
	}.Problem())
	r, _ := h.Solve(t.Context())
	clear(r.Farkas) // which is the user's to change
	c, err := h.Conflict(t.Context())
	must(t, err)
	wantSame(t, c.String(), "R1: C3 >= 7\nC3 <= 5")

	must(t, h.DisableRows(0))
	_, err = h.Conflict(t.Context())
	wantErrorIs(t, err, handle.ErrFeasible)

	must(t, h.DisableVariables(0))
	c, err = h.Conflict(t.Context())
	must(t, err)
	wantSame(t, c.Bounds, []handle.Bound{{Row: true, Index: 2, Name: "R3", Value: 2}, {Index: 1, Name: "C2", Upper: true, Value: 1}})
	wantSame(t, c.String(), "R3: C2 >= 2\nC2 <= 1")
}

func TestConflictStartsFromTheLastProof(t *testing.T) {
	p, _ := lpgen.Infeasible(rand.New(rand.NewPCG(1, 1)), lpgen.Shape{Rows: 30, Cols: 30})
	h := loaded(t, p, "Solver = simplex", "LP Presolve = No")
	_, err := h.Solve(t.Context())
	wantErrorIs(t, err, handle.ErrInfeasible)
	must(t, h.SetOptions("Iteration Limit = 0"))
	_, err = h.Conflict(t.Context())
	must(t, err)

	must(t, h.Load(p))
	_, err = h.Conflict(t.Context())
	wantErrorIs(t, err, handle.ErrIterationLimit)
}

func TestShortConflictIsPreferred(t *testing.T) {
	// Both the long chain x₀ ≤ x₁ ≤ … and one short cut lead from x₀ ≥ 1 to a last x ≤ 0.
	const links = 50
	h := handle.New()
	must(t, h.SetOptions("LP Presolve = No"), h.AddVariables(links+1, -inf, inf), h.SetVariableBounds(0, 1, inf), h.SetVariableBounds(links, -inf, 0))
	for k := range links {
		must(t, h.AddTriplets([]int{0, 0}, []int{k, k + 1}, []float64{1, -1}, []float64{-inf}, []float64{0}))
	}
	must(t, h.AddRow("cut", -inf, 0, handle.Terms{"C2": 1, "C50": -1}))
	c, err := h.Conflict(t.Context())
	must(t, err)
	wantSame(t, len(c.Bounds), 5)
}

func TestCancelledConflictClaimsNoMoreThanIsProved(t *testing.T) {
	p, _ := lpgen.Infeasible(rand.New(rand.NewPCG(3, 1)), lpgen.Shape{Rows: 9, Cols: 9})
	h, partial := loaded(t, p, "Threads = 1", "LP Presolve = No"), 0
	for looks := 0; ; looks += 2 {
		c, err := h.Conflict(fuse.After(t.Context(), looks))
		if err == nil {
			break
		}
		wantErrorIs(t, err, handle.ErrInterrupted, context.Canceled)
		if c != nil {
			partial++
			wantSame(t, c.Irreducible, false)
			must(t, checkConflict(c))
		}
	}
	if partial == 0 {
		t.Error("no cancellation left a conflict")
	}
}

func TestInquiriesKeepToTheRulesOfASolve(t *testing.T) {
	inquiries := func(ctx context.Context, h *handle.Handle) [3]error {
		_, conflict := h.Conflict(ctx)
		_, repair := h.Repair(ctx, handle.RepairConfig{})
		_, runaways := h.Runaways(ctx)
		return [...]error{conflict, repair, runaways}
	}
	var log strings.Builder
	h := overbooked()
	must(t, h.SetOutput(&log))
	before := h.Problem()
	_, err := h.Repair(t.Context(), handle.RepairConfig{Keep: func(handle.Bound) bool {
		for _, err := range inquiries(t.Context(), h) {
			wantErrorIs(t, err, handle.ErrBusy)
		}
		return false
	}})
	must(t, err)
	errs := inquiries(t.Context(), h)
	must(t, errs[0], errs[1])
	wantErrorIs(t, errs[2], handle.ErrInfeasible)
	wantSame(t, h.Problem(), before)
	wantSame(t, log.String(), "")
	wantSame(t, h.Basis(), nil)

	var missing context.Context
	for _, err := range inquiries(missing, h) {
		wantText(t, fmt.Sprint(err), "ctx is nil")
	}
	must(t, h.SetOptions("Time Limit = 1e-12"))
	for _, err := range inquiries(t.Context(), h) {
		wantErrorIs(t, err, handle.ErrTimeLimit, context.DeadlineExceeded)
	}

	errs = inquiries(t.Context(), handle.New())
	wantErrorIs(t, errs[0], handle.ErrFeasible)
	must(t, errs[1])
	wantErrorIs(t, errs[2], handle.ErrBounded)
}
