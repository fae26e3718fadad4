package lu

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

// Gaussian elimination in the order of Markowitz (Management Science 3, 1957):
// among the entries with |aᵢⱼ| ≥ threshold·max|a·ⱼ|, take one that nearly
// minimises (rᵢ − 1)(cⱼ − 1), for rᵢ entries in its row and cⱼ in its column.
// The search follows Suhl and Suhl (ORSA Journal on Computing 2, 1990).

const (
	// searchLimit is the number of rows and columns searched once a pivot is in hand.
	searchLimit = 4
	// spare is the room for fill that a row or column starts with.
	spare = 4
	// pollWork is the work between two looks at the context: a millisecond, or a few if it misses the cache.
	pollWork = 1 << 18
)

// A pivot is one step of the elimination.
type pivot struct {
	row, col int32
	value    float64
	lower    span // its multipliers
}

type span struct{ start, end int32 }

// A column holds its entries of U in [start, active), those still to be
// eliminated in [active, end), and has room up to limit.
type column struct {
	start, active, end, limit int32
	largest                   float64 // of the active entries; negative when stale
}

// A row lists the columns of its active entries in [start, end), with room up to limit.
type row struct{ start, end, limit int32 }

// An eliminator factorises a rectangular matrix. Its storage is reused.
type eliminator struct {
	threshold     float64
	smallestPivot float64 // a column with no larger entry is dependent
	drop          float64 // an entry that shrinks to this size is zero

	cols    []column
	entries []entry
	rows    []row
	pattern []int32

	colsByCount, rowsByCount buckets
	activeRows, activeCols   int
	activeEntries            int

	multiplier []float64 // by row, zero between steps
	seenIn     []int32   // by row: the column that last showed an entry there

	block       []float64 // the storage of finishDense
	pivots      []pivot
	multipliers []entry
	dependent   []int32 // columns that got no pivot
	work        int64
}

// reset prepares for a matrix of this shape, whose columns are all empty and inactive.
func (e *eliminator) reset(rows, cols int) {
	e.cols, e.rows = reuse.Resize(e.cols, cols), reuse.Resize(e.rows, rows)
	clear(e.rows)
	e.entries, e.pattern = e.entries[:0], e.pattern[:0]
	e.multiplier, e.seenIn = reuse.Resize(e.multiplier, rows), reuse.Resize(e.seenIn, rows)
	clear(e.multiplier)
	reuse.Fill(e.seenIn, none)
	e.colsByCount.reset(cols, rows)
	e.rowsByCount.reset(rows, cols)
	e.pivots, e.multipliers, e.dependent = e.pivots[:0], e.multipliers[:0], e.dependent[:0]
	e.activeRows, e.activeCols, e.activeEntries, e.work = 0, cols, 0, 0
}

// add appends an entry to the column that is being loaded.
func (e *eliminator) add(i int32, value float64) {
	e.entries = append(e.entries, entry{value, i})
	e.rows[i].limit++
}

// endColumn makes column j of the entries added since start.
func (e *eliminator) endColumn(j, start int32) {
	end := int32(len(e.entries))
	e.entries = extend(e.entries, spare)
	e.cols[j] = column{start, start, end, end + spare, -1}
	e.colsByCount.add(j, end-start)
	e.activeEntries += int(end - start)
}

// indexRows builds the row patterns of the loaded columns.
func (e *eliminator) indexRows(ctx context.Context) error {
	var at int32
	for i, r := range e.rows {
		e.rows[i] = row{at, at, at + r.limit + spare}
		at = e.rows[i].limit
		e.rowsByCount.add(int32(i), r.limit)
		if r.limit > 0 {
			e.activeRows++
		}
	}
	e.pattern = reuse.Resize(e.pattern, int(at))
	watch := steps.Watching(ctx)
	for j := range int32(len(e.cols)) {
		entries := e.active(j)
		if watch.Cancelled(len(entries)) {
			break
		}
		for _, a := range entries {
			r := &e.rows[a.index]
			e.pattern[r.end] = j
			r.end++
		}
	}
	return watch.Err
}

