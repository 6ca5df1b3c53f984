package coulomb

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
)

// maxGridPoints bounds axis.points for the orbitals of a Table.
const maxGridPoints = 320

// Table holds the work that many elements share. Make one with [NewTable] or
// [Repulsion.Table]. It is safe for concurrent use.
type Table struct {
	*parts
	top Orbital
}

// parts is a_xᵀ W a_y, with each a still to be expanded from its form factors.
type parts struct {
	x, y pairAxis
	w    kernel
}

type pairAxis struct {
	axis
	factors [][]float64
}

// Table prepares the elements in ħω0 among the orbitals with at most top.X and
// top.Y quanta, which may reach 80.
func (r Repulsion) Table(ctx context.Context, top Orbital) (*Table, error) {
	r, err := r.checked()
	if err != nil {
		return nil, err
	}
	if min(top.X, top.Y) < 0 || max(top.X, top.Y) > tableLimit {
		return nil, &dot.InputError{Key: "basis",
			Cause: fmt.Sprintf("orbitals up to (%d, %d) are out of range", top.X, top.Y),
			Mend:  fmt.Sprintf("use from 0 to %d quanta along each axis", tableLimit)}
	}
	w, err := newKernel(ctx, r, slices.Repeat([]int{2*top.Y + 1}, 2*top.X+1))
	if err != nil {
		return nil, err
	}
	return &Table{&parts{newPairAxis(top.X), newPairAxis(top.Y), w}, top}, nil
}

func newPairAxis(top int) pairAxis {
	a := newAxis(2 * top)
	return pairAxis{a, a.formFactors(top, 0.5)}
}

// Element returns one matrix element.
func (t *Table) Element(o1, o2, o3, o4 Orbital) (float64, error) {
	if t == nil || t.parts == nil {
		return 0, &dot.InputError{Key: "table", Cause: "it is empty", Mend: "make it with NewTable"}
	}
	if err := checkOrbitals(t.top, o1, o2, o3, o4); err != nil || (o1.X+o2.X+o3.X+o4.X)&1 != 0 || (o1.Y+o2.Y+o3.Y+o4.Y)&1 != 0 {
		return 0, err
	}
	var bufferX, bufferY [2*tableLimit + 1]float64
	ay := t.y.coefficients(bufferY[:], o1.Y, o2.Y, o3.Y, o4.Y)
	sum := 0.0
	for k, ax := range t.x.coefficients(bufferX[:], o1.X, o2.X, o3.X, o4.X) {
		sum += ax * floats.Dot(t.w[k][:len(ay)], ay)
	}
	return sum, nil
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
