package transition

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/spectrum"
)

// prominence is how much wider than at a Dip the gap must become on both sides.
const prominence = 1.1

// Dip is where the samples show two neighbouring levels of one sector come closest.
type Dip struct {
	Sector spectrum.Symmetry // by the labels that all samples have
	Rank   int               // of the lower level in it, from 0
	// Lower and Upper are the places of the samples around the smallest gap, and Guess a value between theirs.
	Lower, Upper int
	Guess        float64
}

// Dips finds those of ascending samples without solving, by sector, rank and value.
func Dips(samples []Sample) (dips []Dip) {
	common := spectrum.Symmetry{ParityX: 1, ParityY: 1, Parity: 1}
	for _, s := range samples {
		common = conservedIn(common, s.Levels[0].Symmetry)
	}
	var sectors []spectrum.Symmetry
	ladders := map[spectrum.Symmetry][][]spectrum.Level{} // of each sector at each sample
	for i, s := range samples {
		for k, level := range s.Levels {
			// Of a multiplet's components, which have one Index, the lowest stands for all.
			if slices.ContainsFunc(s.Levels[:k], func(l spectrum.Level) bool { return l.Symmetry == level.Symmetry && l.Index == level.Index }) {
				continue
			}
			sector := conservedIn(level.Symmetry, common)
			if ladders[sector] == nil {
				sectors, ladders[sector] = append(sectors, sector), make([][]spectrum.Level, len(samples))
			}
			ladders[sector][i] = append(ladders[sector][i], level)
		}
	}
	for _, sector := range sectors {
		most := len(slices.MaxFunc(ladders[sector], func(a, b []spectrum.Level) int { return len(a) - len(b) }))
		for rank := range most - 1 {
			for _, dip := range gapsOf(samples, ladders[sector], rank).dips() {
				dip.Sector, dip.Rank = sector, rank
				dips = append(dips, dip)
			}
		}
	}
	return dips
}

// gaps is one gap at each sample, with what the solver leaves of it in doubt. It is NaN where a level is not listed.
type gaps []struct{ value, gap, noise float64 }

func gapsOf(samples []Sample, ladders [][]spectrum.Level, rank int) gaps {
	g := make(gaps, len(samples))
	for i, s := range samples {
		g[i].value, g[i].gap = s.Value, math.NaN()
		if unit := cmp.Or(s.Unit, 1); rank+1 < len(ladders[i]) {
			lower, upper := ladders[i][rank], ladders[i][rank+1]
			g[i].gap, g[i].noise = (upper.Energy-lower.Energy)*unit, (lower.Residual+upper.Residual+tie(upper.Energy))*unit
		}
	}
	return g
}

// rises says whether the gap widens clearly from sample i in a direction, before it narrows or ends.
// Of two equal gaps, the first counts as the narrower.
func (g gaps) rises(i, direction int) bool {
	for k := i + direction; k >= 0 && k < len(g) && (g[k].gap > g[i].gap || g[k].gap == g[i].gap && direction > 0); k += direction {
		if g[k].gap > prominence*g[i].gap+g[i].noise+g[k].noise {
			return true
		}
	}
	return false
}

func (g gaps) dips() (dips []Dip) {
	// hidden looks between the last two samples of a row, where only the parabola through three shows a dip.
	hidden := func(end, inward int) (Dip, bool) {
		const clear = 0.05 // of that distance, since two levels often meet at the very end
		if far := end + 2*inward; far < 0 || far >= len(g) {
			return Dip{}, false
		}
		square := func(k int) probe { return probe{g[end+k*inward].value, g[end+k*inward].gap * g[end+k*inward].gap} }
		bottom, curvature := vertex(square(0), square(1), square(2))
		part := (bottom.x - g[end].value) / (g[end+inward].value - g[end].value)
		return Dip{Lower: min(end, end+inward), Upper: max(end, end+inward), Guess: bottom.x},
			curvature > 0 && part > clear && part < 1 && g[end].gap > prominence*math.Sqrt(max(bottom.y, 0))+g[end].noise
	}
	for i := range g {
		left, right := g.rises(i, -1), g.rises(i, 1)
		if left && right {
			dips = append(dips, Dip{Lower: i - 1, Upper: i + 1, Guess: g[i].value})
			continue
		}
		inward := map[bool]int{true: 1, false: -1}[right]
		if beyond := i - inward; left != right && (beyond < 0 || beyond == len(g) || math.IsNaN(g[beyond].gap)) {
			if dip, found := hidden(i, inward); found {
				dips = append(dips, dip)
			}
		}
	}
	return dips
}
