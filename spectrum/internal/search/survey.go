package search

import (
	"context"
	"math"
	"sync"
)

// surveyAll takes the first steps of complete side by side, at a threshold that stands still. A block
// stops where it would have to ask for a new one, so that no other's timing decides its work.
func (r *run) surveyAll(ctx context.Context) error {
	if r.lanes == 1 {
		return nil
	}
	threshold := r.threshold()
	if math.IsInf(threshold, 1) {
		return nil
	}
	weight := func(block int) float64 {
		if r.Spectra[block].Reaches(threshold - r.Zeeman(block)) {
			return 0
		}
		return r.Blocks[block].Length
	}
	var mutex sync.Mutex
	var surveyed []int
	return r.share(ctx, weight, func(lane *run, ctx context.Context, block int) error {
		next := threshold - r.Zeeman(block)
		err := lane.probe(ctx, block, next, func() (now float64) {
			now, next = next, math.Inf(-1)
			return now
		})
		if lane.deactivate(); len(r.Spectra[block].Found) == 0 && !r.inSweep { // which makes up for the memory of the lanes
			lane.forget(block)
		}
		mutex.Lock()
		defer mutex.Unlock()
		surveyed = append(surveyed, block)
		r.trim(surveyed, r.recycle) // what some blocks push out, all would
		return err
	})
}
