package hamiltonian

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/solver"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func applied(t *testing.T, h *Operator, x []float64) []float64 {
	t.Helper()
	y := slices.Repeat([]float64{math.NaN()}, len(x))
	if err := h.Apply(t.Context(), y, x); err != nil {
		t.Fatal(err)
	}
	return y
}

func noise(random *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = random.NormFloat64()
	}
	return x
}

// One cache serves all the dots, so it must never hand out another's tables.
func TestEveryFormOfTheProductAgrees(t *testing.T) {
	random, cache := rand.New(rand.NewPCG(7, 8)), new(Cache)
	sometimes := func(size float64) float64 { return float64(random.IntN(3)/2) * size * (2*random.Float64() - 1) }
	for tested := 0; tested < 25; {
		m := dot.Model{
			Electrons: 1 + random.IntN(12), Gamma: 0.5 + random.Float64(), Lambda: 4 * random.Float64(), Zeeman: sometimes(1),
			OmegaC: sometimes(2), Tilt: sometimes(1), BarrierHeight: sometimes(3), BarrierWidth: 0.7, Thickness: math.Abs(sometimes(1)),
		}
		basis := must(fock.NewBasis(m.Electrons, fock.Cut{Excitations: new(2 + random.IntN(12)), WeightY: 1 + random.IntN(4)/3}, Symmetry(m, Options{})))
		sectors := basis.Sectors()
		sector := sectors[random.IntN(len(sectors))]
		if states := must(basis.Dimension(sector)); states < 50 || states > 800 {
			continue
		}
		tested++
		space, options := must(basis.Space(sector)), Options{Scale: 1 + sometimes(0.3), Threads: 3}
		x, direct := noise(random, space.Dim()), must(New(t.Context(), m, space, options))
		want, byRows := applied(t, direct, x), make([]float64, len(x))
		must(direct.CSR(t.Context())).MulVecTo(byRows, false, x)
		options.Cache, options.Stored = cache, true
		other := m
		other.Lambda++
		must(New(t.Context(), other, space, Options{Cache: cache}))
		for form, got := range [][]float64{byRows, applied(t, must(New(t.Context(), m, space, options)), x)} {
			if !floats.EqualApprox(got, want, 1e-11) {
				t.Fatalf("%+v, form %d: the products differ by %g", m, form, floats.Distance(got, want, 2))
			}
		}
	}
}

// With one configuration, the parts have closed forms: both electrons are in |00⟩ and |10⟩ with parallel spins.
func TestThePartsOfATriplet(t *testing.T) {
	m := dot.Model{Electrons: 2, Gamma: 1, Lambda: 2, Zeeman: 0.3}
	space := must(must(fock.NewBasis(2, fock.Cut{Excitations: new(1)}, fock.Mirrors)).Space(fock.Sector{Spin: 1, ParityX: -1, ParityY: 1}))
	repulsion := math.Sqrt(math.Pi / 2)
	for part, want := range map[Part]float64{Whole: 2.7 + repulsion, WithoutZeeman: 3 + repulsion, Repulsion: repulsion} {
		if got := applied(t, must(New(t.Context(), m, space, Options{Part: part})), []float64{1})[0]; math.Abs(got-want) > 1e-13 {
			t.Errorf("part %d: %.14f, want %.14f", part, got, want)
		}
	}
}

// position is the matrix of x or y, from (a + a†)/√(2ω).
func position(orbitals []fock.Orbital, step fock.Orbital, omega, weight float64) *mat.SymDense {
	m := mat.NewSymDense(len(orbitals), nil)
	for p, o := range orbitals {
		if q := slices.Index(orbitals, fock.Orbital{X: o.X + step.X, Y: o.Y + step.Y}); q >= 0 {
			m.SetSym(p, q, weight*math.Sqrt(float64(step.X*o.X+step.Y*o.Y+1)/(2*omega)))
		}
	}
	return m
}

