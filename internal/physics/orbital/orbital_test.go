package orbital

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/internal/physics/spin"
)

// fillings lists, by brute force, every configuration of n electrons within the budget.
func fillings(b *Set, n int) (all [][]uint16) {
	var extend func(c []uint16, from, cost int)
	extend = func(c []uint16, from, cost int) {
		if len(c) == n {
			all = append(all, slices.Clone(c))
			return
		}
		for p := from; p < len(b.Orbitals); p++ {
			full := len(c) >= b.Capacity() && int(c[len(c)-b.Capacity()]) == p
			if total := cost + b.BudgetCost(b.Orbitals[p]); !full && total <= b.Budget {
				extend(append(c, uint16(p)), p, total)
			}
		}
	}
	extend(nil, 0, 0)
	return all
}

func classOf(b *Set, c []uint16) Class {
	class := Class{Open: 2*len(slices.Compact(slices.Clone(c))) - len(c)}
	for _, p := range c {
		class.Cost += b.BudgetCost(b.Orbitals[p])
		class.Label = b.Group.Add(class.Label, b.Labels[p])
	}
	return class
}

func randomBases() (all []*Set) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 80 {
		cut := Cut{1 + random.IntN(4), random.IntN(6), 1, 1 + random.IntN(2), 0, random.IntN(3)}
		switch random.IntN(3) {
		case 0:
			cut.Shells = NoCut
		case 1:
			cut.Excitations = NoCut
		}
		if flavours := (Flavours{random.IntN(3) == 0, random.IntN(3) == 0}); flavours.Count() > 1 {
			all = append(all, NewFlavouredSet(1+random.IntN(3), cut, Group(random.IntN(7)), flavours))
		} else {
			all = append(all, NewSet(1+random.IntN(7), cut, Group(random.IntN(6))))
		}
	}
	return all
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
		b.Spectators(2, 0, func(class Class, c []uint16) {
			got[fmt.Sprint(c)] = class
			counts[class]++
		})
		if !maps.Equal(got, want) || !maps.Equal(counts, b.Census().Spectators[2]) {
			t.Fatalf("N = %d, %+v: %d spectators, want %d", b.Electrons, b.Cut, len(got), len(want))
		}
	}
}

func TestLeastQuantaOfTheShellModel(t *testing.T) {
	for i, want := range []int{0, 0, 1, 2, 3, 4, 6, 8} {
		if got := NewSet(i+1, Cut{NoCut, 0, 1, 1, 0, 0}, Mirrors).Budget; got != want {
			t.Errorf("N = %d: %d quanta, want %d", i+1, got, want)
		}
	}
}

func TestDeterminantsOfAllLabelsAreABinomialSquared(t *testing.T) {
	census := NewSet(12, Cut{11, NoCut, 1, 1, 0, 0}, Mirrors).Census()
	total := 0.0
	for label := range Mirrors.Labels() {
		total += census.Sum(Sector{0, label}, spin.Strings)
	}
	if choose := 90858768.0; total != choose*choose { // C(66, 6)
		t.Errorf("%g determinants, want %g", total, choose*choose)
	}
}
