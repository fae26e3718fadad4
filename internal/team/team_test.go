package team

import (
	"sync/atomic"
	"testing"
	"time"
)

// tally counts the calls of each part, and those that shared a worker.
type tally struct {
	calls   []int
	busy    []atomic.Bool
	clashes atomic.Int32
}

func (c *tally) Do(worker, part int) {
	if c.busy[worker].Swap(true) {
		c.clashes.Add(1)
	}
	c.calls[part]++
	c.busy[worker].Store(false)
}

func TestEveryPartRunsOnce(t *testing.T) {
	for _, crew := range []*Team{nil, New(0), New(2), New(5)} {
		for parts := range 200 {
			job := &tally{calls: make([]int, parts), busy: make([]atomic.Bool, crew.Size())}
			crew.Run(parts, job)
			for part, calls := range job.calls {
				if calls != 1 || job.clashes.Load() != 0 {
					t.Fatalf("size %d: part %d ran %d times, %d clashes", crew.Size(), part, calls, job.clashes.Load())
				}
			}
			if parts%50 == 0 {
				crew.Close()
			}
		}
		crew.Close()
	}
}

// meeting has parts that end only when all have begun.
type meeting struct {
	size    int32
	arrived atomic.Int32
	signal  Signal
}

func (m *meeting) Do(_, _ int) {
	m.arrived.Add(1)
	m.signal.Notify()
	m.signal.Await(func() bool { return m.arrived.Load() == m.size })
}

func TestSleepingWorkersWake(t *testing.T) {
	crew := New(3)
	defer crew.Close()
	for range 3 {
		job := &meeting{size: 3}
		crew.Run(3, job)
		if job.arrived.Load() != 3 {
			t.Fatal("Run returned early")
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func TestRunAllocatesNothing(t *testing.T) {
	crew := New(2)
	defer crew.Close()
	job := &tally{calls: make([]int, 4), busy: make([]atomic.Bool, 2)}
	if n := testing.AllocsPerRun(100, func() { crew.Run(4, job) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
