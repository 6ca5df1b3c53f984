// Package coulomb gives matrix elements of the Coulomb interaction ξ/|r − r′|
// between the orbitals of a two-dimensional oscillator with lengths a_x and a_y:
//
//	V = ∫∫ o1(r) o2(r′) ξ/|r − r′| o3(r′) o4(r) d²r d²r′
//
// One electron goes from o4 to o1 and the other from o3 to o2. Values are in
// units of ξ/a_x and depend on γ = a_y/a_x alone. They come from the closed
// form of J. Zaratiegui García, "Exact solution for two-dimensional Coulomb
// matrix elements", and have an absolute error below 1e-13.
//
// γ may be from 0.05 to 20 and quantum numbers from 0 to 60. Anything else
// gets a [*dot.InputError].
package coulomb

import (
	"context"
	"fmt"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/interaction"
)

const (
	quantumLimit = 60
	minGamma     = 0.05
	maxGamma     = 20
)

// Orbital is the real oscillator eigenfunction with X quanta along x and Y
// along y. Its Hermite polynomials have positive leading coefficients.
type Orbital struct{ X, Y int }

// Element returns one matrix element. For many at one γ, a [Table] is faster.
func Element(ctx context.Context, gamma float64, o1, o2, o3, o4 Orbital) (float64, error) {
	if err := checkOrbitals(quantumLimit, o1, o2, o3, o4); err != nil {
		return 0, err
	}
	table, err := NewTable(ctx, gamma, max(o1.X, o2.X, o3.X, o4.X, o1.Y, o2.Y, o3.Y, o4.Y))
	if err != nil {
		return 0, err
	}
	return table.Element(o1, o2, o3, o4)
}

// Table holds the work that the elements at one γ share. Make one with
// [NewTable]. It is safe for concurrent use.
type Table struct {
	pairs      *interaction.Pairs
	maxQuantum int
}

// NewTable prepares the elements whose quantum numbers are at most maxQuantum.
func NewTable(ctx context.Context, gamma float64, maxQuantum int) (*Table, error) {
	if ok := gamma >= minGamma && gamma <= maxGamma; !ok {
		return nil, &dot.InputError{Key: "gamma", Cause: fmt.Sprintf("%g is out of range", gamma),
			Mend: fmt.Sprintf("give the ratio a_y/a_x of the oscillator lengths, from %v to %v", minGamma, maxGamma)}
	}
	if maxQuantum < 0 || maxQuantum > quantumLimit {
		return nil, quantumError("maxQuantum", maxQuantum, quantumLimit)
	}
	spec := interaction.Spec{OmegaX: 1, OmegaY: 1 / (gamma * gamma), Lambda: 1}
	pairs, err := interaction.NewPairs(ctx, spec, interaction.State{X: maxQuantum, Y: maxQuantum})
	if err != nil {
		return nil, err
	}
	return &Table{pairs: pairs, maxQuantum: maxQuantum}, nil
}

// Element returns one matrix element.
func (t *Table) Element(o1, o2, o3, o4 Orbital) (float64, error) {
	if t == nil || t.pairs == nil {
		return 0, &dot.InputError{Key: "table", Cause: "it is empty", Mend: "make it with NewTable"}
	}
	if err := checkOrbitals(t.maxQuantum, o1, o2, o3, o4); err != nil {
		return 0, err
	}
	return t.pairs.Element(interaction.State(o1), interaction.State(o2), interaction.State(o3), interaction.State(o4)), nil
}

func checkOrbitals(limit int, orbitals ...Orbital) error {
	for i, o := range orbitals {
		for axis, n := range [...]int{o.X, o.Y} {
			if n < 0 || n > limit {
				return quantumError(fmt.Sprintf("n%d%c", i+1, "xy"[axis]), n, limit)
			}
		}
	}
	return nil
}

func quantumError(key string, n, limit int) error {
	return &dot.InputError{Key: key, Cause: fmt.Sprintf("%d is out of range", n),
		Mend: fmt.Sprintf("use a quantum number from 0 to %d", limit)}
}
