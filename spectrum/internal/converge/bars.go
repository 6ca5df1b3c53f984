package converge

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/tail"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// The constants of the error bars, set by the calibration in bench/calibrate.
const (
	commonShare      = 0.2  // no bar is below this part of the largest among the levels
	foldedShare      = 0.09 // see threeBody
	gapShare         = 0.1  // nor that of an ordinary gap below this part of its two levels' bars
	anharmonicOthers = 4    // the electrons that an anharmonic dot counts as, in threeBody
	pairGrowth       = 2    // the most that this widens the bar of two electrons, since the dot may be all but harmonic
)

// rounding bounds what the arithmetic and the effective interaction's own error add to an energy.
func rounding(energy float64) float64 { return 1e-9 + 1e-10*math.Abs(energy) }

// gapRounding is far smaller for a small gap, whose two levels share those errors.
func gapRounding(gap, energy float64) float64 {
	return 1e-11 + 2e-13*math.Abs(energy) + min(rounding(energy), 1e-3*math.Abs(gap))
}

// threeBody is the least bar of a level that has some energy folded in. Pairs are folded as if they were alone,
// and what a third electron changes of that need not show as any movement: a level can stand still while it turns.
func threeBody(p search.Problem, folded float64) float64 {
	quanta := float64(p.Cut.Excitations) / math.Sqrt(float64(p.Cut.WeightX*p.Cut.WeightY))
	others := float64(p.Model.Electrons - 2)
	if anharmonic(p) {
		others = max(others, anharmonicOthers)
	}
	return foldedShare * others * math.Abs(folded) / (quanta + 3)
}

// anharmonic says that a problem's folded pair states do not know all of its potential. That acts on the
// folded energy as further electrons would, and so the error of a mere pair can turn round too.
func anharmonic(p search.Problem) bool {
	terms := p.Terms()
	return p.Effective && p.Model.Electrons > 1 && (terms.Numerical() || terms.Classical().Height > 0)
}

// span is where a level can lie in a complete basis, and where its distance from the lowest level can.
type span struct {
	twoS            int
	energy, gap     float64
	error, gapError float64
}

// estimate gives a new step its errors, and prepares the next.
func (c *Sequence) estimate(ctx context.Context, step *Step, solution *search.Solution) error {
	all, err := c.follow(ctx, solution)
	if err != nil {
		return err
	}
	levels := step.Levels
	step.Estimated, step.LargeEnough = true, LargeEnough(solution.Problem, solution.Layout.Basis, levels[len(levels)-1].Energy-levels[0].Energy)
	places := map[Level]int{}
	for i, f := range all {
		places[Level{Sector: f.sector, Index: f.index}] = i
	}
	placeOf := func(l Level) int { return places[Level{Sector: l.Sector, Index: l.Index}] }
	listed, own := make([]followed, len(levels)), make([]span, len(levels))
	for i, level := range levels {
		all[placeOf(level)].least = threeBody(solution.Problem, level.folded)
		listed[i] = all[placeOf(level)]
	}
	spans := c.spans(all, placeOf(levels[0]), solution, step.LargeEnough)
	for i, level := range levels {
		own[i] = spans[placeOf(level)]
	}
	spans = slices.Concat(spans, c.leftOut(solution, own[0]), c.unseenSpins(solution, own[0]))
	c.giveErrors(levels, own, spans)
	c.ceiling = math.Inf(-1)
	for _, s := range own {
		c.ceiling = max(c.ceiling, s.energy+s.error+c.Problem.Margin)
	}
	if carried := c.extrapolated(step.Excitations, listed, own); carried != nil {
		others := slices.Clone(spans)
		step.Best = slices.Clone(levels)
		for i, level := range levels {
			others[placeOf(level)], step.Best[i].Shift = carried[i], carried[i].energy-own[i].energy
		}
		c.giveErrors(step.Best, carried, others)
	}
	c.spinMayResolve = false
	for _, s := range spans {
		if s.twoS != own[0].twoS && s.gap <= s.gapError {
			step.SpinUncertain, c.spinMayResolve = true, c.spinMayResolve || s.gapError > rounding(s.energy)
		}
	}
	c.tighten(levels, all)
	c.observableErrors(step)
	return nil
}

