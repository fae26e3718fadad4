package kkt

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/kkt/internal/ldl"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/ordering"
)

// Costs are predicted from operation counts, in units of one sparse multiply-add.
// They do not depend on the machine or the threads, so neither does the answer.
const (
	flopCost   = 1.0 / 35 // in a dense kernel
	entryCost  = 4        // to form and factorise one entry of L, beyond its flops
	nodeCost   = 30       // for each column of L, however short
	vectorCost = 4        // the passes over one column of A that go with a solve

	typicalSolves = 5  // for each factorisation
	typicalRounds = 25 // factorisations in a whole solve

	// Ordering costs these for each edge of the graph, where a vertex counts as vertexEdges.
	greedyCost     = 150
	dissectionCost = 500
	vertexEdges    = 16

	// The share of a factorisation's cost that each further search may hope to save.
	dissectionHope = 0.35
	augmentedHope  = 0.15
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
	return 1 + float64(c.cost.Nonzeros) + 2*float64(a.Nonzeros()) + vectorCost*float64(a.Cols) + nodeCost*float64(len(c.order))
}

// A chooser compares candidates for one matrix.
type chooser struct {
	a, transposed *model.Matrix
	best          *candidate
}

// choose returns the cheapest candidate of the formulation that it is worth looking for.
func choose(ctx context.Context, a, transposed *model.Matrix, formulation Formulation, threads int) (*candidate, error) {
	ch := chooser{a: a, transposed: transposed}
	if formulation != AugmentedSystem {
		if err := ch.try(ctx, newCandidate(a, longestSparseColumn(a))); err != nil {
			return nil, err
		}
	}
	augmentedSize := 2*a.Nonzeros() + vertexEdges*(a.Rows+a.Cols)
	if formulation == AugmentedSystem || formulation == Auto && ch.repays(greedyCost, augmentedSize, augmentedHope) {
		c := newCandidate(a, 1)
		c.augmented = true
		if err := ch.try(ctx, c); err != nil {
			return nil, err
		}
	}
	c := *ch.best
	if !ch.repays(dissectionCost, len(c.graph.Index)+vertexEdges*len(c.order), dissectionHope) {
		return ch.best, nil
	}
	var err error
	if c.order, err = ordering.Dissect(ctx, c.graph, ordering.Config{Threads: threads}); err != nil {
		return nil, err
	}
	err = ch.offer(ctx, &c)
	return ch.best, err
}

// repays reports whether a search of a graph is likely to earn back its cost.
func (ch *chooser) repays(edgeCost float64, size int, hope float64) bool {
	return edgeCost*float64(size) < hope*typicalRounds*(ch.best.assembly+flopCost*ch.best.cost.Flops)
}

// newCandidate keeps the columns that have more than the given number of entries.
func newCandidate(a *model.Matrix, longest int) *candidate {
	c := &candidate{}
	for j := range a.Cols {
		if length := a.Start[j+1] - a.Start[j]; length > longest {
			c.kept = append(c.kept, int32(j))
			c.assembly += float64(length)
		} else {
			c.assembly += triangle(length)
		}
	}
	return c
}

// try orders a candidate greedily.
func (ch *chooser) try(ctx context.Context, c *candidate) (err error) {
	if c.graph, err = pattern(ctx, ch.a, ch.transposed, c.kept); err != nil {
		return err
	}
	if c.order, err = ordering.MinimumFill(ctx, c.graph); err != nil {
		return err
	}
	return ch.offer(ctx, c)
}

// offer prices an ordered candidate, and keeps it if it is the best.
func (ch *chooser) offer(ctx context.Context, c *candidate) (err error) {
	if c.cost, err = ldl.Count(ctx, c.graph, c.order); err != nil {
		return err
	}
	if ch.iterationCost(c) < ch.iterationCost(ch.best) {
		ch.best = c
	}
	return nil
}

func (ch *chooser) iterationCost(c *candidate) float64 {
	if c == nil {
		return math.Inf(1)
	}
	return c.factorCost() + typicalSolves*c.solveCost(ch.a)
}

func triangle(n int) float64 { return float64(n) * float64(n+1) / 2 }

const (
	// shortColumn is a length that is never dense.
	shortColumn = 20
	// keptFill is the cost of a kept column for each row and kept column, which it may fill in L.
	keptFill = 1
)

// longestSparseColumn returns the length above which columns are dense: keeping
// them out of the normal equations saves more, in cliques, than their rows of L cost.
func longestSparseColumn(a *model.Matrix) int {
	count := make([]int, a.Rows+1)
	for j := range a.Cols {
		count[a.Start[j+1]-a.Start[j]]++
	}
	var cliques, bestSaving float64
	longest, kept := a.Rows, 0
	for length := a.Rows; length > shortColumn; length-- {
		kept += count[length]
		cliques += float64(count[length]) * triangle(length)
		if saving := cliques - keptFill*float64(kept)*float64(a.Rows+kept); saving > bestSaving {
			longest, bestSaving = length-1, saving
		}
	}
	return longest
}
