// Package team holds the worker threads of one solve.
//
// An interior-point iteration has dozens of parallel steps that last some
// microseconds each, less than it takes to wake a thread. So a worker spins for
// a moment after each step, and only then goes to sleep.
package team

import (
	"sync"
	"sync/atomic"
)

// Job is work that comes in parts.
type Job interface {
	// Do does one part. No two concurrent calls have the same worker, which
	// lies in [0, Size) and so can select scratch space.
	Do(worker, part int)
}

// Team runs the parts of a job side by side. One goroutine at a time may call
// Run and Close. A nil Team runs everything on the caller.
type Team struct {
	size    int
	started bool
	helpers sync.WaitGroup

	job        Job
	parts      int64
	unclaimed  atomic.Int64 // parts that nobody has begun; dismissed after Close
	unfinished atomic.Int64

	posted, finished Signal
}

const dismissed = -1

// New returns a team of the given size, which counts the caller of Run. Its
// goroutines start when they are first needed.
func New(threads int) *Team {
	return &Team{size: max(threads, 1)}
}

// Size is the number of workers.
func (t *Team) Size() int {
	if t == nil {
		return 1
	}
	return t.size
}

// Run does all parts of a job and returns when they are done. Parts are begun
// in increasing order, so one may wait for an earlier one. A part must not call
// Run on the same team.
func (t *Team) Run(parts int, job Job) {
	if parts <= 1 || t.Size() == 1 {
		for part := range parts {
			job.Do(0, part)
		}
		return
	}
	if !t.started {
		t.start()
	}
	t.job, t.parts = job, int64(parts)
	t.unfinished.Store(t.parts)
	t.unclaimed.Store(t.parts)
	t.posted.Notify()
	t.work(0)
	t.finished.Await(func() bool { return t.unfinished.Load() == 0 })
	t.job = nil
}

// Close ends the team's goroutines. A later Run starts them again.
func (t *Team) Close() {
	if t == nil || !t.started {
		return
	}
	t.unclaimed.Store(dismissed)
	t.posted.Notify()
	t.helpers.Wait()
	t.unclaimed.Store(0)
	t.started = false
}

func (t *Team) start() {
	t.started = true
	for worker := 1; worker < t.size; worker++ {
		t.helpers.Go(func() {
			for t.unclaimed.Load() != dismissed {
				t.work(worker)
				t.posted.Await(func() bool { return t.unclaimed.Load() != 0 })
			}
		})
	}
}

// work does parts until none is left. A worker reads the job only while it
// holds a part, so Run need not wait for one that comes late.
func (t *Team) work(worker int) {
	for {
		left := t.unclaimed.Load()
		if left <= 0 {
			return
		}
		if !t.unclaimed.CompareAndSwap(left, left-1) {
			continue
		}
		t.job.Do(worker, int(t.parts-left))
		if t.unfinished.Add(-1) == 0 {
			t.finished.Notify()
		}
	}
}
