// Quartic adds a one-body matrix of its own, the potential c·x⁴, to a round dot.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/solver"
)

// quartic is ⟨p|c·x⁴|q⟩. The power is taken with two more states than the orbitals
// have, since x⁴ passes through them.
func quartic(orbitals []fock.Orbital, omega, c float64) *mat.SymDense {
	size := orbitals[len(orbitals)-1].Y + 3 // the last orbital has the most quanta
	x := mat.NewSymDense(size, nil)
	for n := 1; n < size; n++ {
		x.SetSym(n-1, n, math.Sqrt(float64(n)/(2*omega)))
	}
	var power mat.Dense
	power.Pow(x, 4)
	matrix := mat.NewSymDense(len(orbitals), nil)
	for p, a := range orbitals {
		for q, b := range orbitals {
			if a.Y == b.Y {
				matrix.SetSym(p, q, c*power.At(a.X, b.X))
			}
		}
	}
	return matrix
}

func main() {
	ctx := context.Background()
	for electrons := 1; electrons <= 2; electrons++ {
		model := dot.Model{Electrons: electrons, Gamma: 1, Lambda: 1}
		basis, err := fock.NewBasis(electrons, fock.Cut{Shells: 14}, fock.Mirrors) // x⁴ keeps both mirrors
		check(err)
		space, err := basis.Space(basis.Sectors()[0]) // the lowest spin, even in x and y
		check(err)
		omega, _ := hamiltonian.Frequencies(model, hamiltonian.Options{})
		for _, c := range []float64{0, 0.1} {
			h, err := hamiltonian.New(ctx, model, space, hamiltonian.Options{OneBody: quartic(basis.Orbitals(), omega, c)})
			check(err)
			levels, err := solver.Lowest(ctx, h, 1, solver.Settings{})
			check(err)
			fmt.Printf("N = %d  c = %.1f  E = %.5f\n", electrons, c, levels[0].Value)
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
