package orbital

// Flavours is what an electron has beside its orbital, as far as the orbitals of a Set tell it apart.
// A Set lists each orbital once for each flavour, and the repulsion sees none of them.
type Flavours struct {
	Valleys bool // there are two
	// Spins makes the orbitals spin orbitals, for a Hamiltonian that does not conserve S. Each holds
	// one electron, so the states are determinants, and are numbered as those of 2S = N are.
	Spins bool
}

// Count is the number of flavours.
func (f Flavours) Count() int { return f.SpinCount() * f.ValleyCount() }

// SpinCount is 1 or 2.
func (f Flavours) SpinCount() int { return oneOrTwo(f.Spins) }

// ValleyCount is 1 or 2.
func (f Flavours) ValleyCount() int { return oneOrTwo(f.Valleys) }

// Capacity is the electrons that one of the set's orbitals holds.
func (f Flavours) Capacity() int { return oneOrTwo(!f.Spins) }

func oneOrTwo(two bool) int {
	if two {
		return 2
	}
	return 1
}

// Spin is 1 for an orbital with spin down, and else 0.
func (f Flavours) Spin(p int) int { return p % f.SpinCount() }

// Valley is 0 or 1.
func (f Flavours) Valley(p int) int { return p / f.SpinCount() % f.ValleyCount() }

// FlavourLabel is what the flavour of an orbital adds to its label.
func (b *Set) FlavourLabel(p int) int {
	if b.Group == HalfTurn {
		return b.Spin(p)
	}
	return 0
}

// TwoSpins lists the values of 2S that the set's sectors have.
func (b *Set) TwoSpins() (all []int) {
	if b.Spins {
		return []int{b.Electrons}
	}
	for twoS := b.Electrons % 2; twoS <= b.Electrons; twoS += 2 {
		all = append(all, twoS)
	}
	return all
}

// Numbers spells out a sector. One of spin orbitals has no spin.
func (b *Set) Numbers(sector Sector) QuantumNumbers {
	if b.Spins {
		sector.TwoS = 0
	}
	return b.Group.Numbers(sector)
}

// SectorOf undoes Numbers, for a label.
func (b *Set) SectorOf(q QuantumNumbers, label int) Sector {
	if b.Spins {
		return Sector{b.Electrons, label}
	}
	return Sector{int(2 * q.Spin), label}
}
