// The forecast of a sequence's work, for its progress. Nothing here decides a cut.

package converge

import (
	"context"
	"fmt"
	"math"

	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/spectrum/internal/cost"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// The error bar of a cut X falls as a power of X + tailOffset. The first bars are wide, and
// soon fall faster than they have, so only after some steps does the power that is seen count in full.
const (
	tailOffset                       = 3
	tailPower, earlyPower, mostPower = 2.5, 8.0, 12
	earlySteps                       = 7
)

// forecaster tells a point's account of each cut, and of those that are expected to follow.
type forecaster struct {
	*Sequence
	account *progress.Account
	ahead   map[int]outlook // by the cut
	sectors int             // that ahead was counted for
}

// outlook is what a cut would take.
type outlook struct {
	seconds, work float64 // the second as the allowance counts it
	fits, small   bool
}

func (c *Sequence) forecaster(ctx context.Context) *forecaster {
	return &forecaster{Sequence: c, account: progress.Of(ctx)}
}

// begin announces a cut. A sequence that owes nothing more has only some work to spare after it.
func (f *forecaster) begin(problem search.Problem, layout *search.Layout, owes bool, spare float64) {
	const brief = 0.02 // seconds, below which counting further cuts would take longer than this one
	if f.account == nil {
		return
	}
	now, solve, later := problem.Cut.Excitations, cost.Solve(problem, layout).Seconds(), cost.Observe(layout, f.Observed, 0).Seconds()
	last := f.lastCut(now)
	if !owes && !f.BestEffort { // the observables take what they may
		last = f.Highest
	}
	small := !LargeEnough(problem, layout.Basis, 0) // such a cut ends no sequence, whatever its bars
	if solve < brief {
		later, last, small = later+solve*float64(last-now), now, false
	}
	if len(problem.Sectors) != f.sectors {
		f.ahead, f.sectors = map[int]outlook{}, len(problem.Sectors)
	}
	for problem.Cut.Excitations += increment; problem.Cut.Excitations <= last || small && problem.Cut.Excitations <= f.Highest; problem.Cut.Excitations += increment {
		next := f.outlook(problem)
		if spare -= next.work; !next.fits || !owes && spare < 0 {
			break
		}
		later, small = later+next.seconds, next.small
	}
	f.account.BeginBefore(fmt.Sprintf("excitations = %d", now), solve, later)
}

func (f *forecaster) outlook(problem search.Problem) outlook {
	o, known := f.ahead[problem.Cut.Excitations]
	if !known {
		layout := f.Resources.Layout(problem)
		seconds := cost.Solve(problem, layout).Seconds() + cost.Observe(layout, f.Observed, 0).Seconds()
		o = outlook{seconds, f.work(problem, layout), f.Resources.Obstacle(layout) == "", !LargeEnough(problem, layout.Basis, 0)}
		f.ahead[problem.Cut.Excitations] = o
	}
	return o
}

// lastCut is the one that is expected to meet the goal, and at least the one at hand.
func (f *forecaster) lastCut(now int) int {
	first, n := f.Problem.Cut.Excitations, len(f.Steps)
	excess := f.excessAt(n - 1)
	if !(excess > 0) {
		return max(now, min(first+increment, f.Highest), first)
	}
	size, power := float64(f.Steps[n-1].Excitations+tailOffset), earlyPower
	if n >= earlySteps {
		power = tailPower
	}
	if back := n - 1 - 2*stride(f.Problem.Cut)/increment; back >= 0 && f.Steps[back].Estimated {
		if seen := math.Log(f.excessAt(back)/excess) / math.Log(size/float64(f.Steps[back].Excitations+tailOffset)); !math.IsNaN(seen) {
			power = min(max(seen, power), mostPower)
		}
	}
	cut := min(size*math.Pow(excess, 1/power)-tailOffset, float64(f.Highest))
	return max(now, first, increment*int(math.Ceil(cut/increment)))
}

// excessAt is a step's error over what it may be. Before there are error bars, the
// way that its levels have moved stands in. It is 0 if nothing is known.
func (f *forecaster) excessAt(index int) float64 {
	if index < 1 {
		return 0
	}
	step, before := f.Steps[index], f.Steps[index-1]
	if step.Estimated {
		return f.Excess(step)
	}
	tail := float64(step.Excitations+tailOffset) / (tailPower * increment)
	guess := Step{}
	for i, level := range step.Levels[:min(len(step.Levels), len(before.Levels))] {
		moved, lowest := level.Energy-before.Levels[i].Energy, step.Levels[0].Energy-before.Levels[0].Energy
		level.Error, level.GapError = tail*math.Abs(moved), tail*math.Abs(moved-lowest)
		guess.Levels = append(guess.Levels, level)
	}
	return f.Excess(guess)
}
