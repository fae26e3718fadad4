package handle_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/fuse"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

// cancelAfter reports whether the solve was cut short. Wherever that was, it must leave a point.
func cancelAfter(t *testing.T, h *handle.Handle, looks int) bool {
	t.Helper()
	r, err := h.Solve(fuse.After(t.Context(), looks))
	if r.Status == model.Optimal {
		return false
	}
	if r.Status != model.Interrupted || !errors.Is(err, context.Canceled) || len(r.X) != h.NumVariables() || math.IsNaN(r.Objective) {
		t.Fatalf("after %d looks: %v at the objective %g, with the error %v", looks, r.Status, r.Objective, err)
	}
	return true
}

func TestASolveCanBeCancelledAtEveryLook(t *testing.T) {
	p := lpgen.Staircase(rand.New(rand.NewPCG(1, 2)), 20)
	for _, settings := range [][]string{
		{"Crossover = Yes"}, {"LPIPM Algorithm = Self-Dual"}, {"Solver = arc", "Crossover = No"}, {"Solver = simplex"},
	} {
		looks := 0
		for cancelAfter(t, loaded(t, p, settings...), looks) {
			looks++
		}
		if looks < 20 {
			t.Errorf("%v: the solve looked at its context only %d times", settings, looks)
		}
	}
}

// Only on a large model does a pass stop half way.
func TestTheSetUpOfALargeModelCanBeCancelled(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts dozens of solves of a large model")
	}
	p := lpgen.Staircase(rand.New(rand.NewPCG(1, 2)), 17000)
	for _, setting := range []string{"LP Presolve = Full", "LP Presolve = No", "Solver = arc"} {
		h := loaded(t, p, setting)
		for looks := 0; looks < 300; looks += 1 + looks/4 {
			if !cancelAfter(t, h, looks) {
				t.Fatalf("%s: the solve ended within %d looks", setting, looks)
			}
		}
	}
}
