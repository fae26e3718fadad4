package handle

import (
	"cmp"
	"fmt"
	"io"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/options"
)

// SetOptions carries out settings such as "Print Level = 3", all or none.
// docs/options.md lists the options, and so does options.Describe.
func (h *Handle) SetOptions(settings ...string) error {
	var set options.Set
	var refusal error // names its option, and needs no method's name before it
	busy := h.change("SetOptions", func() error {
		refusal = h.options.Apply(settings...)
		set = h.options
		return nil
	})
	if err := cmp.Or(busy, refusal); err != nil {
		return err
	}
	return h.echo(set)
}

// ReadOptions carries out the settings in an option file, all or none. An error
// in the file reads "name:line: cause".
func (h *Handle) ReadOptions(r io.Reader, name string) error {
	var set options.Set
	if err := h.change("ReadOptions", func() error {
		set = h.options
		return nil
	}); err != nil {
		return err
	}
	// The lock is not held while the reader, which is the user's code, runs.
	if err := set.Read(r, name); err != nil {
		return err
	}
	if err := h.change("ReadOptions", func() error {
		h.options = set
		return nil
	}); err != nil {
		return err
	}
	return h.echo(set)
}

// echo prints the settings that were just given under the option List. The lock
// is not held while the writer, which is the user's code, runs.
func (h *Handle) echo(set options.Set) error {
	h.mu.Lock()
	w := h.streams[set.Int(options.PrintFile)]
	h.mu.Unlock()
	if w == nil {
		return nil
	}
	for _, setting := range set.Echo() {
		if _, err := fmt.Fprintf(w, " %s\n", textio.Printable(setting)); err != nil {
			return fmt.Errorf("the options are set, but could not be listed: %w", err)
		}
	}
	return nil
}

// A choice is the word that a solver chose for an option.
type choice struct {
	option options.Word
	word   string
}

// Options returns a copy of the options, with the choices that the last solve made.
func (h *Handle) Options() options.Set {
	h.mu.Lock()
	defer h.mu.Unlock()
	set := h.options
	for _, c := range h.choices {
		set = set.WithChoice(c.option, c.word)
	}
	return set
}