func TestAnOwnMatrixActsAsTheTermThatItStandsFor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, m := range []dot.Model{{Electrons: 1, Gamma: 0.8}, {Electrons: 3, Gamma: 0.8, Lambda: 2, OmegaC: 0.7}} {
		basis := must(fock.NewBasis(m.Electrons, fock.Cut{Shells: 4}, fock.NoSymmetry))
		space := must(basis.Space(fock.Sector{Spin: 0.5}))
		omega, _ := Frequencies(m, Options{})
		own := must(New(t.Context(), m, space, Options{OneBody: position(basis.Orbitals(), fock.Orbital{X: 1}, omega, -0.4)}))
		m.Tilt = 0.4
		if x := noise(random, space.Dim()); !floats.EqualApprox(applied(t, own, x), applied(t, must(New(t.Context(), m, space, Options{})), x), 1e-12) {
			t.Errorf("%+v: the products differ", m)
		}
	}
}

// In a field y² changes its sign between orbitals two quanta apart. It only stiffens the trap, whose lowest level is known.
func TestAnOwnMatrixGetsTheOrbitalsPhases(t *testing.T) {
	m := dot.Model{Electrons: 1, Gamma: 1, OmegaC: 1}
	basis := must(fock.NewBasis(1, fock.Cut{Shells: 16}, fock.Inversion))
	_, omega := Frequencies(m, Options{})
	var square mat.SymDense
	square.SymOuterK(0.22, position(basis.Orbitals(), fock.Orbital{Y: 1}, omega, 1))
	h := must(New(t.Context(), m, must(basis.Space(fock.Sector{Spin: 0.5, Parity: 1})), Options{OneBody: &square}))
	if got, want := must(solver.Lowest(t.Context(), h, 1, solver.Settings{}))[0].Value, math.Hypot(1+1.2, 1)/2; math.Abs(got-want) > 1e-9 {
		t.Errorf("%.12f, want %.12f", got, want)
	}
}

func TestMisuseIsRefused(t *testing.T) {
	m := dot.Model{Electrons: 2, Gamma: 1, Lambda: 1}
	spaceOf := func(electrons, shells int, symmetry fock.Symmetry) *fock.Space {
		basis := must(fock.NewBasis(electrons, fock.Cut{Shells: shells}, symmetry))
		return must(basis.Space(basis.Sectors()[0]))
	}
	space, plain := spaceOf(2, 2, fock.Mirrors), spaceOf(2, 2, fock.NoSymmetry)
	alongY := position(space.Basis().Orbitals(), fock.Orbital{Y: 1}, 1, 1)
	failure := func(_ any, err error) error { return err }
	build := func(m dot.Model, space *fock.Space, o Options) error { return failure(New(t.Context(), m, space, o)) }
	h, x := must(New(t.Context(), m, space, Options{})), make([]float64, space.Dim())
	for name, err := range map[string]error{
		"no model":          build(dot.Model{}, space, Options{}),
		"no space":          build(m, nil, Options{}),
		"empty space":       build(m, new(fock.Space), Options{}),
		"other electrons":   build(m, spaceOf(3, 2, fock.Mirrors), Options{}),
		"broken mirror":     build(dot.Model{Electrons: 2, Gamma: 1, Tilt: 1}, space, Options{}),
		"scale":             build(m, space, Options{Scale: math.NaN()}),
		"threads":           build(m, space, Options{Threads: -1}),
		"part":              build(m, space, Options{Part: 7}),
		"effective, shells": build(m, space, Options{Effective: true}),
		"matrix size":       build(m, space, Options{OneBody: mat.NewSymDense(2, nil)}),
		"nil matrix":        build(m, space, Options{OneBody: (*mat.SymDense)(nil)}),
		"matrix with NaN":   build(m, space, Options{OneBody: mat.NewDiagDense(3, []float64{0, math.NaN(), 0})}),
		"matrix, parity":    build(m, space, Options{OneBody: alongY}),
		"matrix, complex":   build(dot.Model{Electrons: 2, Gamma: 1, OmegaC: 1}, plain, Options{OneBody: alongY}),
		"short vector":      h.Apply(t.Context(), x, nil),
		"one vector":        h.Apply(t.Context(), x, x),
		"zero operator":     failure(new(Operator).CSR(t.Context())),
	} {
		if _, is := errors.AsType[*dot.InputError](err); !is {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
