package spin

import (
	"math"
	"slices"
)

// states is a set of spin states of an ordered list of electrons.
type states struct {
	electrons, twoS int
	paths           []path
	count           int
	amplitudes      []float64 // of path i in state c at [i*count+c]
}

func newStates(electrons, twoS, count int) states {
	all := paths(electrons, twoS)
	return states{electrons, twoS, all, count, make([]float64, len(all)*count)}
}

// row holds the amplitudes of p in every state; nil if p is not a spin function.
func (s states) row(p path) []float64 {
	i, found := slices.BinarySearch(s.paths, p)
	if !found {
		return nil
	}
	return s.amplitudes[i*s.count : (i+1)*s.count]
}

// singletWeights gives ↑↓ − ↓↑ on two neighbours that follow a running spin of height/2 as
// (−1)^height · (up · rise-then-fall + down · fall-then-rise).
func singletWeights(height int) (up, down float64) {
	h := float64(height)
	return math.Sqrt((h + 2) / (h + 1)), math.Sqrt(h / (h + 1))
}

// The steps i and i+1 of a path, shifted down by i.
const (
	riseThenFall path = 0b01
	fallThenRise path = 0b10
	riseTwice    path = 0b11
)

// steps returns the steps i and i+1.
func (p path) steps(i int) path { return p >> i & 0b11 }

// flipped reverses the steps i and i+1, which turns rise-then-fall into fall-then-rise.
func (p path) flipped(i int) path { return p ^ 0b11<<i }

// withDetour inserts rise-then-fall before step i.
func (p path) withDetour(i int) path {
	before, after := p&(1<<i-1), p>>i
	return before | riseThenFall<<i | after<<(i+2)
}

// swapped exchanges the fermions i and i+1. With w their singletWeights, that acts on spins as w wᵀ − 1.
func (s states) swapped(i int) states {
	next := s
	next.amplitudes = make([]float64, len(s.amplitudes))
	for k, a := range s.amplitudes {
		next.amplitudes[k] = -a
	}
	for _, p := range s.paths {
		if p.steps(i) != riseThenFall {
			continue
		}
		up, down := singletWeights(p.height(i))
		singlet := make([]float64, s.count)
		s.addSinglet(singlet, p, i, 1)
		addScaled(next.row(p), up, singlet)
		addScaled(next.row(p.flipped(i)), down, singlet)
	}
	return next
}

// closed puts the fermions i and i+1 into one orbital, which keeps their singlet part.
func (s states) closed(i int) states {
	next := newStates(s.electrons-2, s.twoS, s.count)
	for _, p := range next.paths {
		s.addSinglet(next.row(p), p.withDetour(i), i, sign(i))
	}
	return next
}

// addSinglet adds factor times the singlet part at the steps i and i+1, where p rises then falls.
func (s states) addSinglet(sum []float64, p path, i int, factor float64) {
	up, down := singletWeights(p.height(i))
	addScaled(sum, factor*up, s.row(p))
	addScaled(sum, factor*down, s.row(p.flipped(i)))
}

// addScaled does nothing if either row is missing.
func addScaled(sum []float64, factor float64, row []float64) {
	for c := range min(len(sum), len(row)) {
		sum[c] += factor * row[c]
	}
}

// place moves the electron at position mover to each Slot from its own down to lowest.
func (s states) place(mover int, lowest Slot, visit func(Slot, states)) {
	for i := mover; Slot(2*i) >= lowest; i-- {
		visit(Slot(2*i), s)
		if Slot(2*i-1) < lowest {
			return
		}
		visit(Slot(2*i-1), s.closed(i-1))
		s = s.swapped(i - 1)
	}
}

// byState returns the amplitudes with one row for each state.
func (s states) byState() []float64 {
	matrix := make([]float64, len(s.amplitudes))
	for i := range s.paths {
		for c := range s.count {
			matrix[c*len(s.paths)+i] = s.amplitudes[i*s.count+c]
		}
	}
	return matrix
}
