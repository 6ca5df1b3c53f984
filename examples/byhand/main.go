// Byhand goes the whole way without package spectrum: a Fock space, its Hamiltonian as a
// sparse matrix, the Lanczos method, and the lowest levels of one sector against γ.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/solver"
)

func main() {
	ctx := context.Background()
	basis, err := fock.NewBasis(3, fock.Cut{Excitations: new(10)}, fock.Mirrors)
	check(err)
	space, err := basis.Space(fock.Sector{Spin: 0.5, ParityX: -1, ParityY: 1})
	check(err)
	fmt.Printf("%d orbitals, %d states\n", len(basis.Orbitals()), space.Dim())

	var cache hamiltonian.Cache // keeps the tables that γ does not change
	for _, gamma := range []float64{1, 0.9, 0.8, 0.7, 0.6} {
		model := dot.Model{Electrons: 3, Gamma: gamma, Lambda: 2}
		h, err := hamiltonian.New(ctx, model, space, hamiltonian.Options{Cache: &cache})
		check(err)
		matrix, err := h.CSR(ctx) // h itself is an operator too, and a faster one
		check(err)
		operator, err := solver.FromCSR(matrix)
		check(err)
		levels, err := solver.Lowest(ctx, operator, 3, solver.Settings{Method: solver.Lanczos})
		check(err)

		fmt.Printf("γ = %.1f  %d elements ", gamma, matrix.NNZ())
		for _, level := range levels {
			fmt.Printf(" %.5f", level.Value)
		}
		fmt.Println()
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
