package observe

import (
	"iter"
	"math"
	"slices"

	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// Level is a level with its place in the whole spectrum.
type Level struct {
	search.Level
	Rank int
}

// Group is degenerate levels, in ascending Rank.
type Group []Level

// Resolution is the distance within which two energies count as equal. Their errors
// go as the square of the residual.
func Resolution(problem search.Problem) float64 {
	return 1e-9 + 100*problem.Residual()*problem.Residual()
}

// Margin is the distance within which two levels of one sector count as degenerate.
// It is wider than the Resolution, since their vectors mix by residual over distance.
func Margin(problem search.Problem) float64 { return max(Resolution(problem), 10*problem.Residual()) }

// Groups returns those that the lowest count levels of a solution belong to.
func Groups(solution *search.Solution, count int) (groups []Group) {
	levels := solution.Levels()
	across, within := Resolution(solution.Problem), Margin(solution.Problem)
	taken := make([]bool, len(levels))
	for first := range min(count, len(levels)) {
		if taken[first] {
			continue
		}
		group := Group{{levels[first], first}}
		for i := 0; i < len(group); i++ {
			for rank := first + 1; rank < len(levels); rank++ {
				distance := math.Abs(levels[rank].Energy - group[i].Energy)
				if !taken[rank] && (distance <= across || distance <= within && levels[rank].Block == group[i].Block) {
					group, taken[rank] = append(group, Level{levels[rank], rank}), true
				}
			}
		}
		slices.SortFunc(group, func(a, b Level) int { return a.Rank - b.Rank })
		groups = append(groups, group)
	}
	return groups
}

// in lists the levels that lie in a block.
func (g Group) in(block int) Group {
	return slices.DeleteFunc(slices.Clone(g), func(l Level) bool { return l.Block != block })
}

// byBlock yields the levels of each block that has some, in the order of the blocks.
func (g Group) byBlock() iter.Seq2[int, Group] {
	blocks := make([]int, len(g))
	for i, level := range g {
		blocks[i] = level.Block
	}
	slices.Sort(blocks)
	blocks = slices.Compact(blocks)
	return func(yield func(int, Group) bool) {
		for _, block := range blocks {
			if !yield(block, g.in(block)) {
				return
			}
		}
	}
}

// halves lists the real and any imaginary parts of levels of one block. A density is the sum of theirs.
func (g Group) halves(states int) (all [][]float64) {
	for _, level := range g {
		all = append(all, search.Halves(level.Vector, states)...)
	}
	return all
}
