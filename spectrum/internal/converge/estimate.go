package converge

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// depth is the number of cuts that an error bar rests on.
const depth = 3

// The constants of the error bar, set by the calibration in bench/calibrate.
const (
	quantaOffset = 3   // X in the power law is the cut plus this
	earlierShare = 0.5 // the weight of the change before the last
	commonShare  = 0.2 // no bar is below this part of the largest among the levels
)

// tail estimates how far a level still is from its limit, from its energies in
// cuts of the given quanta, the largest first.
//
// An error that falls as C/Xᵖ is d/((X/X′)ᵖ − 1), with d the change since the cut
// X′. The last change can vanish by accident, where the error turns round, so
// the one before it is carried forward by the same law and has a say too.
func tail(energies, quanta [depth]float64, power float64) float64 {
	law := func(i int) float64 { return math.Pow(quanta[i], -power) }
	last := math.Abs(energies[1]-energies[0]) / (law(1) - law(0))
	earlier := math.Abs(energies[2]-energies[1]) / (law(2) - law(1))
	return law(0) * max(last, earlierShare*earlier)
}

// power is a decay of the error that is slower than the true one.
func power(problem search.Problem) float64 {
	p := 0.8 // the cusp of a singlet gives 1/X
	if problem.Effective {
		p = 1.5
	}
	if width := problem.Terms().Classical().Width; width > 0 { // a barrier too thin to resolve gives 1/√X
		omega, _ := problem.Frequencies()
		p = min(p, 0.4+3*width*math.Sqrt(omega))
	}
	return p
}

// rounding bounds what the solver and the interaction's own error add to an energy.
func rounding(energy float64) float64 { return 1e-9 + 1e-10*math.Abs(energy) }

// widen turns each level's own bar into one for its place in the spectrum. The
// i-th level of the limit is no lower than the i-th of the lower ends, among which
// are those of the levels that lie above for now but are coming down.
func widen(energies, bars, lowerEnds []float64, electrons int) {
	slices.Sort(lowerEnds)
	least := commonShare * slices.Max(bars) // a level can stand still by accident, its neighbours seldom too
	if electrons <= 2 {                     // some of their levels are exact
		least = 0
	}
	for i := range bars {
		bars[i] = max(bars[i], least, energies[i]-lowerEnds[i])
	}
}
