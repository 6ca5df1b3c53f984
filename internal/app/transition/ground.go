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

// Label has the first sector's spin, and the other labels on which all of that spin agree.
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
	return a.Spin == b.Spin && a.ParityX*b.ParityX >= 0 && a.ParityY*b.ParityY >= 0 && a.Parity*b.Parity >= 0 &&
		(!a.HasAngularMomentum || !b.HasAngularMomentum || a.AngularMomentum == b.AngularMomentum)
}

// agreed is a without the labels in which b differs. L and −L agree, as they do without a field.
func agreed(a, b spectrum.Symmetry) spectrum.Symmetry {
	mean := func(x, y int) int { return (x + y) / 2 }
	a.ParityX, a.ParityY, a.Parity = mean(a.ParityX, b.ParityX), mean(a.ParityY, b.ParityY), mean(a.Parity, b.Parity)
	if !b.HasAngularMomentum || a.AngularMomentum != b.AngularMomentum && a.AngularMomentum != -b.AngularMomentum {
		a.AngularMomentum, a.HasAngularMomentum = 0, false
	}
	return a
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

// Signed gives the levels of a problem without a field, whose label is |L|, once for
// each sign that it selects. They then continue into a field of either direction.
func Signed(p spectrum.Problem, levels []spectrum.Level) []spectrum.Level {
	if p.Dot.OmegaC != 0 || p.Basis.LandauLevels > 0 { // either tells L from −L
		return levels
	}
	var signed []spectrum.Level
	for _, level := range levels {
		size, listed := level.AngularMomentum, p.States.AngularMomenta
		negative := size != 0 && (len(listed) == 0 || slices.Contains(listed, -size))
		if !negative || len(listed) == 0 || slices.Contains(listed, size) {
			signed = append(signed, level)
		}
		if level.AngularMomentum = -size; negative {
			signed = append(signed, level)
		}
	}
	return signed
}
