package mps

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// maxFields is the most that a line needs, with one to show that it has too many.
const maxFields = 7

// padding is the capacity that a line must have beyond its end, so that it can be read in whole words.
const padding = 8

// fields is a line cut into pieces.
type fields struct {
	line  []byte
	count int                     // at most maxFields
	edges [2*maxFields + 64]int32 // field k is line[edges[2k]:edges[2k+1]]
	ink   inkMask                 // of the start of the line
}

func (f *fields) at(k int) []byte { return f.line[f.edges[2*k]:f.edges[2*k+1]] }

// from returns the line from field k to its end.
func (f *fields) from(k int) []byte {
	return bytes.TrimRight(f.line[f.edges[2*k]:], " \t")
}

// split cuts a line at its blanks. It turns 64 bytes at a time into a mask, in
// which the fields start and end where the bits change. That spares the
// processor a hard branch on every byte.
func (f *fields) split(line []byte) {
	f.line = line
	n := 0
	var carry inkMask
	for base := 0; base <= len(line) && n < 2*maxFields; base += 64 {
		ink := inkOf(line[base:])
		if base == 0 {
			f.ink = ink
		}
		for changes := ink ^ (ink<<1 | carry); changes != 0; changes &= changes - 1 {
			f.edges[n] = int32(base + bits.TrailingZeros64(uint64(changes)))
			n++
		}
		carry = ink >> 63
	}
	f.count = min(n/2, maxFields)
}

// capital returns the capital of an ASCII letter. It makes a letter of no other byte.
func capital(c byte) byte { return c &^ ('a' - 'A') }

// An inkMask has bit k set if byte k of a text is neither a space nor a tab.
type inkMask uint64

// inkOf returns the mask of the first 64 bytes.
func inkOf(text []byte) (ink inkMask) {
	const (
		ones   = 0x0101010101010101
		lows   = 0x7f * ones        // adding it carries into the high bit of each byte that is not zero
		gather = 0x0002040810204081 // moves the eight high bits to the top byte
	)
	n := uint(min(len(text), 64))
	text = text[:n+padding]
	for at := uint(0); len(text) > padding; at, text = at+8, text[8:] {
		word := binary.LittleEndian.Uint64(text)
		notSpace, notTab := (word&lows^' '*ones)+lows, (word&lows^'\t'*ones)+lows
		ink |= inkMask((notSpace&notTab|word)&^lows*gather>>56) << (at & 63)
	}
	return ink & (1<<n - 1)
}

// A layout records what the lines of a file have shown about its columns.
type layout uint8

const (
	offGrid     layout = 1 << iota // a line did not keep to the fixed columns
	spacedNames                    // a line could only be read by them
)

// The fixed columns, counted from 0: a kind, two names, a value, a name and a
// value. The values get a little more room than the standard gives them. From
// column 72 a punched card has its serial number.
var grid = [...]struct{ from, to int }{{1, 3}, {4, 12}, {14, 22}, {23, 38}, {39, 47}, {48, 72}}

// The columns between the fields, which are blank: those that a line of ROWS reaches, and all of them.
const (
	rowGaps  = 1<<0 | 1<<3 | 1<<12 | 1<<13
	gridGaps = rowGaps | 1<<22 | 1<<38 | 1<<47
)

func (ink inkMask) onGrid() bool { return ink&gridGaps == 0 }

// hasSpacedName reports whether two words start within the fixed columns of one name.
func (ink inkMask) hasSpacedName() bool {
	starts := ink &^ (ink << 1)
	a, b, c := starts&(0xff<<4), starts&(0xff<<14), starts&(0xff<<39)
	return a&(a-1)|b&(b-1)|c&(c-1) != 0 // one of them has a second bit
}

// splitFixed cuts a line at the fixed columns, and leaves out the empty fields.
// Bit k of filled is set if field k of the grid is there; none is if the line
// does not keep to the grid. Writers differ in whether a column is a character or a byte.
func (f *fields) splitFixed(line []byte) (filled uint) {
	if filled = f.splitColumns(line, true); filled == 0 {
		filled = f.splitColumns(line, false)
	}
	return filled
}

func (f *fields) splitColumns(line []byte, characters bool) (filled uint) {
	f.line, f.count = line, 0
	at, column := 0, 0
	advance := func(to int) []byte {
		from := at
		for ; column < to && at < len(line); column++ {
			for at++; characters && at < len(line) && !utf8.RuneStart(line[at]); {
				at++
			}
		}
		return line[from:at]
	}
	for k, span := range grid {
		if len(bytes.TrimLeft(advance(span.from), " ")) > 0 {
			return 0
		}
		text := bytes.TrimLeft(advance(span.to), " ")
		start := at - len(text)
		if text = bytes.TrimRight(text, " \t"); len(text) == 0 {
			continue
		}
		if bytes.IndexByte(text, '\t') >= 0 {
			return 0
		}
		f.edges[2*f.count], f.edges[2*f.count+1] = int32(start), int32(start+len(text))
		f.count++
		filled |= 1 << k
		if text[0] == '$' && (k == 4 || k == 2 && filled&1 != 0 && isRowKind(f.at(0))) {
			f.count--
			return filled &^ (1 << k)
		}
	}
	if at < len(line) && line[at-1] != ' ' {
		return 0
	}
	return filled
}
