package spectrum

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/orbital"
)

const (
	maxWeight = orbital.MaxWeight
	// maxGrowingWeight is lower, since an error bar needs cuts that span two stiff quanta.
	maxGrowingWeight = 8
)

// FixWeights sets the weights of the problems that leave them to be chosen, by
// AutoWeight or a cut that grows, to one value that suits them all. Sweep does this itself;
// call it first when the points of one curve are solved in separate calls.
func FixWeights(problems []Problem) {
	lowest, highest := math.Inf(1), 0.0
	const mostFits = 9 // spread over the sweep, since each takes some time
	for i, p := range problems {
		gamma := p.Dot.Gamma
		if !p.choosesWeights() {
			continue
		}
		if p.Dot.Validate() == nil && p.fits() {
			if i%((len(problems)+mostFits-1)/mostFits) != 0 && highest > 0 {
				continue
			}
			frame, err := model.Of(p.Dot).Fit()
			if err != nil {
				continue
			}
			gamma = math.Sqrt(min(frame.OmegaX/frame.OmegaY, frame.OmegaY/frame.OmegaX))
		}
		lowest, highest = min(lowest, gamma), max(highest, gamma)
	}
	middle := math.Sqrt(lowest * highest)
	for i := range problems {
		b := &problems[i].Basis
		if !problems[i].choosesWeights() {
			continue
		}
		limit := maxWeight
		if b.grows() {
			limit = maxGrowingWeight
		}
		if !b.AutoWeight && lowest <= 1 && highest >= 1 { // unequal weights would split the circle's degeneracies
			limit = 1
		}
		b.AutoWeight, b.WeightX, b.WeightY = false, weightFor(middle, limit), weightFor(1/middle, limit)
	}
}

func (p Problem) choosesWeights() bool {
	b := p.Basis
	return (b.AutoWeight || b.grows() && b.LandauLevels == 0 && !p.States.labelled()) && b.WeightX == 0 && b.WeightY == 0
}

// weightFor is the weight of an axis that is narrower than the other by the given
// factor. The best power lies between 1, for the cusp, and 2, for the energies.
func weightFor(narrower float64, limit int) int {
	if !(narrower > 1) {
		return 1
	}
	return int(min(math.Round(math.Pow(narrower, 1.3)), float64(limit)))
}
