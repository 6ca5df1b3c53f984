package transition

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/spectrum"
)

// Ground is the sectors that share the lowest energy.
type Ground []spectrum.Symmetry

// tie is the distance within which two energies count as equal.
func tie(energy float64) float64 { return 1e-10 * max(10, math.Abs(energy)) }

// GroundOf returns the sectors of those ascending levels that tie with the first.
func GroundOf(levels []spectrum.Level) Ground { return tiedAt(levels[0].Energy, levels) }

func tiedAt(energy float64, levels []spectrum.Level) (g Ground) {
	for _, level := range levels {
		if math.Abs(level.Energy-energy) <= tie(energy) && !slices.Contains(g, level.Symmetry) {
			g = append(g, level.Symmetry)
		}
	}
	return g
}

// Label has the first sector's spin, and the parities on which all of that spin agree.
func (g Ground) Label() spectrum.Symmetry {
	label := g[0]
	for _, s := range g {
		if s.Spin == label.Spin {
			label = agreed(label, s)
		}
	}
	return label
}

// shared returns the sectors that are in both, by the labels that both conserve.
func (g Ground) shared(other Ground) (both Ground) {
	for _, a := range g {
		for _, b := range other {
			if s := agreed(a, b); continues(a, b) && !slices.Contains(both, s) {
				both = append(both, s)
			}
		}
	}
	return both
}

// continues says that no label tells two sectors apart. A point at zero field or
// tilt has labels that its neighbours lack.
func continues(a, b spectrum.Symmetry) bool {
	return a.Spin == b.Spin && a.ParityX*b.ParityX >= 0 && a.ParityY*b.ParityY >= 0 && a.Parity*b.Parity >= 0
}

// agreed is a without the parities in which b differs.
func agreed(a, b spectrum.Symmetry) spectrum.Symmetry {
	mean := func(x, y int) int { return (x + y) / 2 }
	return spectrum.Symmetry{Spin: a.Spin, ParityX: mean(a.ParityX, b.ParityX), ParityY: mean(a.ParityY, b.ParityY), Parity: mean(a.Parity, b.Parity)}
}

// conservedIn is a without the parities that b lacks.
func conservedIn(a, b spectrum.Symmetry) spectrum.Symmetry {
	a.ParityX, a.ParityY, a.Parity = a.ParityX*b.ParityX*b.ParityX, a.ParityY*b.ParityY*b.ParityY, a.Parity*b.Parity*b.Parity
	return a
}

// lowestIn is the index of a sector's first level, or −1.
func lowestIn(sector spectrum.Symmetry, levels []spectrum.Level) int {
	return slices.IndexFunc(levels, func(l spectrum.Level) bool { return continues(l.Symmetry, sector) })
}

// basisError is the largest that the samples give a sector's lowest level. A sample
// that does not list the sector gives the largest of its levels.
func basisError(sector spectrum.Symmetry, samples ...Sample) (largest float64) {
	for _, s := range samples {
		levels := s.Levels
		if i := lowestIn(sector, levels); i >= 0 {
			levels = levels[i : i+1]
		}
		for _, level := range levels {
			largest = max(largest, level.BasisError)
		}
	}
	return largest
}
