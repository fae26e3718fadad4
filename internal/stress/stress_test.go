package stress

import (
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"
	"weak"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
)

var models = flag.Int("models", 300, "how many models to solve side by side")

const goroutines = 64

// A trial is a task with the answer that it gets alone, on one thread.
type trial struct {
	task
	status    model.Status
	objective float64
	digest    [sha256.Size]byte
	looks     int64 // at the context

	ended  model.Status // in the crowd
	handle weak.Pointer[handle.Handle]
}

func TestCrowdGivesSerialAnswersAndLeavesNothingBehind(t *testing.T) {
	goroutinesBefore := runtime.NumGoroutine()
	trials, folder := make([]trial, *models), t.TempDir()
	for k := range trials {
		trials[k].task = mixedTask(k, folder)
		if err := trials[k].solveAlone(); err != nil {
			t.Fatalf("%v: %v", trials[k].task, err)
		}
	}
	heapBefore := liveHeap()

	var crowd sync.WaitGroup
	var taken atomic.Int64
	for range goroutines {
		crowd.Go(func() {
			for k := taken.Add(1) - 1; k < int64(len(trials)); k = taken.Add(1) - 1 {
				if err := trials[k].solveInCrowd(); err != nil {
					t.Errorf("%v: %v", trials[k].task, err)
				}
			}
		})
	}
	crowd.Wait()

	checkGoroutines(t, goroutinesBefore)
	checkMemory(t, trials, heapBefore)
	checkMixture(t, trials)
}

// Chance seldom hits a short phase, such as the crossover of a small model.
func TestCancellingAtEveryLook(t *testing.T) {
	if testing.Short() {
		t.Skip("thousands of solves on one thread")
	}
	for k, settings := range methods {
		for _, plant := range []planter{lpgen.Optimal, lpgen.Infeasible, lpgen.Unbounded} {
			tr := trial{task: task{number: k, settings: settings, generate: planted(plant, lpgen.Shape{Rows: 10, Cols: 14})}}
			err := tr.solveAlone()
			for look := int64(1); look <= tr.looks && err == nil; look++ {
				ctx, cancel := cancelAtLook(look)
				err = tr.solveAgain(ctx, 1)
				cancel()
			}
			if err != nil {
				t.Errorf("%v: %v", tr.task, err)
			}
		}
	}
}

func (tr *trial) solveAlone() error {
	if err := tr.writeFile(); err != nil {
		return err
	}
	h, err := tr.load(1)
	if err != nil {
		return err
	}
	ctx, cancel := cancelAtLook(math.MaxInt64)
	defer cancel()
	r, err := h.Solve(ctx)
	if !r.Status.Proved() && r.Status != model.IterationLimit {
		return err
	}
	tr.status, tr.objective, tr.digest, tr.looks = r.Status, r.Objective, digest(r), ctx.looks.Load()
	return nil
}

func (tr *trial) solveInCrowd() error {
	rng := tr.random(3)
	ctx, cancel := tr.randomContext(rng)
	defer cancel()
	return tr.solveAgain(ctx, 2+rng.IntN(3))
}

// solveAgain wants the serial answer, or else the context's error and a handle that still works.
func (tr *trial) solveAgain(ctx context.Context, threads int) error {
	h, err := tr.load(threads)
	if err != nil {
		return err
	}
	tr.handle = weak.Make(h)
	r, err := h.Solve(ctx)
	tr.ended = r.Status
	switch {
	case r.Status != model.Interrupted && r.Status != model.TimeLimit:
		if digest(r) != tr.digest {
			return fmt.Errorf("%v at %v is not bit for bit the serial answer, %v at %v", r.Status, r.Objective, tr.status, tr.objective)
		}
		return nil
	case ctx.Err() == nil || !errors.Is(err, ctx.Err()):
		return fmt.Errorf("the solve's error is not that of its context: %w", err)
	}
	return tr.resume(h)
}

