package simplex

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/lu"
	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// A rowMatrix is [A I] by rows. Each row begins with the entries of the priced
// columns, those that could enter the basis, so that a product skips the others.
type rowMatrix struct {
	a       *model.Matrix
	rows    []rowSpan
	entries []rowEntry
	place   []int32 // of each entry of a among entries
	priced  []bool

	sum     []float64 // by column, zero between products
	touched []int32
	product []term
	work    int64
}

type rowSpan struct{ start, pricedEnd int32 }

type rowEntry struct {
	value       float64
	col, origin int32 // origin is its place in a
}

// A term is a nonzero of a row of the tableau.
type term struct {
	value float64
	col   int32
}

// negligible is the size of a term that counts as zero.
const negligible = 1e-14

// load copies a, whose arrays hold the logicals too. Every column is priced.
func (r *rowMatrix) load(ctx context.Context, a *model.Matrix) {
	size := a.Cols + a.Rows
	r.a, r.rows = a, reuse.Resize(r.rows, a.Rows)
	r.entries, r.place = reuse.Resize(r.entries, len(a.Index)), reuse.Resize(r.place, len(a.Index))
	r.priced, r.sum, r.product = reuse.Resize(r.priced, size), reuse.Zeros(r.sum, size), reuse.Resize(r.product, size+1)
	r.touched = reuse.Resize(r.touched, size+1)
	clear(r.rows)
	for _, i := range a.Index {
		r.rows[i].start++
	}
	var at int32
	for i, row := range r.rows {
		r.rows[i] = rowSpan{at, at}
		at += row.start
	}
	watch := steps.Watching(ctx)
	for j := 0; j < size && !watch.Cancelled(a.Start[j+1]-a.Start[j]); j++ {
		for k := a.Start[j]; k < a.Start[j+1]; k++ {
			row := &r.rows[a.Index[k]]
			r.entries[row.pricedEnd], r.place[k] = rowEntry{a.Value[k], int32(j), int32(k)}, row.pricedEnd
			row.pricedEnd++
		}
	}
	reuse.Fill(r.priced, true)
}

// setPriced moves the entries of column j across the divide of their rows, if they are on the wrong side.
func (r *rowMatrix) setPriced(j int32, priced bool) {
	if r.priced[j] != priced {
		r.toggle(j)
	}
}

// toggle swaps each entry of column j with the one at the divide, which then moves past it.
func (r *rowMatrix) toggle(j int32) {
	r.priced[j] = !r.priced[j]
	in := int32(num.OneIf(r.priced[j]))
	for k := r.a.Start[j]; k < r.a.Start[j+1]; k++ {
		row := &r.rows[r.a.Index[k]]
		from, to := r.place[k], row.pricedEnd-1+in
		row.pricedEnd += 2*in - 1
		r.entries[from], r.entries[to] = r.entries[to], r.entries[from]
		r.place[r.entries[from].origin], r.place[k] = from, to
	}
}

// subtractProduct takes [A I]ᵀy from the priced entries of dst.
func (r *rowMatrix) subtractProduct(dst []float64, y *lu.Vector) { r.addProduct(dst, y, -1) }

func (r *rowMatrix) addProduct(dst []float64, y *lu.Vector, times float64) {
	for _, i := range y.Index {
		v, row := times*y.Value[i], r.rows[i]
		for _, e := range r.entries[row.start:row.pricedEnd] {
			dst[e.col] += v * e.value
		}
	}
}

// multiply returns the nonzeros of [A I]ᵀy in the priced columns, until the next call.
func (r *rowMatrix) multiply(y *lu.Vector) []term {
	var entries int
	for _, i := range y.Index {
		entries += int(r.rows[i].pricedEnd - r.rows[i].start)
	}
	r.work += int64(entries + 4*len(y.Index))
	sum, product, count := r.sum, r.product, 0
	// Listing the columns as they are met costs more than one pass over all of them.
	if 2*entries > len(sum) {
		r.addProduct(sum, y, 1)
		for j, v := range sum {
			product[count] = term{v, int32(j)}
			count += num.OneIf(math.Abs(v) > negligible)
		}
		clear(sum)
		r.work += int64(len(sum))
		return product[:count]
	}
	for _, j := range r.addAndList(y) {
		product[count] = term{sum[j], j}
		count += num.OneIf(math.Abs(sum[j]) > negligible)
		sum[j] = 0
	}
	r.work += int64(2 * entries)
	return product[:count]
}

// addAndList adds [A I]ᵀy to sum and lists the columns met, again if their sum had cancelled.
func (r *rowMatrix) addAndList(y *lu.Vector) []int32 {
	sum, touched, count := r.sum, r.touched, 0
	for _, i := range y.Index {
		v, row := y.Value[i], r.rows[i]
		for _, e := range r.entries[row.start:row.pricedEnd] {
			old := sum[e.col]
			sum[e.col], touched[count] = old+v*e.value, e.col
			count += num.OneIf(math.Float64bits(old) == 0)
		}
	}
	return touched[:count]
}

// whole returns all the entries of row i.
func (r *rowMatrix) whole(i int) []rowEntry {
	if i+1 == len(r.rows) {
		return r.entries[r.rows[i].start:]
	}
	return r.entries[r.rows[i].start:r.rows[i+1].start]
}
