package hamiltonian_test

import (
	"context"
	"fmt"
	"log"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
)

// Two electrons in the lowest orbital have the energy 2 + λ √(π/2), which is the first element.
func ExampleNew() {
	ctx, model := context.Background(), dot.Model{Electrons: 2, Gamma: 1, Lambda: 1}
	basis, err := fock.NewBasis(2, fock.Cut{Shells: 3}, hamiltonian.Symmetry(model, hamiltonian.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	space, err := basis.Space(fock.Sector{Spin: 0, ParityX: 1, ParityY: 1})
	if err != nil {
		log.Fatal(err)
	}
	h, err := hamiltonian.New(ctx, model, space, hamiltonian.Options{})
	if err != nil {
		log.Fatal(err)
	}
	matrix, err := h.CSR(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d states, H[0,0] = %.6f\n", h.Dim(), matrix.At(0, 0))
	// Output: 9 states, H[0,0] = 3.253314
}

// A parabola gets its own oscillator wherever it lies, so one orbital holds the energy (ωx + ωy)/2.
func ExampleFit() {
	potential, err := dot.NewFormula("(x - 3)^2/2 + 2*y^2", nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	ctx, model := context.Background(), dot.Model{Electrons: 1, Gamma: 1, Potential: potential}
	frame, err := hamiltonian.Fit(model)
	if err != nil {
		log.Fatal(err)
	}
	basis, err := fock.NewBasis(1, fock.Cut{Shells: 1}, fock.NoSymmetry)
	if err != nil {
		log.Fatal(err)
	}
	space, err := basis.Space(fock.Sector{Spin: 0.5})
	if err != nil {
		log.Fatal(err)
	}
	h, err := hamiltonian.New(ctx, model, space, hamiltonian.Options{Frame: frame})
	if err != nil {
		log.Fatal(err)
	}
	matrix, err := h.CSR(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f\n", matrix.At(0, 0))
	// Output: 1.5000
}
