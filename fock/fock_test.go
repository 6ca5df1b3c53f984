package fock

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/internal/physics/spin"
)

// fillings lists, by brute force, every configuration of n electrons within the budget.
func fillings(b *Basis, n int) (all [][]uint16) {
	var extend func(c []uint16, from, charge int)
	extend = func(c []uint16, from, charge int) {
		if len(c) == n {
			all = append(all, slices.Clone(c))
			return
		}
		for p := from; p < len(b.Orbitals); p++ {
			full := len(c) >= 2 && int(c[len(c)-2]) == p
			if total := charge + b.Charge(b.Orbitals[p]); !full && total <= b.Budget {
				extend(append(c, uint16(p)), p, total)
			}
		}
	}
	extend(nil, 0, 0)
	return all
}

func classOf(b *Basis, c []uint16) Class {
	class := Class{Open: 2*len(slices.Compact(slices.Clone(c))) - len(c)}
	for _, p := range c {
		class.Charge += b.Charge(b.Orbitals[p])
		class.Label ^= b.Group.Label(b.Orbitals[p].Parity())
	}
	return class
}

func randomBases() (all []*Basis) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 80 {
		cut := Cut{1 + random.IntN(4), random.IntN(6), 1, 1 + random.IntN(2)}
		switch random.IntN(3) {
		case 0:
			cut.Shells = NoCut
		case 1:
			cut.Excitations = NoCut
		}
		all = append(all, NewBasis(1+random.IntN(7), cut, Group(random.IntN(4))))
	}
	return all
}

func TestCountingListingAndNumberingAgreeWithBruteForce(t *testing.T) {
	for _, b := range randomBases() {
		census, all := b.Census(), fillings(b, b.Electrons)
		for twoS := b.Electrons % 2; twoS <= b.Electrons; twoS += 2 {
			for label := range MaxLabels {
				space := b.Space(Sector{twoS, label})
				var want, got []string
				total := 0
				for _, c := range all {
					class := classOf(b, c)
					if f := spin.Count(class.Open, twoS); class.Label == label && f > 0 {
						if offset := space.Offset(c); int(offset) != total {
							t.Fatalf("%+v: %v is at %d, want %d", b.Cut, c, offset, total)
						}
						want = append(want, fmt.Sprint(c, total, total+f))
						total += f
					}
				}
				space.Each(func(c []uint16, first, end int) { got = append(got, fmt.Sprint(c, first, end)) })
				if !slices.Equal(got, want) || space.Dimension() != total || census.Dimension(space.Sector) != float64(total) {
					t.Fatalf("N = %d, %+v, %+v: the states differ from brute force", b.Electrons, b.Cut, space.Sector)
				}
			}
		}
	}
}

func TestSpectatorsAreThoseLeftByRemovingAPair(t *testing.T) {
	for _, b := range randomBases() {
		want, got := map[string]Class{}, map[string]Class{}
		for _, c := range fillings(b, b.Electrons) {
			for j := range c {
				for i := range j {
					rest := slices.Concat(c[:i], c[i+1:j], c[j+1:])
					want[fmt.Sprint(rest)] = classOf(b, rest)
				}
			}
		}
		counts := map[Class]float64{}
		b.Spectators(0, func(class Class, c []uint16) {
			got[fmt.Sprint(c)] = class
			counts[class]++
		})
		if !maps.Equal(got, want) || !maps.Equal(counts, b.Census().Spectators) {
			t.Fatalf("N = %d, %+v: %d spectators, want %d", b.Electrons, b.Cut, len(got), len(want))
		}
	}
}

func TestLeastQuantaOfTheShellModel(t *testing.T) {
	for i, want := range []int{0, 0, 1, 2, 3, 4, 6, 8} {
		if got := NewBasis(i+1, Cut{NoCut, 0, 1, 1}, Mirrors).Budget; got != want {
			t.Errorf("N = %d: %d quanta, want %d", i+1, got, want)
		}
	}
}

func TestDeterminantsOfAllLabelsAreABinomialSquared(t *testing.T) {
	census := NewBasis(12, Cut{11, NoCut, 1, 1}, Mirrors).Census()
	total := 0.0
	for label := range MaxLabels {
		total += census.Determinants(Sector{0, label})
	}
	if choose := 90858768.0; total != choose*choose { // C(66, 6)
		t.Errorf("%g determinants, want %g", total, choose*choose)
	}
}
