package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/solver"
)

// Solution is the lowest levels of a Job.
type Solution struct {
	Job         Job
	Layout      *Layout
	Interaction *interaction.Relative
	Spectra     []solver.Spectrum // of each block, without the Zeeman energy
}

// Level is one eigenpair of a Solution.
type Level struct {
	solver.Eigenpair
	Block, Index int
	Energy       float64 // with the Zeeman energy
}

// tie is the distance within which levels count as one, far above rounding and far below any tolerance's effect.
const tie = 1e-10

// Levels lists the pairs of all blocks by energy. Ties keep the order of the
// blocks, so that rounding does not decide which of a degenerate group is listed.
func (s *Solution) Levels() []Level {
	var levels []Level
	for block, spectrum := range s.Spectra {
		for index, pair := range spectrum.Pairs {
			levels = append(levels, Level{pair, block, index, pair.Value + s.Job.Zeeman(s.Layout.Blocks[block].Sector)})
		}
	}
	slices.SortStableFunc(levels, func(a, b Level) int { return cmp.Compare(a.Energy, b.Energy) })
	for first := 0; first < len(levels); {
		end := first + 1
		for end < len(levels) && levels[end].Energy-levels[first].Energy <= tie {
			end++
		}
		slices.SortFunc(levels[first:end], func(a, b Level) int { return cmp.Or(a.Block-b.Block, a.Index-b.Index) })
		first = end
	}
	return levels
}

// trim forgets the levels beyond those wanted, and returns the energy that a
// further level would have to beat: +Inf while too few are known.
func (s *Solution) trim(recycle func([]float64)) (threshold float64) {
	levels := s.Levels()
	if len(levels) < s.Job.Levels {
		return math.Inf(1)
	}
	threshold = levels[s.Job.Levels-1].Energy + s.Job.Margin
	for i := len(levels) - 1; i >= s.Job.Levels && (s.Job.Margin == 0 || levels[i].Energy > threshold); i-- {
		recycle(levels[i].Vector)
		s.Spectra[levels[i].Block].Keep(levels[i].Index)
	}
	return threshold
}
