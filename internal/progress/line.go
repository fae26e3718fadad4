// Package progress shows what a long run of the command is doing: on a terminal
// in one line that is drawn again and again, and elsewhere in a plain line now and then.
//
// It uses only carriage returns and spaces, which every console obeys.
package progress

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

const (
	patience = 500 * time.Millisecond // a run that is shorter shows no live line
	refresh  = 100 * time.Millisecond
	silence  = 5 * time.Second // of a log, after which it gets a plain line
)

// A Line shows the phase of a run and its time so far. Its methods may be called
// from several goroutines, and those of a nil Line do nothing.
type Line struct {
	out   io.Writer
	width func() int // of the terminal, or nil if the lines are plain
	began time.Time

	mu       sync.Mutex
	timer    *time.Timer
	closed   bool
	phase    string
	detail   func() string
	drawn    int       // the cells of the live line that are on the screen
	midLine  bool      // other text has left its line unfinished
	lastText time.Time // when other text or a plain line was last written
}

// Live returns a line on a terminal, whose width in cells may change.
func Live(terminal io.Writer, width func() int) *Line { return start(terminal, width) }

// Plain returns a Line that breaks the long silences of a log.
func Plain(log io.Writer) *Line { return start(log, nil) }

func start(out io.Writer, width func() int) *Line {
	l := &Line{out: out, width: width, began: time.Now(), lastText: time.Now()}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.timer = time.AfterFunc(patience, l.tick)
	return l
}

// Show names the present phase in ASCII, or with "" hides the line. The detail may
// be nil. It is called only when the line is drawn, and on any goroutine.
func (l *Line) Show(phase string, detail func() string) {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.phase, l.detail = phase, detail; phase == "" {
		l.erase()
	}
}

// Close clears the line for good.
func (l *Line) Close() {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.closed = true
	l.timer.Stop()
	l.erase()
}

// Share returns a writer through which other text can go where the line is.
func (l *Line) Share(w io.Writer) io.Writer {
	if l == nil {
		return w
	}
	return shared{l, w}
}

type shared struct {
	line *Line
	w    io.Writer
}

// Write puts the text above a live line.
func (s shared) Write(text []byte) (int, error) {
	l := s.line
	l.mu.Lock()
	defer l.mu.Unlock()
	visible := l.drawn > 0
	l.erase()
	n, err := s.w.Write(text)
	if n > 0 {
		l.midLine, l.lastText = text[n-1] != '\n', time.Now()
	}
	if visible && !l.midLine {
		l.draw()
	}
	return n, err
}

func (l *Line) tick() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed {
		return
	}
	switch {
	case l.phase == "" || l.midLine:
	case l.width != nil:
		l.draw()
	case time.Since(l.lastText) >= silence:
		l.put(" Progress:" + l.text() + "\n")
		l.lastText = time.Now()
	}
	l.timer.Reset(refresh)
}

func (l *Line) text() string {
	text := fmt.Sprintf(" %.1f s, %s", time.Since(l.began).Seconds(), l.phase)
	if l.detail != nil {
		text += ": " + l.detail()
	}
	return text
}

// draw writes over the old line. It keeps off the last cell, where some terminals
// wrap, and leaves the cursor in the first, so that an echoed ^C is erased too.
func (l *Line) draw() {
	text, room := l.text(), l.room()
	if l.drawn = min(max(l.drawn, len(text)), room); l.drawn > 0 {
		l.put(fmt.Sprintf("\r%-*.*s\r", l.drawn, room, text))
	}
}

func (l *Line) erase() {
	if l.drawn > 0 {
		l.put("\r" + strings.Repeat(" ", min(l.drawn, l.room())) + "\r")
		l.drawn = 0
	}
}

func (l *Line) room() int { return max(l.width()-1, 0) }

// put ignores a failure, which the next text that matters will meet too.
func (l *Line) put(text string) { _, _ = io.WriteString(l.out, text) }
