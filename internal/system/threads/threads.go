// Package threads runs one task on several threads, without allocating.
package threads

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// patience is how long a thread looks out for its next task, or for the others, before it rests.
// Waking it takes as long as a whole pass over a short vector.
const patience = 100 * time.Microsecond

// The states of a helper.
const (
	absent = iota
	waiting
	called
)

// helper is a worker after the first, which is the caller.
type helper struct {
	state atomic.Int32
	serve func()
}

// Team is a fixed number of workers. It serves one caller at a time.
type Team struct {
	helpers []helper
	task    func(worker int)
	busy    atomic.Int32
	done    sync.WaitGroup
}

// New returns a Team of at least one worker.
func New(size int) *Team {
	t := &Team{helpers: make([]helper, max(size-1, 0))}
	for i := range t.helpers {
		h := &t.helpers[i]
		h.serve = func() {
			for again := true; again; again = !h.state.CompareAndSwap(waiting, absent) {
				t.task(i + 1)
				h.state.Store(waiting)
				t.busy.Add(-1)
				t.done.Done()
				linger(&h.state, called)
			}
		}
	}
	return t
}

// linger returns once a number has the awaited value, or the patience is spent.
func linger(number *atomic.Int32, awaited int32) {
	for begun := time.Now(); number.Load() != awaited && time.Since(begun) < patience; {
		runtime.Gosched()
	}
}

// Size is the number of workers.
func (t *Team) Size() int { return len(t.helpers) + 1 }

// Run calls task once for each worker and waits for all of them.
func (t *Team) Run(task func(worker int)) {
	t.task = task
	t.busy.Store(int32(len(t.helpers)))
	t.done.Add(len(t.helpers))
	for i := range t.helpers {
		if h := &t.helpers[i]; h.state.Swap(called) == absent {
			go h.serve()
		}
	}
	if task(0); len(t.helpers) > 0 {
		linger(&t.busy, 0)
		t.done.Wait()
	}
}

// Share is a worker's part of the range [0, n). Parts begin at multiples of
// eight, so that two workers never write to one cache line of a float64 slice.
func (t *Team) Share(worker, n int) (lo, hi int) {
	step := (n/t.Size() + 8) &^ 7
	return min(worker*step, n), min((worker+1)*step, n)
}

// Most is the largest number of workers that anyone may ask for.
const Most = 1024

// Busy is how many of the available workers a vector of some length keeps busy.
func Busy(available int, length float64) int {
	const each = 4000 // numbers below which a further thread costs more than it gives
	return int(min(float64(available), 1+length/each))
}
