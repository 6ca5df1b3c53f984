package fock_test

import (
	"fmt"
	"log"

	"github.com/anisodot/anisodot/fock"
)

// The singlets of two electrons that are odd in x, with at most one quantum.
func Example() {
	basis, err := fock.NewBasis(2, fock.Cut{Excitations: new(1)}, fock.Mirrors)
	if err != nil {
		log.Fatal(err)
	}
	space, err := basis.Space(fock.Sector{Spin: 0, ParityX: -1, ParityY: 1})
	if err != nil {
		log.Fatal(err)
	}
	orbitals := basis.Orbitals()
	space.Each(func(c fock.Configuration, first, _ int) {
		fmt.Println("state", first, "has nx =", orbitals[c[0]].X, "and", orbitals[c[1]].X)
	})
	fmt.Println("it is a sum of", space.Determinants().Len(), "determinants")
	// Output:
	// state 0 has nx = 0 and 1
	// it is a sum of 2 determinants
}
