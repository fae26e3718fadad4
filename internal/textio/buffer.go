package textio

import "io"

// A Buffer gathers lines of text for a writer, and keeps the first error for Flush.
type Buffer struct {
	Text []byte
	w    io.Writer
	err  error
}

// NewBuffer returns an empty buffer.
func NewBuffer(w io.Writer) *Buffer { return &Buffer{w: w} }

// Add appends strings.
func (b *Buffer) Add(texts ...string) {
	for _, text := range texts {
		b.Text = append(b.Text, text...)
	}
}

// AddNumber appends a finite number as AppendNumber does.
func (b *Buffer) AddNumber(value float64) { b.Text = AppendNumber(b.Text, value) }

// Pad appends spaces until the text has this length.
func (b *Buffer) Pad(length int) {
	for len(b.Text) < length {
		b.Text = append(b.Text, ' ')
	}
}

// EndLine appends a line feed, and writes the text if there is enough of it.
func (b *Buffer) EndLine() {
	const enough = 64 << 10
	if b.Text = append(b.Text, '\n'); len(b.Text) >= enough {
		_ = b.Flush() // the error is kept
	}
}

// Line appends strings and ends the line.
func (b *Buffer) Line(texts ...string) {
	b.Add(texts...)
	b.EndLine()
}

// Flush writes the text, and returns the first error of any write.
func (b *Buffer) Flush() error {
	if b.err == nil && len(b.Text) > 0 {
		_, b.err = b.w.Write(b.Text)
	}
	b.Text = b.Text[:0]
	return b.err
}
