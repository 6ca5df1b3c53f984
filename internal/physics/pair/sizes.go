package pair

import (
	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Sizes tells how large a Space and its Operator would be, without building them.
type Sizes struct {
	basis   *orbital.Set
	rows    [orbital.MaxLabels][]int // the pairs up to each cost
	states  [orbital.MaxLabels][2]int
	entries [orbital.MaxLabels]float64 // of T and Tᵀ
}

// NewSizes counts the pairs of a basis.
func NewSizes(basis *orbital.Set) *Sizes {
	reach, cut := basis.PairReach(), basis.Cut
	stride := reach/cut.WeightY + 1
	byTotal := make([]int, (reach/cut.WeightX+1)*stride)
	for p, a := range basis.Orbitals {
		for _, b := range basis.Orbitals[p:] {
			if cut.Cost(a)+cut.Cost(b) > reach {
				break
			}
			byTotal[(a.X+b.X)*stride+a.Y+b.Y]++
		}
	}
	s := &Sizes{basis: basis}
	var rows [orbital.MaxLabels]int
	for cost := 0; cost <= reach; cost++ {
		for _, total := range cut.Shell(cost) {
			label, size := basis.Group.Label(total.Parity()), byTotal[total.X*stride+total.Y]
			rows[label] += size
			for exchange := range Exchange(2) {
				states := exchange.relativeCount(total)
				s.states[label][exchange] += states
				s.entries[label] += float64(2*size*states + simd.TileRows*(size+states))
			}
		}
		for label, n := range rows {
			s.rows[label] = append(s.rows[label], n)
		}
	}
	return s
}

// Rows is len(Space.Pairs(label, pairCut)).
func (s *Sizes) Rows(label, pairCut int) int { return s.rows[label][pairCut] }

// ScratchRows bounds Matrix.ScratchRows.
func (s *Sizes) ScratchRows(label int) int { return 2 * PanelRows(s.states[label][Singlet]) }

// Bytes bounds all that a Space and one Operator allocate to serve the given pair cuts
// of each label. offDiagonal is the most one-electron elements off the diagonal in a row.
func (s *Sizes) Bytes(pairCuts [orbital.MaxLabels]map[int]bool, offDiagonal int, perCut bool) float64 {
	const (
		perPair  = 160  // lists, maps and indices
		rounding = 1.05 // the allocator rounds sizes up
		perStep  = 400  // a step, with the growth of its list
	)
	reach, cut := s.basis.PairReach(), s.basis.Cut
	total := 8.0 * float64(reach*reach*reach) / 2 // the brackets
	total += 2 * 8 * denseWidth * float64(s.ScratchRows(0))
	for label, used := range pairCuts {
		pairs := float64(s.Rows(label, reach))
		total += perPair * pairs
		if len(used) == 0 {
			continue
		}
		total += 8*rounding*s.entries[label] + perPair*float64(s.states[label][Singlet])
		// A tile's columns are stored once and pass through a map several times as large.
		total += 2 * pairs * min(pairs, float64(2*offDiagonal*simd.TileRows)) * 8 * 3
		for pairCut := range used {
			rows := s.Rows(label, pairCut)
			total += perStep * float64(pairCut*pairCut/cut.WeightX/cut.WeightY+min(offDiagonal, 1)*rows/2)
			if rows <= maxMultipliedRows {
				total += 2 * 8 * float64(2*PanelRows(rows)*rows+2*denseWidth*PanelRows(rows))
			}
		}
	}
	for parity := range 4 {
		states := interaction.States(parity, cut.WeightX, cut.WeightY, reach)
		for i, state := range states {
			last := i == len(states)-1
			if last || perCut && cut.Cost(orbital.Orbital(states[i+1])) > cut.Cost(orbital.Orbital(state)) {
				total += 2 * 8 * float64(PanelRows(i)*PanelRows(i)) // V, packed for the two cuts that have these states
			}
		}
	}
	return total
}
