// Package tail estimates how far a quantity still is from its value in a complete
// basis, from how it has moved through the last cuts.
package tail

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/onebody"
)

// Depth is the most cuts that an estimate rests on.
const Depth = 4

// Stride is the distance between the cuts on excitations that are compared. It is even, which
// treats both inversion parities alike, and two of them hold a step on the stiff axis.
func Stride(weightX, weightY int) int { return 2 * ((max(weightX, weightY, 1) + 1) / 2) }

// Law is a decay of the error, as (X + 3)^−Power in the cut X, that is slower than the true one.
type Law struct{ Power float64 }

// For returns the law of a dot's energies.
func For(o onebody.Oscillator, effective bool) Law {
	p := 0.8 // the cusp of a singlet gives 1/X
	if effective {
		p = 1.5
	}
	if width := o.Terms().Classical().Width; width > 0 { // a barrier too thin to resolve gives 1/√X
		omega, _ := o.Frequencies()
		p = min(p, 0.4+3*width*math.Sqrt(omega))
	}
	return Law{p}
}

// At is the law's value in a cut.
func (l Law) At(cut int) float64 { return math.Pow(float64(cut)+3, -l.Power) }

// Remaining is the error of the first of two or more values, whose cuts descend.
//
// An error that follows the law is d · At(X)/(At(X′) − At(X)), with d the change since the
// cut X′. The last change can vanish by accident, where the error turns round, so
// the ones before it are carried forward by the same law and have a say too, each half as much.
func (l Law) Remaining(cuts []int, values []float64) float64 {
	factor := func(i int) float64 { return (values[i] - values[i-1]) / (l.At(cuts[i]) - l.At(cuts[i-1])) }
	const doubt = 2 // of a change that has no other beside it, or that shrinks more slowly than the law says
	largest := doubt * math.Abs(factor(1))
	if len(values) > 2 {
		if largest /= doubt; factor(1)/factor(2) > 1 {
			largest *= min(math.Pow(factor(1)/factor(2), 2), doubt)
		}
	}
	for i := 2; i < min(len(values), Depth); i++ {
		largest = max(largest, math.Ldexp(math.Abs(factor(i)), 1-i))
	}
	return l.At(cuts[0]) * largest
}
