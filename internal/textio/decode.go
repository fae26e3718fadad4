package textio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// A decoder turns a stream of bytes into clean UTF-8. A byte that is no part of
// a UTF-8 character is taken as Windows-1252, so the encoding need not be known
// before the whole file has been seen.
type decoder struct {
	partial []byte // a character that the last input ended in
	afterCR bool
	output  []byte
}

// passes reports whether decoding would leave the input as it is.
func (d *decoder) passes(input []byte) bool {
	return len(d.partial) == 0 && !d.afterCR && asciiPrefix(input) == len(input) && bytes.IndexByte(input, '\r') < 0
}

// decode returns text that is valid until the next call.
func (d *decoder) decode(input []byte, last bool) ([]byte, error) {
	if len(d.partial) > 0 {
		input, d.partial = append(d.partial, input...), nil
	}
	d.output = d.output[:0]
	for {
		n := asciiPrefix(input)
		d.addASCII(input[:n])
		input = input[n:]
		switch {
		case len(input) == 0:
			return d.output, nil
		case input[0] == 0:
			return d.output, errors.New("the file holds a zero byte, so it is not text in UTF-8, UTF-16 or Windows-1252")
		case !last && !utf8.FullRune(input):
			d.partial = bytes.Clone(input)
			return d.output, nil
		}
		c, size := utf8.DecodeRune(input)
		if size == 1 {
			c = charmap.Windows1252.DecodeByte(input[0])
		}
		d.addRune(c)
		input = input[size:]
	}
}

func (d *decoder) addASCII(text []byte) {
	for len(text) > 0 {
		if d.afterCR && text[0] == '\n' {
			text = text[1:]
		}
		var line []byte
		line, text, d.afterCR = bytes.Cut(text, []byte{'\r'})
		d.output = append(d.output, line...)
		if d.afterCR {
			d.output = append(d.output, '\n')
		}
	}
}

func (d *decoder) addRune(c rune) {
	d.afterCR = false
	switch {
	case isInvisible(c):
	case isWideSpace(c):
		d.output = append(d.output, ' ')
	default:
		d.output = utf8.AppendRune(d.output, c)
	}
}

// isInvisible holds for the byte-order mark and the zero-width space.
func isInvisible(c rune) bool { return c == '\ufeff' || c == '\u200b' }

// isWideSpace holds for the non-breaking, typographic and ideographic spaces.
func isWideSpace(c rune) bool {
	return c == '\u00a0' || '\u2000' <= c && c <= '\u200a' || c == '\u202f' || c == '\u3000'
}

// Survives reports whether a Reader delivers the character as it is, and within
// its line. The replacement character does not, since it stands for any broken byte.
// No control character counts, since a written model may go to a terminal.
func Survives(c rune) bool {
	return !unicode.IsControl(c) && c != utf8.RuneError && !isInvisible(c) && !isWideSpace(c)
}

// asciiPrefix counts the leading bytes from 1 to 127.
func asciiPrefix(text []byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	rest := text
	for len(rest) >= 16 {
		a, b := binary.LittleEndian.Uint64(rest), binary.LittleEndian.Uint64(rest[8:])
		if (a|b|(a-ones)|(b-ones))&highs != 0 {
			break
		}
		rest = rest[16:]
	}
	for len(rest) > 0 && rest[0]-1 < 127 {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}
