// Package pair applies the two-electron part of the Hamiltonian to panels of
// amplitudes, which have a row for each pair of orbitals.
//
// The pair matrix is kept factored as Tᵀ V T. The brackets T change to
// centre-of-mass and relative states, and mix only pairs with the same total
// quanta on each axis. V acts on the relative state alone. T does not depend on
// the dot, and the factors take far less memory and work than their product.
package pair

import (
	"math"
	"sync"

	"github.com/anisodot/anisodot/internal/physics/onebody"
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
	basis, whole *orbital.Set // plain, and with any flavours
	lists        sync.Map     // of flavoured pairs, by Use
	reach        int
	byLabel      map[int]*labelled
	counter      []int32 // 0, 1, 2, …: the index of consecutive rows
}

// labelled is the pairs of one label.
type labelled struct {
	pairs   []Pair
	groups  []group
	factors map[kind]func() *factors
}

// kind tells apart the factors of one label.
type kind struct {
	exchange Exchange
	modes    bool // the orbitals are those of the normal modes
}

// NewSpace lists the pairs. Their brackets are built when first needed.
func NewSpace(whole *orbital.Set) *Space {
	basis := whole.Plain()
	s := &Space{basis: basis, whole: whole, reach: basis.PairReach(), byLabel: map[int]*labelled{}}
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
	// The Moshinsky brackets turn x1 and x2 into (x1 + x2)/√2 and (x1 − x2)/√2: [N][n2][k]
	// is the overlap of |N − n2, n2⟩ with k relative quanta, up to the sign (−1)^n2.
	brackets := sync.OnceValue(func() onebody.Turn { return onebody.NewTurn(math.Pi/4, s.reach) })
	for cost := 0; cost <= s.reach; cost++ {
		for _, total := range basis.Cut.PairShell(cost) {
			label := basis.Group.Label(total)
			l := s.byLabel[label]
			if l == nil {
				l = &labelled{factors: map[kind]func() *factors{}}
				for _, k := range []kind{{Singlet, false}, {Singlet, true}, {Triplet, false}, {Triplet, true}} {
					l.factors[k] = sync.OnceValue(func() *factors { return s.factor(label, k, brackets()) })
				}
				s.byLabel[label] = l
			}
			l.groups = append(l.groups, group{total, len(l.pairs), len(byTotal[total])})
			l.pairs = append(l.pairs, byTotal[total]...)
			for len(s.counter) < len(l.pairs) {
				s.counter = append(s.counter, int32(len(s.counter)))
			}
		}
	}
	return s
}

// Pairs lists those with the label that cost at most pairCut.
func (s *Space) Pairs(label, pairCut int) []Pair {
	if s.whole != s.basis {
		return s.flavoured(label, pairCut)
	}
	return s.plain(label, pairCut)
}

func (s *Space) plain(label, pairCut int) []Pair {
	groups := s.groupsWithin(label, pairCut)
	if len(groups) == 0 {
		return nil
	}
	last := groups[len(groups)-1]
	return s.byLabel[label].pairs[:last.first+last.size]
}

func (s *Space) groupsWithin(label, pairCut int) []group {
	if s.byLabel[label] == nil {
		return nil
	}
	groups := s.byLabel[label].groups
	for len(groups) > 0 && s.basis.Cut.Cost(groups[len(groups)-1].total) > pairCut {
		groups = groups[:len(groups)-1]
	}
	return groups
}