func (e *eliminator) active(j int32) []entry { return e.entries[e.cols[j].active:e.cols[j].end] }

// upper returns the entries of U above the pivot of column j.
func (e *eliminator) upper(j int32) []entry { return e.entries[e.cols[j].start:e.cols[j].active] }

func (e *eliminator) rowCount(i int32) int32 { return e.rows[i].end - e.rows[i].start }

// run eliminates until every column has a pivot or is dependent, or the work passes its limit.
func (e *eliminator) run(ctx context.Context, workLimit int64) error {
	if err := e.indexRows(ctx); err != nil {
		return err
	}
	for poll := int64(pollWork); e.activeCols > 0 && e.work <= workLimit; e.activeCols-- {
		if e.work > poll {
			if err := ctx.Err(); err != nil {
				return err
			}
			poll = e.work + pollWork
		}
		if e.crowded() {
			return e.finishDense(ctx, workLimit)
		}
		if i, j := e.search(); i == none {
			e.discard(j)
		} else {
			e.eliminate(i, j)
		}
	}
	return nil
}

func (e *eliminator) largest(j int32) float64 {
	c := &e.cols[j]
	if c.largest < 0 {
		c.largest = largestMagnitude(e.entries[c.active:c.end])
	}
	return c.largest
}

// A candidate is the best pivot seen so far.
type candidate struct {
	row, col int32
	cost     int64
	share    float64 // of its column's largest entry, which settles ties
}

func (c *candidate) consider(i, j int32, cost int64, share float64) {
	if cost < c.cost || cost == c.cost && share > c.share {
		*c = candidate{i, j, cost, share}
	}
}

// search returns the next pivot, or no row and a column that has none to offer.
func (e *eliminator) search() (i, j int32) {
	if j := e.colsByCount.first[0]; j != none {
		return none, j
	}
	best, searched := candidate{row: none, cost: math.MaxInt64}, 0
	for count := int64(1); count <= int64(len(e.rows)); count++ {
		for j := e.colsByCount.first[count]; j != none; j = e.colsByCount.next[j] {
			if !(e.largest(j) > e.smallestPivot) {
				return none, j
			}
			e.searchColumn(j, &best)
			searched++
			if searched >= searchLimit || best.cost <= (count-1)*(count-1) {
				return best.row, best.col
			}
		}
		if count > int64(len(e.cols)) {
			continue
		}
		for i := e.rowsByCount.first[count]; i != none; i = e.rowsByCount.next[i] {
			e.searchRow(i, &best)
			searched++
			if searched >= searchLimit && best.row != none || best.cost <= count*(count-1) {
				return best.row, best.col
			}
		}
	}
	return best.row, best.col
}

func (e *eliminator) searchColumn(j int32, best *candidate) {
	entries, scale := e.active(j), 1/e.largest(j)
	least := e.threshold * e.largest(j)
	for _, a := range entries {
		if size := math.Abs(a.value); size >= least {
			best.consider(a.index, j, int64(len(entries)-1)*int64(e.rowCount(a.index)-1), size*scale)
		}
	}
	e.work += int64(len(entries))
}

func (e *eliminator) searchRow(i int32, best *candidate) {
	cols := e.pattern[e.rows[i].start:e.rows[i].end]
	for _, j := range cols {
		entries := e.active(j)
		cost := int64(len(entries)-1) * int64(len(cols)-1)
		if cost >= best.cost {
			continue
		}
		size, largest := math.Abs(entries[find(entries, i)].value), e.largest(j)
		if size >= e.threshold*largest && largest > e.smallestPivot {
			best.consider(i, j, cost, size/largest)
		}
		e.work += int64(len(entries))
	}
}

// find returns the place of the entry with this index, which must be there.
func find(entries []entry, index int32) int {
	k := 0
	for entries[k].index != index {
		k++
	}
	return k
}
