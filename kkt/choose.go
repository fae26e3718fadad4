package kkt

import (
	"cmp"
	"context"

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

	// No order saves much on a factor that has fewer than leastFill times the matrix's entries.
	leastFill = 5

	// The share of a factorisation's cost that each further search may hope to save.
	dissectionHope       = 0.35
	secondDissectionHope = 0.05 // of the augmented system, once it has beaten the normal equations
	augmentedHope        = 0.15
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

// analyse returns the structure of the candidate's factor, unless that exceeds a limit in bytes.
func (c *candidate) analyse(ctx context.Context, limit int64) (*ldl.Symbolic, error) {
	// The structure of a huge factor is itself large, so its values alone must decide.
	const huge = 1 << 32
	if values := 8 * int64(c.cost.Nonzeros); limit > 0 && values > max(limit, huge) {
		return nil, &MemoryError{Needed: values, Limit: limit}
	}
	symbolic, err := ldl.Analyse(ctx, c.graph, c.order)
	if err != nil {
		return nil, err
	}
	symbolic.ExpectLoad(c.assembly)
	if limit > 0 && symbolic.Bytes() > limit {
		return nil, &MemoryError{Needed: symbolic.Bytes(), Limit: limit}
	}
	return symbolic, nil
}

// A chooser compares candidates for one matrix.
type chooser struct {
	a, transposed *model.Matrix
	threads       int
}

// choose returns the cheapest candidate of the formulation that it is worth looking for.
func choose(ctx context.Context, a, transposed *model.Matrix, formulation Formulation, threads int) (*candidate, error) {
	ch := chooser{a, transposed, threads}
	first, err := ch.greedy(ctx, formulation == AugmentedSystem)
	if err != nil {
		return nil, err
	}
	augmentedSize := 2*a.Nonzeros() + vertexEdges*(a.Rows+a.Cols)
	if formulation != Auto || !first.repays(greedyCost*float64(augmentedSize), augmentedHope) {
		return ch.dissect(ctx, first, dissectionHope)
	}

	var normal, augmented *candidate
	var augmentedErr error
	sideBySide(a, threads,
		func() { normal, err = ch.dissect(ctx, first, dissectionHope) },
		func() { augmented, augmentedErr = ch.greedy(ctx, true) },
	)
	if err = cmp.Or(err, augmentedErr); err != nil || ch.cheaper(normal, augmented) == normal {
		return normal, err
	}
	return ch.dissect(ctx, augmented, secondDissectionHope)
}

// repays reports whether a search of this cost is likely to earn it back.
func (c *candidate) repays(search, hope float64) bool {
	return search < hope*typicalRounds*(c.assembly+flopCost*c.cost.Flops)
}

// greedy returns the normal equations or the augmented system, ordered by minimum fill.
func (ch chooser) greedy(ctx context.Context, augmented bool) (c *candidate, err error) {
	longest := 1
	if !augmented {
		longest = longestSparseColumn(ch.a)
	}
	c = newCandidate(ch.a, longest)
	c.augmented = augmented
	if c.graph, err = pattern(ctx, ch.a, ch.transposed, c.kept); err != nil {
		return nil, err
	}
	if size := len(c.graph.Start) - 1; len(c.graph.Index)/max(size, 1) == size-1 {
		c.order, c.cost = denseOrder(size)
		return c, nil
	}
	if c.order, err = ordering.MinimumFill(ctx, c.graph); err != nil {
		return nil, err
	}
	c.cost, err = ldl.Count(ctx, c.graph, c.order)
	return c, err
}

// denseOrder returns an order for a full matrix, where any will do, and its cost.
func denseOrder(size int) (order []int32, cost ldl.Cost) {
	order = make([]int32, size)
	for k := range order {
		order[k] = int32(k)
		cost.Nonzeros += k + 1
		cost.Flops += float64(k+1) * float64(k+1)
	}
	return order, cost
}

// dissect returns c, or c ordered by nested dissection if that is worth trying and proves cheaper.
func (ch chooser) dissect(ctx context.Context, c *candidate, hope float64) (_ *candidate, err error) {
	edges := float64(len(c.graph.Index))
	if float64(c.cost.Nonzeros) < leastFill*edges/2 || !c.repays(dissectionCost*(edges+vertexEdges*float64(len(c.order))), hope) {
		return c, nil
	}
	dissected := *c
	if dissected.order, err = ordering.Dissect(ctx, c.graph, ordering.Config{Threads: ch.threads}); err != nil {
		return nil, err
	}
	dissected.cost, err = ldl.Count(ctx, c.graph, dissected.order)
	return ch.cheaper(c, &dissected), err
}

// cheaper returns the candidate with the cheaper iteration, or the first on a tie.
func (ch chooser) cheaper(c, d *candidate) *candidate {
	if d.factorCost()+typicalSolves*d.solveCost(ch.a) < c.factorCost()+typicalSolves*c.solveCost(ch.a) {
		return d
	}
	return c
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

func triangle(n int) float64 { return float64(n) * float64(n+1) / 2 }

const (
	// shortColumn is a length that is never dense.
	shortColumn = 20
	// keptFill is the cost of a kept column for each row and kept column, which it may fill in L.
	keptFill = 0.4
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
