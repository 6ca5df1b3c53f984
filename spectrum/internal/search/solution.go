package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/physics/interaction"
)

// Solution is the lowest levels of a Problem.
type Solution struct {
	Problem     Problem
	Layout      *Layout
	Interaction *interaction.Relative
	Spectra     []eigen.Spectrum // of each block, without the Zeeman energy

	perSpin float64 // the Zeeman energy of 2S = 1
}

// Level is one eigenpair of a Solution.
type Level struct {
	eigen.Eigenpair
	Block, Index int
	Energy       float64 // with the Zeeman energy
}

// Zeeman is what the lowest component of a block's multiplets gains in the field.
func (s *Solution) Zeeman(block int) float64 {
	return s.perSpin*float64(s.Layout.Blocks[block].TwoS) + 0
}

// Levels lists the eigenpairs of all blocks by energy. Ties keep the order of the
// blocks, so that rounding does not decide which of a degenerate group is listed.
func (s *Solution) Levels() []Level { return s.levelsOf(s.Layout.allBlocks()) }

func (s *Solution) levelsOf(blocks []int) (levels []Level) {
	for _, block := range blocks {
		for index, pair := range s.Spectra[block].Found {
			levels = append(levels, Level{pair, block, index, pair.Value + s.Zeeman(block)})
		}
	}
	slices.SortStableFunc(levels, func(a, b Level) int { return cmp.Compare(a.Energy, b.Energy) })
	for first := 0; first < len(levels); {
		end := first + 1
		for end < len(levels) && levels[end].Energy-levels[first].Energy <= eigen.Tie {
			end++
		}
		slices.SortFunc(levels[first:end], func(a, b Level) int { return cmp.Or(a.Block-b.Block, a.Index-b.Index) })
		first = end
	}
	return levels
}

// trim forgets the levels of some blocks beyond those wanted, and returns the energy that a
// further level would have to beat: +Inf while too few are known.
func (s *Solution) trim(blocks []int, recycle func([]float64)) (threshold float64) {
	levels := s.levelsOf(blocks)
	if len(levels) < s.Problem.Levels {
		return math.Inf(1)
	}
	threshold = levels[s.Problem.Levels-1].Energy + s.Problem.Margin
	for i := len(levels) - 1; i >= s.Problem.Levels && (s.Problem.Margin == 0 || levels[i].Energy > threshold); i-- {
		recycle(levels[i].Vector)
		s.Spectra[levels[i].Block].Keep(levels[i].Index)
	}
	return threshold
}
