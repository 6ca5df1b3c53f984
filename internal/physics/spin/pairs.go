package spin

import "math"

// Slot places an added electron among the singly occupied orbitals of a state:
// 2i is an empty orbital that follows i of them, and 2i+1 fills the i-th.
type Slot int

// PairAddition describes how two electrons complete spectators with Open singly
// occupied orbitals to total spin S. A channel is a spin function of the
// spectators coupled to a singlet or a triplet pair. An interaction that ignores
// spin acts within each channel alone.
type PairAddition struct {
	Open, TwoS int
}

// Codes of the additions that need no Slots.
const (
	Blocked     = 0 // the exclusion principle forbids it
	SameOrbital = 1 // both electrons enter one empty orbital
)

// Code numbers the addition to two different orbitals, the earlier one first.
func (a PairAddition) Code(first, second Slot) int {
	return 2 + int(first)*(2*a.Open+1) + int(second)
}

// Channels counts the singlet and the triplet channels.
func (a PairAddition) Channels() (singlets, triplets int) {
	singlets = Count(a.Open, a.TwoS)
	return singlets, Count(a.Open+2, a.TwoS) - singlets
}

// Entries bounds the numbers that Matrices returns and holds while it works.
func (a PairAddition) Entries(maxOpen int) float64 {
	n := a.Open
	channels := Count(n+2, a.TwoS)
	columns := 2 * channels
	for open, codes := range map[int]int{n - 2: n * (n - 1) / 2, n: n*n + n + 1, n + 2: (n + 1) * (n + 2) / 2} {
		if open <= maxOpen {
			columns += codes * Count(open, a.TwoS)
		}
	}
	return float64(channels) * float64(columns)
}

// Matrices returns for each code the overlaps ⟨channel|μ⟩ with the spin functions μ
// of the completed state, one row a channel, singlets first. It leaves out those
// that end with more than maxOpen singly occupied orbitals.
func (a PairAddition) Matrices(maxOpen int) [][]float64 {
	last := Slot(2 * a.Open)
	matrices := make([][]float64, a.Code(last, last)+1)
	channels := a.channels()
	matrices[SameOrbital] = channels.closed(a.Open).byState()
	for i := range matrices[SameOrbital] {
		matrices[SameOrbital][i] /= math.Sqrt2
	}
	channels.place(a.Open, 0, func(first Slot, half states) {
		// The first electron has added an open orbital or closed one, which renumbers the later slots.
		shift, lowest := Slot(2), first
		if first%2 == 1 {
			shift, lowest = -2, first+1
		}
		if len(half.paths) == 0 {
			return
		}
		half.place(half.electrons-1, lowest+shift, func(second Slot, whole states) {
			if whole.electrons <= maxOpen {
				matrices[a.Code(first, second-shift)] = whole.byState()
			}
		})
	})
	return matrices
}

// channels lists the channels as states of the spectators followed by the pair.
func (a PairAddition) channels() states {
	n := a.Open
	all := newStates(n+2, a.TwoS, Count(n+2, a.TwoS))
	channel := 0
	add := func(spectatorSpin int, weights map[path]float64) {
		for _, p := range paths(n, spectatorSpin) {
			for steps, weight := range weights {
				if row := all.row(p | steps<<n); row != nil {
					row[channel] = weight
				}
			}
			channel++
		}
	}
	up, down := singletWeights(a.TwoS)
	up, down = up*sign(n)/math.Sqrt2, down*sign(n)/math.Sqrt2
	add(a.TwoS, map[path]float64{riseThenFall: up, fallThenRise: down})
	if a.TwoS > 0 {
		add(a.TwoS, map[path]float64{riseThenFall: down, fallThenRise: -up})
	}
	add(a.TwoS-2, map[path]float64{riseTwice: 1})
	add(a.TwoS+2, map[path]float64{0: 1})
	return all
}
