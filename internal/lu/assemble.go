package lu

import (
	"context"
	"math"

	"github.com/dikin-lp/dikin/internal/reuse"
	"github.com/dikin-lp/dikin/internal/steps"
)

// rowRoom is the number of entries that updates can add to a row of U before it must move.
const rowRoom = 2

// assemble writes L and U by slots, each by columns and by rows. The slots from
// pivots on hold unit columns, whatever basis has at their positions.
func (f *Factor) assemble(ctx context.Context, basis []int32, pivots int32) error {
	m := f.a.Rows
	f.etas, f.etaEntries, f.moves = f.etas[:0], f.etaEntries[:0], 0
	f.links, f.firstLink = f.links[:0], reuse.Resize(f.firstLink, m)
	reuse.Fill(f.firstLink, none)
	for s, position := range f.position {
		f.slot[position] = int32(s)
	}
	slots := f.peel.rows // by row of the nucleus
	for k, i := range slots {
		slots[k] = f.rowSlot[i]
	}
	err := steps.Run(ctx,
		func() { f.assembleColumns(ctx, basis, slots, pivots) },
		func() { f.upperRows.transpose(ctx, &f.upper, rowRoom) },
		func() { f.lowerRows.transpose(ctx, &f.lower, 0) },
	)
	if err != nil {
		return err
	}
	f.rowLimit = reuse.Resize(f.rowLimit, m)
	for s, l := range f.upperRows.lines {
		f.rowLimit[s] = l.end + rowRoom
	}

	// These weights bring the counts near the cost of an entry in a solve.
	const perRow, perEntry, perElimination = 40, 24, 4
	f.nonzeros = len(f.upper.entries) + m
	f.freshNonzeros = f.nonzeros
	f.buildWork = perRow*int64(m) + perEntry*int64(f.nonzeros+len(f.lower.entries)) + perElimination*f.kernel.work
	f.work, f.updateWork = f.work+f.buildWork, 0
	return nil
}

// assembleColumns writes the columns of L and U. The rows of the nucleus have the given slots.
func (f *Factor) assembleColumns(ctx context.Context, basis, slots []int32, pivots int32) {
	lowerLines, lower := reuse.Resize(f.lower.lines, f.a.Rows), f.lower.entries[:0]
	upperLines, upper := reuse.Resize(f.upper.lines, f.a.Rows), f.upper.entries[:0]
	largest, watch := 1.0, steps.Watching(ctx)
	for s := range int32(f.a.Rows) {
		lowerStart, upperStart, diagonal := len(lower), len(upper), 1.0
		if j := int(basis[f.position[s]]); s < pivots && j < f.a.Cols {
			rows, values := f.a.Column(j)
			for k, i := range rows {
				switch slot := f.rowSlot[i]; {
				case slot == s:
					diagonal = values[k]
				case slot < f.eliminated.start:
					upper = append(upper, entry{values[k], slot})
				case s < f.nucleus:
					lower = append(lower, entry{values[k], slot})
				}
			}
			if s < f.nucleus {
				multiply(lower[lowerStart:], 1/diagonal)
			} else {
				pivot := f.kernel.pivots[s-f.nucleus]
				lower = appendRenamed(lower, f.kernel.multipliers[pivot.lower.start:pivot.lower.end], slots)
				upper, diagonal = appendRenamed(upper, f.kernel.upper(pivot.col), slots), pivot.value
			}
			largest = max(largest, math.Abs(diagonal), largestMagnitude(upper[upperStart:]))
			multiply(upper[upperStart:], 1/diagonal)
		}
		lowerLines[s] = line{int32(lowerStart), int32(len(lower)), 1}
		upperLines[s] = line{int32(upperStart), int32(len(upper)), 1 / diagonal}
		if watch.Cancelled(len(lower) - lowerStart + len(upper) - upperStart) {
			break
		}
	}
	f.lower, f.upper = triangle{lowerLines, lower}, triangle{upperLines, upper}
	f.largest = largest
}

func multiply(entries []entry, by float64) {
	for k := range entries {
		entries[k].value *= by
	}
}

func appendRenamed(dst, entries []entry, names []int32) []entry {
	for _, e := range entries {
		dst = append(dst, entry{e.value, names[e.index]})
	}
	return dst
}

// transpose makes t the transpose of from, with room for more entries after each line.
func (t *triangle) transpose(ctx context.Context, from *triangle, room int32) {
	lines := reuse.Resize(t.lines, len(from.lines))
	clear(lines)
	for _, e := range from.entries {
		lines[e.index].end++
	}
	var at int32
	for s, l := range lines {
		lines[s] = line{at, at, 1}
		at += l.end + room
	}
	// Lines that have room may outgrow it, and then move to the end.
	entries, watch := reuse.Resize(t.entries, int(at)+int(room)*len(lines)/4)[:at], steps.Watching(ctx)
	for s, l := range from.lines {
		if watch.Cancelled(int(l.end - l.start)) {
			break
		}
		for _, e := range from.entries[l.start:l.end] {
			to := &lines[e.index]
			entries[to.end] = entry{e.value, int32(s)}
			to.end++
		}
	}
	t.lines, t.entries = lines, entries
}

func largestMagnitude(entries []entry) float64 {
	// Magnitudes order as their bits do, and integers need no branch.
	var largest uint64
	for _, a := range entries {
		largest = max(largest, math.Float64bits(a.value)<<1)
	}
	return math.Float64frombits(largest >> 1)
}
