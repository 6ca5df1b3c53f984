package observe

import (
	"math"
	"math/bits"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// newProblem selects every sector.
func newProblem(model dot.Model, excitations, levels int) search.Problem {
	problem := search.Problem{
		Dot: tables.Dot{Oscillator: onebody.Oscillator{Model: model, Scale: 1}}, Levels: levels, Tolerance: 1e-7,
		Cut: orbital.Cut{Shells: orbital.NoCut, Excitations: excitations, WeightX: 1, WeightY: 1},
	}
	for i := range (model.Electrons/2 + 1) * problem.Group().Labels() {
		problem.Sectors = append(problem.Sectors, orbital.Sector{TwoS: model.Electrons%2 + i/problem.Group().Labels()*2, Label: i % problem.Group().Labels()})
	}
	return problem
}

func solved(t testing.TB, problem search.Problem, threads int) *Observer {
	t.Helper()
	problem.Margin = Margin(problem)
	e := search.New(search.NewLayout(problem, threads, math.Inf(1)))
	solution, err := e.Solve(t.Context(), search.Request{Problem: problem})
	if err != nil {
		t.Fatalf("%+v: %v", problem, err)
	}
	return New(e, solution)
}

func (o *Observer) all(t testing.TB, points int) []*observable.Values {
	t.Helper()
	values, err := o.Levels(t.Context(), Settings{Levels: o.problem.Levels, Configurations: 8, Points: points, Keep: points > 0})
	if err != nil {
		t.Fatalf("%+v: %v", o.problem, err)
	}
	return values
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if agrees := math.Abs(got-want) <= tolerance; !agrees {
		t.Errorf("%s = %.12g, want %.12g within %g", what, got, want, tolerance)
	}
}

// ket holds the amplitudes of determinants, as bit masks over the spin orbitals 2p + σ.
type ket map[uint64]complex128

func expand(space *labelled.Space, vector []float64) ket {
	k := ket{}
	space.Each(func(configuration []uint16, first, _ int) {
		patterns, amplitudes := spin.Expansion(spin.Open(configuration), space.TwoS)
		for s, pattern := range patterns {
			var mask uint64
			for _, p := range configuration {
				if i := slices.Index(configuration, p); i+1 < len(configuration) && configuration[i+1] == p {
					mask |= 3 << (2 * p)
				} else {
					mask, pattern = mask|1<<(2*uint32(p)+1-pattern&1), pattern>>1
				}
			}
			for mu, amplitude := range amplitudes[s] {
				k[mask] += complex(amplitude*vector[first+mu], 0)
			}
		}
	})
	return k
}

// remove applies Σ_p wave(p) a_pσ.
func (k ket) remove(sigma int, wave func(p int) complex128) ket {
	rest := ket{}
	for mask, amplitude := range k {
		for i := sigma; mask>>i != 0; i += 2 {
			if mask>>i&1 == 1 && wave(i/2) != 0 {
				rest[mask^1<<i] += complex(float64(1-bits.OnesCount64(mask<<(64-i))%2*2), 0) * wave(i/2) * amplitude
			}
		}
	}
	return rest
}

func (k ket) dot(other ket) (sum float64) {
	for mask, amplitude := range k {
		sum += real(cmplx.Conj(amplitude) * other[mask])
	}
	return sum
}

func (k ket) norm() float64 { return k.dot(k) }

// hermite is an oscillator function from the explicit sum for its polynomial.
func hermite(n int, omega, x float64) (sum float64) {
	factorial := func(k int) float64 { return math.Gamma(float64(k + 1)) }
	for m := 0; 2*m <= n; m++ {
		sum += math.Pow(-1, float64(m)) * math.Pow(2*x*math.Sqrt(omega), float64(n-2*m)) / factorial(m) / factorial(n-2*m)
	}
	return sum * math.Sqrt(factorial(n)/math.Pow(2, float64(n))*math.Sqrt(omega/math.Pi)) * math.Exp(-omega*x*x/2)
}

func (o *Observer) field(x, y float64) func(int) complex128 {
	wx, wy := o.problem.Frequencies()
	var waves []complex128
	for _, n := range o.engine.Basis.Orbitals {
		wave := complex(hermite(n.X, wx, x)*hermite(n.Y, wy, y), 0)
		if o.problem.Phased() {
			wave *= cmplx.Pow(1i, complex(float64(n.Y), 0))
		}
		waves = append(waves, wave)
	}
	return func(p int) complex128 { return waves[p] }
}

func randomObserver(t *testing.T, random *rand.Rand) *Observer {
	t.Helper()
	maybe := func(size float64) float64 { return float64(random.IntN(2)) * size * (2*random.Float64() - 1) }
	for {
		problem := newProblem(dot.Model{
			Electrons: 1 + random.IntN(8), Gamma: 0.6 + random.Float64(), Lambda: 1 + 3*random.Float64(), Zeeman: maybe(0.1),
			OmegaC: maybe(2), Tilt: maybe(0.5), BarrierHeight: maybe(2), BarrierWidth: 0.6, Thickness: math.Abs(maybe(0.5)),
		}, 1+random.IntN(5), 2)
		problem.Scale, problem.Cut.WeightX = 1+maybe(0.2), 1+random.IntN(5)/4
		if random.IntN(4) == 0 {
			problem.Cut.Shells, problem.Cut.Excitations = 3, orbital.NoCut
		}
		problem.Sectors = problem.Sectors[random.IntN(len(problem.Sectors)):][:1]
		if size := search.NewLayout(problem, 1, math.Inf(1)).States(); size >= 3 && size <= 250 && len(problem.Basis().Orbitals) <= 32 {
			return solved(t, problem, 1)
		}
	}
}

// The twin applies field operators to determinants, and shares no spectator or spin coupling with the package.
func TestMapsAndMatricesMatchTheDeterminantTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		o := randomObserver(t, random)
		v, level := o.all(t, 21)[0], o.solution.Levels()[0]
		if v.Degeneracy != 1 {
			continue
		}
		psi, up := expand(o.engine.Space(level.Block), level.Vector), 0
		if o.problem.Model.Zeeman > 0 {
			up = 1
		}
		i, j := 7+random.IntN(7), 7+random.IntN(7)
		here, pin := o.field(v.Maps.X[i], v.Maps.Y[j]), observable.Point{X: random.Float64() - 0.5, Y: random.Float64() + 0.1}
		ups, downs := psi.remove(up, here).norm(), psi.remove(1-up, here).norm()
		near(t, "charge", v.Maps.Charge[j][i], ups+downs, 1e-12)
		near(t, "spin", v.Maps.Spin[j][i], ups-downs, 1e-12)

		c, err := v.State.Conditional(t.Context(), pin)
		if err != nil {
			t.Fatal(err)
		}
		pinnedUp, pinnedDown := psi.remove(up, o.field(pin.X, pin.Y)), psi.remove(1-up, o.field(pin.X, pin.Y))
		density := pinnedUp.norm() + pinnedDown.norm()
		near(t, "pinned up", c.PinnedUp, pinnedUp.norm()/density, 1e-10)
		near(t, "↑↑", c.UpUp[j][i], pinnedUp.remove(up, here).norm()/density, 1e-10)
		near(t, "↑↓", c.UpDown[j][i], pinnedUp.remove(1-up, here).norm()/density, 1e-10)
		near(t, "↓↑", c.DownUp[j][i], pinnedDown.remove(up, here).norm()/density, 1e-10)
		near(t, "↓↓", c.DownDown[j][i], pinnedDown.remove(1-up, here).norm()/density, 1e-10)
		checkTwoBody(t, o, psi, random)
		if t.Failed() {
			t.Fatalf("%+v", o.problem)
		}
	}
}

func checkTwoBody(t *testing.T, o *Observer, psi ket, random *rand.Rand) {
	t.Helper()
	n := len(o.set.orbitals)
	matrix := make([]float64, n*n*n*n)
	if err := o.TwoBody(t.Context(), Groups(o.solution, 1)[0], matrix); err != nil {
		t.Fatal(err)
	}
	orbital := func(p int) func(int) complex128 {
		return func(q int) complex128 { return complex(float64(1-min((p-q)*(p-q), 1)), 0) }
	}
	for range 20 {
		p, q, r, s := random.IntN(min(n, 5)), random.IntN(min(n, 5)), random.IntN(min(n, 5)), random.IntN(min(n, 5))
		want := 0.0
		for spins := range 4 {
			sigma, tau := spins/2, spins%2
			want += psi.remove(sigma, orbital(p)).remove(tau, orbital(r)).dot(psi.remove(sigma, orbital(q)).remove(tau, orbital(s)))
		}
		near(t, "Γ", matrix[((p*n+q)*n+r)*n+s], want, 1e-12)
	}
}
