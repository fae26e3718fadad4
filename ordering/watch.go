package ordering

import "context"

// pollWork is the number of list entries, about a millisecond's worth, between looks at a context.
const pollWork = 1 << 18

// watch looks at a context now and then. Once it has an error, loops end early and what they
// leave must not be used.
type watch struct {
	ctx    context.Context
	credit int // the work left before the next look
	err    error
}

// cancelled counts some work, and reports whether to stop.
func (w *watch) cancelled(work int) bool {
	w.credit -= work + 1
	return w.credit < 0 && w.look()
}

func (w *watch) look() bool {
	if w.err = w.ctx.Err(); w.err == nil {
		w.credit = pollWork
	}
	return w.err != nil
}
