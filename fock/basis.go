// Package fock builds the Fock space of N electrons over the oscillator orbitals |nx ny⟩.
//
// A [Basis] is the orbitals and states that a [Cut] keeps. It falls into sectors of
// one total spin and one value of each conserved parity, and a [Space] numbers the
// states of one. A state is a configuration, which says how many electrons each orbital
// has, with one way to couple the unpaired spins. So the total spin is exact. The order
// and signs of the couplings are not promised: read a vector through [Space.Determinants].
//
// Bad input gets a [*dot.InputError].
package fock

import (
	"cmp"
	"fmt"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/spin"
)

// Orbital is the oscillator state with X quanta along x and Y along y.
type Orbital struct {
	X, Y int
	// With Flavours, each is listed for every valley and spin.
	UpperValley, SpinDown bool
}

// Flavours is what the orbitals tell apart beside their quanta.
type Flavours struct {
	// Valleys gives each electron one of two valleys: the lower or the upper one at the orbitals' centre.
	Valleys bool
	// Spins makes the orbitals spin orbitals, for a Hamiltonian that does not conserve S. Each holds one
	// electron, a configuration is a determinant, and a Sector's Spin is 0 and means nothing.
	Spins bool
}

// Cut makes the Fock space finite. Both cuts apply when both are given. With
// neither, it keeps only the fillings with the fewest quanta.
type Cut struct {
	// Shells keeps the orbitals with nx + ny < Shells; 0 is no such cut.
	Shells int
	// Excitations keeps the states whose quanta Σ(nx + ny) exceed by at most
	// this number the least that the electrons can have; nil is no such cut.
	Excitations *int
	// WeightX and WeightY are how many quanta each one along x and y counts for; 0 means 1.
	WeightX, WeightY int
	// LevelsX or LevelsY keeps only that many states along one axis; 0 is no such limit. Among
	// normal modes in a positive field, LevelsY counts Landau levels. The fewest quanta heed it too.
	LevelsX, LevelsY int
}

// Symmetry says which quantities label the sectors. The Hamiltonian must conserve them.
type Symmetry int

// The symmetries.
const (
	NoSymmetry = Symmetry(orbital.NoSymmetry)
	MirrorX    = Symmetry(orbital.MirrorX)   // ParityX
	MirrorY    = Symmetry(orbital.MirrorY)   // ParityY
	Inversion  = Symmetry(orbital.Inversion) // Parity
	Mirrors    = Symmetry(orbital.Mirrors)   // all three
	// Rotation gives AngularMomentum. Its orbitals are circular, with L = Y − X.
	Rotation = Symmetry(orbital.Rotation)
	// HalfTurn is for spin orbitals. Its Parity is that of inversion, times −1 for each spin that is down.
	HalfTurn = Symmetry(orbital.HalfTurn)
)

// Sector names a total spin S and the parities under x → −x, y → −y and inversion.
// A parity is +1 or −1, or 0 if it is not conserved or follows from the others.
type Sector struct {
	Spin                     float64
	ParityX, ParityY, Parity int
	AngularMomentum          int // with Rotation; else 0
}

// Basis is the Fock space of a number of electrons under a Cut. Make one with
// [NewBasis]; the zero value is empty. It is safe for concurrent use.
type Basis orbital.Handle

func (b *Basis) set() *orbital.Set { return (*orbital.Handle)(b).Set() }

func refuse(key, mend, cause string, values ...any) error {
	return &dot.InputError{Key: key, Cause: fmt.Sprintf(cause, values...), Mend: mend}
}

// NewBasis lists the orbitals of a cut, and none of its states.
func NewBasis(electrons int, cut Cut, symmetry Symmetry) (*Basis, error) {
	return NewFlavouredBasis(electrons, cut, symmetry, Flavours{})
}

