package lu

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

// A peeler finds the pivots that need no elimination. Most bases have few others.
type peeler struct {
	placed []bool // by position: has a pivot

	// The entries still in play: their number and the exclusive or of their
	// indices, which names the last one left.
	rowTally, colTally []tally
	rowStart           []int32 // of each row in rowPositions
	rowPositions       []int32
	queue              []int32

	rows, cols []int32 // the rows and positions of the nucleus
	local      []int32 // by row: its place in rows, or none
}

type tally struct{ count, owner int32 }

func (t *tally) change(by, index int32) int32 {
	t.count += by
	t.owner ^= index
	return t.count
}

// peelSingletons places the unit columns and the singletons, and lists what is left.
func (f *Factor) peelSingletons(ctx context.Context, columns []int32) error {
	return steps.Run(ctx,
		func() { f.peelUnits(columns) },
		func() { f.tallyEntries(columns) },
		func() { f.listByRows(columns) },
		func() { f.peelColumns(columns) },
		func() { f.peelRows(columns) },
		f.listNucleus,
	)
}

// peelUnits starts a factorisation: it places the unit columns, and lists the others.
func (f *Factor) peelUnits(columns []int32) {
	p := &f.peel
	p.placed = reuse.Resize(p.placed, len(columns))
	clear(p.placed)
	reuse.Fill(f.rowSlot, none)
	f.slotRow, f.position, p.cols = f.slotRow[:0], f.position[:0], p.cols[:0]
	for position, j := range columns {
		if int(j) >= f.a.Cols {
			f.place(j-int32(f.a.Cols), int32(position))
		} else if j != Empty {
			p.cols = append(p.cols, int32(position))
		}
	}
	f.units = int32(len(f.slotRow))
}

// listNucleus lists the rows and positions that have no pivot yet.
func (f *Factor) listNucleus() {
	p := &f.peel
	p.rows, p.local = p.rows[:0], reuse.Resize(p.local, f.a.Rows)
	for i, s := range f.rowSlot {
		p.local[i] = none
		if s == none {
			p.local[i] = int32(len(p.rows))
			p.rows = append(p.rows, int32(i))
		}
	}
	left := p.cols[:0]
	for _, position := range p.cols {
		if !p.placed[position] {
			left = append(left, position)
		}
	}
	p.cols = left
}

// tallyEntries counts the entries outside the rows of unit columns.
func (f *Factor) tallyEntries(columns []int32) {
	p, m := &f.peel, f.a.Rows
	p.rowTally, p.colTally = reuse.Resize(p.rowTally, m), reuse.Resize(p.colTally, len(columns))
	clear(p.rowTally)
	for _, position := range p.cols {
		var col tally
		rows, _ := f.a.Column(int(columns[position]))
		for _, i := range rows {
			if f.rowSlot[i] == none {
				col.change(1, i)
				p.rowTally[i].change(1, position)
			}
		}
		p.colTally[position] = col
	}
}

// listByRows lists the positions of those entries, row by row.
func (f *Factor) listByRows(columns []int32) {
	p, m := &f.peel, f.a.Rows
	p.rowStart = reuse.Resize(p.rowStart, m+1)
	var end int32
	for i, t := range p.rowTally {
		end += t.count
		p.rowStart[i] = end
	}
	p.rowStart[m], p.rowPositions = end, reuse.Resize(p.rowPositions, int(end))
	for _, position := range p.cols {
		rows, _ := f.a.Column(int(columns[position]))
		for _, i := range rows {
			if f.rowSlot[i] == none {
				p.rowStart[i]--
				p.rowPositions[p.rowStart[i]] = position
			}
		}
	}
}

// peelColumns places each column that has one entry left, which may leave others with one.
func (f *Factor) peelColumns(columns []int32) {
	p := &f.peel
	p.queue = p.queue[:0]
	for _, position := range p.cols {
		if p.colTally[position].count == 1 {
			p.queue = append(p.queue, position)
		}
	}
	for k := 0; k < len(p.queue); k++ {
		position := p.queue[k]
		i := p.colTally[position].owner
		if p.colTally[position].count != 1 || !f.usable(i, columns[position]) {
			continue
		}
		f.place(i, position)
		for _, other := range p.rowPositions[p.rowStart[i]:p.rowStart[i+1]] {
			if p.colTally[other].change(-1, i) == 1 {
				p.queue = append(p.queue, other)
			}
		}
	}
}

// peelRows does the same for rows. The other entries of their pivots' columns begin L.
func (f *Factor) peelRows(columns []int32) {
	p := &f.peel
	f.eliminated.start = int32(len(f.slotRow))
	p.queue = p.queue[:0]
	for i, t := range p.rowTally {
		if t.count == 1 && f.rowSlot[i] == none {
			p.queue = append(p.queue, int32(i))
		}
	}
	for k := 0; k < len(p.queue); k++ {
		i := p.queue[k]
		position := p.rowTally[i].owner
		if p.rowTally[i].count != 1 || !f.usable(i, columns[position]) {
			continue
		}
		f.place(i, position)
		rows, _ := f.a.Column(int(columns[position]))
		for _, other := range rows {
			if p.rowTally[other].change(-1, position) == 1 && f.rowSlot[other] == none {
				p.queue = append(p.queue, other)
			}
		}
	}
}

// usable reports whether the entry of A in row i and column j is large enough for a pivot.
func (f *Factor) usable(i, j int32) bool {
	k := f.a.Start[j]
	for f.a.Index[k] != i {
		k++
	}
	return math.Abs(f.a.Value[k]) > f.LeastPivot
}
