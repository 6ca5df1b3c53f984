package transition

import (
	"slices"

	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/spectrum"
)

// forbidding names the theorem against a crossing in a problem, or is empty.
//
// Without an orbital field the lowest spatial state has no node, and no other ties with it. It
// is even under every operation, the exchange of two electrons too, which makes them a singlet.
// Dropping Landau levels makes the Hamiltonian non-local, and the proof fails. So it does if
// the orbitals carry a spin or a valley, as the wave function then has several components.
func forbidding(p spectrum.Problem, c Crossing) string {
	terms, s := model.Of(p.Dot), p.States
	selected := min(s.ParityX, s.ParityY, s.Parity) >= 0 && (len(s.AngularMomenta) == 0 || slices.Contains(s.AngularMomenta, 0))
	switch singlets := len(s.Spins) == 0 || slices.Contains(s.Spins, 0); {
	case !selected || !terms.Conserved().Has(term.TimeReversal) || p.Basis.LandauLevels > 0 || terms.Flavours() != orbital.Flavours{}:
	case p.Dot.Electrons == 1:
		return "a theorem forbids it, since one electron without a field always has a nodeless ground state"
	case p.Dot.Electrons == 2 && singlets && (terms.Splitting() == 0 || c.Below.Spin == c.Above.Spin):
		return "a theorem forbids it, since two electrons without a field always have a nodeless singlet ground state"
	}
	return ""
}
