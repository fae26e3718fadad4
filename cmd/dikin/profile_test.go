package main

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
)

// BenchmarkSolve is the workload of default.pgo, the profile that guides the
// compiler. docs/performance.md says how to make that anew.
func BenchmarkSolve(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	planted, _ := lpgen.Optimal(rng, lpgen.Shape{Rows: 200, Cols: 8000, Density: 0.03, Degeneracy: 0.2, DependentRows: 20})
	for _, c := range []struct {
		name, solver string
		*model.Problem
	}{
		{"flow", "ipm", lpgen.Multicommodity(rng, 5000)},
		{"staircase", "ipm", lpgen.Staircase(rng, 10000)},
		{"cover", "ipm", lpgen.SetCover(rng, 1000)},
		{"regression", "ipm", lpgen.Regression(rng, 2000)},
		{"planted", "ipm", lpgen.Duplicate(rng, planted)},
		{"flow", "simplex", lpgen.Multicommodity(rng, 2000)},
		{"staircase", "simplex", lpgen.Staircase(rng, 1500)},
	} {
		b.Run(c.solver+"/"+c.name, func(b *testing.B) {
			var file bytes.Buffer
			if err := mps.Write(&file, c.Problem, mps.WriteConfig{}); err != nil {
				b.Fatal(err)
			}
			args := []string{"solve", "-", "--quiet", "--threads", "1", "--solver", c.solver}
			for b.Loop() {
				if code := run(b.Context(), args, bytes.NewReader(file.Bytes()), io.Discard, io.Discard); code != exitOK {
					b.Fatal("exit code", code)
				}
			}
		})
	}
}
