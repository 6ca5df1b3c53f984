// Package pair applies the two-electron part of the Hamiltonian to panels of
// amplitudes, which have a row for each pair of orbitals.
//
// The pair matrix is kept factored as Tᵀ V T. The brackets T change to
// centre-of-mass and relative states, and mix only pairs with the same total
// quanta on each axis. V acts on the relative state alone. T does not depend on
// the dot, and the factors take far less memory and work than their product.
package pair

import (
	"sync"

	"github.com/anisodot/anisodot/internal/physics/orbital"
)

// Pair is two orbitals with P ≤ Q. It stands for (|PQ⟩ ± |QP⟩)/√2, or for |PP⟩,
// whose row stays zero in a triplet.
type Pair struct{ P, Q uint16 }

// Exchange is the symmetry of a pair's orbital part.
type Exchange int

// The symmetric part goes with a singlet, the antisymmetric with a triplet.
const (
	Singlet Exchange = iota
	Triplet
)

// group is the pairs whose quanta add up to total.
type group struct {
	total       orbital.Orbital
	first, size int // its rows
}

// Space lists the pairs of a basis by label, in ascending cost, so that the pairs
// which complete a spectator are a prefix. It is safe for concurrent use.
type Space struct {
	basis   *orbital.Set
	reach   int
	pairs   [orbital.MaxLabels][]Pair
	groups  [orbital.MaxLabels][]group
	factors [orbital.MaxLabels][2]func() *factors
	counter []int32 // 0, 1, 2, …: the index of consecutive rows
}

// NewSpace lists the pairs. Their brackets are built when first needed.
func NewSpace(basis *orbital.Set) *Space {
	s := &Space{basis: basis, reach: basis.PairReach()}
	byTotal := map[orbital.Orbital][]Pair{}
	for p, a := range basis.Orbitals {
		for q := p; q < len(basis.Orbitals); q++ {
			total := orbital.Orbital{X: a.X + basis.Orbitals[q].X, Y: a.Y + basis.Orbitals[q].Y}
			if basis.Cut.Cost(total) > s.reach {
				break
			}
			byTotal[total] = append(byTotal[total], Pair{uint16(p), uint16(q)})
		}
	}
	for cost := 0; cost <= s.reach; cost++ {
		for _, total := range basis.Cut.Shell(cost) {
			label := basis.Group.Label(total.Parity())
			s.groups[label] = append(s.groups[label], group{total, len(s.pairs[label]), len(byTotal[total])})
			s.pairs[label] = append(s.pairs[label], byTotal[total]...)
		}
	}
	brackets := sync.OnceValue(func() brackets { return newBrackets(s.reach) })
	for label, pairs := range s.pairs {
		for len(s.counter) < len(pairs) {
			s.counter = append(s.counter, int32(len(s.counter)))
		}
		for exchange := range Exchange(2) {
			s.factors[label][exchange] = sync.OnceValue(func() *factors { return s.factor(label, exchange, brackets()) })
		}
	}
	return s
}

// Pairs lists those with the label that cost at most pairCut.
func (s *Space) Pairs(label, pairCut int) []Pair {
	groups := s.groupsWithin(label, pairCut)
	if len(groups) == 0 {
		return nil
	}
	last := groups[len(groups)-1]
	return s.pairs[label][:last.first+last.size]
}

func (s *Space) groupsWithin(label, pairCut int) []group {
	groups := s.groups[label]
	for len(groups) > 0 && s.basis.Cut.Cost(groups[len(groups)-1].total) > pairCut {
		groups = groups[:len(groups)-1]
	}
	return groups
}
