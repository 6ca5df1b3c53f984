package spectrum

import (
	"slices"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

// Lanczos takes no single precision, no coarse cut and no test, and observables keep the Cartesian orbitals.
func TestWhatSpeedsUpDavidsonChangesNoLevel(t *testing.T) {
	for name, p := range map[string]Problem{
		"many spins": {Dot: dot.Model{Electrons: 9, Gamma: 0.9, Lambda: 1}, Basis: Basis{Excitations: new(5)}},
		"shells":     {Dot: dot.Model{Electrons: 4, Gamma: 0.8, Lambda: 2, OmegaC: -0.7}, Basis: Basis{Shells: 6}},
		"field":      {Dot: dot.Model{Electrons: 4, Gamma: 0.7, Lambda: 2, OmegaC: 1.3}, Basis: Basis{Excitations: new(9)}},
		"complex":    {Dot: dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 1, OmegaC: 0.5, Rashba: 0.2, ZeemanX: 0.1}, Basis: Basis{Excitations: new(8)}},
		"valleys":    {Dot: dot.Model{Electrons: 4, Gamma: 0.8, Lambda: 1, ValleySplitting: 0.1}, Basis: Basis{Excitations: new(6)}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p.States.Levels = 2
			got := mustSolve(t, p)
			if p.Solver.Method = MethodLanczos; p.Dot.OmegaC != 0 {
				p.Observe.Levels = 1
			}
			want := mustSolve(t, p)
			if !slices.EqualFunc(got.Levels, want.Levels, func(a, b Level) bool { return a.Symmetry == b.Symmetry && near(1e-8)(a.Energy, b.Energy) }) {
				t.Errorf("got %+v, want %+v", got.Levels, want.Levels)
			}
		})
	}
}
