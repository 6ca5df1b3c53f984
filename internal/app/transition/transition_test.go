package transition

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

func along(base spectrum.Problem, set func(*dot.Model, float64)) Line {
	return Line{Options: spectrum.Options{Threads: 1}, Problem: func(value float64) (spectrum.Problem, error) {
		p := base
		set(&p.Dot, value)
		return p, nil
	}}
}

func gamma(m *dot.Model, x float64)  { m.Gamma = x }
func lambda(m *dot.Model, x float64) { m.Lambda = x }
func field(m *dot.Model, x float64)  { m.OmegaC = x }
func zeeman(m *dot.Model, x float64) { m.Zeeman = x }

func problem(electrons int, gamma, lambda float64, excitations, levels int) spectrum.Problem {
	return spectrum.Problem{
		Dot:   dot.Model{Electrons: electrons, Gamma: gamma, Lambda: lambda},
		Basis: spectrum.Basis{Excitations: &excitations}, States: spectrum.States{Levels: levels},
	}
}

func solved(t testing.TB, p spectrum.Problem) *spectrum.Result {
	t.Helper()
	result, err := spectrum.Solve(t.Context(), p, spectrum.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func sampled(t testing.TB, l Line, values ...float64) (samples []Sample) {
	t.Helper()
	for _, value := range values {
		p, _ := l.Problem(value)
		result := solved(t, p)
		samples = append(samples, Sample{value, Signed(p, result.Levels), result.Basis, result.CutTooSmall, 0})
	}
	return samples
}

func found(t *testing.T, l Line, count int, values ...float64) []Found {
	t.Helper()
	crossings, err := l.Find(t.Context(), sampled(t, l, values...))
	if err != nil || len(crossings) != count {
		t.Fatalf("on %v: got %+v, %v; want %d crossings", values, crossings, err, count)
	}
	return crossings
}

// In a circle, a field turns ω0 into Ω = √(1 + ωc²/4) and adds ωc L/2. So the level
// with |L| = m lies at Ω E_m(λ/√Ω) − m ωc/2, where E_m is that without a field.
func rescaledCrossing(t *testing.T, base spectrum.Problem) float64 {
	low, high := 0.0, 3.0
	for high-low > 1e-8 {
		omegaC := (low + high) / 2
		omega := math.Hypot(1, omegaC/2)
		p := base
		p.Dot.Lambda /= math.Sqrt(omega)
		p.States.Levels = 2
		levels := solved(t, p).Levels // the singlet with m = 0, and a triplet with m = 1
		if omega*(levels[1].Energy-levels[0].Energy) > omegaC/2 {
			low = omegaC
		} else {
			high = omegaC
		}
	}
	return low
}

func TestSingletTripletFollowsFromZeroField(t *testing.T) {
	base := problem(2, 1, 2, 8, 1)
	want := rescaledCrossing(t, base)
	// The sample at zero field has mirror parities, which the others lack.
	for _, values := range [][]float64{{0, 1.5}, {0, 0.3, 0.6, 0.9, 1.2, 1.5}} {
		c := found(t, along(base, field), 1, values...)[0]
		if math.Abs(c.Value-want) > 1e-7 || c.Below != (spectrum.Symmetry{Parity: 1}) ||
			c.Above != (spectrum.Symmetry{Spin: 1, Parity: -1}) || c.Doubt != "" {
			t.Errorf("got %+v, want it at %v", c, want)
		}
	}
	if both := found(t, along(base, field), 2, -1.5, 0, 1.5); math.Abs(both[0].Value+want) > 1e-7 {
		t.Errorf("got %+v", both)
	}
}

func TestAgreesWithAFineScan(t *testing.T) {
	automatic := problem(4, 1, 1.5, 3, 1)
	automatic.Basis.AutoScale = true
	for _, base := range []spectrum.Problem{problem(4, 1, 1.5, 3, 1), automatic} {
		l := along(base, gamma)
		c := found(t, l, 1, 1, 0.85, 0.7)[0]
		values := []float64{c.Value - Precision, c.Value + Precision}
		for i := range 31 {
			values = append(values, 0.7+0.01*float64(i))
		}
		for _, s := range sampled(t, l, values...) {
			if want := map[bool]spectrum.Symmetry{true: c.Below, false: c.Above}[s.Value < c.Value]; s.Levels[0].Symmetry != want {
				t.Errorf("γ = %v has %+v, but the crossing is %+v", s.Value, s.Levels[0], c)
			}
		}
	}
}

// Without repulsion, each step in S costs a difference of oscillator energies, and gains the Zeeman energy.
func TestThirdSectorBetweenSamples(t *testing.T) {
	const g = 0.5 // the orbitals lie at 0, g, 2g, 3g along x; 1/g is higher
	crossings := found(t, along(problem(4, g, 0, 5, 1), zeeman), 2, 0, 3)
	for i, want := range []float64{g, 3 * g} {
		if c := crossings[i]; math.Abs(c.Value-want) > 1e-9 || c.Below.Spin != float64(i) || c.Above.Spin != float64(i+1) {
			t.Errorf("got %+v, want it at %v", c, want)
		}
	}
	for _, values := range [][]float64{{0, g, 1}, {0, 0.2, 1}} {
		if c := found(t, along(problem(4, g, 0, 5, 1), zeeman), 1, values...)[0]; math.Abs(c.Value-g) > 1e-9 {
			t.Errorf("on %v: got %+v", values, c)
		}
	}
}

func TestDegeneracyIsNoCrossing(t *testing.T) {
	for _, levels := range []int{1, 4} {
		base := problem(3, 1, 1, 4, levels)
		found(t, along(base, gamma), 0, 0.8, 0.9, 1)
		found(t, along(base, gamma), 0, 1, 1.1)
		found(t, along(base, field), 0, -0.1, 0, 0.1)
		found(t, along(problem(4, 1, 0, 3, levels), lambda), 0, 0, 0.5, 1)
		base.Solver = spectrum.Solver{Tolerance: 1e-2, Method: spectrum.MethodDavidson}
		found(t, along(base, lambda), 0, 0.2, 0.4, 0.6, 0.8, 1, 1.2)
	}
}

func TestDegenerateSideKeepsOnlyItsCommonLabels(t *testing.T) {
	c := found(t, along(problem(3, 1, 1, 4, 1), zeeman), 1, 0, 2)[0]
	if c.Below != (spectrum.Symmetry{Spin: 0.5, Parity: -1}) || c.Above.Spin != 1.5 {
		t.Errorf("got %+v", c)
	}
}

func TestPassingTheCircleSwapsTheMirrors(t *testing.T) {
	for _, levels := range []int{1, 4} {
		for _, values := range [][]float64{{0.9, 1, 1.1}, {0.9, 1.2}} {
			c := found(t, along(problem(3, 1, 1, 4, levels), gamma), 1, values...)[0]
			if math.Abs(c.Value-1) > 1e-8 || c.Below.ParityX != -1 || c.Above.ParityY != -1 {
				t.Errorf("on %v: got %+v", values, c)
			}
		}
	}
}

func TestAccuracyGivesAnUncertainty(t *testing.T) {
	exact := problem(2, 1, 2, 4, 1) // two electrons without a field are exact with the effective interaction
	exact.Basis.Interaction = spectrum.InteractionEffective
	want := rescaledCrossing(t, exact)
	base := exact
	base.Basis = spectrum.Basis{Accuracy: 0.03, Interaction: spectrum.InteractionBare}
	c := found(t, along(base, field), 1, 0.5, 1.5)[0]
	if miss := math.Abs(c.Value - want); miss > c.Uncertainty || miss < c.Uncertainty/30 {
		t.Errorf("got %+v, and the limit is %v", c, want)
	}
}

func TestCrossingJustBeyondASample(t *testing.T) {
	coarse, fine := along(problem(2, 1, 2, 4, 1), field), along(problem(2, 1, 2, 10, 1), field)
	early, late := found(t, coarse, 1, 0, 1.5)[0].Value, found(t, fine, 1, 0, 1.5)[0].Value
	end := (early + late) / 2
	crossings, err := fine.Find(t.Context(), sampled(t, coarse, 0.4, end))
	if err != nil || len(crossings) != 1 || crossings[0].Value != end || crossings[0].Uncertainty < late-end {
		t.Errorf("got %+v, %v; the crossing is at %v", crossings, err, late)
	}
}

func TestFailureIsReturned(t *testing.T) {
	l, failure := along(problem(2, 1, 2, 4, 1), field), errors.New("no convergence")
	l.Solve = func(context.Context, spectrum.Problem) ([]spectrum.Level, error) { return nil, failure }
	if _, err := l.Find(t.Context(), append(sampled(t, l, 0, 1.5), Sample{Value: 1})); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

func TestRoot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, c := range map[string]struct {
		f     func(float64) float64
		steps int
	}{
		"smooth": {math.Expm1, 10},
		"flat":   {func(x float64) float64 { return x * x * x * x * x }, 120},
		"jump":   {func(x float64) float64 { return math.Copysign(1, x) + 0.99 }, 120},
	} {
		for range 200 {
			zero, steps := random.Float64(), 0
			f := func(x float64) (float64, error) { steps++; return c.f(x - zero), nil }
			if x, _ := root(f, probe{0, c.f(-zero)}, probe{1, c.f(1 - zero)}, 5e-7); math.Abs(x-zero) > 5e-7 || steps > c.steps {
				t.Fatalf("%s: got %v in %d steps, want %v", name, x, steps, zero)
			}
		}
	}
}
