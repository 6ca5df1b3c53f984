package converge

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/observable"
)

// Goal says when a cut is large enough.
type Goal struct {
	Accuracy    float64 // of each level; 0 asks for none
	GapAccuracy float64 // of each gap, as a share of itself; 0 asks for none
	GapFloor    float64 // an error that is good enough for any gap
	Highest     int     // cut

	// BestEffort makes the goal a wish: the sequence ends without an error when its Effort
	// is spent. It also wishes to know which spin lies lowest.
	BestEffort bool
	Effort     float64 // in units of unitWork
}

// After the levels have met their goal, the observables may take the sequence to this many
// times its work so far, or to this share of its Effort. A cusp lets some converge only as 1/X.
const observableGrowth, observableEffort = 3, 0.15

// fullGrowthEffort is the Effort below which the first of those shrinks too, so that a tiny one allows no further cut.
const fullGrowthEffort = 0.2

// gapTarget is the error that a gap may have.
func (g Goal) gapTarget(gap float64) float64 { return max(g.GapAccuracy*gap, g.GapFloor) }

// Excesses returns the largest error of a level and of a gap, each over what it may be.
func (g Goal) Excesses(step Step) (levels, gaps float64) {
	for _, level := range step.Best {
		if g.Accuracy > 0 {
			levels = max(levels, level.Error/g.Accuracy)
		}
		if g.GapAccuracy > 0 {
			gaps = max(gaps, level.GapError/g.gapTarget(level.Energy+level.Shift-step.Best[0].Energy-step.Best[0].Shift))
		}
	}
	return levels, gaps
}

// Excess is the larger of the two Excesses.
func (g Goal) Excess(step Step) float64 {
	levels, gaps := g.Excesses(step)
	return max(levels, gaps)
}

func (c *Sequence) metBy(step Step) bool {
	return step.LargeEnough && c.Excess(step) <= 1 && (!c.BestEffort || !c.spinMayResolve)
}

func (g Goal) observablesMetBy(step Step) bool {
	return g.BestEffort || g.Accuracy == 0 || !slices.ContainsFunc(step.Observed, func(v *observable.Values) bool {
		return max(v.Errors.Kinetic, v.Errors.Confinement, v.Errors.Interaction) > g.Accuracy
	})
}

// tighten lowers the tolerance until the solver's own error, residual²/spacing, is a small part of what is asked.
func (c *Sequence) tighten(levels []Level, all []followed) {
	const share, reachable = 0.1, 1e-12 // of the target; of the energy, as a residual
	target := cmp.Or(c.Accuracy, math.Inf(1))
	for _, level := range levels[1:] {
		if c.GapAccuracy > 0 {
			target = min(target, c.gapTarget(level.Energy-levels[0].Energy))
		}
	}
	for _, f := range all {
		if !f.next {
			needed := max(math.Sqrt(share*target*f.spacing), share*target, reachable*(10+math.Abs(f.values[0])))
			c.tolerance = min(c.tolerance, needed)
		}
	}
}
