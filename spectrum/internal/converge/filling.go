package converge

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// filling returns the lowest energy that electrons of one spin have in the trap and the field
// without their repulsion, and the cost of that state.
func filling(p search.Problem, twoS int) (energy float64, cost int) {
	n, soft := p.Model.Electrons, p.Softest()
	x, y := p.Trap()
	softCost, stiffCost := p.Cut.WeightX, p.Cut.WeightY
	if y < x {
		softCost, stiffCost = stiffCost, softCost
	}
	type state struct {
		energy float64
		cost   int
	}
	var states []state
	valleys := p.Flavours().ValleyCount()
	for a := range n {
		for b := range min(n, cmp.Or(p.Cut.LevelsX+p.Cut.LevelsY, n)) {
			for range valleys {
				states = append(states, state{(float64(a)+0.5)*soft + (float64(b)+0.5)*x*y/soft, a*softCost + b*stiffCost})
			}
		}
	}
	slices.SortStableFunc(states, func(a, b state) int { return cmp.Compare(a.energy, b.energy) })
	for _, s := range slices.Concat(states[:(n+twoS)/2], states[:(n-twoS)/2]) {
		energy, cost = energy+s.energy, cost+s.cost
	}
	return energy + float64(n)*p.Frame.Bottom - math.Abs(p.Terms().Splitting())*float64(twoS)/2, cost
}

// holdsFilling says whether a solution's cut holds the filling of a spin.
func (c *Sequence) holdsFilling(s *search.Solution, twoS int) bool {
	_, cost := filling(c.Problem, twoS)
	return cost <= s.Layout.Basis.Budget
}

// leastEnergy guesses how low a spin can lie: above its filling by nearly as much as the lowest level lies above its own.
func (c *Sequence) leastEnergy(twoS int, ground span) float64 {
	const gain = 0.3 // the share of that distance which exchange and a larger size save in a polarized dot
	free, _ := filling(c.Problem, ground.twoS)
	if c.Problem.Flavours().Spins { // its spin is not known, so take the lowest filling
		for ground.twoS = c.Problem.Model.Electrons; ground.twoS >= 2; ground.twoS -= 2 {
			lower, _ := filling(c.Problem, ground.twoS-2)
			if lower > free {
				break
			}
			free = lower
		}
	}
	energy, _ := filling(c.Problem, twoS)
	shift, polarization := ground.energy-free, float64(max(twoS, ground.twoS, 1))/float64(c.Problem.Model.Electrons)
	return energy + shift - gain*math.Pow(polarization, 1.5)*math.Abs(shift) - ground.error
}

// unseenSpins gives a span to each selected spin whose filling lies beyond the cut, as that of a polarized
// dot does in a field. No movement of the other levels betrays such a state.
func (c *Sequence) unseenSpins(s *search.Solution, ground span) (spans []span) {
	for i, sector := range c.Problem.Sectors {
		if !c.Problem.ListedMomenta && (i == 0 || sector.TwoS != c.Problem.Sectors[i-1].TwoS) && !c.holdsFilling(s, sector.TwoS) {
			spans = append(spans, ground.beside(sector.TwoS, c.leastEnergy(sector.TwoS, ground), 0))
		}
	}
	return spans
}