// resume checks that a cancelled handle still solves. It may start warm, so its bits may differ.
func (tr *trial) resume(h *handle.Handle) error {
	r, _ := h.Solve(context.Background())
	if tr.status == model.IterationLimit || r.Status == model.IterationLimit {
		return nil
	}
	near := math.Abs(r.Objective-tr.objective) <= 2*model.Tolerance*(1+math.Abs(tr.objective))
	if r.Status != tr.status || r.Status == model.Optimal && !near {
		return fmt.Errorf("%v at %v after a cancelled solve, want %v at %v", r.Status, r.Objective, tr.status, tr.objective)
	}
	return nil
}

// digest covers all of a result but its times. The verb %x prints every bit of a number.
func digest(r *handle.Result) [sha256.Size]byte {
	return sha256.Sum256(fmt.Appendf(nil, "%v %s %d %x %x %x %v", r.Status, r.Method, r.Iterations,
		r.Objective, r.Residuals, [][]float64{r.X, r.Activity, r.Y, r.Z, r.Farkas, r.Ray}, r.Basis))
}

// randomContext leaves half of the solves alone. It ends the others at a chosen look,
// which reaches every phase however short, or from another goroutine by the clock.
func (tr *trial) randomContext(rng *rand.Rand) (context.Context, context.CancelFunc) {
	delay := time.Duration(rng.Int64N(int64(time.Microsecond) << rng.IntN(20)))
	switch rng.IntN(8) {
	case 0, 1:
		return cancelAtLook(1 + rng.Int64N(tr.looks+1))
	case 2:
		return context.WithTimeout(context.Background(), delay)
	case 3:
		ctx, cancel := context.WithCancel(context.Background())
		timer := time.AfterFunc(delay, cancel)
		return ctx, func() { timer.Stop(); cancel() }
	}
	return context.WithCancel(context.Background())
}

// A countingContext cancels itself when it has been looked at often enough.
type countingContext struct {
	context.Context
	cancel context.CancelFunc
	looks  atomic.Int64
	last   int64
}

func cancelAtLook(last int64) (*countingContext, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.Background())
	return &countingContext{Context: ctx, cancel: cancel, last: last}, cancel
}

func (c *countingContext) look() {
	if c.looks.Add(1) == c.last {
		c.cancel()
	}
}

func (c *countingContext) Err() error            { c.look(); return c.Context.Err() }
func (c *countingContext) Done() <-chan struct{} { c.look(); return c.Context.Done() }

// checkGoroutines is patient, since one that has said that it is done may not have ended yet.
func checkGoroutines(t *testing.T, before int) {
	for range 10000 {
		if runtime.NumGoroutine() <= before {
			return
		}
		time.Sleep(time.Millisecond)
	}
	stacks := make([]byte, 1<<16)
	t.Errorf("%d goroutines are left behind:\n%s", runtime.NumGoroutine()-before, stacks[:runtime.Stack(stacks, true)])
}

func liveHeap() int64 {
	runtime.GC()
	runtime.GC() // a sync.Pool lets go in the second
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func checkMemory(t *testing.T, trials []trial, before int64) {
	// The runtime keeps a record of each goroutine and thread, and the trials now have weak pointers.
	allowed := int64(512<<10 + 16*len(trials))
	growth := liveHeap() - before
	t.Logf("the live heap grew by %d bytes", growth)
	if growth > allowed {
		t.Errorf("the live heap grew by more than %d bytes", allowed)
	}
	for k := range trials {
		if trials[k].handle.Value() != nil {
			t.Errorf("%v: the handle is still reachable", trials[k].task)
		}
	}
}

// checkMixture makes sure that the test met what it is meant to.
func checkMixture(t *testing.T, trials []trial) {
	counts := make(map[model.Status]int)
	for k := range trials {
		counts[trials[k].ended]++
	}
	t.Logf("the solves ended as %v", counts)
	for _, status := range []model.Status{model.Optimal, model.Feasible, model.Infeasible, model.Unbounded, model.IterationLimit, model.Interrupted} {
		if counts[status] == 0 {
			t.Errorf("no solve ended as %v", status)
		}
	}
}
