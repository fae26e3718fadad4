package kkt

import (
	"context"
	"math"
	"slices"

	"github.com/dikin-lp/dikin/kkt/internal/ldl"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/ordering"
)

// Costs are predicted from operation counts, in units of one sparse multiply-add.
const (
	flopCost      = 1.0 / 30 // in a dense kernel
	entryCost     = 4        // to form and factorise one entry of L, beyond its flops
	nodeCost      = 20       // for each column of L, however short
	vectorCost    = 8        // the passes over one column of A that go with a solve
	typicalSolves = 5        // for each factorisation
	typicalRounds = 30       // factorisations in a whole solve

	minimumDegreeCost = 40  // for each edge of the graph
	dissectionCost    = 400 // likewise
)

// A candidate is one way to factorise the system.
type candidate struct {
	augmented bool
	kept      []int32
	assembly  float64 // the multiply-adds that form the matrix
	graph     ordering.Graph
	order     []int32
	cost      ldl.Cost
}

func (c *candidate) factorCost() float64 {
	return c.assembly + flopCost*c.cost.Flops + entryCost*float64(c.cost.Nonzeros) + nodeCost*float64(len(c.order))
}

func (c *candidate) solveCost(a *model.Matrix) float64 {
	return float64(1 + c.cost.Nonzeros + 2*a.Nonzeros() + vectorCost*(a.Cols+len(c.order)))
}

// A chooser compares candidates for one matrix.
type chooser struct {
	a      *model.Matrix
	byRows model.Matrix
	best   *candidate
}

func (ch *chooser) iterationCost(c *candidate) float64 {
	return c.factorCost() + typicalSolves*c.solveCost(ch.a)
}

// bestCost is the predicted cost of an iteration with the best candidate so far.
func (ch *chooser) bestCost() float64 {
	if ch.best == nil {
		return math.Inf(1)
	}
	return ch.iterationCost(ch.best)
}

// choose returns the cheapest candidate of the formulation that it is worth looking for.
func choose(ctx context.Context, a *model.Matrix, formulation Formulation, threads int) (*candidate, error) {
	ch := chooser{a: a, byRows: a.Transpose()}
	if formulation != AugmentedSystem {
		for _, longest := range denseThresholds(a) {
			if err := ch.try(ctx, longest, false); err != nil {
				return nil, err
			}
		}
	}
	if formulation == AugmentedSystem || formulation == Auto && ch.repays(2*minimumDegreeCost*float64(a.Nonzeros())) {
		if err := ch.try(ctx, 1, true); err != nil {
			return nil, err
		}
	}
	if ch.repays(dissectionCost * float64(len(ch.best.graph.Index))) {
		dissected := *ch.best
		var err error
		if dissected.order, err = ordering.Dissect(ctx, dissected.graph, ordering.Config{Threads: threads}); err != nil {
			return nil, err
		}
		if err := ch.offer(ctx, &dissected); err != nil {
			return nil, err
		}
	}
	return ch.best, nil
}

// hopedSaving is the share of the factorisations' cost that a further candidate may save.
const hopedSaving = 0.2

// repays reports whether a search of this cost is likely to earn it back.
func (ch *chooser) repays(search float64) bool {
	return search < hopedSaving*typicalRounds*(ch.best.assembly+flopCost*ch.best.cost.Flops)
}

// try orders the matrix that keeps the columns with more than the given number of entries.
func (ch *chooser) try(ctx context.Context, longest int, augmented bool) (err error) {
	c := &candidate{augmented: augmented}
	clique := 0.0
	for j := range ch.a.Cols {
		if length := ch.a.Start[j+1] - ch.a.Start[j]; length > longest {
			c.kept = append(c.kept, int32(j))
			c.assembly += float64(length)
		} else {
			c.assembly += triangle(length)
			clique = max(clique, float64(length))
		}
	}
	// An eliminated column alone makes a dense block, whatever the order.
	c.cost = ldl.Cost{Nonzeros: int(clique * clique / 2), Flops: clique * clique * clique / 3}
	if ch.iterationCost(c) >= ch.bestCost() {
		return nil
	}
	if c.graph, err = pattern(ctx, ch.a, &ch.byRows, c.kept); err != nil {
		return err
	}
	if c.cost.Nonzeros = len(c.graph.Index) / 2; ch.iterationCost(c) >= ch.bestCost() {
		return nil
	}
	if c.order, err = ordering.MinimumDegree(ctx, c.graph); err != nil {
		return err
	}
	return ch.offer(ctx, c)
}

// offer prices an ordered candidate, and keeps it if it is the best.
func (ch *chooser) offer(ctx context.Context, c *candidate) (err error) {
	if c.cost, err = ldl.Count(ctx, c.graph, c.order); err != nil {
		return err
	}
	if ch.iterationCost(c) < ch.bestCost() {
		ch.best = c
	}
	return nil
}

func triangle(n int) float64 { return float64(n) * float64(n+1) / 2 }

// shortColumn is a length that is never dense.
const shortColumn = 20

// denseThresholds returns the lengths, ascending, above which it may pay to call a column dense.
// The last one calls none dense.
func denseThresholds(a *model.Matrix) []int {
	count := make([]int, a.Rows+1)
	for j := range a.Cols {
		count[a.Start[j+1]-a.Start[j]]++
	}
	// A kept column costs a row of L at worst; an eliminated one costs its clique.
	var saved, bestSaving float64
	best, kept := a.Rows, 0
	for length := a.Rows; length > shortColumn; length-- {
		if count[length] == 0 {
			continue
		}
		kept += count[length]
		saved += float64(count[length]) * triangle(length)
		if saving := saved - tDense*float64(kept)*float64(a.Rows+kept); saving > bestSaving {
			best, bestSaving = length-1, saving
		}
	}
	return slices.Compact([]int{best, a.Rows})
}
