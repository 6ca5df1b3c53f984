// Package fock counts, lists and numbers the many-electron states of a cut.
//
// A configuration is an ascending list of orbitals, each at most twice. It holds
// one state for each spin function of its singly occupied orbitals.
package fock

import "math/bits"

// Orbital is the oscillator state |X Y⟩.
type Orbital struct{ X, Y int }

// Parity has bit 0 set for an orbital odd in x, and bit 1 for one odd in y.
func (o Orbital) Parity() int { return o.X&1 | o.Y&1<<1 }

// Group says which parities the Hamiltonian conserves.
type Group int

// The groups.
const (
	Mirrors   Group = iota // x → −x and y → −y
	Inversion              // only their product
	MirrorY                // only y → −y
	NoSymmetry
)

// MaxLabels is the number of labels of the largest Group.
const MaxLabels = 4

// Labels is the number of its labels.
func (g Group) Labels() int { return [...]int{Mirrors: 4, Inversion: 2, MirrorY: 2, NoSymmetry: 1}[g] }

// Label is the conserved part of a Parity. Labels combine by XOR.
func (g Group) Label(parity int) int {
	switch g {
	case Mirrors:
		return parity
	case Inversion:
		return bits.OnesCount(uint(parity)) & 1
	case MirrorY:
		return parity >> 1
	default:
		return 0
	}
}

// NoCut as Shells or Excitations turns that cut off.
const NoCut = -1

// Cut selects the states. At least one of its two cuts must be on.
type Cut struct {
	Shells           int // orbitals cost less than this
	Excitations      int // a configuration costs at most this above the cheapest
	WeightX, WeightY int // the cost of a quantum along each axis
}

// Cost is the weighted number of quanta.
func (c Cut) Cost(o Orbital) int { return c.WeightX*o.X + c.WeightY*o.Y }

// Shell lists the orbitals of one cost, by ascending Y.
func (c Cut) Shell(cost int) []Orbital {
	var shell []Orbital
	for y := 0; y*c.WeightY <= cost; y++ {
		if rest := cost - y*c.WeightY; rest%c.WeightX == 0 {
			shell = append(shell, Orbital{rest / c.WeightX, y})
		}
	}
	return shell
}

// Basis is the Fock space of a number of electrons under a Cut.
type Basis struct {
	Electrons int
	Cut       Cut
	Group     Group
	// Orbitals ascend in cost, so that those of a smaller cut are a prefix.
	Orbitals []Orbital
	// Budget is the most that a configuration may be charged. Without a cut on
	// excitations nothing is charged and it is 0.
	Budget int

	charge   []int // of each orbital
	label    []int
	cheapest []int // the charge of each electron of the cheapest configuration
}

// NewBasis lists the orbitals that a configuration of the cut can use.
func NewBasis(electrons int, cut Cut, group Group) *Basis {
	b := &Basis{Electrons: electrons, Cut: cut, Group: group, cheapest: make([]int, electrons)}
	highest := cut.Shells - 1
	charged := cut.Excitations != NoCut
	if charged {
		b.Budget = cut.Excitations
		for k, cost := 0, 0; k < electrons; cost++ {
			for room := 2 * len(cut.Shell(cost)); room > 0 && k < electrons; room-- {
				b.cheapest[k] = cost
				b.Budget += cost
				k++
			}
		}
		if reach := b.cheapest[electrons-1] + cut.Excitations; cut.Shells == NoCut || reach < highest {
			highest = reach
		}
	}
	for cost := 0; cost <= highest; cost++ {
		for _, o := range cut.Shell(cost) {
			b.Orbitals = append(b.Orbitals, o)
			b.label = append(b.label, group.Label(o.Parity()))
			b.charge = append(b.charge, b.Charge(o))
		}
	}
	return b
}

// Charge is what the quanta o take from the Budget.
func (b *Basis) Charge(o Orbital) int {
	if b.Cut.Excitations == NoCut {
		return 0
	}
	return b.Cut.Cost(o)
}

// PairReach is the highest cost that two electrons can have together.
func (b *Basis) PairReach() int {
	n := b.Electrons
	if n < 2 {
		return 0
	}
	reach := 2 * b.Cut.Cost(b.Orbitals[len(b.Orbitals)-1])
	if b.Cut.Excitations != NoCut {
		reach = min(reach, b.cheapest[n-1]+b.cheapest[n-2]+b.Cut.Excitations)
	}
	return reach
}

// Sector is a block of the Hamiltonian.
type Sector struct {
	TwoS  int // twice the total spin
	Label int
}
