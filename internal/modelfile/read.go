// Package modelfile reads and writes a model file in whichever format it has.
package modelfile

import (
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/lp"
	"github.com/dikin-lp/dikin/model/mps"
)

// Config steers Read. The LP reader takes the part of it that applies.
type Config = mps.Config

// Read reads a model, and finds its format, packing and encoding from the
// content. Errors have the form "name:line: cause".
func Read(ctx context.Context, r io.Reader, name string, cfg Config) (*model.Problem, error) {
	text := textio.NewLimitedReader(r, max(cfg.MaxBytes, 0))
	text.Interrupt = ctx.Err
	if !isLP(firstWords(text)) {
		return mps.Read(text, name, cfg)
	}
	return lp.Read(text, name, lp.Config{
		Relax: cfg.Relax, Notice: cfg.Notice, MaxBytes: cfg.MaxBytes, MaxName: cfg.MaxName,
		MaxRows: cfg.MaxRows, MaxCols: cfg.MaxCols, MaxNonzeros: cfg.MaxNonzeros,
	})
}

// firstWords returns some text from the first character that is not blank, and leaves it unread.
func firstWords(text *textio.Reader) []byte {
	const enough, farthest = 16, 1 << 20
	var head, words []byte
	for size := 256; len(words) < enough && size <= farthest; size *= 4 {
		head = slices.Grow(head, size-len(head))
		n, err := io.ReadFull(text, head[len(head):size])
		head = head[:len(head)+n]
		words = bytes.TrimLeft(head, " \t\n\f\v")
		if err != nil {
			break // the reader will meet the error again
		}
	}
	text.Unread(head)
	return words
}

// isLP looks for a comment or a keyword of the LP format. No MPS file starts like one.
func isLP(words []byte) bool {
	return slices.ContainsFunc([]string{`\`, "min", "max", "subject", "s.t."}, func(start string) bool {
		return len(words) >= len(start) && bytes.EqualFold(words[:len(start)], []byte(start))
	})
}
