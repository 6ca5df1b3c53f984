package search

import (
	"slices"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/system/memory"
)

// A sweep's earlier vectors are kept, to extrapolate from, if they are this few and small.
const (
	trailLength = 3
	trailBytes  = 16 << 20
)

// trailBytes is the memory of the earlier vectors; 0 if none are kept.
func (l *Layout) trailBytes() float64 {
	if bytes := memory.FloatBytes * (trailLength + 1) * float64(l.levels) * l.Largest; bytes <= trailBytes {
		return bytes
	}
	return 0
}

// follow takes guesses for a block from the sweep's point before, in the same basis.
func (r *run) follow(block int, start *Solution, spectrum eigen.Spectrum) {
	earlier := r.trails[block]
	r.trails[block] = nil
	for i, found := range spectrum.Found {
		guess := eigen.Guess{Vector: found.Vector}
		if i < len(earlier) {
			guess.Hints = earlier[i]
		}
		r.guesses[block] = append(r.guesses[block], guess)
		if r.trailBytes() > 0 {
			trail := append([][]float64{slices.Clone(found.Vector)}, guess.Hints...)
			r.trails[block] = append(r.trails[block], trail[:min(len(trail), trailLength)])
		}
	}
	// A sector need not be probed below where its unseen levels can have come down to.
	minimax, bounded := model.NewMinimax(start.Problem.Model, r.Problem.Model)
	if r.lookAhead = bounded && !r.Problem.Effective && !r.Problem.Frame.Fitted() && !start.Problem.Frame.Fitted() && start.Problem.Scale == r.Problem.Scale; r.lookAhead {
		r.floors[block] = minimax.Lowest(spectrum.Floor)
	}
}