// giveErrors takes them from the levels' own spans and from all.
func (c *Sequence) giveErrors(levels []Level, own, all []span) {
	errors := inOrder(own, all, func(s span) (float64, float64) { return s.energy, s.error })
	gapErrors := inOrder(own, all, func(s span) (float64, float64) { return s.gap, s.gapError })
	least := commonShare * slices.MaxFunc(own, func(a, b span) int { return cmp.Compare(a.error, b.error) }).error
	if c.Problem.Model.Electrons <= 2 { // some of their levels are exact
		least = 0
	}
	for i := range levels {
		// A level can stand still by accident, its neighbours seldom too.
		if levels[i].Error = max(errors[i], least); i > 0 {
			levels[i].GapError = max(gapErrors[i], gapErrors[0]) // another level may yet become the lowest
		}
	}
}

// manyElectrons is the number from which the tail is that of threeBody, and all else a transient.
const manyElectrons = 7

// settling bounds the error of a level of many electrons, given the size of its tail. That lowers the
// energy, so a transient that raises it only takes away from it.
func settling(p search.Problem, values []float64, threeBody float64) float64 {
	remaining, falls := tail.Transient(values)
	switch {
	case !falls || !p.Effective || p.Model.Electrons < manyElectrons || anharmonic(p):
		return math.Inf(1)
	case remaining > 0:
		return max(remaining, threeBody)
	}
	return threeBody - remaining
}

// spans estimates each followed level by itself. The lowest is at the given place.
func (c *Sequence) spans(all []followed, lowest int, solution *search.Solution, largeEnough bool) []span {
	law, spans := tail.For(c.Problem.Oscillator, c.Problem.Effective), make([]span, len(all))
	// A fast decay is believed where threeBody guards against a turn, or no kink can hide a slow tail beneath it.
	electrons, smooth := c.Problem.Model.Electrons, !c.Problem.Terms().Numerical()
	pair, adaptive := electrons == 2 && anharmonic(c.Problem), tail.Law{Power: law.Power, Adaptive: smooth}
	law.Adaptive = electrons > 2 || electrons == 1 && smooth
	for i, f := range all {
		s := span{twoS: f.sector.TwoS, energy: f.values[0], gap: f.values[0] - all[lowest].values[0]}
		switch {
		case len(f.values) == 1:
			s.error = max(c.relaxation(f.sector), f.least)
		case pair && !f.next:
			s.error = max(adaptive.Remaining(f.cuts, f.values), min(f.least, pairGrowth*law.Remaining(f.cuts, f.values)))
		default:
			s.error = min(max(law.Remaining(f.cuts, f.values), f.least), settling(c.Problem, f.values, max(f.least, all[lowest].least)))
		}
		s.error += rounding(s.energy) + f.noise
		if spans[i] = s; f.index == 0 || f.next {
			c.note(f, s.error, solution, largeEnough)
		}
	}
	ground, softest := all[lowest], c.Problem.Softest()
	for i, f := range all {
		s := &spans[i]
		if f.next && len(f.values) <= leastDepth && s.twoS > spans[lowest].twoS { // a higher spin that has just entered
			s.error = min(s.error, max(min(s.energy-c.leastEnergy(s.twoS, spans[lowest]), c.relaxationBelow(s.twoS)), s.error/4))
		}
		both := s.error + spans[lowest].error
		gaps := make([]float64, min(len(f.values), len(ground.values)))
		floats.SubTo(gaps, f.values[:len(gaps)], ground.values[:len(gaps)])
		switch {
		case i == lowest:
		case len(gaps) < leastDepth:
			s.gapError = both
		default:
			// A gap can stand still by accident too. One that is tiny beside the trap is so for a reason, which its error shares.
			moved := max(law.Remaining(f.cuts, gaps), law.Remaining(ground.cuts, gaps))
			if pair && !f.next {
				moved = max(moved, min(math.Abs(f.least-ground.least), pairGrowth*moved))
			}
			s.gapError = max(moved, gapShare*both*min(math.Abs(s.gap)/softest*10, 1)) + gapRounding(s.gap, s.energy) + f.noise + ground.noise
		}
	}
	return spans
}

// inOrder turns each level's own error into one for its place in the spectrum. The i-th level of the
// limit is no lower than the i-th of all lower ends, among which are those of the levels that lie
// above for now but are coming down. Nor is it higher than every upper end up to its own.
func inOrder(own, all []span, of func(span) (value, bar float64)) []float64 {
	var lowerEnds, bars []float64
	for _, s := range all {
		value, bar := of(s)
		lowerEnds = append(lowerEnds, value-bar)
	}
	slices.Sort(lowerEnds)
	upperEnd := math.Inf(-1)
	for i, s := range own {
		value, bar := of(s)
		upperEnd = max(upperEnd, value+bar)
		bars = append(bars, max(bar, value-lowerEnds[i], upperEnd-value))
	}
	return bars
}
