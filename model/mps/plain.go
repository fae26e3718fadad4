package mps

import (
	"math/bits"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/textio"
)

// scanPlain takes the kind of line that fills most files, and does for it just
// what readLine and add would: a short, indented line of COLUMNS with one or two
// known rows and finite values, and no doubt about its layout. For any other it
// returns false and leaves the batch as it was.
func (s *scanner) scanPlain(line []byte, b *batch) bool {
	ink := inkOf(line)
	starts, ends := ink&^(ink<<1), ^ink&(ink<<1) // the first byte of each field, and the one after its last
	count := bits.OnesCount64(uint64(starts))
	if len(line) >= 64 || ink&1 != 0 || count != 3 && count != 5 || s.mayBeSpaced(ink) {
		return false
	}
	next := func() []byte {
		field := line[bits.TrailingZeros64(uint64(starts)):bits.TrailingZeros64(uint64(ends))]
		starts, ends = starts&(starts-1), ends&(ends-1)
		return field
	}
	name, entries := next(), b.entries
	for starts != 0 {
		i := s.rows.Find(next())
		value, err := textio.ParseNumber(next())
		if i < 0 || err != nil || !num.Finite(value) {
			return false
		}
		entries = append(entries, entry{value: value, index: int32(i)})
	}
	if !ink.onGrid() {
		b.evidence |= offGrid
	}
	b.lines++
	b.entries = entries
	b.groupFor(name, noMarker).end = len(entries)
	return true
}
