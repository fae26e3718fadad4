package presolve

import (
	"context"
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/internal/exact"
	"github.com/dikin-lp/dikin/internal/fuse"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

var modelCount = flag.Int("models", 1000, "the number of small models that the rules are tried on")

// A sample is a small model and what the exact oracle says of it.
type sample struct {
	*model.Problem
	seed    int
	rng     *rand.Rand
	status  model.Status
	optimum float64
}

// newSample returns a model of either sense and any status. Some have been given
// parallel lines or redundant rows.
func newSample(seed int) sample {
	rng := rand.New(rand.NewPCG(uint64(seed), 1))
	p := lpgen.Small(rng)
	if seed%4 == 3 {
		p, _ = lpgen.Optimal(rng, lpgen.Shape{Rows: 10, Cols: 14, Density: 0.2})
	}
	switch seed % 5 {
	case 0:
		p = lpgen.Negate(rng, lpgen.Duplicate(rng, p))
	case 1:
		p = lpgen.Pad(rng, p)
	}
	status, optimum := exact.Solve(p)
	return sample{p, seed, rng, status, optimum}
}

func (s sample) verify(t *testing.T, what string, r *Result) {
	t.Helper()
	if err := verify(s.rng, s.Problem, r, s.status, s.optimum); err != nil {
		t.Errorf("%s, seed %d: %v", what, s.seed, err)
	}
}

// changed reports whether presolve did anything to p.
func changed(p *model.Problem, r *Result) bool {
	q := r.Problem()
	if r.Proof() != nil {
		return false
	}
	if len(r.Reductions()) > 0 || len(r.records) > 0 {
		return true
	}
	for j := range p.A.Cols {
		if colBounds(p, j) != colBounds(q, j) {
			return true
		}
	}
	return false
}

func TestEachRuleAlone(t *testing.T) {
	var fired [ruleCount]int
	for seed := range *modelCount {
		s := newSample(seed)
		for kind := range ruleCount {
			basis := seed%3 > 0 && !withoutBasis.has(kind)
			if r := reduceBy(s.Problem, 1<<kind, basis); changed(s.Problem, r) {
				fired[kind]++
				s.verify(t, ruleNames[kind], r)
			}
		}
	}
	for kind, count := range fired {
		if count < *modelCount/100 {
			t.Errorf("%s changed only %d models", ruleNames[kind], count)
		}
	}
}

func TestRulesTogether(t *testing.T) {
	for seed := range *modelCount {
		s := newSample(seed)
		for _, cfg := range []Config{{Level: None}, {Level: Basic, Basis: true}, {Level: Full}, {Level: Full, Basis: true}} {
			r, err := Reduce(context.Background(), s.Problem, cfg)
			if err != nil {
				t.Fatal(err)
			}
			s.verify(t, "all rules", r)
		}
		// Without the rules that usually come first, the others meet new cases.
		s.verify(t, "some rules", reduceBy(s.Problem, ruleSet(s.rng.Uint32())&^withoutBasis, true))
	}
}

func TestDualisingCanBeCancelled(t *testing.T) {
	p := lpgen.Staircase(rand.New(rand.NewPCG(3, 4)), 40000)
	for looks, cut := 0, true; cut; looks++ {
		ctx := fuse.After(t.Context(), looks)
		_, err := dualise(ctx, p)
		if cut = ctx.Blown(); cut != (err != nil) || !cut && looks < 10 {
			t.Fatalf("after %d looks the error is %v", looks, err)
		}
	}
}

func TestDual(t *testing.T) {
	for seed := range *modelCount {
		s := newSample(seed)
		r := unreduced(s.Problem)
		dual, err := dualise(t.Context(), r.reduced)
		if err != nil {
			t.Fatal(err)
		}
		r.dualised, r.keepsBasis = dual, false
		s.verify(t, "the dual", r)
	}
}
