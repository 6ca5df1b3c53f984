package fock

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/spin"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// fillings lists, by brute force, every ascending list of n orbitals with each at most three times.
func fillings(orbitals, n int) (all []Configuration) {
	if n == 0 {
		return []Configuration{nil}
	}
	for _, c := range fillings(orbitals, n-1) {
		for p := range uint16(orbitals) {
			if len(c) == 0 || p >= c[len(c)-1] && (len(c) < 3 || c[len(c)-3] != p) {
				all = append(all, append(slices.Clone(c), p))
			}
		}
	}
	return all
}

func TestCountingListingAndNumberingAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		n, cut := 1+random.IntN(6), Cut{Shells: 3 + random.IntN(2), Excitations: new(random.IntN(6)), WeightY: 1 + random.IntN(2), LevelsY: random.IntN(3)}
		if n <= 3 && random.IntN(2) == 0 {
			cut.Shells = 0
		} else if random.IntN(2) == 0 {
			cut.Excitations = nil
		}
		symmetry := Symmetry(random.IntN(6))
		basis := must(NewBasis(n, cut, symmetry))
		orbitals := basis.Orbitals()
		all := fillings(len(orbitals), n)
		quanta := func(c Configuration) (x, y int) {
			for _, p := range c {
				x, y = x+orbitals[p].X, y+orbitals[p].Y
			}
			return x, y
		}
		var cheapest Configuration
		for i := range n {
			cheapest = append(cheapest, uint16(i/2))
		}
		leastX, leastY := quanta(cheapest)
		for _, sector := range basis.Sectors() {
			space, total := must(basis.Space(sector)), 0
			var want, got []string
			for _, c := range all {
				x, y := quanta(c)
				has := func(parity, quanta int) bool { return parity != 2*(quanta%2)-1 }
				inside := has(sector.ParityX, x) && has(sector.ParityY, y) && has(sector.Parity, x+y) && (symmetry != Rotation || y-x == sector.AngularMomentum) &&
					(cut.Excitations == nil || x-leastX+cut.WeightY*(y-leastY) <= *cut.Excitations)
				for i := 2; i < n; i++ {
					inside = inside && c[i] != c[i-2]
				}
				couplings := spin.Count(spin.Open(c), int(2*sector.Spin))
				inside = inside && couplings > 0
				if first, found := space.Index(c); found != inside || found && first != total {
					t.Fatalf("%+v, %+v: %v is at %d (%t), want %d (%t)", cut, sector, c, first, found, total, inside)
				}
				if inside {
					want, total = append(want, fmt.Sprint(c, total, total+couplings)), total+couplings
				}
			}
			space.Each(func(c Configuration, first, end int) { got = append(got, fmt.Sprint(c, first, end)) })
			if !slices.Equal(got, want) || space.Dim() != total || must(basis.Dimension(sector)) != float64(total) {
				t.Fatalf("N = %d, %+v, %+v: the states differ from brute force", n, cut, sector)
			}
		}
	}
}

// At S_z = S, a state has total spin S exactly if raising any one spin in all ways gives 0.
func TestExpandedStatesHaveTheirSpin(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	basis := must(NewBasis(5, Cut{Excitations: new(4)}, Inversion))
	for _, sector := range basis.Sectors() {
		space := must(basis.Space(sector))
		determinants := space.Determinants()
		vector, amplitudes := make([]float64, space.Dim()), make([]float64, determinants.Len())
		for i := range vector {
			vector[i] = random.NormFloat64()
		}
		raised := map[string]float64{}
		err := errors.Join(determinants.Expand(amplitudes, vector), determinants.Each(func(index int, d Determinant) error {
			if again, found := determinants.Index(d); !found || again != index {
				return fmt.Errorf("%v is number %d and %d", d, index, again)
			}
			for i, down := range d {
				if down%2 == 1 && !slices.Contains(d, down-1) {
					raised[fmt.Sprint(slices.Concat(d[:i], []int32{down - 1}, d[i+1:]))] += amplitudes[index]
				}
			}
			return nil
		}))
		if rest := floats.Norm(slices.Collect(maps.Values(raised)), 2); err != nil || rest > 1e-12 || math.Abs(floats.Norm(amplitudes, 2)-floats.Norm(vector, 2)) > 1e-12 {
			t.Errorf("%+v: %v; S+ leaves %g", sector, err, rest)
		}
	}
}

func TestMisuseIsRefused(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	basis, even := must(NewBasis(2, Cut{Shells: 2}, Mirrors)), Sector{ParityX: 1, ParityY: 1}
	small, large := must(basis.Space(even)), must(must(NewBasis(2, Cut{Shells: 3}, Mirrors)).Space(even))
	for name, err := range map[string]error{
		"no electrons":   failure(NewBasis(0, Cut{}, Mirrors)),
		"symmetry":       failure(NewBasis(2, Cut{}, 9)),
		"negative cut":   failure(NewBasis(2, Cut{Excitations: new(-1)}, Mirrors)),
		"two weights":    failure(NewBasis(2, Cut{WeightX: 2, WeightY: 3}, Mirrors)),
		"too few shells": failure(NewBasis(3, Cut{Shells: 1}, Mirrors)),
		"zero basis":     failure(new(Basis).Space(even)),
		"spin":           failure(basis.Space(Sector{Spin: 0.5, ParityX: 1, ParityY: 1})),
		"NaN":            failure(basis.Dimension(Sector{Spin: math.NaN()})),
		"open parity":    failure(basis.Space(Sector{ParityX: 1})),
		"contradiction":  failure(basis.Space(Sector{ParityX: 1, ParityY: 1, Parity: -1})),
		"too large":      failure(must(NewBasis(20, Cut{Shells: 12}, Mirrors)).Space(even)),
		"embed, length":  large.Embed(nil, small, nil),
		"embed, larger":  small.Embed(make([]float64, small.Dim()), large, make([]float64, large.Dim())),
		"expand, length": small.Determinants().Expand(nil, nil),
	} {
		if _, is := errors.AsType[*dot.InputError](err); !is {
			t.Errorf("%s: got %v", name, err)
		}
	}
	var none *Space
	for _, c := range []Configuration{nil, {0}, {1, 0}, {0, 60000}} {
		if _, found := small.Index(c); found {
			t.Errorf("%v was found", c)
		}
	}
	if _, found := none.Determinants().Index(Determinant{0, 1}); found || none.Basis().Orbitals() != nil || none.Sector() != (Sector{}) {
		t.Error("a nil space is not empty")
	}
	if lowest := must(NewBasis(4, Cut{}, NoSymmetry)); len(lowest.Orbitals()) != 3 || must(lowest.Dimension(Sector{Spin: 1})) != 1 {
		t.Error("the zero Cut is not the lowest filling")
	}
}
