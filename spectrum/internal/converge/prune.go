package converge

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// A sector that lies far above the wanted levels needs no larger cut. It is left out for
// as long as its lowest level, less this many bars, stays above them. So is the rest of a sector that has wanted levels.
const pruningBars = 1.5

// note keeps what a cut has shown of a sector's lowest level, or of its next.
func (c *Sequence) note(f followed, bar float64, s *search.Solution, largeEnough bool) {
	t, old := c.tracks[f.sector], len(f.values) >= leastDepth
	// Among many angular momenta, a state can still lie outside the cut while the others look settled.
	settled := old && (c.Problem.Modes == onebody.Circular || largeEnough && c.holdsFilling(s, f.sector.TwoS))
	if f.index > 0 {
		if t.next = nil; settled {
			t.next = &beyond{f.index, f.values[0], bar}
		}
		return
	}
	t.value, t.bar, t.settled = f.values[0], bar, settled
	if entered := t.cuts[t.entry]; old && len(entered.values) > 0 {
		t.relaxation = math.Abs(entered.values[0]-t.value) + bar
	}
}

// relaxation bounds how far a level that has only just entered the cut can still move.
func (c *Sequence) relaxation(sector orbital.Sector) (most float64) {
	const neighbours, reach = 3, 12
	// Each further quantum of rotation keeps the electrons further apart, so a sector relaxes less than those before it.
	for found, step := 0, 1; c.Problem.Modes == onebody.Circular && found < neighbours && step <= min(reach, max(sector.Label, -sector.Label)); step++ {
		if t := c.tracks[orbital.Sector{TwoS: sector.TwoS, Label: sector.Label - step*cmp.Compare(sector.Label, 0)}]; t != nil && t.relaxation > 0 {
			found, most = found+1, max(most, t.relaxation)
		}
	}
	return cmp.Or(most, openEnergy(c.Problem.Oscillator))
}

// relaxationBelow bounds how far a spin of many electrons can move, by how far the next lower one has since it entered.
// The higher one starts from a wider filling. In a field that no longer tells how much the repulsion will spread it.
func (c *Sequence) relaxationBelow(twoS int) (most float64) {
	const margin = 2
	for sector, t := range c.tracks {
		if sector.TwoS == twoS-2 && len(c.Steps) > 0 && t.entry > c.Steps[0].Excitations && c.Problem.Model.Electrons >= manyElectrons && c.Problem.Cyclotron() == 0 {
			most = max(most, margin*t.relaxation)
		}
	}
	return cmp.Or(most, math.Inf(1))
}

// counterRotation is what the field adds to a sector beyond its mirror image −L, if that is among
// the selected ones and lies lower. In any cut the two differ by ωc L exactly.
func (c *Sequence) counterRotation(sector orbital.Sector) float64 {
	if p := c.Problem; p.Modes == onebody.Circular && !p.ListedMomenta && p.Cut.LevelsX+p.Cut.LevelsY == 0 {
		bx, by := p.Terms().Gauge()
		return max((bx+by)*float64(sector.Label), 0)
	}
	return 0
}

// activeSectors lists those that the next cut must solve.
func (c *Sequence) activeSectors() []orbital.Sector {
	if len(c.Steps) == 0 {
		return c.Problem.Sectors
	}
	last := c.Steps[len(c.Steps)-1]
	ground, top := last.Levels[0], last.Levels[len(last.Levels)-1]
	width, unit := top.Energy-ground.Energy+c.Problem.Margin, c.counterRotation(orbital.Sector{Label: 1})+c.counterRotation(orbital.Sector{Label: -1})
	return slices.DeleteFunc(slices.Clone(c.Problem.Sectors), func(sector orbital.Sector) bool {
		if unit > 0 && float64(max(sector.Label, -sector.Label))*unit > 2*width+top.GapError && c.counterRotation(sector) > 0 {
			return true
		}
		t := c.tracks[sector]
		return t != nil && t.settled && t.value-pruningBars*t.bar > c.ceiling
	})
}

// floors lists the sectors whose next level lies safely above the wanted ones.
func (c *Sequence) floors() map[orbital.Sector]search.Floor {
	floors := map[orbital.Sector]search.Floor{}
	for sector, t := range c.tracks {
		if t.next != nil && t.next.value-pruningBars*t.next.bar > c.ceiling {
			floors[sector] = search.Floor{Energy: t.next.value - pruningBars*t.next.bar, Levels: t.next.index}
		}
	}
	return floors
}

// leftOut gives the spans of the selected sectors that a solution has left out, and of the next levels that it has.
func (c *Sequence) leftOut(s *search.Solution, ground span) (spans []span) {
	solved := map[orbital.Sector]bool{}
	for _, sector := range s.Problem.Sectors {
		solved[sector] = true
	}
	for block, b := range s.Layout.Blocks {
		if next := c.tracks[b.Sector].next; next != nil && !s.Spectra[block].HasNext {
			spans = append(spans, ground.beside(b.TwoS, next.value, next.bar))
		}
	}
	for _, sector := range c.Problem.Sectors {
		above := c.counterRotation(sector)
		t := c.tracks[sector]
		if above > 0 {
			t = c.tracks[orbital.Sector{TwoS: sector.TwoS, Label: -sector.Label}]
		}
		if !solved[sector] && t != nil {
			spans = append(spans, ground.beside(sector.TwoS, t.value+above, t.bar))
		}
	}
	return spans
}

// beside is the span of a level whose error is not known to cancel against that of the lowest.
func (s span) beside(twoS int, energy, bar float64) span {
	return span{twoS: twoS, energy: energy, error: bar, gap: energy - s.energy, gapError: bar + s.error}
}
