package spectrum

import (
	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/spectrum/internal/cost"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// enter puts the points of every series into a ledger, which may be nil.
func enter(ledger *progress.Ledger, allSeries []series, points int) {
	if ledger == nil {
		return
	}
	for i, f := range allSeries {
		first, threads := f.points[0], f.layout.Threads()
		guess := cost.Solve(first.problem.Basis.first(first.task), f.layout).Seconds()
		if f.grows() {
			const further = 4 // cuts, in the work of the first
			guess, threads = further*guess, f.threads
		} else {
			guess *= 1 - (1-cost.WarmStart)*(1-1/float64(len(f.points)))
		}
		if f.sideBySide(points) != nil {
			threads = min(f.threads, points)
		}
		allSeries[i].kind, allSeries[i].guess = ledger.Add(len(f.points), guess+f.observe.seconds(f.layout), cost.Speedup(threads)), guess
	}
	ledger.Announce()
}

// seconds estimates the work of values.
func (o Observe) seconds(l *search.Layout) float64 {
	return cost.Observe(l, o.Levels, o.settings().Points).Seconds()
}
