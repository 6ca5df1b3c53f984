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
//
// A [Repulsion] gives the elements of a particular dot in ħω0, a thick one too,
// between orbitals or between the states of a pair's relative motion.
package coulomb

import (
	"context"
	"fmt"
	"math"

	"github.com/anisodot/anisodot/dot"
)

const (
	quantumLimit  = 60 // of Element and NewTable
	tableLimit    = 80
	relativeLimit = 250
	minGamma      = 0.05
	maxGamma      = 20
)

// Orbital is the real oscillator eigenfunction with X quanta along x and Y
// along y. Its Hermite polynomials have positive leading coefficients.
type Orbital struct{ X, Y int }

// Element returns one matrix element. For many at one γ, a [Table] is faster.
func Element(ctx context.Context, gamma float64, o1, o2, o3, o4 Orbital) (float64, error) {
	if err := checkOrbitals(Orbital{quantumLimit, quantumLimit}, o1, o2, o3, o4); err != nil {
		return 0, err
	}
	table, err := NewTable(ctx, gamma, max(o1.X, o2.X, o3.X, o4.X, o1.Y, o2.Y, o3.Y, o4.Y))
	if err != nil {
		return 0, err
	}
	return table.Element(o1, o2, o3, o4)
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
	return Repulsion{Dot: dot.Model{Electrons: 2, Gamma: gamma, Lambda: 1, Hold: dot.HoldX}}.Table(ctx, Orbital{maxQuantum, maxQuantum})
}

// Repulsion is that of a dot, with its λ and whatever reshapes it, between the orbitals of an oscillator.
type Repulsion struct {
	Dot dot.Model
	// OmegaX and OmegaY are the oscillator's frequencies in ω0; if both are 0, the trap's.
	OmegaX, OmegaY float64
}

// gamma returns a_y/a_x.
func (r Repulsion) gamma() float64 { return math.Sqrt(r.OmegaX / r.OmegaY) }

// checked has its frequencies filled in.
func (r Repulsion) checked() (Repulsion, error) {
	if err := r.Dot.Validate(); err != nil {
		return r, err
	}
	if r.OmegaX == 0 && r.OmegaY == 0 {
		r.OmegaX, r.OmegaY = r.Dot.Frequencies()
	}
	if ok := min(r.OmegaX, r.OmegaY) >= 1e-9 && max(r.OmegaX, r.OmegaY) <= 1e9 && r.gamma() >= 0.01 && r.gamma() <= 100; !ok { // NaN is not ok
		return r, &dot.InputError{Key: "dot.gamma",
			Cause: fmt.Sprintf("the basis frequencies %g and %g are out of range", r.OmegaX, r.OmegaY),
			Mend:  "use frequencies from 1e-9 to 1e9, within a factor of 10000 of each other"}
	}
	return r, nil
}

func checkOrbitals(top Orbital, orbitals ...Orbital) error {
	for i, o := range orbitals {
		for axis, n := range [...]int{o.X, o.Y} {
			if limit := [...]int{top.X, top.Y}[axis]; n < 0 || n > limit {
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
