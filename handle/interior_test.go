package handle

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dikin-lp/dikin/ipm"
	"github.com/dikin-lp/dikin/options"
)

func TestOptionsAndSolverAgreeOnDefaultsAndUnits(t *testing.T) {
	var set options.Set
	if err := set.Apply("Threads = 3", "Memory Limit = 1.5"); err != nil {
		t.Fatal(err)
	}
	want := ipm.DefaultConfig()
	want.Threads, want.MemoryLimit = 3, 3<<19
	if diff := cmp.Diff(want, interiorConfig(set), cmpopts.EquateApprox(1e-6, 0)); diff != "" {
		t.Error(diff)
	}
}
