package search

import (
	"sync"

	"github.com/anisodot/anisodot/internal/physics/eigen"
)

// watcher hears each step of a run's lanes, and saves a checkpoint when one is due. Between two steps
// a lane's vectors are no state to resume from, so each waits at its next step for the others.
type watcher struct {
	run         *run
	meter       *meter
	checkpoints *Checkpoints

	mutex   sync.Mutex
	saved   *sync.Cond
	lanes   int   // at work
	waiting []int // their blocks
	saves   int   // with the one that the run began from
	broken  bool  // a lane has ended between two steps
}

func newWatcher(r *run, request Request, restored bool) *watcher {
	w := &watcher{run: r, meter: newMeter(r, request.Progress), checkpoints: request.Checkpoints, lanes: 1}
	if w.saved = sync.NewCond(&w.mutex); restored {
		w.saves++
	}
	return w
}

func (w *watcher) step(block int, residual float64, snapshot func() eigen.Pending) {
	w.meter.step(block, residual)
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.broken || !w.checkpoints.isDue() {
		return
	}
	pending, before := snapshot(), w.saves
	w.run.guesses[block], w.run.probes[block] = pending.Guesses, pending.Probe
	w.waiting = append(w.waiting, block)
	for w.saveIfAllWait(); w.saves == before && !w.broken; {
		w.saved.Wait()
	}
}

func (w *watcher) saveIfAllWait() {
	if w.broken || len(w.waiting) == 0 || len(w.waiting) < w.lanes {
		return
	}
	last := w.checkpoints.stopping()
	if w.checkpoints.save(w.run); last {
		w.checkpoints.Stop()
	}
	for _, block := range w.waiting {
		w.run.guesses[block], w.run.probes[block] = nil, nil
	}
	w.waiting, w.saves, w.broken = nil, w.saves+1, last
	w.saved.Broadcast()
}

// expect says how many lanes are about to begin.
func (w *watcher) expect(lanes int) { w.lanes = lanes }

// leave says that a lane has ended.
func (w *watcher) leave(failed bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.lanes--; failed {
		w.broken = true
		w.saved.Broadcast()
	}
	w.saveIfAllWait()
}

// finish saves the levels of a run that has a checkpoint, since a growing cut passes this way again after a kill.
func (w *watcher) finish() {
	if w.saves > 0 {
		w.checkpoints.save(w.run)
	}
}
