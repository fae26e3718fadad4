package handle

import (
	"errors"
	"io"

	"github.com/dikin-lp/dikin/internal/logbook"
	"github.com/dikin-lp/dikin/internal/modelfile"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model/mps"
)

// WriteFile is WriteModel to the file at path. After an error, a file that was
// there is as it was.
func (h *Handle) WriteFile(path string) error {
	write, err := h.writer(path)
	if err != nil {
		return err
	}
	output, err := textio.NewOutput(path)
	if err != nil {
		return err
	}
	return output.Write(write)
}

// WriteModel writes the model, without its disabled variables and rows, in the
// format that the end of name gives: .mps, .lp, .sif or .qplib, and then .gz to
// pack it. Where the format forces a change, as of a name, a notice goes to the log.
//
// For a file that other solvers read alike, give Problem to mps.Write or lp.Write.
func (h *Handle) WriteModel(w io.Writer, name string) error {
	if w == nil {
		return errors.New("WriteModel: the writer is nil")
	}
	write, err := h.writer(name)
	if err != nil {
		return err
	}
	if err := write(w); err != nil {
		return textio.In(name, err)
	}
	return nil
}

// writer writes a copy of the model, so no lock is held while the user's writer runs.
func (h *Handle) writer(name string) (func(io.Writer) error, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	var log *logbook.Log
	if !h.solving { // or the solve has the streams
		log = h.streams.log(h.options)
	}
	write, err := modelfile.WriterFor(name, "", mps.WriteConfig{Notice: log.Notice})
	if err != nil {
		return nil, textio.In(name, err)
	}
	p, part := clone(h.problem()), h.subset()
	if !part.isWhole() { // the unnamed would answer to their new positions
		p.ColNames, p.RowNames = h.cols.allNames(variableSide), h.rows.allNames(rowSide)
	}
	return func(w io.Writer) error { return write(w, part.restrict(p)) }, nil
}

func (a *axis) allNames(s side) []string {
	all := make([]string, a.len())
	for k := range all {
		all[k] = a.names.at(s, k)
	}
	return all
}
