package lu

import (
	"math"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
)

// Each iteration of the dual simplex method solves for two columns. When both
// results are full, one pass over the factors serves both for little more than
// the cost of one: most of a sweep goes on its branches and indices.

// pairDensity is the share of nonzeros in the entering column from which that pays.
const pairDensity = 0.05

type pair struct{ a, b float64 }

// SolveEnteringAnd is SolveEntering for column, and also sets result to B⁻¹side.
// Only the entries of result at the nonzeros of column are meant to be read.
func (f *Factor) SolveEnteringAnd(column, side, result *Vector) {
	result.Clear()
	if column.density < pairDensity {
		for _, i := range side.Index {
			result.Set(i, side.Value[i])
		}
		f.Solve(result)
		f.SolveEntering(column)
		return
	}
	x := f.pairs[:len(f.position)]
	for _, i := range side.Index {
		x[f.rowSlot[i]].b = side.Value[i]
	}
	for _, i := range column.Index {
		x[f.rowSlot[i]].a = column.Value[i]
	}
	column.Clear()
	work := f.ascendPairs(x)
	f.applyEtasToPairs(x)
	spike, count := reuse.Resize(f.spike, len(x)+1), 0
	for s := range x {
		spike[count] = entry{x[s].a, int32(s)}
		count += num.OneIf(significant(x[s].a))
	}
	f.spike = spike[:count]
	work += f.descendPairs(x, column, result)
	clear(x)
	f.charge(3*work/2 + int64(2*len(x)+2*len(side.Index)))
}

func (p pair) significant() bool {
	return max(math.Float64bits(p.a)<<1, math.Float64bits(p.b)<<1) >= negligibleBits
}

func subtractPair(x []pair, times pair, entries []entry) {
	for _, e := range entries {
		to := &x[e.index]
		to.a -= times.a * e.value
		to.b -= times.b * e.value
	}
}

func (f *Factor) ascendPairs(x []pair) (work int64) {
	lines, entries := f.lower.lines, f.lower.entries
	for s := f.eliminated.start; s < f.eliminated.end; s++ {
		if value := x[s]; value.significant() {
			l := &lines[s]
			subtractPair(x, value, entries[l.start:l.end])
			work += int64(l.end - l.start + lineWork)
		}
	}
	return work
}

func (f *Factor) applyEtasToPairs(x []pair) {
	for k, r := range f.etas {
		sum := x[r.from]
		for _, e := range f.etaEntries[r.start:r.end] {
			from := &x[e.index]
			sum.a -= e.value * from.a
			sum.b -= e.value * from.b
		}
		x[r.from], x[f.a.Rows+k] = pair{}, sum
	}
	f.chargeEtas(int64(3*len(f.etaEntries)/2 + lineWork*len(f.etas)))
}

func (f *Factor) descendPairs(x []pair, first, second *Vector) (work int64) {
	lines, entries := f.upper.lines[:len(x)], f.upper.entries
	// Until the end the list holds slots.
	listed, count := first.Index[:len(first.Value)+1], 0
	for s := len(x) - 1; s >= int(f.units); s-- {
		if value := x[s]; value.significant() {
			l := &lines[s]
			listed[count] = int32(s)
			count += num.OneIf(significant(value.a))
			subtractPair(x, value, entries[l.start:l.end])
			work += int64(l.end - l.start + lineWork)
		}
	}
	for s, value := range x[:f.units] {
		listed[count] = int32(s)
		count += num.OneIf(significant(value.a))
	}
	first.Index, second.Index = listed[:count], second.Index[:count]
	for k, s := range first.Index {
		p, scale := f.position[s], lines[s].scale
		first.Index[k], first.Value[p] = p, x[s].a*scale
		second.Index[k], second.Value[p] = p, x[s].b*scale
	}
	first.recordDensity()
	second.recordDensity()
	return work + int64(count)
}
