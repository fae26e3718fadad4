package handle

import (
	"fmt"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/options"
)

// echo prints the settings that were given under the option List. The lock is
// not held while the writer, which is the user's code, runs.
func (h *Handle) echo() error {
	h.mu.Lock()
	w, settings := h.streams[h.options.Int(options.PrintFile)], h.options.TakeEcho()
	h.mu.Unlock()
	if w == nil {
		return nil
	}
	for _, setting := range settings {
		if _, err := fmt.Fprintf(w, " %s\n", textio.Printable(setting)); err != nil {
			return fmt.Errorf("the options are set, but could not be listed: %w", err)
		}
	}
	return nil
}
