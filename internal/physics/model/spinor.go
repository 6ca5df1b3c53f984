package model

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/term"
)

// Field is the uniform Zeeman field: the energy for each unit of S_x, S_y and S_z.
func (s Terms) Field() (field [3]float64) {
	for _, t := range s.present {
		if t.Zeeman != nil {
			part := t.Zeeman(s.dot)
			floats.Add(field[:], part[:])
		}
	}
	return field
}

// Splitting is the energy for each unit of the spin along that field's axis, which points to positive z if it can.
func (s Terms) Splitting() float64 {
	b := s.Field()
	return math.Copysign(math.Hypot(math.Hypot(b[0], b[1]), b[2]), b[2]+0)
}

// Zeeman is what the lowest component of a multiplet with 2S = twoS gains in it. It is never −0.
// Where there are no multiplets it is 0, since the field is then among the Couplings.
func (s Terms) Zeeman(twoS int) float64 {
	if s.BreakingSpin() != "" {
		return 0
	}
	return 0 - math.Abs(s.Splitting())*float64(twoS)/2
}

// BreakingSpin names the first term that does not conserve S, or is empty.
func (s Terms) BreakingSpin() string {
	return s.first(func(t Term) bool { return t.SpinCouplings != nil })
}

// Flavours is what the orbitals must tell apart.
func (s Terms) Flavours() orbital.Flavours {
	return orbital.Flavours{Spins: s.BreakingSpin() != "", Valleys: s.first(func(t Term) bool { return t.ValleyCouplings != nil }) != ""}
}

// Couplings are the operators on the spins and valleys that the Flavours have.
func (s Terms) Couplings() (sum []term.Coupling) {
	bx, by := s.Gauge()
	for _, t := range s.present {
		if t.SpinCouplings != nil {
			sum = append(sum, t.SpinCouplings(s.dot, term.Axes{Frame: s.Frame(), BX: bx, BY: by})...)
		}
		if t.ValleyCouplings != nil {
			sum = append(sum, t.ValleyCouplings(s.dot, s.Frame())...)
		}
	}
	if b := s.Field(); s.BreakingSpin() != "" && b != [3]float64{} {
		sum = append(sum, term.Coupling{Energy: term.ZeemanEnergy, Spin: term.Sigma(b[0], b[1], b[2]), Valley: term.Unit(), Products: []term.Product{{Weight: 0.5}}})
	}
	return sum
}

// UpperValley counts the electrons in the upper of the two valleys, at their own places.
func (s Terms) UpperValley() []term.Coupling {
	for _, t := range s.present {
		if t.UpperValley != nil {
			return t.UpperValley(s.dot, s.Frame())
		}
	}
	return nil
}

// conservedWithSpins is what a term conserves of the operations that turn the spins too, or that
// conjugate them. Beside spin orbitals, a uniform field in the plane breaks some.
func (s Terms) conservedWithSpins(t Term, declared term.Symmetry) term.Symmetry {
	if t.SpinCouplings == nil && declared.Has(term.Inversion) {
		declared |= term.HalfTurn
	}
	if t.Zeeman != nil && s.BreakingSpin() != "" {
		b := t.Zeeman(s.dot)
		if b[0] != 0 || b[1] != 0 {
			declared &^= term.HalfTurn
		}
		if b[1] != 0 {
			declared &^= term.Conjugating
		}
	}
	return declared
}

// HighestMomentum is that up to which every term holds; +Inf if all hold throughout.
func (s Terms) HighestMomentum() float64 {
	highest := math.Inf(1)
	for _, t := range s.present {
		if t.HighestMomentum != nil {
			highest = min(highest, t.HighestMomentum(s.dot))
		}
	}
	return highest
}
