package presolve

import (
	"math"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// An equation that is a combination of others can go if the same combination gives
// its right side. It needs no record: its dual is zero and it is basic. If the
// right sides disagree, the combination is a Farkas ray.
//
// A column that is in just two equations fixes the ratio of their weights in any
// combination that vanishes. So such equations are first summed into bundles, which
// settles networks in linear time, and only the bundles go to Gaussian elimination.

// weightRange limits the weights in a bundle, from its inverse to itself.
const weightRange = 1e3

// bundles holds weighted sets of equations, as entries that name rows.
type bundles struct {
	start   []int
	members []entry
}

func (b *bundles) at(k int) []entry { return b.members[b.start[k]:b.start[k+1]] }

func (w *workspace) dropDependent() {
	b := w.bundleEquations()
	if len(b.members) < 2 {
		return
	}
	sums := w.sumBundles(&b)
	if w.stopped {
		return
	}
	if n := int64(sums.Cols); int64(sums.Nonzeros()) > n*n+checkInterval/4 {
		return // a few long rows cost more to eliminate than to keep
	}
	dependencies, err := lu.DependentColumns(w.ctx, &sums, w.eliminationWork(sums.Cols))
	w.stopped = w.stopped || err != nil
	var combination []entry
	for _, d := range dependencies {
		if w.stopped {
			return
		}
		combination = append(combination[:0], b.at(d.Column)...)
		gone := w.longestRow(combination)
		for k, other := range d.Index {
			for _, e := range b.at(int(other)) {
				combination = append(combination, entry{index: e.index, value: -d.Value[k] * e.value})
			}
		}
		w.dropCombination(combination, gone)
	}
}

// eliminationWork is the budget for so many bundles. An elimination that fills in
// foretells a factor that fills in, where each row saved is worth the more. So the
// budget grows with their square, between two multiples of the nonzeros.
func (w *workspace) eliminationWork(bundles int) int {
	const least, most, perSquare = 20, 400, 4
	nonzeros, n := float64(w.left.Nonzeros), float64(bundles)
	return int(min(least*nonzeros+perSquare*n*n, most*nonzeros, math.MaxInt32/2)) + checkInterval
}

// bundleEquations finds the bundles by breadth-first search.
func (w *workspace) bundleEquations() bundles {
	// For each column, the number of its equations and the exclusive or of their positions in it.
	type tally struct{ count, positions int32 }
	tallies, waiting := make([]tally, len(w.cols.at)), make([]bool, len(w.rows.at))
	for i := range w.rows.at {
		if row := &w.rows.at[i]; row.fixed() && len(row.entries) > 0 {
			waiting[i] = true
			for _, e := range row.entries {
				tallies[e.index].count++
				tallies[e.index].positions ^= e.twin
			}
			w.spend(2 * len(row.entries))
		}
	}
	b, watch := bundles{start: []int{0}}, steps.Watching(w.ctx)
	for first := range w.rows.count() {
		if !waiting[first] {
			continue
		}
		k, independent := len(b.members), false
		waiting[first], b.members = false, append(b.members, entry{index: first, value: 1})
		for ; k < len(b.members); k++ {
			entries := w.rows.at[b.members[k].index].entries
			if watch.Cancelled(len(entries)) {
				w.stopped = true
				return bundles{}
			}
			for _, e := range entries {
				t := tallies[e.index]
				independent = independent || t.count == 1
				if t.count != 2 {
					continue
				}
				other := w.cols.at[e.index].entries[t.positions^e.twin]
				weight := -b.members[k].value * e.value / other.value
				if size := math.Abs(weight); waiting[other.index] && size <= weightRange && size >= 1/weightRange {
					waiting[other.index], b.members = false, append(b.members, entry{index: other.index, value: weight})
				}
			}
		}
		if independent { // a column of its own keeps it out of every combination
			b.members = b.members[:b.start[len(b.start)-1]]
		} else {
			b.start = append(b.start, len(b.members))
		}
	}
	return b
}

// sumBundles returns the matrix that has the weighted sum of each bundle as a
// column. It has rows only for the problem's columns that do not cancel.
func (w *workspace) sumBundles(b *bundles) model.Matrix {
	sums := model.Matrix{Cols: len(b.start) - 1, Start: make([]int, len(b.start))}
	dense, number := w.zeros(), make([]int32, len(w.cols.at))
	for k := 0; k < sums.Cols && !w.stopped; k++ {
		for _, m := range b.at(k) {
			for _, e := range w.rows.at[m.index].entries {
				term := m.value * e.value
				if dense[e.index] += term; math.Abs(dense[e.index]) <= parallelNoise*math.Abs(term) {
					dense[e.index] = 0
				}
			}
		}
		for _, m := range b.at(k) {
			entries := w.rows.at[m.index].entries
			for _, e := range entries {
				if dense[e.index] == 0 {
					continue
				}
				if number[e.index] == 0 {
					sums.Rows++
					number[e.index] = int32(sums.Rows)
				}
				sums.Index, sums.Value = append(sums.Index, number[e.index]-1), append(sums.Value, dense[e.index])
				dense[e.index] = 0
			}
			w.spend(2 * len(entries))
		}
		sums.Start[k+1] = len(sums.Index)
	}
	return sums
}

// longestRow returns the member of a bundle that is best to be rid of. Its weight
// must be large, since it is left with the others' residuals over that weight.
func (w *workspace) longestRow(members []entry) (row int32) {
	longest, least := 0, pivotThreshold*largestOf(members)
	for _, m := range members {
		if length := len(w.rows.at[m.index].entries); length > longest && math.Abs(m.value) >= least {
			row, longest = m.index, length
		}
	}
	return row
}

// dropCombination removes one of some equations whose combination is zero.
func (w *workspace) dropCombination(combination []entry, gone int32) {
	var miss, size float64
	for _, e := range combination {
		row := &w.rows.at[e.index]
		miss += e.value * row.lower
		size += math.Abs(e.value) * max(math.Abs(row.lower), row.size)
	}
	w.spend(len(combination))
	switch {
	case math.Abs(miss) <= noise(size):
		w.removeRow(gone)
	case math.Abs(miss) > doubt(size):
		for k := range combination {
			combination[k].value *= math.Copysign(1, miss)
		}
		w.proveInfeasible(combination...)
	}
}
