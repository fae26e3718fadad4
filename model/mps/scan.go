package mps

import (
	"bytes"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/names"
)

// A scanner turns the lines of a bulky section into numbers. It changes nothing
// that it refers to, so that several can run at once.
type scanner struct {
	section    section
	layout     layout
	rows, cols *names.Table
	cfg        *draft.Config
}

// A batch is the content of consecutive lines of a bulky section.
type batch struct {
	groups   []group
	entries  []entry
	evidence layout
	length   int   // of the text that was scanned
	lines    int   // in that text, and the faulty one
	err      error // of the last line
}

// A group is a marker, or a run of entries with the same column or set name.
type group struct {
	name   []byte
	end    int // of its entries
	line   int32
	marker marker
}

// An entry is a value for a row, or a bound for a column.
type entry struct {
	value float64
	index int32 // in the table of names
	line  int32 // counted from the start of the batch; COLUMNS has no use for it
	bound boundKind
}

// scan fills the batch from whole lines, up to the first header or error.
func (s scanner) scan(text []byte, b *batch) {
	*b = batch{groups: b.groups[:0], entries: b.entries[:0]}
	var f fields
	var c card
	for b.length < len(text) {
		line := text[b.length:]
		line = line[:bytes.IndexByte(line, '\n')]
		if len(line) > s.cfg.MaxLine {
			return
		}
		if s.section == columnsSection && s.scanPlain(line, b) {
			b.length += len(line) + 1
			continue
		}
		f.split(line)
		isData := f.count > 0 && line[0] != '*'
		if isData && f.edges[0] == 0 && headerOf(&f, s.section) != nil {
			return
		}
		b.lines++
		if isData {
			if b.err = s.readLine(&f, &c, &b.evidence); b.err != nil {
				return
			}
			b.add(&c)
		}
		b.length += len(line) + 1
	}
}

func (b *batch) add(c *card) {
	if c.count == 0 && c.marker == noMarker && len(c.name) == 0 {
		return
	}
	for k := range c.count {
		e := &c.entries[k]
		b.entries = append(b.entries, entry{e.value, e.index, int32(b.lines), e.bound})
	}
	b.groupFor(c.name, c.marker).end = len(b.entries)
}

// groupFor returns the last group if the line continues it, or else a new one.
func (b *batch) groupFor(name []byte, m marker) *group {
	n := len(b.groups)
	if n > 0 && m == noMarker && b.groups[n-1].marker == noMarker && bytes.Equal(b.groups[n-1].name, name) {
		return &b.groups[n-1]
	}
	b.groups = append(b.groups, group{})
	g := &b.groups[n]
	g.name, g.line, g.marker = name, int32(b.lines), m
	return g
}
