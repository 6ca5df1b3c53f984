// Package tail estimates how far a quantity still is from its value in a complete
// basis, from how it has moved through the last cuts.
package tail

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/onebody"
)

// Depth is the most cuts that an estimate rests on.
const Depth = 4

// offset is what a law adds to the cut.
const offset = 3

const effectivePower = 1.5

// The limits of an adaptive law.
const (
	fastest    = 0.05 // rate of decay from cut to cut
	leastShare = 0.35 // of the law's own estimate
)

// Stride is the distance between the cuts on excitations that are compared. It is even, which
// treats both inversion parities alike, and two of them hold a step on the stiff axis.
func Stride(weightX, weightY int) int { return 2 * ((max(weightX, weightY, 1) + 1) / 2) }

// Law is a decay of the error, as (X + 3)^−Power in the cut X, that is slower than the true one.
type Law struct {
	Power float64
	// Adaptive believes changes that shrink steadily and much faster than the law. It suits
	// a quantity that cannot turn round, or whose error has a floor against that.
	Adaptive bool
}

// For returns the law of a dot's energies.
func For(o onebody.Oscillator, effective bool) Law {
	p := 0.8 // the cusp of a singlet gives 1/X
	if effective {
		p = effectivePower
	}
	if width := o.Terms().Classical().Width; width > 0 { // a barrier too thin to resolve gives 1/√X
		omega, _ := o.Frequencies()
		p = min(p, 0.4+3*width*math.Sqrt(omega))
	}
	return Law{Power: p}
}

// At is the law's value in a cut.
func (l Law) At(cut int) float64 { return math.Pow(float64(cut+offset), -l.Power) }

// factor is the multiple of the law that gives the change from the i-th value to the one after it.
func (l Law) factor(cuts []int, values []float64, i int) float64 {
	return (values[i] - values[i-1]) / (l.At(cuts[i]) - l.At(cuts[i-1]))
}

// Slowed says that a barrier is too thin for the effective interaction's own law.
func Slowed(o onebody.Oscillator) bool { return For(o, true).Power < effectivePower }

// Remaining is the error of the first of two or more values, whose cuts descend.
//
// An error that follows the law is d · At(X)/(At(X′) − At(X)), with d the change since the
// cut X′. The last change can vanish by accident, where the error turns round, so
// the ones before it are carried forward by the same law and have a say too, a half and an eighth.
func (l Law) Remaining(cuts []int, values []float64) float64 {
	factor := func(i int) float64 { return l.factor(cuts, values, i) }
	const doubt = 2 // of a change that has no other beside it, or that shrinks more slowly than the law says
	last := math.Abs(factor(1))
	if len(values) == 2 {
		return l.At(cuts[0]) * doubt * last
	}
	if slowing := factor(1) / factor(2); slowing > 1 {
		last *= min(slowing*slowing, doubt)
	}
	second, third := math.Abs(factor(2)), 0.0
	if len(values) >= Depth {
		third = math.Abs(factor(3))
	}
	rate, share := 1.0, 1.0 // the rate is that at which the factor fell before its last change
	if l.Adaptive && third > 0 {
		if rate = max(second/third, fastest); factor(1)*factor(2) > 0 && factor(2)*factor(3) > 0 {
			share = min(max(1.5*max(factor(1)/factor(2), second/third), leastShare), 1)
		}
	}
	largest := share * max(last, min(rate, 0.5)*second, min(rate*rate, 0.125)*third)
	return l.At(cuts[0]) * largest
}
