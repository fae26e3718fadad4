// Package mps reads and writes linear programs in the MPS format, with free or
// fixed columns. docs/formats.md says how each corner of the format is taken.
package mps

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/names"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// Config steers Read. Its zero value is the default.
type Config struct {
	// Relax reads the relaxation of a model with integer or semi-continuous
	// variables or special ordered sets, which is otherwise refused.
	Relax bool
	// Notice, if not nil, is told where other readers would take the file differently.
	Notice func(text string)
	// Threads bounds the goroutines that parse a large file; 0 means one for each processor.
	Threads int

	// The limits on a file. Zero stands for the default.
	// The error for a file that is over one wraps model.ErrFileLimit.
	MaxBytes                      int64 // unpacked: 64 GiB
	MaxLine, MaxName              int   // in bytes: 1 MiB and 4 KiB
	MaxRows, MaxCols, MaxNonzeros int   // 100 million, 100 million and 2 billion
}

// Read reads a model. The layout, the encoding, and packing by gzip or bzip2 are
// found from the content. Errors have the form "name:line: cause".
func Read(r io.Reader, name string, cfg Config) (*model.Problem, error) {
	settings := draft.Config(cfg).WithDefaults()
	text := textio.NewLimitedReader(r, settings.MaxBytes)
	p := &parser{cfg: settings, text: text}
	p.rows, p.cols = names.NewTable(), names.NewTable()
	err := p.parse()
	if err == nil {
		err = p.finish()
	}
	if err != nil {
		return nil, textio.At(name, max(p.line, 1), err)
	}
	p.notices.Deliver(name, cfg.Notice)
	problem := p.problem // a copy, so that the parser can be collected
	return &problem, nil
}

// A parser gathers a model from the lines of a file, in their order.
type parser struct {
	cfg     draft.Config
	text    *textio.Reader
	notices draft.Notices
	line    int // the last one read, or the one to blame for an error

	section     section
	seen        [sections]bool
	layout      layout // as the finished sections showed it
	evidence    layout // and with the current one
	senseLine   int    // of the comment that asks to maximise
	senseStated bool

	problem model.Problem
	rowData
	columnData
}

func (p *parser) parse() error {
	blocks := newPipeline(p.text, &p.cfg)
	defer blocks.close()
	for {
		b := blocks.next(p.scanner())
		if err := p.parseBlock(b); err != nil {
			return err
		}
		if errors.Is(b.err, io.EOF) {
			return nil
		}
		if b.err != nil {
			p.line++
			return b.err
		}
	}
}

// parseBlock takes the lines of the bulky sections in batches, and the others one by one.
func (p *parser) parseBlock(b *block) error {
	var f fields
	for text := b.text; len(text) > 0; {
		if s := p.scanner(); s.section.bulky() {
			if b.scannedBy != s {
				s.scan(text, &b.batch)
			}
			b.scannedBy = scanner{}
			if err := p.applyBatch(&b.batch); err != nil {
				return err
			}
			if text = text[b.batch.length:]; len(text) == 0 {
				break
			}
		}
		b.scannedBy = scanner{}
		end := bytes.IndexByte(text, '\n')
		p.line++
		if err := p.parseLine(text[:end], &f); err != nil {
			return err
		}
		text = text[end+1:]
	}
	return nil
}

func (p *parser) scanner() scanner {
	return scanner{section: p.section, layout: p.layout, rows: p.rows, cols: p.cols, cfg: &p.cfg}
}

func (p *parser) parseLine(line []byte, f *fields) error {
	if err := p.cfg.CheckLine(len(line)); err != nil {
		return err
	}
	f.split(line)
	if f.count == 0 {
		return nil
	}
	if line[0] == '*' {
		p.parseComment(line)
		return nil
	}
	if h := headerOf(f, p.section); h != nil {
		return p.enter(h, f)
	}
	switch p.section {
	case rowsSection:
		return p.parseRow(f)
	case senseSection:
		return p.parseSense(f.from(0))
	case objectiveSection:
		return p.parseObjectiveName(f.from(0))
	case sosSection:
		return p.parseSOS(f)
	case endSection:
		p.notices.Add(p.line, "text after ENDATA is ignored")
		return nil
	case noSection:
		return fmt.Errorf("%w; a model starts with NAME or ROWS, or in the LP format with Minimize or Maximize", unexpectedLine(f))
	}
	return unexpectedLine(f)
}

// applyBatch adds the scanned lines to the model, and then returns the error that stopped the scan, if any.
func (p *parser) applyBatch(b *batch) error {
	base, from := p.line, 0
	p.evidence |= b.evidence
	if p.section == columnsSection {
		p.reserve(b)
	}
	for _, g := range b.groups {
		p.line = base + int(g.line)
		var err error
		switch entries := b.entries[from:g.end]; {
		case g.marker != noMarker:
			err = p.applyMarker(g.marker)
		case p.section == columnsSection:
			err = p.applyColumn(g.name, entries)
		default:
			err = p.applySet(g.name, entries, base)
		}
		if err != nil {
			return err
		}
		from = g.end
	}
	p.line = base + b.lines
	return b.err
}

// finish completes the problem at the end of the file.
func (p *parser) finish() error {
	switch {
	case p.section == noSection:
		return errors.New("the file is empty: it holds no model")
	case p.section != endSection:
		return errors.New("the file is cut off: it ends before ENDATA")
	}
	if p.senseLine > 0 && !p.senseStated {
		p.problem.Sense = model.Maximize
		p.notices.Add(p.senseLine, "maximising, as the *SENSE comment asks; most other readers would minimise")
	}
	for _, step := range [...]func() error{p.finishRows, p.finishMatrix, p.finishBounds} {
		if err := cmp.Or(step(), p.text.Interrupted()); err != nil {
			return err
		}
	}
	return nil
}

// relax refuses a feature that is not continuous, unless the relaxation is wanted.
func (p *parser) relax(feature string) error {
	if !p.cfg.Relax {
		return draft.NotContinuous(feature)
	}
	if !p.relaxed {
		p.notices.Relaxed(p.line, feature)
	}
	p.relaxed = true
	return nil
}
