// Package steps lets a context stop long work soon, at little cost to short work.
// What a step or a loop leaves when it is stopped must not be used.
package steps

import (
	"context"
	"iter"
)

// interval is the number of simple operations between two looks at a context: a
// millisecond's worth, or a few if each misses the cache.
const interval = 1 << 15

// Run does each step in turn while ctx lasts. It returns nil only if ctx outlasted
// them all, so a step that watches ctx itself may stop short.
func Run(ctx context.Context, steps ...func()) error {
	for _, step := range steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		step()
	}
	return ctx.Err()
}

// Upto yields 0 to n−1 while ctx lasts.
func Upto(ctx context.Context, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for k := range n {
			if k%interval == interval-1 && ctx.Err() != nil || !yield(k) {
				return
			}
		}
	}
}

// A Watch looks at a context once for every so much counted work.
type Watch struct {
	ctx  context.Context
	work int   // since the last look
	Err  error // what the last look found
}

// Watching returns a Watch on ctx.
func Watching(ctx context.Context) Watch { return Watch{ctx: ctx} }

// Count counts work that cannot be stopped here.
func (w *Watch) Count(work int) { w.work += work }

// Cancelled counts some work, and reports whether to stop.
func (w *Watch) Cancelled(work int) bool {
	w.work += work + 1
	return w.work > interval && w.Look()
}

// Look reports at once whether to stop.
func (w *Watch) Look() bool {
	if w.Err = w.ctx.Err(); w.Err == nil {
		w.work = 0
	} else {
		w.work = interval
	}
	return w.Err != nil
}
