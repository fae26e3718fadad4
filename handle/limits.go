package handle

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"github.com/dikin-lp/dikin/internal/cputime"
	"github.com/dikin-lp/dikin/options"
)

// longestLimit is as good as no time limit, and safely fits a Duration.
const longestLimit = 100 * 365 * 24 * time.Hour

func (j *job) withTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if seconds := j.options.Real(options.TimeLimit); seconds < longestLimit.Seconds() {
		return context.WithTimeout(ctx, time.Duration(seconds*float64(time.Second)))
	}
	return ctx, func() {}
}

var errCPULimit = errors.New("the processor time passed Arc CPU Limit")

// withCPULimit returns a context that ends when the process has used so many more
// seconds, and a function that waits for its watcher to end.
func withCPULimit(ctx context.Context, seconds float64) (limited context.Context, release func()) {
	if seconds >= longestLimit.Seconds() {
		return ctx, func() {}
	}
	const interval = 5 * time.Millisecond
	limited, cancel := context.WithCancelCause(ctx)
	end := cputime.Used() + time.Duration(seconds*float64(time.Second))
	check := func() {
		if cputime.Used() >= end {
			cancel(errCPULimit)
		}
	}
	check()
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for ; limited.Err() == nil; check() {
			select {
			case <-limited.Done():
			case <-time.After(interval):
			}
		}
	})
	return limited, func() {
		cancel(nil)
		watcher.Wait()
	}
}

// memoryLimit is in bytes. It rounds up, so that no limit turns into 0, which is the machine's.
func memoryLimit(set options.Set) int64 {
	const megabyte, most = 1 << 20, 1 << 62
	return int64(math.Ceil(min(set.Real(options.MemoryLimit)*megabyte, most)))
}

// clock returns the clock that Stats Time asks for, or nil.
func clock(set options.Set) func() time.Duration {
	switch set.Word(options.StatsTime) {
	case "Wall Clock":
		start := time.Now()
		return func() time.Duration { return time.Since(start) }
	case "CPU":
		return cputime.Used
	}
	return nil
}
