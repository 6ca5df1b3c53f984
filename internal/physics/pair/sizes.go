package pair

import (
	"cmp"
	"maps"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Sizes tells how large a Space and its Operator would be, without building them.
type Sizes struct {
	basis, whole *orbital.Set
	byLabel      map[int]*labelSizes
}

// labelSizes counts up to each cost.
type labelSizes struct {
	rows, states []int     // pairs, and separated singlet states
	entries      []float64 // of T and Tᵀ, for both exchange symmetries
}

// NewSizes counts the pairs of a basis.
func NewSizes(whole *orbital.Set) *Sizes {
	basis := whole.Plain()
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
	s := &Sizes{basis, whole, map[int]*labelSizes{}}
	for cost := 0; cost <= reach; cost++ {
		for _, total := range cut.PairShell(cost) {
			label, size := basis.Group.Label(total), byTotal[total.X*stride+total.Y]
			if s.byLabel[label] == nil {
				s.byLabel[label] = &labelSizes{make([]int, reach+1), make([]int, reach+1), make([]float64, reach+1)}
			}
			l, states := s.byLabel[label], Singlet.relativeCount(total)+Triplet.relativeCount(total)
			for within := cost; within <= reach; within++ {
				l.rows[within] += size
				l.states[within] += Singlet.relativeCount(total)
				l.entries[within] += float64(2*size*states + simd.TileRows*(2*size+states))
			}
		}
	}
	return s
}

// eachRun visits the plain labels that have pairs within a label's list, and says in how many copies.
func (s *Sizes) eachRun(label, pairCut int, visit func(plainLabel, copies int)) {
	for _, r := range runs(s.whole, label) {
		if l := s.byLabel[r.label]; l != nil && l.rows[pairCut] > 0 {
			visit(r.label, 1+min(r.b-r.a, 1))
		}
	}
}

// Rows is len(Space.Pairs(label, pairCut)).
func (s *Sizes) Rows(label, pairCut int) (rows int) {
	s.eachRun(label, pairCut, func(label, copies int) { rows += copies * s.byLabel[label].rows[pairCut] })
	return rows
}

// ScratchRows bounds Matrix.ScratchRows.
func (s *Sizes) ScratchRows(label int) (most int) {
	reach := s.basis.PairReach()
	s.eachRun(label, reach, func(label, copies int) {
		l := s.byLabel[label]
		most = max(most, 2*PanelRows(l.states[reach])+(copies-1)*(3*PanelRows(l.rows[reach])+2*PanelRows(0)))
	})
	return most
}

// Work estimates Matrix.Work. V takes about as long as T and Tᵀ.
func (s *Sizes) Work(label, pairCut int) (total float64) {
	s.eachRun(label, pairCut, func(label, copies int) {
		rows, each := s.byLabel[label].rows[pairCut], s.byLabel[label].entries[pairCut]
		if rows <= maxMultipliedRows {
			each = min(each, float64(work(rows, rows)))
		}
		total += float64(copies)*each + float64((copies-1)*mixingWork*rows)
	})
	return total
}

// Use names a Matrix.
type Use struct{ Label, PairCut int }

// Bytes bounds all that a Space and one Operator allocate to serve the given uses.
// offDiagonal is the most one-electron elements off the diagonal in a row.
func (s *Sizes) Bytes(uses map[Use]bool, offDiagonal int, perCut, modes bool) float64 {
	const (
		float    = memory.FloatBytes
		perPair  = 160  // lists, maps and indices
		rounding = 1.05 // the allocator rounds sizes up
		perStep  = 400  // a step, with the growth of its list
		copies   = 3    // of a tile's columns, which are stored once and pass through a map
	)
	reach, cut := s.basis.PairReach(), s.basis.Cut
	total := float * float64(reach*reach*reach/2) // the brackets
	used, scratch, plain := map[int]bool{}, 0, map[Use]bool{}
	for use := range uses {
		if s.whole != s.basis {
			total += 2 * 4 * float64(s.Rows(use.Label, use.PairCut)) // its list, which grows
		}
		s.eachRun(use.Label, use.PairCut, func(label, _ int) { plain[Use{label, use.PairCut}] = true })
	}
	for _, use := range slices.SortedFunc(maps.Keys(plain), func(a, b Use) int { return cmp.Or(a.Label-b.Label, a.PairCut-b.PairCut) }) {
		if l := s.byLabel[use.Label]; !used[use.Label] {
			pairs := float64(l.rows[reach])
			total += float*rounding*l.entries[reach] + perPair*float64(l.states[reach])
			total += 2 * pairs * min(pairs, float64(2*offDiagonal*simd.TileRows)) * float * copies
			used[use.Label], scratch = true, max(scratch, 2*PanelRows(l.states[reach]))
		}
		rows := s.byLabel[use.Label].rows[use.PairCut]
		total += perStep * float64(use.PairCut*use.PairCut/cut.WeightX/cut.WeightY+min(offDiagonal, 1)*rows/2)
		if rows <= maxMultipliedRows {
			total += 2 * float * float64(2*PanelRows(rows)*rows+2*denseWidth*PanelRows(rows))
		}
	}
	total += 2 * float * denseWidth * float64(scratch)
	for _, l := range s.byLabel {
		total += perPair * float64(l.rows[reach]) // whole numbers, so their order does not matter
	}
	packed := 0.0 // V, for the two cuts that have the same states
	for parity := range 4 {
		states := interaction.States(parity, cut.WeightX, cut.WeightY, reach)
		for i, state := range states {
			if last := i == len(states)-1; last || perCut && cut.Cost(orbital.Orbital(states[i+1])) > cut.Cost(orbital.Orbital(state)) {
				packed += 2 * float * float64(PanelRows(i)*PanelRows(i))
			}
		}
	}
	if modes && s.basis.Group != orbital.Rotation { // two parities share a matrix, which is kept for each Landau level
		packed *= 2
	}
	return total + packed
}
