// Package observable holds what is computed from the eigenvector of a level.
// Package spectrum fills these types in; docs/observables.md has the formulas.
//
// Energies are in ħω0 and lengths in l0. Every quantity belongs to the lowest
// component of the multiplet: S_z = S, or −S where the Zeeman energy is positive.
// Its z is then the axis of the field. Where S is not conserved, a level is one state.
package observable

import (
	"fmt"
	"strings"
)

// Values describes one level. The levels of a degenerate group share their
// slices and maps, so copy those before changing them.
type Values struct {
	// Degeneracy is the number of levels with this energy in the selected sectors.
	// Above 1, every field but L is the average over them.
	Degeneracy int
	// BareOperators says that the state is one of the effective interaction, while
	// the operators are not folded with it. Interaction is then the effective one's.
	BareOperators bool

	// NaturalOccupations are the eigenvalues of the one-body density matrix, summed
	// over spin and descending. There is one for each orbital, and they add up to N.
	NaturalOccupations []float64
	// Entropy is −Σ (n/N) ln(n/N) over the natural occupations n.
	Entropy float64
	// X2 and Y2 are ⟨Σ x²⟩ and ⟨Σ y²⟩ over the electrons.
	X2, Y2 float64

	// Wells has the minima of a Potential, or of a trap with a barrier, by ascending x.
	Wells []Well

	// The four parts of the energy. Kinetic is that of p + A, and Confinement
	// that of the whole potential.
	Kinetic, Confinement, Interaction, Zeeman float64
	// SpinOrbit and Valley are two further parts, in a dot that has such terms.
	SpinOrbit, Valley float64

	// L is the angular momentum where it is conserved, and nil elsewhere. It is
	// signed in a magnetic field, and |L| without one.
	L *int
	// Lz is ⟨Σ x p_y − y p_x⟩ in the symmetric gauge, about the centre of the orbitals. It is 0 without a field.
	Lz float64

	// StrengthX and StrengthY are the oscillator strengths 2 (E − E0) |⟨Σ x⟩|² and
	// 2 (E − E0) |⟨Σ y⟩|² from the lowest level. Over all levels, each adds up to N.
	StrengthX, StrengthY float64

	// Configurations are the heaviest ones, in descending weight.
	Configurations []Configuration
	// NormalModes says that their orbitals count the quanta of the trap's two normal modes in
	// place of those along x and y. In a circle, each of X lowers L by one, and each of Y raises it.
	NormalModes bool

	// Errors is nil unless the cut was grown.
	Errors *Errors

	Maps  *Maps // nil unless asked for
	State State // nil unless asked for
}

// Well is a minimum of the potential, with the electrons of the basin that drains into it.
type Well struct {
	Point
	Potential, Electrons float64
}

// Errors estimates how far each of the Values is from that in a complete basis.
type Errors struct {
	Kinetic, Confinement, Interaction float64
	X2, Y2, Lz                        float64
	StrengthX, StrengthY              float64
	Entropy                           float64
	NaturalOccupations                float64 // the largest among them
	Wells                             float64 // the largest among their electrons
}

// Configuration is a filling of the basis orbitals.
type Configuration struct {
	Orbitals []Orbital // the occupied ones, in the order of the basis
	Weight   float64   // its probability, summed over the spin couplings
}

// Orbital is the oscillator state with X and Y quanta, and its electrons: one or two, or with valleys up to four.
type Orbital struct {
	X, Y      int
	Electrons int
}

// String writes the filling without its weight, as in "(0,0)² (1,0)".
func (c Configuration) String() string {
	words := make([]string, len(c.Orbitals))
	for i, o := range c.Orbitals {
		if words[i] = fmt.Sprintf("(%d,%d)", o.X, o.Y); o.Electrons >= 2 && o.Electrons <= 4 {
			words[i] += []string{"²", "³", "⁴"}[o.Electrons-2]
		}
	}
	return strings.Join(words, " ")
}
