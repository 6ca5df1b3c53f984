package interaction

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
)

// MaxOrbitalQuanta is the most quanta of one electron along one axis.
const MaxOrbitalQuanta = MaxQuanta / 2

// maxGridPoints bounds axis.points for orders up to MaxQuanta.
const maxGridPoints = 320

// Pairs gives bare elements between states of two electrons. It is safe for
// concurrent use.
type Pairs struct {
	x, y pairAxis
	w    kernel
}

type pairAxis struct {
	axis
	factors [][]float64
}

// NewPairs prepares the elements among orbitals with at most top.X and top.Y
// quanta. The weights and the cut of spec play no part.
func NewPairs(ctx context.Context, spec Spec, top State) (*Pairs, error) {
	if err := spec.checkPhysics(); err != nil {
		return nil, err
	}
	if min(top.X, top.Y) < 0 || max(top.X, top.Y) > MaxOrbitalQuanta {
		return nil, &dot.InputError{Key: "basis",
			Cause: fmt.Sprintf("orbitals up to (%d, %d) are out of range", top.X, top.Y),
			Mend:  fmt.Sprintf("use from 0 to %d quanta along each axis", MaxOrbitalQuanta)}
	}
	w, err := newKernel(ctx, spec, slices.Repeat([]int{2*top.Y + 1}, 2*top.X+1))
	if err != nil {
		return nil, err
	}
	return &Pairs{x: newPairAxis(top.X), y: newPairAxis(top.Y), w: w}, nil
}

func newPairAxis(top int) pairAxis {
	a := newAxis(2 * top)
	return pairAxis{a, a.formFactors(top, 0.5)}
}

// Element returns ∫∫ o1(r) o2(r′) V(r − r′) o3(r′) o4(r) in ħω0. This is the
// paper's order: one electron goes from o4 to o1, the other from o3 to o2.
// The orbitals must lie within the top given to NewPairs.
func (p *Pairs) Element(o1, o2, o3, o4 State) float64 {
	if (o1.X+o2.X+o3.X+o4.X)&1 != 0 || (o1.Y+o2.Y+o3.Y+o4.Y)&1 != 0 {
		return 0
	}
	var bufferX, bufferY [MaxQuanta + 1]float64
	ay := p.y.coefficients(bufferY[:], o1.Y, o2.Y, o3.Y, o4.Y)
	sum := 0.0
	for k, ax := range p.x.coefficients(bufferX[:], o1.X, o2.X, o3.X, o4.X) {
		sum += ax * floats.Dot(p.w[k][:len(ay)], ay)
	}
	return sum
}

// coefficients expands ⟨n1|exp(−iqx)|n4⟩ ⟨n2|exp(iqx)|n3⟩ into buffer.
func (a pairAxis) coefficients(buffer []float64, n1, n2, n3, n4 int) []float64 {
	var samples [maxGridPoints]float64
	sign := evenPowerOfI(distance(n2, n3) - distance(n1, n4))
	second := a.factors[triangle(n2, n3)]
	for g, first := range a.factors[triangle(n1, n4)] {
		samples[g] = sign * first * second[g]
	}
	buffer = buffer[:(n1+n2+n3+n4)/2+1]
	a.expand(buffer, samples[:a.points])
	return buffer
}
