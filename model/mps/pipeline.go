package mps

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/dikin-lp/dikin/internal/draft"
)

const (
	firstBlockSize = 8 << 10  // keeps a small file cheap
	blockSize      = 64 << 10 // a block and its batch stay in the second-level cache
	serialBlocks   = 6        // read before any goroutine is started
	maxHelpers     = 3        // more would only wait for the parser
	blocksPerCore  = 4        // in flight, so that no helper runs dry
)

// A block is a run of whole lines, each with its line feed.
type block struct {
	text []byte
	err  error // follows the text

	batch     batch
	scannedBy scanner // zero unless the batch was made ahead of the parser
	done      chan struct{}
}

func (b *block) scan() {
	b.scannedBy.scan(b.text, &b.batch)
	b.done <- struct{}{}
}

// A pipeline cuts a file into blocks. Within a bulky section it reads ahead, and
// has the blocks scanned on the guess that the section goes on.
type pipeline struct {
	text    io.Reader
	cfg     *draft.Config
	partial []byte // the line that the last block ended in
	blocks  int    // read so far
	ended   bool

	current     *block
	ahead, free []*block
	work        chan *block
	helpers     int
	running     sync.WaitGroup
}

func newPipeline(text io.Reader, cfg *draft.Config) *pipeline {
	threads := cmp.Or(max(cfg.Threads, 0), runtime.GOMAXPROCS(0))
	return &pipeline{text: text, cfg: cfg, helpers: min(threads-1, maxHelpers)}
}

// next returns the next block, which is valid until the call after. The scanner is that of the current section.
func (p *pipeline) next(s scanner) *block {
	if p.current != nil {
		p.free = append(p.free, p.current)
	}
	if s.section.bulky() && p.helpers > 0 && p.blocks >= serialBlocks {
		p.readAhead(s)
	}
	if len(p.ahead) == 0 {
		p.current = p.read()
		return p.current
	}
	p.current = p.ahead[0]
	p.ahead = slices.Delete(p.ahead, 0, 1)
	for len(p.current.done) == 0 {
		select {
		case <-p.current.done:
			return p.current
		case b := <-p.work:
			b.scan()
		}
	}
	<-p.current.done
	return p.current
}

func (p *pipeline) readAhead(s scanner) {
	if p.work == nil {
		p.work = make(chan *block, blocksPerCore*(p.helpers+1))
		for range p.helpers {
			p.running.Go(func() {
				for b := range p.work {
					b.scan()
				}
			})
		}
	}
	for len(p.ahead) < cap(p.work) && !p.ended {
		b := p.read()
		b.scannedBy = s
		p.ahead = append(p.ahead, b)
		p.work <- b
	}
}

func (p *pipeline) close() {
	if p.work != nil {
		close(p.work)
		p.running.Wait()
	}
}

func (p *pipeline) read() *block {
	var b *block
	if last := len(p.free) - 1; last >= 0 {
		b, p.free = p.free[last], p.free[:last]
	} else {
		b = &block{done: make(chan struct{}, 1)}
	}
	size := blockSize
	if p.blocks == 0 {
		size = firstBlockSize
	}
	b.text, b.err = p.readLines(b.text[:0], size)
	b.scannedBy = scanner{}
	p.blocks++
	p.ended = b.err != nil
	return b
}

// readLines fills text with about size bytes of whole lines, or with one longer line.
func (p *pipeline) readLines(text []byte, size int) ([]byte, error) {
	text = append(text, p.partial...)
	for {
		from := len(text)
		size = max(size, 2*from)
		text = slices.Grow(text, size+1+padding-from)
		n, err := io.ReadFull(p.text, text[from:size])
		text = text[:from+n]
		end := bytes.LastIndexByte(text, '\n') + 1
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			if end < len(text) {
				text = append(text, '\n')
			}
			return text, io.EOF
		}
		if err == nil {
			err = p.cfg.CheckLine(len(text) - end)
		}
		if err != nil || end > 0 {
			p.partial = append(p.partial[:0], text[end:]...)
			return text[:end], err
		}
	}
}
