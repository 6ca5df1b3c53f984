package interaction

import (
	"math"
	"testing"

	"github.com/anisodot/anisodot/coulomb"
	"github.com/anisodot/anisodot/dot"
)

// must unwraps a result, or ends the test.
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if ok := math.Abs(got-want) <= tolerance; !ok {
		t.Errorf("%s = %.16g, want %.16g (off by %.1e)", what, got, want, got-want)
	}
}

// meanSpec is a dot of fixed area with equal weights.
func repulsion(omegaX, omegaY, lambda, thickness float64) coulomb.Repulsion {
	return coulomb.Repulsion{Dot: dot.Model{Electrons: 2, Gamma: 1, Lambda: lambda, Thickness: thickness}, OmegaX: omegaX, OmegaY: omegaY}
}

func meanSpec(gamma, lambda float64, cut int) Spec {
	return Spec{Repulsion: repulsion(gamma, 1/gamma, lambda, 0), WeightX: 1, WeightY: 1, Cut: cut}
}

// gaussianElement is ⟨m|exp(−t²x²)|n⟩ for unit length, by the trapezoid rule in x.
func gaussianElement(m, n int, t float64) float64 {
	psi := make([]float64, max(m, n)+1)
	reach := math.Sqrt(float64(2*len(psi))) + 6
	step := math.Pi / reach / math.Hypot(1, t)
	sum := 0.0
	for g := 0; g <= int(reach*reach/math.Pi); g++ {
		x := step * float64(g)
		hermiteFunctions(psi, x, math.Exp(-x*x/2))
		sum += float64(min(g+1, 2)) * psi[m] * psi[n] * math.Exp(-t*t*x*x)
	}
	return sum * step
}

// realSpaceElement is the slow twin of Bare. It never enters momentum space:
// 1/ρ = (2/√π) ∫ exp(−t²ρ²) dt with ρ = √2 r makes the element separable.
func realSpaceElement(spec Spec, a, b State) float64 {
	const step = 0.125
	sum := 0.0
	for u := -38.0; u < 38; u += step {
		t := math.Exp(u)
		sum += t * gaussianElement(a.X, b.X, t*math.Sqrt(2/spec.OmegaX)) *
			gaussianElement(a.Y, b.Y, t*math.Sqrt(2/spec.OmegaY)) / math.Sqrt(1+2*spec.Dot.Thickness*spec.Dot.Thickness*t*t)
	}
	return spec.Dot.Lambda * 2 / math.SqrtPi * step * sum
}

// hermiteFunctions fills psi with the orthonormal Hermite polynomials at x, times envelope.
func hermiteFunctions(psi []float64, x, envelope float64) {
	psi[0] = envelope / math.Sqrt(math.SqrtPi)
	for n := 1; n < len(psi); n++ {
		if psi[n] = math.Sqrt(2/float64(n)) * x * psi[n-1]; n > 1 {
			psi[n] -= math.Sqrt(float64(n-1)/float64(n)) * psi[n-2]
		}
	}
}
