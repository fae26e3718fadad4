// Blocks builds a model from arrays, reads an option file, and solves the model
// by both interior-point methods while a monitor watches.
//
// The model is the seven-variable example of NAG's routine e04mt.
package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/monitor"
)

//go:embed blocks.opt
var optionFile string

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer) error {
	h := handle.New()
	watch := func(r *monitor.Report) (proceed bool) {
		_, err := fmt.Fprintf(out, " monitor: after %d iterations x5 is %.6f\n", r.Iteration, r.Point().X[4])
		return err == nil
	}
	if err := errors.Join(
		build(h),
		h.ReadOptions(strings.NewReader(optionFile), "blocks.opt"),
		h.SetOutput(out),
		h.SetMonitor(watch),
	); err != nil {
		return err
	}
	for _, algorithm := range []string{"Primal-dual", "Self-dual"} {
		if err := h.SetOptions("LPIPM Algorithm = " + algorithm); err != nil {
			return err
		}
		if _, err := h.Solve(context.Background()); err != nil {
			return err
		}
	}
	return nil
}

func build(h *handle.Handle) error {
	inf := handle.Inf
	return errors.Join(
		h.AddVariables(7, -inf, inf),
		h.SetObjective([]float64{-0.02, -0.2, -0.2, -0.2, -0.2, 0.04, 0.04}),
		h.SetBounds(
			[]float64{-0.01, -0.1, -0.01, -0.04, -0.1, -0.01, -0.01},
			[]float64{0.01, 0.15, 0.03, 0.02, 0.05, inf, inf},
		),
		// A block can be any mat.Matrix, dense or sparse,
		h.AddRows(
			mat.NewDense(4, 7, []float64{
				1, 1, 1, 1, 1, 1, 1,
				0.15, 0.04, 0.02, 0.04, 0.02, 0.01, 0.03,
				0.03, 0.05, 0.08, 0.02, 0.06, 0.01, 0,
				0.02, 0.04, 0.01, 0.02, 0.02, 0, 0,
			}),
			[]float64{-0.13, -inf, -inf, -inf},
			[]float64{-0.13, -0.0049, -0.0064, -0.0037},
		),
		// or triplets, whose rows count from the block's first.
		h.AddTriplets(
			[]int{0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2},
			[]int{0, 1, 4, 0, 1, 2, 3, 4, 5, 0, 1, 2, 3, 4, 5, 6},
			[]float64{0.02, 0.03, 0.01, 0.70, 0.75, 0.80, 0.75, 0.80, 0.97, 0.02, 0.06, 0.08, 0.12, 0.02, 0.01, 0.97},
			[]float64{-inf, -0.0992, -0.003},
			[]float64{-0.0012, inf, 0.002},
		),
	)
}
