package hamiltonian_test

import (
	"math"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
)

// In a circle A·p = ωc Lz/2, and ⟨10|Lz|01⟩ = −i between real orbitals. The factor i^ny makes that +1.
// The conjugate factor would give the same levels, but the vectors of the opposite field.
func TestOrbitalsInAFieldCarryTheDocumentedPhase(t *testing.T) {
	m := dot.Model{Electrons: 1, Gamma: 1, OmegaC: 0.6}
	basis, err := fock.NewBasis(1, fock.Cut{Shells: 2}, fock.Inversion)
	if err != nil {
		t.Fatal(err)
	}
	space, err := basis.Space(fock.Sector{Spin: 0.5, Parity: -1})
	if err != nil {
		t.Fatal(err)
	}
	h, err := hamiltonian.New(t.Context(), m, space, hamiltonian.Options{})
	if err != nil {
		t.Fatal(err)
	}
	column := make([]float64, 2)
	if err := h.Apply(t.Context(), column, []float64{0, 1}); err != nil || math.Abs(column[0]-m.OmegaC/2) > 1e-14 {
		t.Errorf("⟨10|h|01⟩ is %g, want %g: %v", column[0], m.OmegaC/2, err)
	}
}
