package cli

import (
	"context"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/spectrum"
)

const (
	trialWork   = 0.5 // that plan may spend on the first cuts of a point, to see how soon they converge
	mostCounted = 100 // points of a sweep
)

// forecast estimates the seconds that the points of a job take, or returns 0 if it cannot.
// It counts work and reads no clock, so it gives the same answer every time.
func forecast(ctx context.Context, job *input.Job, costliest int, options spectrum.Options) float64 {
	sample := job.Problems
	if count := len(sample); count > mostCounted {
		sample = make([]spectrum.Problem, mostCounted)
		for i := range sample { // steps of the golden ratio keep time with no axis
			_, place := math.Modf(float64(i) * math.Phi)
			sample[i] = job.Problems[int(place*float64(count))]
		}
	}
	whole, _ := watchUntil(ctx, sample, options, -1)
	if whole.Speedup == 0 {
		return 0
	}
	work := whole.Left * float64(len(job.Problems)) / float64(len(sample))
	if cut.Grows(job.Problems[0]) { // a few points tell how far off the first guess is
		var guessed, tried float64
		for _, i := range slices.Compact(slices.Sorted(slices.Values([]int{0, costliest, len(job.Problems) / 2, len(job.Problems) - 1}))) {
			guess, trial := watchUntil(ctx, job.Problems[i:i+1], options, trialWork)
			guessed, tried = guessed+guess.Left, tried+trial.Done+trial.Left
		}
		if guessed > 0 {
			work *= tried / guessed
		}
	}
	return work / whole.Speedup
}

// watchUntil solves until a step would take the work beyond some bound, and returns the first state and the last.
func watchUntil(ctx context.Context, problems []spectrum.Problem, options spectrum.Options, bound float64) (first, last progress.State) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	watched := progress.Watch(ctx, func(s progress.State) {
		if first.Points == 0 {
			first = s
		}
		if ctx.Err() == nil {
			last = s
		}
		if s.Done+(1-s.Part)*s.Work > bound {
			stop()
		}
	})
	// A point that fails is for the run to report.
	_ = spectrum.Sweep(watched, problems, options, func(int, *spectrum.Result, error) error { return nil })
	return first, last
}
