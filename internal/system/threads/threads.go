// Package threads runs one task on several threads, without allocating.
package threads

import "sync"

// Team is a fixed number of workers. It serves one caller at a time.
type Team struct {
	starters []func() // of the workers after the first, which is the caller
	task     func(worker int)
	done     sync.WaitGroup
}

// New returns a Team of at least one worker.
func New(size int) *Team {
	t := &Team{}
	for worker := 1; worker < size; worker++ {
		t.starters = append(t.starters, func() {
			defer t.done.Done()
			t.task(worker)
		})
	}
	return t
}

// Size is the number of workers.
func (t *Team) Size() int { return len(t.starters) + 1 }

// Run calls task once for each worker and waits for all of them.
func (t *Team) Run(task func(worker int)) {
	t.task = task
	t.done.Add(len(t.starters))
	for _, start := range t.starters {
		go start()
	}
	task(0)
	t.done.Wait()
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
	const each = 12000 // numbers below which a further thread costs more than it gives
	return int(min(float64(available), 1+length/each))
}
