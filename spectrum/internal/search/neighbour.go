package search

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/solver"
)

// A sweep's earlier vectors are kept, to extrapolate from, if they are this few and small.
const (
	trailLength = 3
	trailBytes  = 16 << 20
)

// trailBytes is the memory of the earlier vectors; 0 if none are kept.
func (l *Layout) trailBytes() float64 {
	if bytes := 8 * (trailLength + 1) * float64(l.levels) * l.Largest; bytes <= trailBytes {
		return bytes
	}
	return 0
}

// follow takes guesses for a block from the sweep's point before, in the same basis.
func (r *run) follow(block int, guide *Solution, spectrum solver.Spectrum) {
	earlier := r.trails[block]
	r.trails[block] = nil
	for i, pair := range spectrum.Pairs {
		guess := solver.Guess{Vector: pair.Vector}
		if i < len(earlier) {
			guess.Hints = earlier[i]
		}
		r.guesses[block] = append(r.guesses[block], guess)
		if r.trailBytes() > 0 {
			trail := append([][]float64{slices.Clone(pair.Vector)}, guess.Hints...)
			r.trails[block] = append(r.trails[block], trail[:min(len(trail), trailLength)])
		}
	}
	r.floors[block] = carriedFloor(guide.Job, r.Job, spectrum.Floor)
	r.foresee = !math.IsInf(carriedFloor(guide.Job, r.Job, 0), -1)
}

// carriedFloor bounds from below where an eigenvalue of one job can have moved to
// in another with the same basis states, or is −Inf where no bound is known.
//
// Above the zero-point energy Z, H is a sum of positive terms, ωx Nx + ωy Ny + V.
// If none shrinks by more than a factor κ, then by the minimax principle no
// eigenvalue's distance from Z does. V shrinks at most as λ over the lengths.
func carriedFloor(from, to Job, floor float64) float64 {
	a, b := from.Model, to.Model
	for _, j := range []Job{from, to} {
		if j.Effective || j.Phased() || j.Model.BarrierHeight != 0 || j.Model.Tilt != 0 {
			return math.Inf(-1)
		}
	}
	if from.Scale != to.Scale || a.Thickness != b.Thickness {
		return math.Inf(-1)
	}
	ax, ay := a.Frequencies()
	bx, by := b.Frequencies()
	kappa := min(bx/ax, by/ay)
	if a.Lambda > 0 {
		kappa = min(kappa, b.Lambda/a.Lambda*min(1, math.Sqrt(kappa)))
	}
	if math.IsInf(floor, 0) {
		return floor
	}
	half := float64(a.Electrons) / 2
	return half*(bx+by) + kappa*(floor-half*(ax+ay))
}