// NewFlavouredBasis is NewBasis for electrons with valleys, or with no total spin.
func NewFlavouredBasis(electrons int, cut Cut, symmetry Symmetry, flavours Flavours) (*Basis, error) {
	if err := (dot.Model{Electrons: electrons, Gamma: 1}).Validate(); err != nil {
		return nil, err
	}
	if symmetry < NoSymmetry || symmetry > HalfTurn || symmetry == HalfTurn && !flavours.Spins {
		return nil, refuse("symmetry", "use one of the constants of package fock", "%d is no symmetry of these orbitals", symmetry)
	}
	if err := cut.Validate(); err != nil {
		return nil, err
	}
	c := orbital.Cut{Shells: cmp.Or(cut.Shells, orbital.NoCut), WeightX: cmp.Or(cut.WeightX, 1), WeightY: cmp.Or(cut.WeightY, 1), LevelsX: cut.LevelsX, LevelsY: cut.LevelsY}
	if cut.Excitations != nil {
		c.Excitations = *cut.Excitations
	} else if cut.Shells != 0 {
		c.Excitations = orbital.NoCut
	}
	set := orbital.NewFlavouredSet(electrons, c, orbital.Group(symmetry), orbital.Flavours(flavours))
	if places := set.Capacity() * len(set.Orbitals); places < electrons {
		for 2*set.ValleyCount()*len(orbital.NewSet(electrons, c, set.Group).Orbitals) < electrons {
			c.Shells++
		}
		return nil, refuse("basis.shells", fmt.Sprintf("use at least shells = %d", c.Shells),
			"shells = %d holds at most %d electrons, not %d", cut.Shells, places, electrons)
	}
	return (*Basis)(set.Handle()), nil
}

// Validate returns an error for the first field that is out of range.
func (c Cut) Validate() error {
	between := func(low, high int) string { return fmt.Sprintf("use %d to %d", low, high) }
	switch {
	case c.Shells < 0 || c.Shells > orbital.MaxShells:
		return refuse("basis.shells", between(1, orbital.MaxShells), "%d is out of range", c.Shells)
	case c.Excitations != nil && (*c.Excitations < 0 || *c.Excitations > orbital.MaxExcitations):
		return refuse("basis.excitations", between(0, orbital.MaxExcitations), "%d is out of range", *c.Excitations)
	case min(c.WeightX, c.WeightY) < 0 || max(c.WeightX, c.WeightY) > orbital.MaxWeight || min(c.WeightX, c.WeightY) > 1:
		return refuse("basis.weight", between(1, orbital.MaxWeight)+" on one axis, and 1 on the other", "%d and %d are out of range", c.WeightX, c.WeightY)
	case min(c.LevelsX, c.LevelsY) != 0 || max(c.LevelsX, c.LevelsY) > orbital.MaxShells:
		return refuse("basis.landau_levels", between(1, orbital.MaxShells), "%d is out of range, or on both axes", cmp.Or(c.LevelsX, c.LevelsY))
	}
	return nil
}

// Orbitals lists them by ascending quanta, and then by ascending Y. Those of a
// smaller cut come first. An orbital's place in this list is its number.
func (b *Basis) Orbitals() (orbitals []Orbital) {
	if set := b.set(); set != nil {
		for p, o := range set.Orbitals {
			orbitals = append(orbitals, Orbital{o.X, o.Y, set.Valley(p) == 1, set.Spin(p) == 1})
		}
	}
	return orbitals
}

// Sectors lists those that hold a state, by ascending spin.
func (b *Basis) Sectors() (sectors []Sector) {
	set := b.set()
	if set == nil {
		return nil
	}
	for _, twoS := range set.TwoSpins() {
		for slot := range set.Slots() {
			if sector := (orbital.Sector{TwoS: twoS, Label: set.LabelAt(slot)}); set.Census().Sum(sector, spin.Count) > 0 {
				sectors = append(sectors, Sector(set.Numbers(sector)))
			}
		}
	}
	return sectors
}

// Dimension counts the states of a sector without listing them. It is a float,
// since the count can exceed any integer type.
func (b *Basis) Dimension(sector Sector) (float64, error) {
	s, err := b.labelled(sector)
	if err != nil {
		return 0, err
	}
	return b.set().Census().Sum(s, spin.Count), nil
}

func (b *Basis) labelled(sector Sector) (orbital.Sector, error) {
	set := b.set()
	if set == nil {
		return orbital.Sector{}, refuse("basis", "make it with NewBasis", "it is empty")
	}
	if set.Spins && sector.Spin != 0 {
		return orbital.Sector{}, refuse("sector", "leave its Spin 0", "spin orbitals have no sectors of a total spin")
	} else if err := spin.Check(set.Electrons, sector.Spin); err != nil && !set.Spins {
		return orbital.Sector{}, err
	}
	labels := set.Group.Matching(orbital.QuantumNumbers(sector))
	if len(labels) != 1 {
		return orbital.Sector{}, refuse("sector", "give +1 or -1 for each parity that the basis's symmetry has, and 0 for the others",
			"the parities of %+v fit %d sectors", sector, len(labels))
	}
	return set.SectorOf(orbital.QuantumNumbers(sector), labels[0]), nil
}
