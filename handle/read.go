package handle

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/dikin-lp/dikin/internal/logbook"
	"github.com/dikin-lp/dikin/internal/modelfile"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// ErrFileLimit refuses a model file that is over File Size Limit or one of its kin.
var ErrFileLimit = model.ErrFileLimit

// ReadFile is ReadModel for the file at path.
func (h *Handle) ReadFile(ctx context.Context, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return textio.In(path, err)
	}
	defer func() { _ = file.Close() }() // nothing was written, so nothing can be lost
	return h.ReadModel(ctx, file, path)
}

// ReadModel replaces the model by the one in an MPS or LP file, which may be
// packed by gzip or bzip2. The options stay, and Relax, Infinite Bound Size,
// Threads and the File limits apply. An error in the file reads "name:line: cause".
// Where other solvers would read the file differently, a notice goes to the log.
//
// The error wraps ErrFileLimit for a file that is over one of the limits, and the
// context's error if that ends first. A call of r.Read that blocks is not cut short.
func (h *Handle) ReadModel(ctx context.Context, r io.Reader, name string) error {
	var set options.Set
	var log *logbook.Log
	if err := h.change("ReadModel", func() error {
		if ctx == nil {
			return errNilContext
		}
		if r == nil {
			return fmt.Errorf("the reader of %s is nil", textio.Quote(name))
		}
		set, log = h.options, h.streams.log(h.options)
		return nil
	}); err != nil {
		return err
	}
	// The lock is not held while the reader, which is the user's code, runs.
	p, err := modelfile.Read(ctx, r, name, modelfile.Config{
		Relax: set.Word(options.Relax) == "Yes", Threads: set.Int(options.Threads), Notice: log.Notice,
		MaxBytes: int64(set.Int(options.FileSizeLimit)) << 20,
		MaxLine:  set.Int(options.FileLineLimit), MaxName: set.Int(options.FileNameLimit),
		MaxRows: set.Int(options.FileRowLimit), MaxCols: set.Int(options.FileColumnLimit),
		MaxNonzeros: set.Int(options.FileNonzeroLimit),
	})
	if err != nil {
		return err
	}
	if err := infinityOf(set).convertAll(p); err != nil {
		return textio.In(name, err)
	}
	return h.change("ReadModel", func() error {
		h.draft = draftOf(p)
		return nil
	})
}
