package coulomb

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/system/memory"
)

// axis expands functions of one component q of the momentum transfer, each
// exp(−q²/2) times an even polynomial, in the Hermite functions ψ_2k(q).
// Such a function is as narrow as its Fourier transform, so the trapezoid
// rule on a modest grid gives the coefficients to rounding error.
type axis struct {
	step      float64
	points    int         // the grid is q = 0, step, 2·step, …
	projector [][]float64 // ψ_2k on the grid, times the weights
}

// newAxis serves polynomials up to degree 2·order.
func newAxis(order int) axis {
	reach := math.Sqrt(float64(4*order+1)) + 5.5 // the turning point, and a tail down to 1e-17
	step := math.Floor(256*math.Pi/reach) / 256  // dyadic, so that q² is exact
	a := axis{step: step, points: int(reach/step) + 1}
	a.projector = memory.Rows(order+1, a.points)
	psi := make([]float64, 2*order+1)
	for g := range a.points {
		q := step * float64(g)
		hermiteFunctions(psi, q, math.Exp(-q*q/2))
		for k, row := range a.projector {
			row[g] = step * float64(min(g+1, 2)) * psi[2*k]
		}
	}
	return a
}

// hermiteFunctions fills psi with the orthonormal Hermite polynomials at x,
// times envelope.
func hermiteFunctions(psi []float64, x, envelope float64) {
	previous, current := 0.0, envelope/math.Sqrt(math.SqrtPi)
	for n := range psi {
		psi[n] = current
		previous, current = current, (math.Sqrt2*x*current-math.Sqrt(float64(n))*previous)/math.Sqrt(float64(n+1))
	}
}

// expand fills coefficients from the samples of a function on the grid.
func (a axis) expand(coefficients, samples []float64) {
	for k := range coefficients {
		coefficients[k] = floats.Dot(a.projector[k], samples)
	}
}

// formFactors returns, at triangle(m, n) for m, n ≤ top, the samples of
//
//	⟨m|exp(ikx)|n⟩ / i^d = √(m!/n!) t^(d/2) exp(−t/2) L_m^d(t),   d = n − m ≥ 0,
//
// at t = k²/2 = stretch·q².
func (a axis) formFactors(top int, stretch float64) [][]float64 {
	table := memory.Rows(triangle(top, top)+1, a.points)
	for g := range a.points {
		q := a.step * float64(g)
		t := stretch * q * q
		first := math.Exp(-t / 2)
		for d := 0; d <= top; d++ {
			// ratio is L_m^d(t)/L_m^d(0). Stepping by its differences keeps
			// the digits that the usual recurrence loses at small t.
			ratio, change, binomial := 1.0, 0.0, 1.0
			for m := 0; m+d <= top; m++ {
				table[triangle(m, m+d)][g] = first * math.Sqrt(binomial) * ratio
				change = (float64(m)*change - t*ratio) / float64(m+d+1)
				ratio += change
				binomial *= float64(m+d+1) / float64(m+1)
			}
			first *= math.Sqrt(t / float64(d+1))
		}
	}
	return table
}

// triangle numbers the unordered pairs {m, n}.
func triangle(m, n int) int {
	high := max(m, n)
	return high*(high+1)/2 + min(m, n)
}

// evenPowerOfI returns i^n for even n.
func evenPowerOfI(n int) float64 { return float64(1 - n&2) }

func distance(m, n int) int { return max(m-n, n-m) }
