package team

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// A waiter spins for a few hundred microseconds, several times the cost of
// sleeping and being woken. Between rounds it lets other goroutines run.
const (
	spinRounds   = 32
	spinsInRound = 1 << 13
)

// Signal lets goroutines wait for a condition on atomic variables that is
// likely to hold soon. The zero value is ready for use.
type Signal struct {
	sleepers atomic.Int32
	mutex    sync.Mutex
	wake     sync.Cond
}

// Await returns once ready reports true.
func (s *Signal) Await(ready func() bool) {
	for range spinRounds {
		for range spinsInRound {
			if ready() {
				return
			}
		}
		runtime.Gosched()
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.wake.L == nil {
		s.wake.L = &s.mutex
	}
	s.sleepers.Add(1)
	for !ready() {
		s.wake.Wait()
	}
	s.sleepers.Add(-1)
}

// Notify must follow every change that can make a waiter ready.
func (s *Signal) Notify() {
	if s.sleepers.Load() > 0 {
		s.mutex.Lock()
		s.wake.Broadcast()
		s.mutex.Unlock()
	}
}
