package fock_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/fock"
)

func doublets(t *testing.T, shells int) *fock.Space {
	t.Helper()
	basis, err := fock.NewBasis(3, fock.Cut{Shells: shells}, fock.NoSymmetry)
	if err != nil {
		t.Fatal(err)
	}
	space, err := basis.Space(fock.Sector{Spin: 0.5})
	if err != nil {
		t.Fatal(err)
	}
	return space
}

// Among all triples of spin orbitals, Pauli's principle leaves the ascending ones, and S_z = ½ those with one spin down.
func TestIndexFindsNothingButDeterminants(t *testing.T) {
	const n = 6 // spin orbitals in two shells
	determinants := doublets(t, 2).Determinants()
	for code := range int32(n * n * n) {
		d := fock.Determinant{code % n, code / n % n, code / n / n}
		want := d[0] < d[1] && d[1] < d[2] && d[0]%2+d[1]%2+d[2]%2 == 1
		if _, found := determinants.Index(d); found != want {
			t.Errorf("%v: found is %t", d, found)
		}
	}
}

func TestEmbedOverwritesAllOfItsTarget(t *testing.T) {
	small, large, random := doublets(t, 2), doublets(t, 3), rand.New(rand.NewPCG(1, 2))
	src, got := make([]float64, small.Dim()), slices.Repeat([]float64{math.NaN()}, large.Dim())
	for i := range src {
		src[i] = random.NormFloat64()
	}
	want := make([]float64, large.Dim())
	large.Each(func(configuration fock.Configuration, first, end int) {
		small.Each(func(other fock.Configuration, from, _ int) {
			if slices.Equal(configuration, other) {
				copy(want[first:end], src[from:])
			}
		})
	})
	if err := large.Embed(got, small, src); err != nil || !slices.Equal(got, want) {
		t.Errorf("%v:\ngot  %v\nwant %v", err, got, want)
	}
}
