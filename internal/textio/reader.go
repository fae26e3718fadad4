// Package textio reads text files as people have them, and writes files whole
// or not at all.
package textio

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"golang.org/x/text/encoding/unicode"
)

// DefaultMaxBytes limits the unpacked size of a file unless the caller does.
const DefaultMaxBytes = 1 << 36

// A Reader delivers a file as UTF-8 with a line feed at each line break. The file
// may be packed by gzip or bzip2; be in UTF-8, UTF-16 or Windows-1252; and
// break its lines with LF, CRLF or CR. Byte-order marks are dropped, non-breaking
// spaces become spaces, and a zero byte is an error.
type Reader struct {
	// Interrupt, if not nil, is asked before each read of unpacked text. Its error ends the file.
	Interrupt func() error

	source   io.Reader
	opened   bool
	size     int64 // of a plain file, or 0
	maxBytes int64
	taken    int64 // from source
	decoder  decoder
	pending  []byte // decoded, but not yet delivered
	err      error  // follows pending
}

// NewReader returns a Reader with the default limit on size.
func NewReader(r io.Reader) *Reader { return NewLimitedReader(r, 0) }

// NewLimitedReader returns a Reader that fails after maxBytes of unpacked text,
// or the default if that is 0. If r is already a Reader, it returns r.
func NewLimitedReader(r io.Reader, maxBytes int64) *Reader {
	if text, ok := r.(*Reader); ok {
		return text
	}
	return &Reader{source: r, maxBytes: cmp.Or(maxBytes, DefaultMaxBytes)}
}

// SizeHint returns the rough length of the text once reading has begun, or 0 if
// that is unknown.
func (r *Reader) SizeHint() int64 { return r.size }

// Unread puts text back, to be delivered before the rest.
func (r *Reader) Unread(text []byte) { r.pending = append(text[:len(text):len(text)], r.pending...) }

// Read implements io.Reader.
func (r *Reader) Read(p []byte) (int, error) {
	if !r.opened {
		r.opened, r.err = true, r.open()
	}
	for len(r.pending) == 0 && r.err == nil && len(p) > 0 {
		n := r.readSource(p)
		if n > 0 && r.decoder.passes(p[:n]) {
			return n, nil
		}
		var err error
		if r.pending, err = r.decoder.decode(p[:n], r.err != nil); err != nil {
			r.err = err
		}
	}
	if len(r.pending) == 0 {
		return 0, r.err
	}
	n := copy(p, r.pending)
	r.pending = r.pending[n:]
	return n, nil
}

// Interrupted returns what Interrupt does, if it is set.
func (r *Reader) Interrupted() error {
	if r.Interrupt == nil {
		return nil
	}
	return r.Interrupt()
}

func (r *Reader) readSource(p []byte) (n int) {
	if r.err = r.Interrupted(); r.err != nil {
		return 0
	}
	n, r.err = r.source.Read(p)
	r.taken += int64(n)
	if r.taken > r.maxBytes {
		r.err = &LimitError{What: "bytes of unpacked text", Name: "File Size Limit", Limit: r.maxBytes}
	} else if errors.Is(r.err, io.ErrUnexpectedEOF) {
		r.err = errPackedCutOff
	}
	return n
}

var errPackedCutOff = errors.New("the packed file is cut off")

// magicLength covers the longest signature, which is bzip2's.
const magicLength = 10

// open stacks the unpacker and the UTF-16 decoder that the first bytes call for.
func (r *Reader) open() error {
	size := sizeOf(r.source)
	plain := bufio.NewReader(r.source)
	head, err := peek(plain)
	if err != nil {
		return err
	}
	unpacked, err := unpack(plain, head)
	if err != nil {
		return err
	}
	if unpacked == nil {
		r.size = size
	} else {
		plain = bufio.NewReader(unpacked)
		if head, err = peek(plain); err != nil {
			return err
		}
	}
	r.source = plain
	if order, ok := utf16Order(head); ok {
		r.source, r.size = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(plain), r.size/2
	}
	return nil
}

func peek(r *bufio.Reader) ([]byte, error) {
	head, err := r.Peek(magicLength)
	switch {
	case errors.Is(err, io.EOF):
		return head, nil
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errPackedCutOff
	}
	return head, err
}

// unpack returns nil for a file that is not packed.
func unpack(r io.Reader, head []byte) (io.Reader, error) {
	begins := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case begins("\x1f\x8b"):
		unpacked, err := gzip.NewReader(r)
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return nil, errPackedCutOff
		}
		return unpacked, err
	case begins("BZh") && (bytes.HasSuffix(head, []byte("1AY&SY")) || bytes.HasSuffix(head, []byte("\x17rE8P\x90"))):
		return bzip2.NewReader(r), nil
	}
	for _, other := range []struct{ magic, name string }{
		{"PK\x03\x04", "zip"}, {"\xfd7zXZ", "xz"}, {"\x28\xb5\x2f\xfd", "zstd"}, {"7z\xbc\xaf", "7z"},
	} {
		if begins(other.magic) {
			return nil, fmt.Errorf("the file is packed by %s; unpack it, or use gzip or bzip2", other.name)
		}
	}
	return nil, nil
}

// utf16Order recognises UTF-16 by its mark, or by two ASCII characters at its start.
func utf16Order(head []byte) (order unicode.Endianness, ok bool) {
	if len(head) < 2 {
		return order, false
	}
	zeros := func(at int) bool { return len(head) >= 4 && head[at] == 0 && head[at+2] == 0 && head[1-at] != 0 }
	if head[0] == 0xff && head[1] == 0xfe || zeros(1) {
		return unicode.LittleEndian, true
	}
	return unicode.BigEndian, head[0] == 0xfe && head[1] == 0xff || zeros(0)
}

func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case fs.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}
